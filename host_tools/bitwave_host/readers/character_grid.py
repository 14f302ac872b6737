"""Grids drawn with # for a wall, . for a free cell, S for the start and G for goals."""

import re

from ..maps import GridMap, Problem
from .options import Reading
from .text import Text


def recognises(text: Text) -> bool:
    return bool(re.fullmatch(r"[#.SG]+", text.lines[0][1]))


def read(text: Text, reading: Reading) -> Problem:
    width = len(text.lines[0][1])
    for line, row in text.lines:
        if strange := re.search(r"[^#.SG]", row):
            raise text.error(line, f"{strange[0]!r} is not one of # . S G")
        if len(row) != width:
            raise text.error(line, f"{len(row)} cells, but the first row has {width}")
    cells = "".join(row for _, row in text.lines)
    if cells.count("S") > 1:
        raise text.error(text.lines[cells.rindex("S") // width][0], "a second start")
    grid = GridMap(width, len(text.lines), bytes(cell != "#" for cell in cells))
    goals = [match.start() for match in re.finditer("G", cells)]
    return Problem(grid, cells.index("S") if "S" in cells else None, goals)
