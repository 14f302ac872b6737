"""A table with a number for each cell of a grid."""

import re
from collections.abc import Sequence
from itertools import chain, islice

from ...maps import Problem
from .. import legend
from ..files.numerals import is_infinite, is_number, value_of
from ..files.table import SAMPLE, Row, Table, usual_width
from ..files.text import MAX_TITLES, Text, title_note
from ..graphs.edge_columns import names_columns
from ..graphs.names import whole_number
from ..marks import LETTERS
from ..options import Reading

OPTIONS = (*legend.OPTIONS, "read_as")


def _table(text: Text, reading: Reading) -> Table:
    table = Table.of(text)
    named = "".join(rule.characters for rule in reading.legend)
    table.symbols = "".join(each for each in "#%" if each in named or table.separator in ",;")
    if reading.legend and table.separator in ",;":  # in a sheet, the free cells may be empty
        table.padded = any("" in fields for _, fields in table.sample()[1:])
    return table


def _is_cell(word: str, reading: Reading) -> bool:
    if is_number(word) or is_infinite(word) or (reading.legend and not word):
        return True
    return any(word.lower() in rule.names or word in [*rule.characters] for rule in reading.legend)


def _numeric(fields: list[str], reading: Reading) -> bool:
    """Whether a row is one of cells, perhaps with a fault in it."""
    filled = [field for field in fields[:50] if field]
    return 2 * sum(_is_cell(field, reading) for field in filled) > len(filled)


def _titles(rows: Sequence[Row], reading: Reading) -> int:
    """The rows above the cells. One as wide as they are, with a cell in it, is one of them."""
    width = usual_width(rows[:50])
    for at, (_, fields) in enumerate(rows[: MAX_TITLES + 1]):
        if _numeric(fields, reading) or _are_digits(rows[at : at + 2]):
            return at
        later = {word for _, row in rows[at + 1 : 50] for word in row[1:50]}
        if len(fields) == width and any(
            _is_cell(word, reading) or word in later for word in fields[1:] if word
        ):
            return at
    return 0


def _are_digits(rows: Sequence[Row]) -> bool:
    """Rows such as 01101, without separators, and perhaps with a few marks among the digits."""
    whole = [
        fields[0]
        for _, fields in rows[:50]
        if len(fields) == 1 and 2 * len(re.findall(r"\D", fields[0])) <= len(fields[0])
    ]
    whole = [row for row in whole if row.isdecimal() or not re.search(r"[.,+-]", row)]
    return len(whole) > max(1, len(rows[:50]) // 2) and len(whole[0]) == len(whole[1]) > 1


def _unlike_edges(rows: Sequence[Row], reading: Reading) -> bool:
    """Two or three columns of numbers are an edge list, unless they would make a poor one."""
    if reading.wants_grid is not None:
        return reading.wants_grid
    pairs = [fields[:2] for _, fields in rows if len(fields) > 1 and _numeric(fields, reading)]
    ends = [word for pair in pairs for word in pair]
    if len(pairs) < 2:
        return False
    if all(value_of(word) in (0, 1) for _, fields in rows for word in fields):
        return True
    if any(is_number(word) and whole_number(word) is None for word in ends):
        return any("." in word or "," in word for word in ends) and all(map(is_number, ends))
    return 2 * len({(tail, head) for tail, head in pairs if tail != head}) < len(pairs)


def recognises(text: Text, reading: Reading) -> bool:
    sample = _table(text, reading).sample()
    if any(names_columns(fields) for _, fields in sample[: MAX_TITLES + 1]):
        return False
    rows = sample[_titles(sample, reading) :]
    if _are_digits(rows):
        return True
    width = usual_width(rows)
    numeric = sum(
        all(_is_cell(word, reading) or word in [*LETTERS] for word in fields[:3])
        and any(_is_cell(word, reading) for word in fields[:2])
        or (len(fields) > 3 and _is_cell(fields[0], reading) and _numeric(fields, reading))
        for _, fields in rows
    )
    if reading.legend and any(_is_cell(word, reading) for _, row in rows for word in row[:50]):
        numeric = len(rows)  # the other words may be named, or else are free or walls
    if width < (1 if reading.by_cells else 2) or 2 * numeric < len(rows):
        return False
    return width > 3 or _unlike_edges(rows, reading)


def _without_numbering(table: Table, rows: list[Row]) -> tuple[int, bool]:
    """The rows to skip, and whether to skip the first column.

    pandas and R write the numbers of the columns on top, and those of the rows in front.
    """
    text, (line, top) = table.text, rows[0]

    def count_up(words: list[str]) -> bool:
        return any(words == [str(at + first) for at in range(len(words))] for first in (0, 1))

    if len(rows) > 1 and not top[0] and count_up(top[1:]):
        text.note(line, "the first row and column number the cells, and are skipped")
        return 1, True
    width = len(rows[-1][1][0]) if _are_digits(rows[1:]) else len(rows[-1][1])
    sized = len(top) <= 2 < width and str(width) in top
    if sized and {*top} == {str(sum(1 for _ in table.rows()) - 1), str(width)}:
        text.note(line, "this line is skipped as the size of the grid")
        return 1, False
    if len(top) > 3 and count_up(top):
        text.note(line, "this row is read as cells; if it numbers the columns, remove it")
    return 0, False


def read(text: Text, reading: Reading) -> Problem:
    from .numbers import rows_problem

    table = _table(text, reading)
    rest = table.rows()
    rows = list(islice(rest, SAMPLE + MAX_TITLES))
    if not rows:
        raise text.error(text.head[-1][0], "the file has no rows of numbers")
    if skipped := _titles(rows, reading):
        text.notes.append(title_note(rows[skipped - 1][0]))
        above = rows[skipped - 1][1]
        if labelled := not above[0] and len(above) == len(rows[skipped][1]):
            text.note(rows[skipped][0], "the first column has no heading, and is skipped as labels")
    else:
        skipped, labelled = _without_numbering(table, rows)
    rows = rows[skipped:]
    if _are_digits(rows):
        digits = ((line, "".join(fields)) for line, fields in chain(rows, rest))
        return rows_problem(text, digits, reading)
    cells = ((line, fields[1:] if labelled else fields) for line, fields in chain(rows, rest))
    problem = rows_problem(text, cells, reading, table.separator == ";")
    if len(rows[0][1]) - labelled <= 3 and not (reading.read_as or reading.by_cells):
        text.notes[-1] += "; if the rows are edges, give --read-as edges"
    return problem
