"""DIMACS shortest-path files: `p sp n m`, then `a u v weight`."""

from ..maps import Problem
from .options import Reading
from .text import Text
from .weights import RawEdge, graph_problem, weight


def _lines(text: Text) -> list[tuple[int, list[str]]]:
    return [(line, row.split()) for line, row in text.lines if row.split()[0] != "c"]


def recognises(text: Text) -> bool:
    return any(words[0] == "p" and len(words) == 4 for _, words in _lines(text)[:1])


def read(text: Text, reading: Reading) -> Problem:
    (first, header), *rest = _lines(text)
    count = text.integer(first, header[2], "the number of vertices", 1)
    edges: list[RawEdge] = []
    for line, words in rest:
        if words[0] != "a" or len(words) < 4:
            raise text.error(line, "expected an arc: a FROM TO WEIGHT")
        u, v = (text.integer(line, word, "a vertex", 1, count) - 1 for word in words[1:3])
        edges.append((u, v, weight(text, line, words[3]), True))
    if len(edges) != text.integer(first, header[3], "the number of arcs"):
        raise text.error(first, f"{header[3]} arcs are announced, but {len(edges)} follow")
    return graph_problem(text, range(1, count + 1), edges)
