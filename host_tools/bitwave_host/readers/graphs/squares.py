"""The square of values in a table, apart from its titles and the names round it."""

import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from ...errors import InputError
from ..files.numerals import coordinate, is_infinite, is_number
from ..files.table import SAMPLE, Row, Table
from ..files.text import MAX_TITLES, Text, quoted
from .edge_columns import names_columns
from .names import whole_number
from .units import is_weight

_NOTHING = ("", "-", "--", "–", "—", ".", "null", "none", "n/a", "false")


def no_edge(word: str) -> bool:
    return word.lower() in _NOTHING or is_infinite(word) or coordinate(word) == 0


def is_value(word: str) -> bool:
    return is_weight(word) or no_edge(word) or word.lower() == "true"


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
        return set(filter(no_edge, self.words))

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
    if not all(map(is_value, labels)):
        return True
    numbers = [number for label in labels if (number := whole_number(label)) is not None]
    if corner and is_value(corner) or numbers != sorted(numbers) or len(numbers) < len(labels):
        return False
    counted = numbers == list(range(1, len(numbers) + 1))
    return numbers[0] == 0 or counted + bool(inner or corner) + (len(numbers) > 2) > 1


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
    labelled = matched or not any(map(is_value, labels[:2])) and len(set(labels)) == size
    if columns and not matched and (labelled or len(header) > size or is_number(columns[0])):
        return None
    rows = [(line, fields[labelled:]) for line, fields in body]
    valued = [is_value(word) for _, fields in rows[:2] for word in fields[:3]]
    if max(_filled(fields) for _, fields in rows) > size or valued.count(False) > matched:
        return None
    titles = above[: len(above) - bool(columns)]
    for _, fields in titles:  # words, or the count of the vertices
        if all(map(is_value, fields)) and (fields[0] != str(size) or _filled(fields) > 2):
            return None
    if matched:
        order = dict(zip(map(_key, labels), rows, strict=True))
        rows = [order[_key(name)] for name in columns]
    certain = matched and not all(map(is_number, labels))
    names = columns or (labels if labelled else None)
    square = Square(rows, names, titles[-1][0] if titles else 0, labelled, certain)
    full = max(len(fields) for _, fields in rows) >= size
    return square if matched or full or square.triangular else None


def mismatch(text: Text) -> InputError | None:
    """What is wrong with a table that has mostly the same names on its rows and its columns."""
    rows = Table.of(text).sample()
    for at, (line, header) in enumerate(rows[: MAX_TITLES + 1]):
        if names_columns(header):
            break
        body = [row for row in rows[at + 1 :] if row[1][2:] and all(map(is_value, row[1][1:3]))]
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
    everything = list(table.rows())
    # A row of empty cells is a spreadsheet's padding, or else a vertex that no edge leaves.
    for rows in ([row for row in everything if any(row[1])], everything):
        tops = range(min(MAX_TITLES + 2, len(rows) - 1))
        if found := [square for top in tops if (square := _square(rows[:top], rows[top:]))]:
            # With its numbers along the top and the side, a matrix is a square of one more.
            return next((each for each in found if each.labelled), found[0])
    return None


def find_square(text: Text) -> tuple[Square, str] | None:
    """The matrix, and the separator. Many empty cells make that hard to tell beforehand."""
    first = Table.of(text).separator
    last = [row for _, row in text.head[-3:]]
    others = [each for each in ",;\t" if first == " " and all(each in row for row in last)]
    for separator in (*others, first):
        with suppress(InputError):  # not a table at all
            if square := _find(Table(text, separator, padded=True)):
                return square, separator
    return None
