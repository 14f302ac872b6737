"""Writes a function that is called once into its caller. Each saves heap, and a frame of stack."""

import ast
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable

from ..shrinking import shorten_locals, tight
from .linker import FUNCTION, Definition
from .tidying import tidied

_SHORT = 32  # characters; an expression of so few costs less than a function for it
_LONGEST = 800  # characters; a longer function takes too much heap to compile


def _bound_body(callee: ast.FunctionDef, call: ast.Call) -> list[ast.stmt]:
    """The callee's statements, with locals of their own and the arguments in place."""
    nodes = list(ast.walk(callee))
    stored = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    new = {name: f"{callee.name}_{name}" for name in stored}
    body: list[ast.stmt] = []
    for parameter, argument in zip(callee.args.args, call.args, strict=True):
        if isinstance(argument, ast.Name) and parameter.arg not in stored:
            new[parameter.arg] = argument.id
        else:
            new[parameter.arg] = f"{callee.name}_{parameter.arg}"
            body.append(ast.Assign([ast.Name(new[parameter.arg], ast.Store())], argument))
    for node in nodes:
        if isinstance(node, ast.Name):
            node.id = new.get(node.id, node.id)
    return body + callee.body


def _in_place(statement: ast.stmt, callee: ast.FunctionDef) -> list[ast.stmt] | None:
    """What stands for `f(...)`, `x = f(...)` or `return f(...)`, if the callee's form allows."""
    call = getattr(statement, "value", None)
    if not (isinstance(call, ast.Call) and ast.unparse(call.func) == callee.name):
        return None
    if len(call.args) != len(callee.args.args):
        return None
    exits = [node for node in ast.walk(callee) if isinstance(node, ast.Return | ast.Yield)]
    last = callee.body[-1]
    if isinstance(statement, ast.Return) and last in exits:
        return _bound_body(callee, call)
    if isinstance(statement, ast.Expr) and not exits:
        return _bound_body(callee, call)
    if isinstance(statement, ast.Assign) and isinstance(last, ast.Return) and exits == [last]:
        return [*_bound_body(callee, call)[:-1], ast.Assign(statement.targets, last.value or call)]
    return None


def _merged(caller: str, callee: str) -> str | None:
    tree = ast.parse(caller)
    function, inner = tree.body[0], ast.parse(callee).body[0]
    if not (isinstance(function, ast.FunctionDef) and isinstance(inner, ast.FunctionDef)):
        return None
    for node in ast.walk(function):
        for block in (getattr(node, field, None) for field in ("body", "orelse")):
            for at, statement in enumerate(block if isinstance(block, list) else []):
                if block and (body := _in_place(statement, inner)):
                    block[at : at + 1] = body
                    shorten_locals(function, keep_parameters=True)
                    return tight(tree)
    return None


def _rewrite_calls(
    definitions: dict[str, Definition], change: Callable[[ast.Call], ast.expr]
) -> None:
    class Calls(ast.NodeTransformer):
        def visit_Call(self, node: ast.Call) -> ast.expr:
            self.generic_visit(node)
            return change(node)

    for target, each in definitions.items():
        definitions[target] = each._replace(source=tight(Calls().visit(ast.parse(each.source))))


def _as_function(definitions: dict[str, Definition], method: str) -> None:
    """Make a function of a method that only one class has, and that is called in one place."""
    owners = [target for target in definitions if target.endswith(f".{method}")]
    text = "".join(each.source for each in definitions.values())
    calls, uses = (len(re.findall(rf"\.{method}\b{end}", text)) for end in (r"\(", ""))
    if (len(owners), calls, uses) != (1, 1, 2):
        return
    function = ast.parse(definitions.pop(owners[0]).source).body[0]
    assert isinstance(function, ast.FunctionDef)
    function.name = name = f"M{method}"
    definitions[name] = Definition(FUNCTION, tight(function))

    def direct(call: ast.Call) -> ast.expr:
        if isinstance(call.func, ast.Attribute) and call.func.attr == method:
            return ast.Call(ast.Name(name, ast.Load()), [call.func.value, *call.args], [])
        return call

    _rewrite_calls(definitions, direct)


def _write_out(definitions: dict[str, Definition], name: str) -> None:
    """Put a function that is one short expression in place of its calls."""
    function = ast.parse(definitions[name].source).body[0]
    if not (isinstance(function, ast.FunctionDef) and isinstance(function.body[0], ast.Return)):
        return
    value, parameters = function.body[0].value, [each.arg for each in function.args.args]
    if not value or len(tight(value)) > _SHORT:
        return
    expression = tight(value).strip()

    def written(call: ast.Call) -> ast.expr:
        if ast.unparse(call.func) != name or len(call.args) != len(parameters):
            return call
        given = {p: f"({ast.unparse(a)})" for p, a in zip(parameters, call.args, strict=True)}
        source = re.sub(r"(?<![\w.])\w+", lambda word: given.get(word[0], word[0]), expression)
        return ast.parse(source, mode="eval").body

    # The arguments of these calls have no side effects, so one may be written twice.
    if "'" not in expression:
        _rewrite_calls(definitions, written)
        others = "".join(each.source for target, each in definitions.items() if target != name)
        if not re.search(rf"(?<![\w.]){name}\b", others):
            del definitions[name]


def inline(definitions: dict[str, Definition], keep: Collection[str], inner: Iterable[str]) -> None:
    """Change `definitions` in place. Functions in `keep` stay; `inner` are private attributes."""
    for name in [target for target, each in definitions.items() if each.rank == FUNCTION]:
        if name not in keep and "." not in name:
            _write_out(definitions, name)
    for method in inner:
        _as_function(definitions, method)
    _merge(definitions, keep)
    for target, each in definitions.items():
        definitions[target] = each._replace(source=tidied(each.source))


def _merge(definitions: dict[str, Definition], keep: Collection[str]) -> None:
    for name in [target for target, each in definitions.items() if each.rank == FUNCTION]:
        uses = Counter(
            target
            for target, each in definitions.items()
            for node in ast.walk(ast.parse(each.source))
            if isinstance(node, ast.Name) and node.id == name
        )
        if name not in keep and uses.total() == 1:
            (caller,) = uses
            source = _merged(definitions[caller].source, definitions[name].source)
            if source and len(source) <= _LONGEST:
                definitions[caller] = definitions[caller]._replace(source=source)
                del definitions[name]
