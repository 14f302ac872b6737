"""Adjacency matrices: the cell in row u and column v is the weight of the edge from u to v."""

from ...maps import Problem
from ..files.numerals import coordinate
from ..files.source import MAX_EDGES
from ..files.table import Table
from ..files.text import MAX_TITLES, Text, quoted, title_note
from ..options import Reading
from .names import vertices_named, whole_number
from .squares import Square, find_square, is_value, mismatch, no_edge
from .weights import RawEdge, graph_problem

OPTIONS = ("read_as", "directed", "wall")

_MOST_LINES = 10_000


def is_adjacency(text: Text, square: Square, reading: Reading, edges_too: bool = True) -> bool:
    """Whether a square table is a graph. `edges_too`: three columns could be an edge list."""
    size, grid = len(square.rows), reading.wants_grid
    if square.certain or grid or reading.read_as:
        return square.certain or reading.read_as == "adjacency"
    could_be_edges = edges_too and size + square.labelled <= 3
    diagonal = {square.cell(at, at) for at in range(size)}
    if not all(no_edge(word) or (word == "-1" and grid is False) for word in diagonal):
        whole = all(len(fields) >= size for _, fields in square.rows)
        return grid is False and whole and not could_be_edges
    if not all(map(is_value, square.words)) and grid is None or square.words == square.blanks:
        return grid is False and not could_be_edges
    if size == 2 and grid is None and not square.labelled:
        return False
    if square.symmetric or square.names:
        return True
    if could_be_edges:
        ends = [(square.cell(at, 0), square.cell(at, 1)) for at in range(size)]
        if any(u == v or None in map(whole_number, (u, v)) for u, v in ends):
            return True
        other = "an edge list: give --read-as adjacency or --read-as edges"
    elif grid is None and {coordinate(word) for word in square.words - square.blanks} == {1}:
        other = "a grid: give --read-as adjacency or --read-as matrix"
    else:
        return True
    raise text.error(square.rows[0][0], f"this could be an adjacency matrix or {other}")


def recognises(text: Text, reading: Reading) -> bool:
    if reading.by_cells or reading.diagonal or text.content.count("\n") > _MOST_LINES:
        return False
    sample = [fields for _, fields in Table.of(text).sample()]
    if len(sample) > 20 and reading.wants_grid is not False and is_value(sample[-1][0]):
        # Spare a large grid a second reading: it lacks the empty diagonal.
        slants = range(-MAX_TITLES - 1, 2)
        tails = [(at, fields) for at, fields in enumerate(sample) if at > MAX_TITLES]
        if not any(
            all(all(map(no_edge, fields[at + slant :][:1])) for at, fields in tails)
            for slant in slants
        ):
            return False
    found = find_square(text)
    if found:
        return is_adjacency(text, found[0], reading)
    return not reading.wants_grid and mismatch(text) is not None


def read(text: Text, reading: Reading) -> Problem:
    if not (found := find_square(text)):
        raise mismatch(text) or text.error(
            text.head[0][0],
            "an adjacency matrix has as many rows as columns, and the same names on both if any",
        )
    square, separator = found
    if square.titled:
        text.notes.append(title_note(square.titled))
    if separator == "\t" and not square.triangular:  # an editor strips tabs at a line's end
        square.rows = [(line, fields + [""] * len(square.rows)) for line, fields in square.rows]
    return square_problem(text, square, reading, separator == ";")


def _absent(text: Text, square: Square, reading: Reading) -> set[str]:
    """The words that stand for no edge."""
    numbers = {word: value for word in square.words if (value := coordinate(word)) is not None}
    walls = [rule for rule in reading.legend if rule.option == "wall"]
    absent = square.blanks | {rule.word for rule in walls}
    absent |= {word for word in numbers if any(rule.covers(numbers[word]) for rule in walls)}
    negative = {word for word, value in numbers.items() if value < 0} - absent
    if {numbers[word] for word in negative} == {-1}:
        if square.symmetric or square.cell(0, 0) in negative:
            text.notes.append("-1 is read as no edge, since as a weight it makes a negative cycle")
            return absent | negative
        text.notes.append("-1 is read as a weight; --wall -1 makes it no edge")
    return absent


def square_problem(
    text: Text, square: Square, reading: Reading, semicolons: bool = False
) -> Problem:
    size, mirrored = len(square.rows), square.triangular and not reading.directed
    absent = _absent(text, square, reading)
    words = square.names or list(map(str, range(size)))
    names, index = vertices_named(text, dict.fromkeys(words, square.rows[0][0]))
    if len(names) < size:
        raise text.error(square.rows[0][0], f"two columns have one name, like {quoted(words[0])}")
    vertex = [index[word] for word in words]
    one_way = not (square.symmetric or mirrored)
    edges: list[RawEdge] = []
    for tail, (line, fields) in enumerate(square.rows):
        if len(fields) < size and not square.triangular:
            raise text.error(line, f"{len(fields)} cells, but the matrix has {size} rows")
        edges += (
            RawEdge(line, vertex[tail], vertex[head], _weight(word), one_way)
            for head, word in enumerate(fields[:size])
            if word not in absent and (head >= tail or not square.symmetric)
        )
        if len(edges) > MAX_EDGES:
            break
    problem = graph_problem(text, names, edges, semicolons)
    numbered = f" of the vertices {words[0]} to {words[-1]}" * (not square.certain)
    ways = "one-way from row to column" if one_way else "two-way"
    doubt = "" if square.certain or reading.read_as else "; --read-as names another reading"
    text.notes.append(
        f"read as an adjacency matrix{numbered}: edges are {ways}, and 0 is no edge{doubt}"
    )
    return problem


def _weight(word: str) -> str:
    return "1" if word.lower() == "true" else word
