"""Maps that are Python objects already: networkx graphs, arrays and lists of rows."""

from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..maps import Problem
from . import arrays, read_source, with_options
from .files.numerals import is_number
from .files.source import Source
from .files.text import Items
from .graphs.attributes import Link, edges_of, fields_of, place
from .graphs.weights import graph_problem
from .grids import alphabet
from .options import Reading


def from_networkx(graph: Any, start: object, goal: object, reading: Reading) -> Problem:
    """Vertex n is the graph's nth node. An edge without a weight counts 1, as in networkx."""
    index = {node: vertex for vertex, node in enumerate(graph)}
    for node, what in ((start, "start"), (goal, "goal")):
        if node not in graph:
            raise InputError(f"the {what} {node!r} is not one of the graph's nodes")
    found = list(graph.edges(data=True))
    fields = fields_of([data for _, _, data in found])
    name = (reading.weight or "none").lower()
    if found and name not in ("none", *map(str.lower, fields)):
        raise InputError(f"no edge has the attribute {reading.weight!r}")
    one_way = graph.is_directed()
    links = [Link(at, index[u], index[v], one_way) for at, (u, v, _) in enumerate(found)]
    items = Items(Path("graph"), "", [], noun="edge", places=[edge[:2] for edge in found])
    edges = edges_of(items, links, fields, reading)
    problem = graph_problem(items, [str(node) for node in graph], edges)
    place(problem, range(len(index)), fields_of([data for _, data in graph.nodes(data=True)]))
    problem.start, problem.goals, problem.notes = index[start], [index[goal]], items.notes
    return with_options(problem, reading, ("weight",), items.path)


def _is_symbol(cell: object) -> bool:
    return isinstance(cell, str) and len(cell) == 1 and not is_number(cell)


def _value(cell: object) -> object:
    if isinstance(cell, Fraction):
        return float(cell)
    return cell if isinstance(cell, str | int | float | None) else str(cell)


def from_rows(rows: Any, reading: Reading) -> Problem:
    """Rows of numbers are a matrix. Rows of characters are read as the lines of a file are."""
    items = Items(Path("rows"), "", [])
    if hasattr(rows, "dtype") and hasattr(rows, "flat") and rows.dtype.kind not in "UO":
        problem = arrays.of_array(items, rows, reading)
    else:
        rows = rows.tolist() if hasattr(rows, "tolist") else rows
        rows = list(rows) if isinstance(rows, Iterable) else []
        if not rows or not all(isinstance(row, Iterable) for row in rows):
            raise InputError("a map is a file's path, a networkx graph, an array or a list of rows")
        if not all(isinstance(row, str) for row in rows):
            rows = [row.tolist() if hasattr(row, "tolist") else list(row) for row in rows]
        if all(isinstance(row, str) or all(map(_is_symbol, row)) for row in rows) and rows[0]:
            lines = ["".join(row).rstrip("\r\n") for row in rows]
            if not alphabet.is_drawing("".join(lines), reading):
                content = "\n".join(lines).encode(errors="replace")
                return read_source(Source(items.path, content), reading)
            problem = alphabet.rows_problem(items, list(enumerate(lines)), reading)
        else:
            cells = [list(map(_value, row)) for row in rows]
            problem = arrays.of_rows(items, list(enumerate(cells)), reading)
    problem.notes = items.notes
    return with_options(problem, reading, (*arrays.OPTIONS, "threshold"), items.path)
