"""The forms of a firmware module, all derived from its one source."""

import ast
import re
from functools import cache

from .resources import firmware_modules, firmware_source

_WITHOUT_TABLE = ("grid", "maze", "graph", "planner")  # the package finds these by itself
CASTS = {"int", "uint", "ptr8", "ptr16", "ptr32"}


def is_kernel(function: ast.FunctionDef) -> bool:
    return any(ast.unparse(each) == "micropython.viper" for each in function.decorator_list)


def _shorten_parameters(function: ast.FunctionDef) -> None:
    """A .mpy file holds the names of parameters, and they stay in the heap."""
    parameters = [each for each in function.args.args if each.arg != "self"]
    short = {each.arg: letter for each, letter in zip(parameters, "ABCDEFGHIJKL", strict=False)}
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
        return f'"{function.name}"' in firmware_source("homes")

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
                _shorten_parameters(node)
        self.generic_visit(node)
        self.in_kernel = False
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        if self.in_kernel and not self.viper and ast.unparse(node.func) in CASTS:
            return node.args[0]
        return node


def lean_tree(source: str, viper: bool, for_mpy: bool = False) -> ast.Module:
    """`for_mpy` also drops imports that the compiler does without, and shortens inner names."""
    compiler = for_mpy and not re.search(r"micropython\.(?!viper|native)", source)
    return ast.fix_missing_locations(_Lean(viper, compiler).visit(ast.parse(source)))


def lean(source: str, viper: bool, for_mpy: bool = False) -> str:
    """Source without comments, docstrings or types, with viper kernels or their bytecode form."""
    return ast.unparse(lean_tree(source, viper, for_mpy)) + "\n"


@cache
def imports(module: str) -> tuple[str, ...]:
    """The firmware modules that importing this one imports."""
    source = firmware_source(module)
    names = re.findall(r'^from \.(\w+) import|^\w+ = _load\("(\w+)"\)', source, re.MULTILINE)
    return tuple(name for pair in names for name in pair if name in firmware_modules())


def closure(modules: list[str]) -> list[str]:
    """The modules and all that they import, each after what it needs."""
    ordered = ["__init__"]
    for module in modules:
        ordered += [*closure(list(imports(module))), module]
        if module not in _WITHOUT_TABLE and f'"{module}",' in firmware_source("homes"):
            ordered.append("homes")
    return list(dict.fromkeys(ordered))
