"""Short names and tight source.

MicroPython keeps every identifier that it has read for ever, locals included, so names are drawn
from a small alphabet: lower case for locals, upper case for globals and inner attributes.
"""

import ast
import io
import itertools
import re
import string
import tokenize
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from .derive import lean_tree


def names(first: str) -> Iterator[str]:
    yield from first
    yield from (a + b for a, b in itertools.product(first, string.digits + "_"))


def shorten_locals(root: ast.AST, keep_parameters: bool = False) -> list[ast.Name]:
    """Rename the locals of a function or an expression. Returns the names that are not local."""
    nodes = list(ast.walk(root))
    bound = [node.arg for node in nodes if isinstance(node, ast.arg)]
    kept = set(bound) - {"self", "cls"} if keep_parameters else set()
    bound += [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    bound += [node.name for node in nodes if isinstance(node, ast.ExceptHandler) and node.name]
    shared = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
    letters = (name for name in names(string.ascii_lowercase) if name not in kept)
    local = {n: n if n in kept else next(letters) for n in dict.fromkeys(bound) if n not in shared}
    others = []
    for node in nodes:
        if isinstance(node, ast.Name) and node.id in local:
            node.id = local[node.id]
        elif isinstance(node, ast.Name):
            others.append(node)
        elif isinstance(node, ast.arg):
            node.arg = local[node.arg]
        elif isinstance(node, ast.ExceptHandler) and node.name:
            node.name = local[node.name]
    return others


def tight(node: ast.AST) -> str:
    """Source with no space that the parser does not need."""
    text, depth, last = "", 0, "\n"
    source = ast.unparse(ast.fix_missing_locations(node)) + "\n"
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        depth += (token.type == tokenize.INDENT) - (token.type == tokenize.DEDENT)
        if token.type in (tokenize.INDENT, tokenize.DEDENT, tokenize.NL) or not token.string:
            continue
        words = all(c.isalnum() or c in "_'\"" for c in last[-1] + token.string[0])
        text += " " * (depth if last == "\n" else words) + token.string
        last = token.string
    return text


@cache
def _body(file: Path, name: str) -> str:
    tree = lean_tree(file.read_text(encoding="utf-8"), viper=False)
    function = next(n for n in tree.body if isinstance(n, ast.FunctionDef) and n.name == name)
    if isinstance(only := function.body[0], ast.Return) and only.value:
        return tight(only.value).strip()
    return tight(ast.Module(function.body, []))


def body_of(file: Path, name: str, /, **arguments: object) -> str:
    """A function's statements, or the one expression that it returns, with source for parameters.

    A board then needs neither heap nor stack for the function. Its other names are globals there.
    """
    return re.sub(r"\w+", lambda word: str(arguments.get(word[0], word[0])), _body(file, name))
