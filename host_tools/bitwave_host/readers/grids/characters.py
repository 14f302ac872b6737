"""Grids drawn with a character a cell, as courses and puzzles print them."""

import re
from collections import Counter
from itertools import pairwise

from ...maps import Problem
from .. import legend
from ..files.numerals import is_number
from ..files.source import oversize
from ..files.text import Line, Text, is_prose
from ..marks import LETTERS
from ..options import Reading
from .alphabet import FLOOR, WALLS, rows_problem, wall_of

OPTIONS = legend.OPTIONS

_SEPARATORS = re.compile(r'[\s,;"]')
_SPACED = re.compile(r'\s*"?[^\s,;]"?((\s*[,;]\s*|\s+)"?[^\s,;]"?)+[,;]*')
_SHEET = re.compile(r"[^,;\t]?([,;\t][^,;\t]?)*")  # a spreadsheet's row, with empty cells
_PAIR = re.compile(r"\w[ ,;\t]\w")
_EDGE = re.compile(r"\w[ ,;\t]+\w[ ,;\t]+[\d.]*\d")  # from a vertex called S or G


def _is_block(rows: list[str], reading: Reading) -> bool:
    """Whether these are rows of equal length in a few symbols, whichever those are."""
    if all(map(_SPACED.fullmatch, rows)) and (reading.legend or len(rows[0]) > 6):
        rows = [_SEPARATORS.sub("", row) for row in rows]
    cells = "".join(rows)
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or _SEPARATORS.search(cells):
        return False
    if len(rows[0]) < 2 or 2 * sum(map(str.isdecimal, cells)) > len(cells) or is_number(rows[0]):
        return False
    few = len(set(cells)) <= min(8, len(cells) // 2) or {*".#"} <= {*cells}
    return bool(reading.legend) or few and (len(rows) > 2 or wall_of(cells) in cells)


def recognises(text: Text, reading: Reading) -> bool:
    rows = [row[:200] for _, row in text.head[:30]]
    if len({len(row) for _, row in text.head[:30]}) == 1 and _is_block(rows, reading):
        return True
    named = "".join(rule.characters for rule in reading.legend if len(rule.word) == 1)
    named = re.sub(r"[\d\s]", "", named)
    ink = {wall_of("".join(rows[len(rows) > 2 :])), *FLOOR.replace(" ", ""), *named}
    counts = Counter(_SEPARATORS.sub("", "".join(rows)))
    # Other letters than S and G are marks only among walls; alone, they are a graph's vertices.
    letters = LETTERS if sum(map(counts.__getitem__, ink)) > counts.total() / 2 else "SGsg"
    if ink & {*"Xx"} and not counts["."] and all(map(_PAIR.fullmatch, rows)):
        return False  # edges, with a vertex called X
    plain = ink | {*"SGsg"}
    ink.update(letters)

    def clean(row: str) -> bool:
        return bool(cells := _SEPARATORS.sub("", row)) and ink.issuperset(cells)

    def drawn(row: str) -> bool:
        return 2 * sum(map(row.count, plain)) > len(row.replace(" ", ""))

    def wordy(row: str) -> bool:
        return is_prose(row.translate(dict.fromkeys(map(ord, ink - {*letters}), ".")))

    # A first row that is spoilt is an error, and must not be dropped as a title.
    spoilt = drawn(rows[0]) and (not wordy(rows[0]) or len(rows[0]) == len(rows[-1]))
    if not (clean(rows[0]) or spoilt) or _EDGE.fullmatch(rows[0]):
        return False
    found = [row for row in rows if clean(row) or drawn(row) and not wordy(row) or _boxed(row, ink)]
    return 2 * len(found) >= len(rows) and (rows != ["#"] or not text.title)


def _boxed(row: str, ink: set[str]) -> bool:
    """Whether a row has a wall at each end, and no words but of symbols."""
    return row[0] == row[-1] in ink - {*LETTERS} and not re.search(r"[a-z]{3}", row)


def _has_empty_cells(body: str) -> bool:
    """Whether the free cells are nothing between two tabs."""
    return "." not in body and bool(re.search("\t ?\t", body))


def _unseparated(text: Text, lines: list[Line]) -> list[Line] | None:
    """The rows without what stands between their cells, if anything does."""
    rows = [row for _, row in lines]
    if all(map(_SPACED.fullmatch, rows)) and not _has_empty_cells(text.body):
        cells = [(line, _SEPARATORS.sub("", row)) for line, row in lines]
        floor = set("".join(rows)).difference(WALLS, LETTERS, " ")  # if spaces are not
        even = len({len(row) for _, row in cells}) == 1
        if floor and (even or "." in floor):
            return cells
    if all(map(_SHEET.fullmatch, rows)) and any(re.search("[,;\t]", row) for row in rows):
        split = [(line, re.split("[,;\t]", row)) for line, row in lines]
        return [(line, "".join(cell or " " for cell in cells)) for line, cells in split]
    indent = min(len(row) - len(row.lstrip()) for row in rows)
    rim = [row[indent:] for row in (rows[0], rows[-1])]
    dashed = all(row[::2].count(" ") <= 1 and len(row) == len(rim[0]) > 6 for row in rim)
    if dashed and len(rows) > 2 and not any(row[indent + 1 :: 2].strip() for row in rows):
        text.note(lines[0][0], "the spaces in every second column are read as padding")
        return [(line, row[indent::2]) for line, row in lines]
    return None


def _blank_rows(text: Text, lines: list[Line], length: int, ink: str) -> list[Line]:
    """The blank lines between the rows that are as long as a row, and so are free cells."""
    blanks, written = [], text.content.split("\n")
    for (above, upper), (below, lower) in pairwise(lines):
        if all(len(row) == length for row in written[above : below - 1]):
            blanks += [(line, "") for line in range(above + 1, below)]
        elif not upper[0] == lower[0] in ink:
            raise text.error(
                above + 1, "a blank line could be a row of free cells: write those as dots"
            )
    return blanks


def _rows(text: Text, ink: str) -> list[Line]:
    """The rows, a character a cell."""
    lines = text.without_caption(ink)
    lines = _unseparated(text, lines) or lines
    indent = min(len(row) - len(row.lstrip()) for _, row in lines)
    lines = [(line, row[indent:]) for line, row in lines]
    spaces = sum(row.count(" ") for _, row in lines if " " in row)
    if not spaces or spaces <= sum(row.count(".") for _, row in lines if "." in row):
        return lines
    if indent:
        text.note(lines[0][0], "the spaces before every row are an indent; write cells as dots")
    # Spaces are the free cells, so an editor may have stripped some.
    width = max(len(row) for _, row in lines)
    if cause := oversize(width, len(lines)):
        raise text.error(lines[0][0], cause)
    if short := next((line for line, row in lines if len(row) < width), None):
        text.note(short, f"short rows are filled with free cells to the width of {width}")
    if lines[-1][0] - lines[0][0] >= len(lines):
        lines = sorted(lines + _blank_rows(text, lines, indent + width, ink))
    return [(line, row.ljust(width)) for line, row in lines]


def read(text: Text, reading: Reading) -> Problem:
    wall = wall_of("".join(row for _, row in text.head[:30]))
    named = "".join(rule.characters for rule in reading.legend)
    return rows_problem(text, _rows(text, wall + named), reading)
