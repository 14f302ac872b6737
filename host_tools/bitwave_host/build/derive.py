"""The forms of a firmware module, all derived from its one source."""

import ast
import marshal
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from ..resources import FIRMWARE, firmware_modules, firmware_source
from .caching import recipe, remembered

CASTS = {"int", "ptr", "ptr8", "ptr16", "ptr32"}
# Names that every firmware has in ROM, and that the package has no use for.
_IN_ROM = """NameError EOFError LookupError SyntaxError SystemExit NoneType Ellipsis GeneratorExit
AssertionError ArithmeticError IndentationError ZeroDivisionError"""


def is_kernel(node: ast.AST) -> bool:
    return "micropython.viper" in map(ast.unparse, getattr(node, "decorator_list", []))


def is_machine_code(function: ast.FunctionDef) -> bool:
    return any(ast.unparse(each).startswith("micropython.") for each in function.decorator_list)


def _rename_parameters(function: ast.FunctionDef) -> None:
    """A .mpy file holds the names of parameters, and new names stay in the heap."""
    parameters = [each for each in function.args.args if each.arg != "self"]
    short = {each.arg: name for each, name in zip(parameters, _IN_ROM.split(), strict=False)}
    for node in ast.walk(function):
        if isinstance(node, ast.Name):
            node.id = short.get(node.id, node.id)
        elif isinstance(node, ast.arg):
            node.arg = short.get(node.arg, node.arg)


class _Lean(ast.NodeTransformer):
    """Drops what only readers and type checkers use. Without viper, kernels become plain Python."""

    def __init__(self, viper: bool, compiler: bool) -> None:
        self.viper = viper
        self.compiler = compiler
        self.in_kernel = False

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        if getattr(node, "body", None) == [] and not isinstance(node, ast.Module):
            node.body = [ast.Pass()]  # type: ignore[attr-defined]
        return node

    def exported(self, function: ast.FunctionDef) -> bool:
        """Whether a caller might name the function's parameters."""
        if function.col_offset:
            return not re.match("_[a-z]", function.name)
        return function.name in homes()

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        return None if isinstance(node.value, ast.Constant) else self.generic_visit(node)

    def visit_Import(self, node: ast.Import | ast.ImportFrom) -> ast.AST | None:
        # MicroPython's compiler knows `const` and the decorators without an import.
        known = ("import micropython", "from micropython import const")
        return None if self.compiler and ast.unparse(node) in known else node

    visit_ImportFrom = visit_Import

    def visit_If(self, node: ast.If) -> ast.AST | None:
        return None if ast.unparse(node.test) == "TYPE_CHECKING" else self.generic_visit(node)

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        if ast.unparse(node.targets[0]) == "TYPE_CHECKING":
            return None
        return self.generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        if node.value is None:
            return None
        return ast.copy_location(ast.Assign([node.target], self.visit(node.value)), node)

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        self.in_kernel = is_kernel(node)
        if not self.viper:
            node.decorator_list = [
                each for each in node.decorator_list if "micropython." not in ast.unparse(each)
            ]
        if not is_kernel(node):
            node.returns = None
            for argument in ast.walk(node.args):
                if isinstance(argument, ast.arg):
                    argument.annotation = None
            if self.compiler and not self.exported(node):
                _rename_parameters(node)
        self.generic_visit(node)
        self.in_kernel = False
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        self.generic_visit(node)
        if node.attr == "__class__" and not self.viper:  # the smallest firmwares lack it
            return ast.Call(ast.Name("type", ast.Load()), [node.value], [])
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if self.in_kernel and not self.viper and ast.unparse(node.func) in CASTS:
            return node.args[0]
        return node


def lean_tree(source: str, viper: bool, for_mpy: bool = False) -> ast.Module:
    """Source without comments, docstrings or types, with viper kernels or their bytecode form.

    `for_mpy` also drops imports that the compiler does without, and shortens inner names.
    """
    compiler = for_mpy and not re.search(r"micropython\.(?!viper|native)", source)
    return ast.fix_missing_locations(_Lean(viper, compiler).visit(ast.parse(source)))


def module_tree(module: str, viper: bool, for_mpy: bool = False) -> ast.Module:
    """A firmware module, lean, in which imports and strings name modules as the host does."""
    tree = lean_tree(firmware_source(module), viper, for_mpy)
    room = firmware_modules()[module].relative_to(FIRMWARE).parts[:-1]
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level:
            parts = [*room[: 2 - node.level], *(node.module.split(".") if node.module else [])]
            node.module, node.level = "_".join(parts) or None, 1
    return rename_modules(tree, {m.replace("_", ".", 1): m for m in firmware_modules()})


def rename_modules(tree: ast.Module, new: Mapping[str, str]) -> ast.Module:
    """Change the strings that name a module, and in the table of public names the lines that do."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            node.value = re.sub(r"(?m)^\S+", lambda word: new.get(word[0], word[0]), node.value)
    return tree


@cache
def homes() -> dict[str, str]:
    """The module of each public name."""
    table = next(each for each in module_tree("homes", False).body if isinstance(each, ast.Assign))
    lines = map(str.split, ast.literal_eval(table.value).splitlines())
    return {name: module for module, *public in lines for name in public}


@cache
def _imports(module: str, lazy: bool) -> list[object]:
    def listed() -> bytes:
        nodes = list(ast.walk(module_tree(module, False)))
        names: list[object] = [n.module for n in nodes if isinstance(n, ast.ImportFrom) and n.level]
        return marshal.dumps(
            names + [n.value for n in nodes if lazy and isinstance(n, ast.Constant)]
        )

    return marshal.loads(
        remembered(repr((module, lazy, firmware_source(module), recipe())), listed)
    )


def closure(
    modules: Iterable[object], lazy: bool = False, without: Iterable[str] = ()
) -> list[str]:
    """The modules and all that they import, each after what it needs; if `lazy`, or may load."""
    seen = {"__init__", *without}

    def visit(names: Iterable[object]) -> Iterator[str]:
        for module in map(str, names):
            if module in firmware_modules() and module not in seen:
                seen.add(module)
                yield from visit(_imports(module, lazy))
                yield module

    return ["__init__", *visit(modules)]
