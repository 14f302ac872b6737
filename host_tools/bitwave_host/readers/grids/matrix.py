"""A number for each cell of a grid: 0 is blocked, and any other is the cost of entering."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain

from ...maps import MAX_CELL_COST, GridMap, Problem
from ..files.numerals import is_number, value_of, values_of
from ..files.source import oversize
from ..files.table import Row, Table, usual_width
from ..files.text import MAX_TITLES, Text, quoted, title_note
from ..graphs.edge_columns import names_columns
from ..graphs.names import whole_number
from ..graphs.weights import scale_for
from ..options import Reading

OPTIONS = ("wall", "read_as")


def _numeric(fields: list[str]) -> bool:
    """Whether a row is one of numbers, perhaps with a fault in it."""
    filled = [field for field in fields[:50] if field]
    return 2 * sum(map(is_number, filled)) > len(filled)


def _titles(rows: Sequence[Row]) -> int:
    """The rows above the numbers. One as wide as they are, with a number in it, is one of them."""
    width = usual_width(rows[:50])
    for at, (_, fields) in enumerate(rows[: MAX_TITLES + 1]):
        if _numeric(fields) or len(fields) == width and any(map(is_number, fields[1:])):
            return at
    return 0


def _are_digits(rows: Sequence[Row]) -> bool:
    """Rows such as 01101, without separators."""
    whole = [fields[0] for _, fields in rows[:50] if len(fields) == 1 and fields[0].isdecimal()]
    return len(whole) > max(1, len(rows[:50]) // 2) and len(whole[0]) == len(whole[1]) > 1


def _unlike_edges(rows: Sequence[Row], reading: Reading) -> bool:
    """Two or three columns of numbers are an edge list, unless they would make a poor one."""
    if reading.by_cells is not None:
        return reading.by_cells
    if reading.wall is not None or reading.diagonal or reading.inflate:
        return True
    pairs = [fields[:2] for _, fields in rows if len(fields) > 1 and _numeric(fields)]
    ends = [word for pair in pairs for word in pair]
    if reading.directed or reading.weight or len(pairs) < 2:
        return False
    if all(value_of(word) in (0, 1) for _, fields in rows for word in fields):
        return True
    if any(is_number(word) and whole_number(word) is None for word in ends):
        return any("." in word or "," in word for word in ends) and all(map(is_number, ends))
    return 2 * len({(tail, head) for tail, head in pairs if tail != head}) < len(pairs)


def recognises(text: Text, reading: Reading) -> bool:
    sample = Table.of(text).sample()
    if any(names_columns(fields) for _, fields in sample[: MAX_TITLES + 1]):
        return False
    rows = sample[_titles(sample) :]
    if _are_digits(rows):
        return True
    width = usual_width(rows)
    numeric = sum(all(map(is_number, fields[:3])) for _, fields in rows)
    if width < (1 if reading.by_cells else 2) or 2 * numeric < len(rows):
        return False
    return width > 3 or _unlike_edges(rows, reading)


def _without_numbering(text: Text, rows: list[Row]) -> list[Row]:
    """pandas and R write the numbers of the columns on top, and those of the rows in front."""
    line, top = rows[0]

    def count_up(words: list[str]) -> bool:
        return any(words == [str(at + first) for at in range(len(words))] for first in (0, 1))

    if len(rows) > 1 and not top[0] and count_up(top[1:]):
        text.note(line, "the first row and column number the cells, and are skipped")
        return [(line, fields[1:]) for line, fields in rows[1:]]
    if len(top) == 2 < len(rows[-1][1]) and {*top} == {str(len(rows) - 1), str(len(rows[-1][1]))}:
        text.note(line, "this line is skipped as the size of the grid")
        return rows[1:]
    if len(top) > 3 and count_up(top):
        text.note(line, "this row is read as cells; if it numbers the columns, remove it")
    return rows


def read(text: Text, reading: Reading) -> Problem:
    table = Table.of(text)
    rows: list[Row] = []
    cells = 0
    for line, fields in table.rows():
        rows.append((line, fields))
        cells += len(fields)
        if oversize(cells, 1) and (cause := oversize(len(fields), len(rows))):
            raise text.error(line, cause)
    if not rows:
        raise text.error(text.head[-1][0], "the file has no rows of numbers")
    if titles := _titles(rows):
        text.notes.append(title_note(rows[titles - 1][0]))
        labelled = not rows[titles - 1][1][0] and len(rows[titles - 1][1]) == len(rows[titles][1])
        if labelled:
            text.note(rows[titles][0], "the first column has no heading, and is skipped as labels")
        rows = [(line, fields[labelled:]) for line, fields in rows[titles:]]
    else:
        rows = _without_numbering(text, rows)
    if _are_digits(rows):
        return grid_problem(text, [(line, "".join(fields)) for line, fields in rows], reading)
    problem = grid_problem(text, rows, reading, table.separator == ";")
    if len(rows[0][1]) <= 3 and not (reading.read_as or reading.by_cells):
        text.notes[-1] += "; if the rows are edges, give --read-as edges"
    return problem


def grid_problem(
    text: Text,
    rows: Sequence[tuple[int, Sequence[str]]],
    reading: Reading,
    semicolons: bool = False,
) -> Problem:
    """The grid for rows of numerals. The last of the notes says how they were read."""
    width = len(rows[0][1])
    if cause := oversize(width, len(rows)) or (not width and "the first row is empty"):
        raise text.error(rows[0][0], cause)
    lines: dict[str, int] = {}
    for line, fields in rows:
        if len(fields) != width:
            raise text.error(line, f"{len(fields)} cells, but the first row has {width}")
        lines.update(dict.fromkeys(sorted(set(fields).difference(lines)), line))
    wall = reading.wall or 0
    values = values_of(text, lines, "a cell's value", semicolons)
    prices = {word: value or Fraction(1) for word, value in values.items() if value != wall}
    for word, price in prices.items():
        if not 0 < price <= MAX_CELL_COST:
            hint = f"; if it marks walls, give --wall {price}" if price.denominator == 1 else ""
            cause = f"a cell costs from 0 to {MAX_CELL_COST:,}, not {quoted(word)}"
            raise text.error(lines[word], cause + hint * (abs(price) < 1 << 32))
    dearest = max(prices.values(), default=Fraction(1))
    scale, step = scale_for(prices.values(), MAX_CELL_COST / dearest)
    if step:
        text.notes.append(f"costs are rounded to the nearest {step} to fit a board's cells")
    whole = dict.fromkeys(values, 0) | {word: round(prices[word] * scale) or 1 for word in prices}
    costs = map(whole.__getitem__, chain.from_iterable(fields for _, fields in rows))
    stored = bytes(costs) if max(whole.values()) < 256 else list(costs)
    text.notes.append(f"read as a {width}x{len(rows)} grid in which {_rule(wall, values)}")
    return Problem(GridMap(width, len(rows), stored, scale=scale))


def _rule(wall: int, values: dict[str, Fraction]) -> str:
    binary = set(values.values()) <= {0, wall or 1}
    if wall:
        return f"{wall} is a wall and 0 is free" + ", and any other n costs n" * (not binary)
    if binary:
        return "0 is blocked and 1 is free (--wall 1 swaps them)"
    return "0 is blocked and n is the cost of entering"
