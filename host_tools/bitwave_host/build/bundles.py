"""Which files the modules are built into.

Each file costs a board some hundred bytes of heap, and four look-ups that take longer the fuller
its folder is. So the modules of `Planner(Grid(...))` share a few files at the top of the package,
and every other one is a file of `parts`.
"""

import ast
from collections.abc import Iterable

from ..resources import firmware_modules
from .derive import closure, module_tree, rename_modules

_BUNDLES = {
    "__init__": ["__init__", "core_checks", "maps_lattice"],
    "maps_grid": ["maps_grid"],
    "planner": ["astar_detour_sizes", "planner"],
    "astar_detour": ["astar_detour_route", "astar_detour_wave", "astar_detour"],
}


def file_of(module: str) -> str:
    """Its path in the package, without an ending."""
    return next((file for file in _BUNDLES if module in _BUNDLES[file]), f"parts/{module}")


def members(file: str) -> list[str]:
    return _BUNDLES.get(file, [file.removeprefix("parts/")])


def files_for(modules: Iterable[str]) -> list[str]:
    """The files that hold the modules and what they import, each after those that it needs."""
    return list(dict.fromkeys(map(file_of, closure(modules))))


def import_name(file: str) -> str:
    return f"bitwave/{file}".removesuffix("/__init__").replace("/", ".")


def source_of(file: str, viper: bool, for_mpy: bool) -> str:
    """The members' statements, each once, with modules named by the files that hold them."""
    statements = [each for m in members(file) for each in module_tree(m, viper, for_mpy).body]
    statements.sort(key=lambda each: " = const(" not in ast.unparse(each))  # before any use
    built = {module: file_of(module).replace("/", ".") for module in firmware_modules()}
    for node in ast.walk(rename_modules(ast.Module(statements, []), built)):
        if isinstance(node, ast.ImportFrom) and node.level:
            node.module, node.level = import_name(file_of(node.module or "__init__")), 0
        elif isinstance(node, ast.ImportFrom) and node.module == "array" and file != "__init__":
            node.module = "bitwave"  # each import of `array` would search the file system again
    foreign = (each for each in statements if getattr(each, "module", "") != import_name(file))
    return "\n".join(dict.fromkeys(map(ast.unparse, foreign))) + "\n"
