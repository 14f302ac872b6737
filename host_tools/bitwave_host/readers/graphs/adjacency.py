"""Adjacency matrices: the cell in row u and column v is the weight of the edge from u to v."""

import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from ...errors import InputError
from ...maps import Problem
from ..files.numerals import coordinate, is_infinite, is_number
from ..files.source import MAX_EDGES
from ..files.table import SAMPLE, Row, Table
from ..files.text import MAX_TITLES, Text, quoted, title_note
from ..options import Reading
from .edge_columns import names_columns
from .names import vertices_named, whole_number
from .units import is_weight
from .weights import RawEdge, graph_problem

OPTIONS = ("read_as", "directed", "wall")

_NOTHING = ("", "-", "--", "–", "—", ".", "null", "none", "n/a", "false")
_MOST_LINES = 10_000


def _no_edge(word: str) -> bool:
    return word.lower() in _NOTHING or is_infinite(word) or coordinate(word) == 0


def _is_value(word: str) -> bool:
    return is_weight(word) or _no_edge(word) or word.lower() == "true"


def _filled(fields: list[str]) -> int:
    """How many fields there are, but for empty ones at the end."""
    return next((at for at in range(len(fields), 0, -1) if fields[at - 1]), 0)


@dataclass
class Square:
    """A table that could be an adjacency matrix. Its rows are in the order of its columns."""

    rows: list[Row]
    names: list[str] | None = None
    titled: int = 0  # the last line above it
    labelled: bool = False  # whether each row begins with its name
    certain: bool = False  # whether the same words head the rows and the columns

    def cell(self, tail: int, head: int) -> str:
        fields = self.rows[tail][1]
        return fields[head] if head < len(fields) else ""

    @cached_property
    def blanks(self) -> set[str]:
        """The words of the table that stand for no edge."""
        return set(filter(_no_edge, self.words))

    @cached_property
    def words(self) -> set[str]:
        return {""}.union(*(fields for _, fields in self.rows))

    @cached_property
    def symmetric(self) -> bool:
        size, blanks = len(self.rows), self.blanks
        pairs = ((self.cell(u, v), self.cell(v, u)) for u in range(size) for v in range(u))
        return all(
            there == back
            or (there in blanks and back in blanks)
            or coordinate(there) == coordinate(back) is not None
            for there, back in pairs
        )

    @property
    def triangular(self) -> bool:
        """Whether each row ends at the diagonal, as in a table of distances."""
        spare = {len(fields) - at for at, (_, fields) in enumerate(self.rows)}
        return len(self.rows) > 2 and spare <= {0, 1}


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", name).lower()


def _are_names(corner: str, labels: list[str], inner: str) -> bool:
    """Whether the same words along the top and the side are names.

    A symmetric matrix has the same numbers there too. `inner` is next along the diagonal.
    """
    if not all(map(_is_value, labels)):
        return True
    numbers = [number for label in labels if (number := whole_number(label)) is not None]
    if corner and _is_value(corner) or numbers != sorted(numbers) or len(numbers) < len(labels):
        return False
    return numbers[0] == 0 or bool(inner or corner) and (len(numbers) > 2 or numbers == [1, 2])


def _square(above: Sequence[Row], body: Sequence[Row]) -> Square | None:
    size = len(body)
    header = above[-1][1][: _filled(above[-1][1])] if above else []
    columns = header[-size:] if len(header) in (size, size + 1) else []
    if len({_key(name) for name in columns if name}) < size or names_columns(header):
        columns = []
    labels = [fields[0] for _, fields in body]
    matched = sorted(map(_key, columns)) == sorted(map(_key, labels)) and _are_names(
        "".join(header[:-size]), labels, "".join(body[0][1][1:2])
    )
    labelled = matched or not any(map(_is_value, labels[:2])) and len(set(labels)) == size
    if columns and not matched and (labelled or len(header) > size or is_number(columns[0])):
        return None
    rows = [(line, fields[labelled:]) for line, fields in body]
    valued = [_is_value(word) for _, fields in rows[:2] for word in fields[:3]]
    if max(_filled(fields) for _, fields in rows) > size or valued.count(False) > matched:
        return None
    titles = above[: len(above) - bool(columns)]
    for _, fields in titles:  # words, or the count of the vertices
        if all(map(_is_value, fields)) and (fields[0] != str(size) or _filled(fields) > 2):
            return None
    if matched:
        order = dict(zip(map(_key, labels), rows, strict=True))
        rows = [order[_key(name)] for name in columns]
    certain = matched and not all(map(is_number, labels))
    names = columns or (labels if labelled else None)
    square = Square(rows, names, titles[-1][0] if titles else 0, labelled, certain)
    full = max(len(fields) for _, fields in rows) >= size
    return square if matched or full or square.triangular else None


