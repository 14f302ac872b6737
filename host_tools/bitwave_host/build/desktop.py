"""The device package for CPython: the source with its docstrings and types, and without viper.

A wheel holds this form as the package `bitwave`. An editable install holds it for the editor alone,
and runs the checkout's source as it is at each import. This needs only the standard library, since
it runs while a wheel is built.
"""

import ast
import sys
from collections.abc import Iterator
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType
from typing import Any

from ..resources import FIRMWARE
from .derive import CASTS, homes, is_kernel

_NOTICE = "# Made for CPython from bitwave's firmware/bitwave/{}, which has the comments.\n"
_FOLLOWER = "from bitwave_host.build.desktop import follow\n\nfollow(globals())\n"
_HEAP_CALLS = {"gc.collect": None, "gc.mem_free": (1 << 30) - 1}  # with what each gives here


class _Plain(ast.NodeTransformer):
    in_kernel = False

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> ast.AST | None:
        return None if ast.unparse(node).split()[1] == "micropython" else node

    visit_ImportFrom = visit_Import

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        self.in_kernel = is_kernel(node)
        node.decorator_list = [
            each for each in node.decorator_list if "micropython." not in ast.unparse(each)
        ]
        self.generic_visit(node)
        self.in_kernel = False
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        name = ast.unparse(node.func)
        if name in _HEAP_CALLS:
            return ast.copy_location(ast.Constant(_HEAP_CALLS[name]), node)
        return node.args[0] if name == "const" or (self.in_kernel and name in CASTS) else node


def _tree(path: Path) -> ast.Module:
    tree: ast.Module = _Plain().visit(ast.parse(path.read_text(encoding="utf-8")))
    first = int(ast.get_docstring(tree) is not None)
    tree.body[first:first] = ast.parse("from __future__ import annotations").body
    if path == FIRMWARE / "__init__.py":
        # A desktop has room for every name at once, and an editor must see where each comes from.
        tree.body = [each for each in tree.body if getattr(each, "name", "") != "__getattr__"]
        tree.body += ast.parse("__all__ = _load('homes').find('__all__')").body
        for name, module in homes().items():
            tree.body += ast.parse(f"from .{_dotted(module)} import {name} as {name}").body
    return ast.fix_missing_locations(tree)


def _dotted(module: str) -> str:
    return module if (FIRMWARE / f"{module}.py").exists() else module.replace("_", ".", 1)


def files(editable: bool) -> Iterator[tuple[str, str]]:
    """The path of each file in the package, and its text."""
    yield "py.typed", ""
    for path in sorted([*FIRMWARE.rglob("*.py"), *FIRMWARE.rglob("*.pyi")]):
        name = path.relative_to(FIRMWARE).as_posix()
        text = f"{_NOTICE.format(name)}{ast.unparse(_tree(path))}\n"
        if editable and name == "__init__.py":
            yield name, _FOLLOWER
            name += "i"
        yield name, text


class _Checkout(SourceFileLoader):
    """Finds and loads the package's modules, with no cache that could go out of date."""

    @classmethod
    def find_spec(cls, name: str, path: Any, target: Any = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name.startswith("bitwave.") else None
        if spec and spec.origin:
            spec.loader = cls(name, spec.origin)
        return spec

    def get_code(self, fullname: str) -> CodeType:
        return compile(_tree(Path(self.path)), self.path, "exec")


def follow(package: dict[str, Any]) -> None:
    """Make the module that has these globals the checkout's package."""
    del package["follow"]
    package["__path__"] = [str(FIRMWARE)]
    sys.meta_path.insert(0, _Checkout)
    exec(_Checkout("bitwave", str(FIRMWARE / "__init__.py")).get_code("bitwave"), package)
