"""Works out at build time what a known constant decides, and drops the code that is then dead."""

import ast
from collections.abc import Mapping
from typing import Any

_LOAD = ast.Load()


def _literal(node: ast.AST) -> bool:
    parts = node.elts if isinstance(node, ast.Tuple) else [node]
    return all(isinstance(part, ast.Constant) for part in parts)


class Folder(ast.NodeTransformer):
    """`known` maps the source of an expression to its value; `f()` stands for every call of f.

    A value may also be a name, which then takes the expression's place.
    """

    def __init__(self, known: Mapping[str, Any]) -> None:
        self.known = known

    def visit(self, node: ast.AST) -> Any:
        node = super().visit(node)
        if isinstance(node, ast.expr) and isinstance(getattr(node, "ctx", _LOAD), ast.Load):
            value = self.known.get(ast.unparse(node), node)
            if isinstance(node, ast.Call) and value is node:
                value = self.known.get(f"{ast.unparse(node.func)}()", node)
            if isinstance(value, ast.Name) and value is not node:
                return ast.Name(value.id, ast.Load())
            if isinstance(value, int | str | None):
                return ast.Constant(value)
        return node

    def _evaluate(self, node: ast.expr, *operands: ast.AST) -> ast.AST:
        if not all(map(_literal, operands)):
            return node
        value = eval(compile(ast.fix_missing_locations(ast.Expression(node)), "", "eval"))
        # A negative constant would be printed without the brackets that it may need.
        return node if isinstance(value, int) and value < 0 else ast.Constant(value)

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        return self._evaluate(node, node.left, node.right)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        return self._evaluate(node, node.operand)

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        self.generic_visit(node)
        table = self.known.get(ast.unparse(node.comparators[0]))
        if isinstance(table, dict) and isinstance(node.left, ast.Constant):
            return ast.Constant((node.left.value in table) == isinstance(node.ops[0], ast.In))
        if isinstance(node.ops[0], ast.Is | ast.IsNot) and _literal(node.left):
            node.ops[0] = ast.Eq() if isinstance(node.ops[0], ast.Is) else ast.NotEq()
        return self._evaluate(node, node.left, *node.comparators)

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        self.generic_visit(node)
        table = self.known.get(ast.unparse(node.value))
        if isinstance(table, dict) and isinstance(node.slice, ast.Constant):
            return ast.Constant(table[node.slice.value])
        return node

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.AST:
        self.generic_visit(node)
        while len(node.values) > 1 and isinstance(first := node.values[0], ast.Constant):
            if bool(first.value) == isinstance(node.op, ast.Or):
                return first
            del node.values[0]
        return node if len(node.values) > 1 else node.values[0]

    def _test(self, test: ast.expr) -> bool | None:
        """A condition's truth, if it is known. The firmware's conditions have no side effects."""
        if isinstance(test, ast.BoolOp) and isinstance(test.op, ast.And):
            return False if False in map(self._test, test.values) else None
        return bool(test.value) if isinstance(test, ast.Constant) else None

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        self.generic_visit(node)
        truth = self._test(node.test)
        return node if truth is None else node.body if truth else node.orelse

    def visit_If(self, node: ast.If) -> Any:
        self.generic_visit(node)
        truth = self._test(node.test)
        return node if truth is None else node.body if truth else node.orelse

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        """A local that is set once, to a constant or to a parameter that never changes, goes."""
        self.generic_visit(node)
        stores = [
            n.id for n in ast.walk(node) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)
        ]
        parameters = [argument.arg for argument in node.args.args]
        for statement in node.body:
            if not isinstance(statement, ast.Assign) or len(statement.targets) > 1:
                continue
            target, value = ast.unparse(statement.targets[0]), statement.value
            if stores.count(target) != 1 or target in parameters:
                continue
            if isinstance(value, ast.Name) and ":" in value.id and target in self.known:
                node.body.remove(statement)  # its uses have the name already
                return self.visit(node)
            if isinstance(value, ast.Constant):
                node.body.remove(statement)
                return Folder({**self.known, target: value.value}).visit(node)
            if isinstance(value, ast.Name) and value.id in parameters and value.id not in stores:
                node.body.remove(statement)
                for name in ast.walk(node):
                    if isinstance(name, ast.Name) and name.id == target:
                        name.id = value.id
                return self.visit(node)
        return node

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        body = getattr(node, "body", None)
        if isinstance(body, list):
            ends = [at for at, each in enumerate(body) if isinstance(each, ast.Return | ast.Raise)]
            body[:] = body[: ends[0] + 1] if ends else body or [ast.Pass()]
        return node