def _mismatch(text: Text) -> InputError | None:
    """What is wrong with a table that has mostly the same names on its rows and its columns."""
    rows = Table.of(text).sample()
    for at, (line, header) in enumerate(rows[: MAX_TITLES + 1]):
        if names_columns(header):
            break
        body = [row for row in rows[at + 1 :] if row[1][2:] and all(map(_is_value, row[1][1:3]))]
        names = {_key(name) for name in header if name}
        met = [row for row in body if _key(row[1][0]) in names]
        if len(met) < 2 or 2 * len(met) < len(rows) - at - 1 or any(map(is_number, names)):
            continue
        for below, (name, *_) in body:
            if _key(name) not in names:
                return text.error(below, f"the row {quoted(name)} has no column of that name")
        for name in header[1:] if len(rows) < SAMPLE else ():
            if _key(name) not in {_key(fields[0]) for _, fields in met}:
                return text.error(line, f"the column {quoted(name)} has no row of that name")
    return None


def _find(table: Table) -> Square | None:
    everything = list(table.rows(trim=False))
    # A row of empty cells is a spreadsheet's padding, or else a vertex that no edge leaves.
    for rows in ([row for row in everything if any(row[1])], everything):
        tops = range(min(MAX_TITLES + 2, len(rows) - 1))
        if found := [square for top in tops if (square := _square(rows[:top], rows[top:]))]:
            # With its numbers along the top and the side, a matrix is a square of one more.
            return next((each for each in found if each.labelled), found[0])
    return None


def _found(text: Text) -> tuple[Square, str] | None:
    """The matrix, and the separator. Many empty cells make that hard to tell beforehand."""
    first = Table.of(text).separator
    last = [row for _, row in text.head[-3:]]
    others = [each for each in ",;\t" if first == " " and all(each in row for row in last)]
    for separator in (*others, first):
        with suppress(InputError):  # not a table at all
            if square := _find(Table(text, separator)):
                return square, separator
    return None


def is_adjacency(text: Text, square: Square, reading: Reading, edges_too: bool = True) -> bool:
    """Whether a square table is a graph. `edges_too`: three columns could be an edge list."""
    size, grid = len(square.rows), reading.wants_grid
    if square.certain or grid or reading.read_as:
        return square.certain or reading.read_as == "adjacency"
    could_be_edges = edges_too and size + square.labelled <= 3
    diagonal = {square.cell(at, at) for at in range(size)}
    if not all(_no_edge(word) or (word == "-1" and grid is False) for word in diagonal):
        whole = all(len(fields) >= size for _, fields in square.rows)
        return grid is False and whole and not could_be_edges
    if not all(map(_is_value, square.words)) and grid is None or square.words == square.blanks:
        return grid is False and not could_be_edges
    if size == 2 and grid is None and not square.labelled:
        return False
    if square.symmetric or square.names and not could_be_edges:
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
    if len(sample) > 20 and reading.wants_grid is not False and _is_value(sample[-1][0]):
        # Spare a large grid a second reading: it lacks the empty diagonal.
        slants = range(-MAX_TITLES - 1, 2)
        tails = [(at, fields) for at, fields in enumerate(sample) if at > MAX_TITLES]
        if not any(
            all(all(map(_no_edge, fields[at + slant :][:1])) for at, fields in tails)
            for slant in slants
        ):
            return False
    found = _found(text)
    if found:
        return is_adjacency(text, found[0], reading)
    return not reading.wants_grid and _mismatch(text) is not None


def read(text: Text, reading: Reading) -> Problem:
    if not (found := _found(text)):
        raise _mismatch(text) or text.error(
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
