"""Removes the locals that folding and inlining have left with nothing to do."""

import ast
from collections import Counter

from ..shrinking import shorten_locals, tight
from .facts import Facts
from .folding import Folder


def _names(function: ast.FunctionDef, kind: type) -> Counter[str]:
    nodes = ast.walk(function)
    return Counter(n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, kind))


def _stand_in(function: ast.FunctionDef, statement: ast.Assign) -> ast.expr | None:
    """A constant or a name that has the statement's value wherever its local is read."""
    value, stores = statement.value, _names(function, ast.Store)
    if isinstance(value, ast.Constant):
        return value
    fixed = {each.arg: each.arg for each in function.args.args if not stores[each.arg]}
    for earlier in function.body:
        if earlier.lineno >= statement.lineno:
            break
        if isinstance(earlier, ast.Assign) and isinstance(earlier.targets[0], ast.Name):
            name = earlier.targets[0].id
            if stores[name] == 1:
                fixed[name] = name
                if ast.unparse(earlier.value).endswith((".graph", "._state")):  # set only once
                    fixed.setdefault(ast.unparse(earlier.value), name)
    same = fixed.get(ast.unparse(value))
    return ast.Name(same, ast.Load()) if same else None


def _without_a_local(function: ast.FunctionDef) -> bool:
    """Take one away. False if there is none to take."""
    stores, loads = _names(function, ast.Store), _names(function, ast.Load)
    parameters = [each.arg for each in function.args.args]
    blocks = [getattr(node, f, None) for node in ast.walk(function) for f in ("body", "orelse")]
    for block in (each for each in blocks if isinstance(each, list)):
        for at, statement in enumerate(block):
            if not isinstance(statement, ast.Assign) or len(statement.targets) > 1:
                continue
            name = ast.unparse(statement.targets[0])
            if stores[name] != 1 or name in parameters:
                continue
            if not loads[name]:
                does_work = any(isinstance(node, ast.Call) for node in ast.walk(statement))
                block[at : at + 1] = [ast.Expr(statement.value)] * does_work
            elif value := _stand_in(function, statement):
                del block[at]
                known = {name: value.value if isinstance(value, ast.Constant) else value}
                Folder(Facts(), known, lambda call: call).generic_visit(function)
            else:
                continue
            block[:] = block or [ast.Pass()]
            return True
    return False


def tidied(source: str) -> str:
    while isinstance(function := (tree := ast.parse(source)).body[0], ast.FunctionDef):
        if not _without_a_local(function):
            break
        shorten_locals(function, keep_parameters=True)
        source = tight(tree)
    return source
