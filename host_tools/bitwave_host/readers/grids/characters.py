"""Grids drawn with # for a wall, . or a space for a free cell, S for the start and G for goals."""

import re
from itertools import pairwise

from ...maps import GridMap, Problem
from ..files.source import oversize
from ..files.text import Line, Text, is_prose
from ..options import Reading

OPTIONS = ()
CELLS = set("#. SGsg")

_ROW = re.compile(r'[\s,;"]*[#.SG][#.SG\s,;"]*', re.IGNORECASE)
_SPACED = re.compile(r'\s*"?[^\s,;]"?((\s*[,;]\s*|\s+)"?[^\s,;]"?)+[,;]*')
_EDGE = re.compile(r"\w[ ,;\t]+\w[ ,;\t]+[\d.]*\d")  # from a vertex called S or G
_FREE = bytes(code != ord("#") for code in range(256))


def _drawn(row: str) -> bool:
    return 2 * sum(map(row.upper().count, "#.SG")) > len(row.replace(" ", ""))


def recognises(text: Text) -> bool:
    rows = [row for _, row in text.head[:30]]
    # A first row that is spoilt is an error, and must not be dropped as a title.
    spoilt = _drawn(rows[0]) and (not is_prose(rows[0]) or len(rows[0]) == len(rows[-1]))
    if not (_ROW.fullmatch(rows[0]) or spoilt) or _EDGE.fullmatch(rows[0]):
        return False
    drawn = [row for row in rows if _ROW.fullmatch(row) or not is_prose(row) and _drawn(row)]
    return 2 * len(drawn) >= len(rows) and (rows != ["#"] or not text.title)


def _rows(text: Text) -> list[Line]:
    """The rows, a character a cell."""
    lines = text.without_caption()
    dotted = any("." in row for _, row in lines)
    if all(_SPACED.fullmatch(row) and (dotted or re.search("[,;\t]", row)) for _, row in lines):
        return [(line, re.sub(r'[\s,;"]', "", row)) for line, row in lines]
    indent = min(len(row) - len(row.lstrip()) for _, row in lines)
    lines = [(line, row[indent:]) for line, row in lines]
    if dotted or not any(" " in row for _, row in lines):
        return lines
    # Spaces are the free cells, so an editor may have stripped some.
    width = max(len(row) for _, row in lines)
    if cause := oversize(width, len(lines)):
        raise text.error(lines[0][0], cause)
    if short := next((line for line, row in lines if len(row) < width), None):
        text.note(short, f"short rows are filled with free cells to the width of {width}")
    for (above, upper), (below, lower) in pairwise(lines):
        if below > above + 1 and not upper[0] == lower[0] == "#":
            raise text.error(
                above + 1, "a blank line could be a row of free cells: write those as dots"
            )
    return [(line, row.ljust(width).replace(" ", ".")) for line, row in lines]


def read(text: Text, reading: Reading) -> Problem:
    rows = _rows(text)
    width = len(rows[0][1])
    if cause := oversize(width, len(rows)):
        raise text.error(rows[0][0], cause)
    for line, row in rows:
        if strange := re.search(r"[^#.SGsg]", row):
            raise text.error(line, f"{strange[0]!r} is not one of # . S G")
        if len(row) != width:
            raise text.error(line, f"{len(row)} cells, but the first row has {width}")
    cells = "".join(row for _, row in rows).upper()
    start = cells.find("S")
    if (second := cells.find("S", start + 1)) >= 0:
        raise text.error(rows[second // width][0], "a second start")
    grid = GridMap(width, len(rows), cells.encode().translate(_FREE))
    goals = [match.start() for match in re.finditer("G", cells)]
    return Problem(grid, start if start >= 0 else None, goals)
