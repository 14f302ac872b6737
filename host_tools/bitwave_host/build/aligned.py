"""Kernels for an ESP8266, whose flash can be read only in aligned words.

Frozen `bytes` lie there: a map, or a table of ours. MicroPython's own C code is compiled to read
them by the word, but viper's `ptr8` loads one byte, and the board would restart.
"""

import ast

from .derive import is_kernel

# The names are those of no kernel's locals, which never begin with an underscore.
_LOAD = "ptr32((_at := int(BYTES) + INDEX) & -4)[0] >> ((_at & 3) << 3) & 255"


class _ByWords(ast.NodeTransformer):
    def __init__(self, kernel: ast.FunctionDef) -> None:
        typed = [each for each in kernel.args.args if each.annotation]
        self._names = {each.arg for each in typed if getattr(each.annotation, "id", "") == "ptr8"}

    def _is_bytes(self, node: ast.expr) -> bool:
        if isinstance(node, ast.IfExp):
            return self._is_bytes(node.body)
        if isinstance(node, ast.Call):
            return ast.unparse(node.func) == "ptr8"
        return isinstance(node, ast.Name) and node.id in self._names

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        """A local keeps the type of the first value that it is given."""
        self.generic_visit(node)
        for target in node.targets:
            values = getattr(node.value, "elts", [node.value])
            for name, value in zip(getattr(target, "elts", [target]), values, strict=False):
                if isinstance(name, ast.Name) and self._is_bytes(value):
                    self._names.add(name.id)
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        if not (isinstance(node.ctx, ast.Load) and self._is_bytes(node.value)):
            return node
        load = _LOAD.replace("BYTES", ast.unparse(node.value))
        return ast.parse(load.replace("INDEX", f"({ast.unparse(node.slice)})"), mode="eval").body


def read_by_words(source: str) -> str:
    """The source, with every byte that a kernel reads taken out of the word that holds it."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and is_kernel(node):
            _ByWords(node).visit(node)
    return ast.unparse(tree) + "\n"
