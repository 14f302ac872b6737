"""Which columns of an edge list hold what, and where its edges begin."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..files.numerals import is_number
from ..files.table import SAMPLE, Row, usual_width
from ..files.text import MAX_TITLES, Text, quoted, title_note
from .names import LENGTHS, heading, whole_number
from .units import is_weight

_SUFFIX = "(node|vertex|city|station|stop)?(id|name)?"
_TAIL = re.compile(rf"(from|source|src|start|origin|tail){_SUFFIX}|u|(node|vertex|city|id|v)[1a]")
_HEAD = re.compile(
    rf"(to|target|tgt|dst|dest|destination|end|head){_SUFFIX}|v|(node|vertex|city|id|v)[2b]"
)


@dataclass(frozen=True)
class Columns:
    skipped: int  # the rows above the first edge
    width: int
    tail: int = 0
    head: int = 1
    header: int | None = None  # its line
    others: dict[str, int] = field(default_factory=dict)  # the further columns, by name


def _column(fields: Sequence[str], pattern: re.Pattern[str]) -> int | None:
    return next(
        (at for at, word in enumerate(fields[:50]) if pattern.fullmatch(heading(word))), None
    )


def names_columns(fields: Sequence[str]) -> bool:
    """Whether a row is a header with at least two of from, to and weight."""
    found = [_column(fields, pattern) is not None for pattern in (_TAIL, _HEAD)]
    found.append(any(heading(word) in LENGTHS for word in fields[:50]))
    if "V3" in fields:  # R's names for the columns of any table
        return False
    return sum(found) > 1 and not any(map(is_number, fields[:50]))


def _by_header(text: Text, rows: Sequence[Row], at: int) -> Columns:
    line, fields = rows[at]
    tail, head = _column(fields, _TAIL), _column(fields, _HEAD)
    if tail is None or head is None:
        raise text.error(line, f"the header has no {'from' if tail is None else 'to'!r} column")
    others: dict[str, int] = {}
    for column, name in enumerate(fields):
        if column not in (tail, head) and others.setdefault(name, column) != column:
            below = (row[column] for _, row in rows[at + 1 : at + SAMPLE] if column < len(row))
            if any(map(is_weight, below)):
                raise text.error(line, f"two columns are called {quoted(name)}")
    if at:
        text.notes.insert(0, title_note(rows[at - 1][0]))
    return Columns(at + 1, len(fields), tail, head, line, others)


def _is_title(fields: list[str], width: int, vertices: set[str], numbered: bool) -> bool:
    """Whether a row above the others is no edge, as against an edge with a fault in it."""
    if len(fields) == width > 2 and heading(fields[2]) in LENGTHS:
        return True
    if vertices.intersection(fields[:2]) or all(map(is_number, fields)):
        return False
    return numbered or len(fields) != width or (width > 2 and not is_weight(fields[2]))


def _by_position(text: Text, rows: Sequence[Row]) -> Columns:
    width = usual_width(rows[:SAMPLE])
    first = 0
    while first < min(MAX_TITLES, len(rows) - 1):
        later = [row for _, row in rows[first + 1 :] if len(row) == width]
        edges = [row for row in later if width < 3 or is_weight(row[2])] or later
        vertices = {word for row in edges for word in row[:2]}
        numbered = bool(vertices) and all(whole_number(word) is not None for word in vertices)
        if not _is_title(rows[first][1], width, vertices, numbered):
            break
        first += 1
    line, fields = rows[first]
    if first:
        text.notes.append(title_note(rows[first - 1][0]).replace("title", "title or header"))
    others = {word for _, row in rows[first + 1 :] for word in row[:2]}
    apart = len(rows) - first > 2 and len(fields) == width and not others.intersection(fields[:2])
    counts = [whole_number(word) or 0 for word in fields]
    if width == 3 and counts[1:] == [len(rows) - first - 1] and counts[0] >= len(others):
        text.note(line, "this line is skipped as the counts of vertices and edges")
        first += 1
    elif apart and not all(map(is_number, fields)):
        text.note(line, "this is read as an edge that meets no other; if a title, put # first")
    return Columns(first, width, others={"weight": 2} if width > 2 else {})


def columns_of(text: Text, rows: Sequence[Row]) -> Columns:
    for at, (_, fields) in enumerate(rows[: MAX_TITLES + 1]):
        if names_columns(fields):
            # In a list without weights, `u v` may well be the first edge.
            again = any(set(fields) & set(row) for _, row in [*rows[:at], *rows[at + 1 : SAMPLE]])
            if len(fields) > 2 or not again:
                return _by_header(text, rows, at)
    return _by_position(text, rows)
