"""Maps that are Python objects already: networkx graphs and lists of rows."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..maps import Problem
from . import read_source, with_options
from .files.source import Source
from .files.text import Text
from .graphs.weights import RawEdge, graph_problem
from .grids import characters, matrix
from .grids.json_matrix import numeral
from .options import Reading


@dataclass
class _Items(Text):
    """Stands in for a file, with a row or an edge where that has a line."""

    places: tuple[object, ...] = ()

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.path} {self.places[line] if self.places else line}: {cause}")


def _spelt(number: object) -> str:
    return numeral(float(number) if isinstance(number, Fraction) else number)


def from_networkx(graph: Any, start: object, goal: object, reading: Reading) -> Problem:
    """Vertex n is the graph's nth node. An edge without a weight counts 1, as in networkx."""
    index = {node: vertex for vertex, node in enumerate(graph)}
    for node, what in ((start, "start"), (goal, "goal")):
        if node not in graph:
            raise InputError(f"the {what} {node!r} is not one of the graph's nodes")
    name = reading.weight or "weight"
    found = list(graph.edges(data=name))
    if reading.weight and found and all(weight is None for _, _, weight in found):
        raise InputError(f"no edge has the attribute {name!r}")
    one_way = graph.is_directed()
    edges = [
        RawEdge(at, index[tail], index[head], "1" if weight is None else _spelt(weight), one_way)
        for at, (tail, head, weight) in enumerate(found)
    ]
    items = _Items(Path("edge"), "", [], places=tuple(edge[:2] for edge in found))
    problem = graph_problem(items, [str(node) for node in graph], edges)
    problem.start, problem.goals, problem.notes = index[start], [index[goal]], items.notes
    return with_options(problem, reading, ("weight",), Path("graph"))


def from_rows(rows: Any, reading: Reading) -> Problem:
    """Rows of numbers are a matrix. Rows of characters are read as the lines of a file are."""
    rows = rows.tolist() if hasattr(rows, "tolist") else rows  # NumPy
    rows = list(rows) if isinstance(rows, Iterable) else []
    if not rows or not all(isinstance(row, Iterable) for row in rows):
        raise InputError("a map is a file's path, a networkx graph or a list of rows")
    if not all(isinstance(row, str) for row in rows):
        cells = [[_spelt(cell) for cell in row] for row in rows]
        if not set(cells[0]) or not set(cells[0]) <= characters.CELLS:
            items = _Items(Path("row"), "", [])
            problem = matrix.grid_problem(items, list(enumerate(cells)), reading)
            problem.notes = items.notes
            return with_options(problem, reading, matrix.OPTIONS, Path("rows"))
        rows = ["".join(row) for row in cells]
    if all(set(row) <= characters.CELLS for row in rows):
        rows = [row.replace(" ", ".") for row in rows]  # here no editor has stripped any
    content = "\n".join(row.rstrip("\r\n") for row in rows)
    return read_source(Source(Path("rows"), content.encode(errors="replace")), reading)
