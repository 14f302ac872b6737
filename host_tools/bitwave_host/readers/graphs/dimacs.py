"""DIMACS graphs: `p sp n m`, then arcs `a u v weight`, or edges `e u v` or `u v`."""

import re
from collections.abc import Iterable, Iterator

from ...maps import Problem
from ..files.source import MAX_EDGES, MAX_GRAPH_VERTICES
from ..files.text import Line, Text, words_of
from ..options import Reading
from .weights import RawEdge, graph_problem

OPTIONS = ()

_OTHER_PROBLEMS = ("max", "min", "asn", "cnf")  # their numbers are no lengths


def _records(lines: Iterable[Line]) -> Iterator[tuple[int, list[str]]]:
    return ((line, words_of(row.lower())) for line, row in lines if row.lstrip()[0] not in "cC#%")


def recognises(text: Text) -> bool:
    """By the problem line; or by arcs alone, so that the error can say what is missing."""
    _, words = next(_records(text.head), (0, [""]))
    shape = " ".join(words)
    return bool(re.match(r"p sp( |$)|p \S+ \d+ \d+$|a \d+ \d+ -?[\d.,]+$", shape))


def read(text: Text, reading: Reading) -> Problem:
    records = _records(text.lines)
    first, header = next(records)
    if header[0] != "p" or len(header) != 4:
        raise text.error(first, "expected the problem line: p sp VERTICES ARCS")
    if header[1] in _OTHER_PROBLEMS:
        raise text.error(first, f"this is a {header[1]!r} problem, which has no edge lengths")
    count = text.integer(first, header[2], "the number of vertices", 1, MAX_GRAPH_VERTICES)
    announced = text.integer(first, header[3], "the number of arcs", 0, MAX_EDGES)
    edges = []
    for line, words in records:
        if words[0].isdecimal() and header[1] != "sp":  # PACE leaves the letter out
            words.insert(0, "e")
        if (words[0], len(words)) not in (("a", 4), ("a", 5), ("e", 3), ("e", 4)) or (
            len(words) == 5 and header[1] == "sp"  # only the named dialect adds a transit time
        ):
            raise text.error(line, "expected an arc: a FROM TO WEIGHT")
        tail = text.integer(line, words[1], "a vertex", 1, count) - 1
        head = text.integer(line, words[2], "a vertex", 1, count) - 1
        edges.append(RawEdge(line, tail, head, [*words, "1"][3], words[0] == "a"))
    if len(edges) != announced:
        raise text.error(first, f"{announced} arcs are announced, but {len(edges)} follow")
    return graph_problem(text, range(1, count + 1), edges)
