"""Writes a function that is called once into its caller. Each saves heap, and a frame of stack."""

import ast
from collections import Counter
from collections.abc import Collection

from ..shrinking import shorten_locals, tight
from .linker import FUNCTION, Definition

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


def inline(definitions: dict[str, Definition], keep: Collection[str]) -> None:
    """Change `definitions` in place. The functions named in `keep` stay."""
    _merge(definitions, keep)
    for target, each in definitions.items():
        definitions[target] = each._replace(source=without_idle_locals(each.source))


def without_idle_locals(source: str) -> str:
    """Drop each assignment of a plain value to a local that is never read."""
    tree = ast.parse(source)
    function = tree.body[0]
    if not isinstance(function, ast.FunctionDef):
        return source
    for statement in reversed(function.body[:]):
        names = [node for node in ast.walk(function) if isinstance(node, ast.Name)]
        read = {name.id for name in names if isinstance(name.ctx, ast.Load)}
        if (
            isinstance(statement, ast.Assign)
            and not isinstance(statement.value, ast.Call)
            and all(isinstance(t, ast.Name) and t.id not in read for t in statement.targets)
        ):
            function.body.remove(statement)
    function.body = function.body or [ast.Pass()]
    return tight(tree)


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
