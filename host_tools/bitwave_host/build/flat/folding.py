"""Works out at build time what a known constant decides, and drops the code that is then dead."""

import ast
import builtins
from collections.abc import Callable, Mapping
from typing import Any

from .facts import Facts


def _literal(node: ast.AST) -> bool:
    parts = node.elts if isinstance(node, ast.Tuple) else [node]
    return all(isinstance(part, ast.Constant) for part in parts)


def _node(value: Any) -> ast.expr:
    return ast.Name(value.id, ast.Load()) if isinstance(value, ast.Name) else ast.Constant(value)


def _is_reference(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and ":" in node.id


class Folder(ast.NodeTransformer):
    """`known` gives the values of names. `call` gives what stands for a call, or else that call."""

    def __init__(
        self, facts: Facts, known: Mapping[str, Any], call: Callable[[ast.Call], ast.expr]
    ) -> None:
        self.facts = facts
        self.known = known
        self.call = call

    def knowing(self, more: Mapping[str, Any]) -> "Folder":
        return Folder(self.facts, {**self.known, **more}, self.call)

    def _fact(self, node: ast.AST) -> ast.expr | None:
        if isinstance(node, ast.Attribute) and node.attr in self.facts.attributes:
            return _node(self.facts.attributes[node.attr])
        if isinstance(node, ast.Subscript) and getattr(node.slice, "id", "") in self.facts.slots:
            return _node(self.facts.slots[ast.unparse(node.slice)])
        return None

    def visit_Name(self, node: ast.Name) -> ast.AST:
        wanted = isinstance(node.ctx, ast.Load) and node.id in self.known
        return _node(self.known[node.id]) if wanted else node

    def visit_Subscript(self, node: ast.Subscript) -> ast.AST:
        return isinstance(node.ctx, ast.Load) and self._fact(node) or self.generic_visit(node)

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        self.generic_visit(node)
        if isinstance(node.ctx, ast.Load) and (fact := self._fact(node)):
            return fact
        if _is_reference(node.value) and (module := ast.unparse(node.value)).endswith(":"):
            return ast.Name(module + node.attr, ast.Load())
        return node

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        node.targets = [target for target in node.targets if not self._fact(target)]
        return self.generic_visit(node) if node.targets else None

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        name = ast.unparse(node.func).rpartition(":")[2]
        if name == "isinstance" and ast.unparse(node.args[1]) in self.facts.never:
            return ast.Constant(False)
        if name in self.facts.unchecked:
            return node.args[1]
        return _node(self.facts.results[name]) if name in self.facts.results else self.call(node)

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        if isinstance(call := node.value, ast.Call) and ast.unparse(call.func) == "store":
            owner, name, value = call.args
            if isinstance(name, ast.Constant):  # nothing guards an attribute here
                target = ast.Attribute(owner, str(name.value), ast.Store())
                return self.visit_Assign(ast.Assign([target], value))
        return None if self.generic_visit(node) and _literal(node.value) else node

    def visit_Raise(self, node: ast.Raise) -> ast.AST:
        kind = getattr(node.exc, "func", None)
        if self.facts.silent and kind and hasattr(builtins, ast.unparse(kind)):
            node.exc = kind
        return self.generic_visit(node)

    def _evaluate(self, node: ast.expr, *operands: ast.AST) -> ast.AST:
        if not all(map(_literal, operands)):
            return node
        value = eval(compile(ast.fix_missing_locations(ast.Expression(node)), "", "eval"))
        # A negative constant would be printed without the brackets that it may need.
        return node if isinstance(value, int) and value < 0 else ast.Constant(value)

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        neutral = {ast.Add: 0, ast.Mult: 1}.get(type(node.op), "none")
        if getattr(node.right, "value", None) == neutral and isinstance(node.right, ast.Constant):
            return node.left
        return self._evaluate(node, node.left, node.right)

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.AST:
        self.generic_visit(node)
        return self._evaluate(node, node.operand)

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        never = ast.unparse(node.comparators[0]) in self.facts.never
        if never and isinstance(node.ops[0], ast.Eq) and not isinstance(node.left, ast.Call):
            return ast.Constant(False)
        self.generic_visit(node)
        if isinstance(node.ops[0], ast.Is | ast.IsNot) and _literal(node.left):
            node.ops[0] = ast.Eq() if isinstance(node.ops[0], ast.Is) else ast.NotEq()
        return self._evaluate(node, node.left, *node.comparators)

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.AST:
        self.generic_visit(node)
        while len(node.values) > 1 and isinstance(first := node.values[0], ast.Constant):
            if bool(first.value) == isinstance(node.op, ast.Or):
                return first
            del node.values[0]
        if isinstance(node.op, ast.And) and isinstance(node.values[0], ast.Compare):
            node.values = [each for each in node.values if getattr(each, "value", 0) is not True]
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
        idle = isinstance(node.body[0], ast.Pass) and not node.orelse
        if idle and not any(isinstance(each, ast.Call) for each in ast.walk(node.test)):
            return None
        truth = self._test(node.test)
        return node if truth is None else node.body if truth else node.orelse

    def visit_Try(self, node: ast.Try) -> Any:
        self.generic_visit(node)
        caught = {each.type and ast.unparse(each.type) for each in node.handlers}
        return node.body if caught and caught <= self.facts.never else node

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
            if stores.count(target) != 1 or (target in parameters and target not in self.known):
                continue
            if isinstance(value, ast.Constant) or _is_reference(value):
                node.body.remove(statement)
                return self.knowing({target: getattr(value, "value", value)}).visit(node)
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
