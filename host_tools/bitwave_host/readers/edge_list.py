"""Edge lists: `u v` or `u v weight` on each line, where a vertex is a number or a name."""

import re

from ..maps import Problem
from .options import Reading
from .text import Text
from .weights import RawEdge, graph_problem, weight


def _lines(text: Text) -> list[tuple[int, list[str]]]:
    return [(line, row.split()) for line, row in text.lines if not row.startswith("#")]


def recognises(text: Text) -> bool:
    return any(len(words) in (2, 3) for _, words in _lines(text)[:1])


def read(text: Text, reading: Reading) -> Problem:
    lines = _lines(text)
    for line, words in lines:
        if len(words) != len(lines[0][1]):
            raise text.error(
                line, f"{len(words)} fields, but the first edge has {len(lines[0][1])}"
            )
    words = list(dict.fromkeys(word for _, row in lines for word in row[:2]))
    numbered = all(re.fullmatch(r"0|[1-9]\d{0,17}", word) for word in words)
    names: list[int | str] = [*sorted(map(int, words))] if numbered else [*words]
    index = {str(name): vertex for vertex, name in enumerate(names)}
    edges: list[RawEdge] = [
        (index[row[0]], index[row[1]], weight(text, line, [*row, "1"][2]), reading.directed)
        for line, row in lines
    ]
    return graph_problem(text, names, edges)
