"""Binary .maz files: a square of cells, a byte each, column by column from the bottom left."""

import math
import re

from ...maps import Problem
from ..files.source import Source, oversize
from ..options import Reading
from .cell_walls import EAST, NORTH, SOUTH, WEST, describe, faults, maze_problem

OPTIONS = ()


def recognises(source: Source) -> bool:
    data = source.data
    if len(data) >= 4 and not re.search(rb"[\x10-\xff]", data):
        return bool(data.translate(None, b"\0\t\n\r"))  # more than blank lines or zeros
    # Some tools keep flags in the high bits. Then only a whole outer wall tells a maze.
    side = math.isqrt(len(data))
    if side < 8 or side * side != len(data):
        return False
    rim = {
        WEST: data[:side],
        EAST: data[-side:],
        SOUTH: data[::side],
        NORTH: data[side - 1 :: side],
    }
    if not all(cell & bit for bit, cells in rim.items() for cell in cells):
        return False
    return not faults(side, _by_rows(data, side))[1]


def _by_rows(data: bytes, side: int) -> bytes:
    return b"".join(data[y::side] for y in range(side))


def read(source: Source, reading: Reading) -> Problem:
    side = math.isqrt(len(source.data))
    if side * side != len(source.data):
        raise source.error(
            f"a binary maze has a byte for each cell of a square, such as 256 for 16x16, "
            f"and this has {len(source.data):,}"
        )
    if cause := oversize(side, side):
        raise source.error(cause)
    walls = _by_rows(source.data, side)
    gaps, lone = faults(side, walls)
    if len(lone) > side // 2:
        raise source.error(
            f"as a binary maze of {side}x{side}, {describe(side, lone[0])}, "
            f"and {len(lone) - 1:,} more walls are like it: the file is cut short or damaged"
        )
    problem = maze_problem(side, walls)
    for found, outcome in ((gaps, "routes stay inside"), (lone, "such walls count")):
        if found:
            problem.notes.append(f"{describe(side, found[0])}; {outcome}")
    return problem
