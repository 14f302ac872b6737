"""A number for each cell: the cost of entering it, unless it stands for a wall."""

import math
import re
from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...maps import MAX_CELL_COST, GridMap, Problem
from ..files.numerals import is_infinite, is_number, spelling, values_of
from ..files.source import oversize
from ..files.text import Text, quoted
from ..legend import Legend, Rule
from ..marks import marks_among, marks_note
from ..options import Reading
from .prices import Array, paint, whole_costs
from .symbols import advice, free_remark, listed

_FEW = 1 << 16  # distinct values that are worth a table
_TILE = (1 << 28) - 1  # Tiled keeps a tile's flips in the four bits above these


@dataclass
class _Cells:
    """Cell n holds `numbers[codes[n]]`, or without codes `numbers[n]`."""

    width: int
    lines: Sequence[int]  # of each row
    numbers: Array
    codes: Array | None
    words: dict[int, str] = field(default_factory=dict)  # by code; their numbers are nan

    def holding(self, code: int) -> list[int]:
        return [code] if self.codes is None else np.flatnonzero(self.codes == code).tolist()

    def line(self, code: int) -> int:
        first = code if self.codes is None else int(np.argmax(self.codes == code))
        return self.lines[first // self.width]

    def named(self, rule: Rule) -> Array:
        found: Array = rule.covers(self.numbers)
        if any(map(is_infinite, rule.names)) and not rule.span:
            found = np.isnan(self.numbers)
        whole = {word.lower() for word in self.words.values()}.intersection(rule.names)
        for code, word in self.words.items():
            symbol = not (whole or rule.span) and word in [*rule.characters]
            found[code] = symbol or word.lower() in whole
        if not (whole or rule.span or rule.word.isalpha()):  # digits among symbols, as in 0SG
            found |= np.isin(self.numbers, [int(each) for each in rule.word if each.isdecimal()])
        return found


class _Codes(dict[Any, int]):
    """Numbers the values in the order that they are first asked for."""

    def __missing__(self, value: Any) -> int:
        return self.setdefault(value, len(self))


def _coded(text: Text, rows: Iterable[tuple[int, Sequence[Any]]], semicolons: bool) -> _Cells:
    """One row at a time is held as Python objects."""
    known, lines, width = _Codes(), [], 0
    codes = array("B")
    for line, fields in rows:
        width = width or len(fields)
        lines.append(line)
        if cause := oversize(width, len(lines)) or (not width and "the first row is empty"):
            raise text.error(line, cause)
        if len(fields) != width:
            raise text.error(line, f"{len(fields)} cells, but the first row has {width}")
        row = list(map(known.__getitem__, fields))
        if len(known) > 256 and codes.typecode == "B":
            codes = array("I", codes)
        codes.fromlist(row)
    if not lines:
        raise text.error(text.head[-1][0], "the file has no rows of numbers")
    words = list(map(spelling, known))
    cells = _Cells(width, lines, np.full(len(words), math.nan), np.asarray(codes))
    try:
        if semicolons:
            raise ValueError("a point may then part the thousands")
        cells.numbers[:] = [float(word) for word in words]
    except ValueError:
        _read_numerals(text, cells, words, semicolons)
    return cells


def _read_numerals(text: Text, cells: _Cells, words: list[str], semicolons: bool) -> None:
    assert cells.codes is not None
    # Codes are given in order, so the greatest so far rises at each one's first cell.
    highest = np.maximum.accumulate(cells.codes.reshape(-1, cells.width).max(axis=1))
    rows = np.searchsorted(highest, np.arange(len(words)))
    numerals = {word: cells.lines[row] for word, row in zip(words, rows, strict=True)}
    numerals = {word: line for word, line in numerals.items() if is_number(word)}
    values = values_of(text, numerals, "a cell's value", semicolons)
    for code, word in enumerate(words):
        if word in values:
            cells.numbers[code] = max(-1e300, min(values[word], 1e300))
        elif not is_infinite(word):
            cells.words[code] = word
        elif word[-1] not in "nNaA":
            cells.numbers[code] = -math.inf if word[0] == "-" else math.inf


def rows_problem(
    text: Text,
    rows: Iterable[tuple[int, Sequence[Any]]],
    reading: Reading,
    semicolons: bool = False,
) -> Problem:
    """The grid for rows of numbers or numerals. The last of the notes says how they were read."""
    return _problem(text, _coded(text, rows, semicolons), reading.legend)


def array_problem(text: Text, grid: Array, reading: Reading) -> Problem:
    """The same for NumPy's numbers, without an object for each cell."""
    height, width = grid.shape
    values = np.unique(grid)
    if len(values) > _FEW:
        cells = _Cells(width, range(height), grid.astype(float).ravel(), None)
    else:
        codes = np.empty(grid.shape, np.uint8 if len(values) <= 256 else np.uint16)
        for top in range(0, height, band := 1 + _FEW // width):
            codes[top : top + band] = np.searchsorted(values, grid[top : top + band])
        # By way of its digits, a single-precision 0.1 is still 0.1.
        numbers = (values.astype(str) if values.dtype.kind == "f" else values).astype(float)
        cells = _Cells(width, range(height), numbers, codes.ravel())
    return _problem(text, cells, reading.legend)


def _without_flips(text: Text, numbers: Array, legend: Legend) -> Array:
    """A layer that Tiled exports has a vast number for each tile that is flipped or turned."""
    vast = np.flatnonzero((abs(numbers) > _TILE) & (abs(numbers) <= 1 << 32))
    tiles = numbers[vast].astype(np.int64) & _TILE
    if not len(vast) or tiles.max() >= _FEW:
        return numbers
    if any(rule.span and not rule.breadth and rule.covers(numbers[vast]).any() for rule in legend):
        return numbers
    text.notes.append(f"numbers such as {numbers[vast[0]]:.0f} are read as Tiled's flipped tiles")
    numbers = numbers.copy()
    numbers[vast] = tiles
    return numbers


def _problem(text: Text, cells: _Cells, legend: Legend) -> Problem:
    if legend:
        cells.numbers = _without_flips(text, cells.numbers, legend)
    numbers = cells.numbers
    kinds = np.ones(len(numbers), np.uint8)
    unmet: list[str] = []
    prices = paint(legend, kinds, cells.named, unmet)[kinds]
    own = kinds == 1  # no option speaks of these
    prices[own] = np.where((numbers > 0) & (numbers < math.inf), numbers, 0)[own]
    if legend.has("wall") or not prices.any():
        prices[own & (numbers == 0)] = 1
    if legend.has("wall") and not prices.any():  # such as the -1 of Tiled's empty cells
        prices[own & (numbers < 0)] = 1
    marks = _marks(text, cells, kinds, prices)
    worded = any(not rule.span and rule.word.isalpha() for rule in legend)
    for code, word in cells.words.items():
        if kinds[code] < 2 and not prices[code]:
            spoilt = not worded and re.search(r"\d|#.", word)  # a number, or a sheet's error
            if spoilt or not (legend.has("wall") or legend.has("free")):
                cause = f"{quoted(word)} is not a number: {advice(word)}"
                cause = cause if word else "is missing"
                raise text.error(cells.line(code), f"a cell's value {cause}")
            prices[code] = own[code]
    if prices.max() > MAX_CELL_COST:
        code = int(np.argmax(prices > MAX_CELL_COST))
        word = f"{prices[code]:.15g}"
        cause = f"a cell costs from 0 to {MAX_CELL_COST:,}, not {word!r}"
        raise text.error(cells.line(code), f"{cause}; if it marks walls, give --wall {word}")
    costs, scale = whole_costs(prices, cells.codes, text.notes)
    grid = GridMap(cells.width, len(cells.lines), costs, scale=scale)
    rule = "; ".join([_meanings(cells, prices, legend), *unmet])
    text.notes.append(f"read as a {grid.width}x{grid.height} grid in which {rule}")
    return Problem(grid, *marks)


def _marks(text: Text, cells: _Cells, kinds: Array, prices: Array) -> tuple[int | None, list[int]]:
    """The start and the goals, if a pair of letters stands among the numbers. Those are free."""
    words = {code: word for code, word in cells.words.items() if kinds[code] < 2 or prices[code]}
    letters = marks_among(words.values())
    codes = [[code for code in words if words[code].upper() == letter] for letter in letters]
    starts, goals = ([cell for code in each for cell in cells.holding(code)] for each in codes)
    if len(starts) != 1 or not goals:
        return None, []
    for code in codes[0] + codes[1]:
        prices[code] = prices[code] or 1
    text.notes.append(marks_note(letters))
    return starts[0], sorted(goals)


def _values(cells: _Cells, chosen: Array, verbs: tuple[str, str]) -> list[str]:
    """A clause, if any value is chosen."""
    words = [word for code, word in cells.words.items() if chosen[code]]
    chosen = chosen.copy()
    chosen[[*cells.words]] = False
    numbers = np.unique(cells.numbers[chosen])
    spell: Callable[[float], str] = "{:.10g}".format
    names = [spell(number) for number in numbers[:6]]
    if len(numbers) > 6:
        names = [f"{len(numbers):,} values from {names[0]} to {spell(np.nanmax(numbers))}"]
    subject = ", ".join(names + [listed(words)] * bool(words))
    return [f"{subject} {verbs[len(numbers) + len(words) > 1]}"] if subject else []


def _meanings(cells: _Cells, prices: Array, legend: Legend) -> str:
    numbers = cells.numbers
    verbs = ("is a wall", "are walls") if legend else ("is blocked", "are blocked")
    clauses = _values(cells, prices == 0, verbs)
    if not clauses:  # say what would be
        walls = [rule.word for rule in legend if not rule.price]
        clauses = [f"{walls[0]} is a wall" if walls else "no cell is blocked"]
    costly = (prices > 0) & (prices != 1)
    entering = costly & (prices == numbers)
    clauses += _values(
        cells, (prices == 1) & ~(entering.any() & (numbers == 1)), ("is free", "are free")
    )
    for price in np.unique(prices[costly & ~entering])[:4]:
        clauses += _values(
            cells, (prices == price) & ~entering, (f"costs {price:g}", f"cost {price:g}")
        )
    clauses += ["n is the cost of entering"] * bool(entering.any())
    sentence = ", ".join(clauses[:-1]) + " and " * (len(clauses) > 1) + clauses[-1]
    if legend:  # whoever frees only words may have meant the numbers to keep their meaning
        worded = not any(rule.span for rule in legend if rule.option == "free")
        return sentence + free_remark(legend, worded and bool(np.any(numbers[prices == 0] > 0)))
    if len(numbers) == 2 and numbers.min() == 0 < numbers.max() < math.inf:
        return f"{sentence} (--wall {numbers.max():g} swaps them)"
    if (numbers == -1).any():
        return f"{sentence} (for a layer from Tiled, give --free -1)"
    if (numbers == 0).any() and (numbers == 1).any():
        return f"{sentence} (if 1 is the wall and 0 is free, give --wall 1)"
    return f"{sentence} (--wall, --free and --cost say otherwise)"
