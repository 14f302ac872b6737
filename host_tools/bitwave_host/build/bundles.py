"""Which files the modules are built into.

Each file costs a board some hundred bytes of heap, and four look-ups that take longer the fuller
its folder is. So the modules of `Planner(Grid(...))` share a few files at the top of the package,
and every other one is a file of `parts`.
"""

import ast
import builtins
from collections.abc import Iterable, Iterator

from ..resources import firmware_modules
from .derive import CASTS, closure, homes, is_kernel, is_machine_code, module_tree, rename_modules

_BUNDLES = {
    "__init__": ["__init__", "core_checks", "maps_lattice"],
    "maps_grid": ["maps_grid"],
    "planner": ["astar_detour_sizes", "planner"],
    "astar_detour": ["astar_detour_route", "astar_detour_wave", "astar_detour"],
}
# Every new name stays in a board's heap, so in a .mpy the bundles' inner globals take names that
# each firmware has in ROM. Other modules must reach them by `from ... import`.
_INNER = """guard whole vertex_of room fitted stale bit_length store INTEGER PAIRS GROUPS _load
equip_detour measure _walks _follow _shed spread sweep a_map"""
_IN_ROM = """endswith startswith isalpha isdigit islower isspace isupper lower upper lstrip rstrip
strip rfind rindex rsplit popitem setdefault reverse little replace"""
_RENAMED = dict(zip(_INNER.split(), _IN_ROM.split(), strict=True))


def file_of(module: str) -> str:
    """Its path in the package, without an ending."""
    return next((file for file in _BUNDLES if module in _BUNDLES[file]), f"parts/{module}")


def members(file: str) -> list[str]:
    return _BUNDLES.get(file, [file.removeprefix("parts/")])


def files_for(modules: Iterable[str]) -> list[str]:
    """The files that hold the modules and what they import, each after those that it needs."""
    files = list(dict.fromkeys(map(file_of, closure(modules))))
    looked_up = {file_of(home) for home in homes().values()} - _BUNDLES.keys()
    return list(dict.fromkeys([*files, file_of("homes")])) if looked_up & {*files} else files


def import_name(file: str) -> str:
    return f"bitwave/{file}".removesuffix("/__init__").replace("/", ".")


def _with_names_in_rom(file: str, statements: list[ast.stmt]) -> Iterator[ast.stmt]:
    bundled = file in _BUNDLES
    for statement in statements:
        for node in ast.walk(statement):
            if isinstance(node, ast.ImportFrom) and node.module in [*map(import_name, _BUNDLES)]:
                for alias in (each for each in node.names if each.name in _RENAMED):
                    alias.asname = None if bundled else alias.asname or alias.name
                    alias.name = _RENAMED[alias.name]
            elif isinstance(node, ast.Name) and bundled:
                node.id = _RENAMED.get(node.id, node.id)
        yield statement
        if isinstance(statement, ast.FunctionDef) and bundled and statement.name in _RENAMED:
            yield ast.parse(f"{_RENAMED[statement.name]} = _").body[0]
            statement.name = "_"  # in a traceback, the new name would mislead


def _builtins_in_machine_code(statements: list[ast.stmt]) -> set[str]:
    names: set[str] = set()
    for function in ast.walk(ast.Module(statements, [])):
        if isinstance(function, ast.FunctionDef) and is_machine_code(function):
            uses = [n for each in function.body for n in ast.walk(each) if isinstance(n, ast.Name)]
            local = {use.id for use in uses if isinstance(use.ctx, ast.Store)}
            named = {use.id for use in uses} - local - {each.arg for each in function.args.args}
            names |= named - CASTS if is_kernel(function) else named
    return names & vars(builtins).keys()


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
    for name in sorted(_builtins_in_machine_code(statements)):  # see `thumb`; they are found sooner
        statements.append(ast.ImportFrom("builtins", [ast.alias(name)], 0))
    if for_mpy:
        statements = [*_with_names_in_rom(file, statements)]
    foreign = (each for each in statements if getattr(each, "module", "") != import_name(file))
    return "\n".join(dict.fromkeys(map(ast.unparse, foreign))) + "\n"
