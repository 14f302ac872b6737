"""The mms simulator's .num files: a line `x y N E S W` for each cell, with 1 for a wall."""

import re

from ...maps import Problem
from ..files.source import oversize
from ..files.text import Text
from ..options import Reading
from .cell_walls import SOUTH, WEST, describe, faults, maze_problem

OPTIONS = ()


def _fields(row: str) -> list[str]:
    return re.findall(r'[^\s,;"]+', row)


def _bits(sides: list[str]) -> int:
    return int("".join(reversed(sides)), 2)


def recognises(text: Text) -> bool:
    """A matrix of six columns does not name a new cell on nearly every line."""
    rows = [_fields(row[:200]) for _, row in text.head[:40]]
    cells = {
        (row[0], row[1]): _bits(row[2:])
        for row in rows
        if re.fullmatch(r"\d+ \d+( [01]){4}", " ".join(row))
    }
    if not rows[0] or not rows[0][0].isdecimal() or len(cells) < 0.7 * len(rows):
        return False
    return len(cells) > 8 or cells.get(("0", "0"), 0) & (SOUTH | WEST) == SOUTH | WEST


def read(text: Text, reading: Reading) -> Problem:
    cells: dict[tuple[int, int], tuple[int, int]] = {}  # the line and the walls
    width = height = 0
    for line, row in text.lines:
        fields = _fields(row)
        if not fields:
            continue
        if len(fields) != 6 or not set(fields[2:]) <= {"0", "1"}:
            raise text.error(line, "expected a cell: X Y, then 0 or 1 for north, east, south, west")
        x, y = (text.integer(line, word, "a coordinate") for word in fields[:2])
        if (x, y) in cells:
            raise text.error(line, f"cell {x},{y} is on line {cells[x, y][0]} already")
        cells[x, y] = line, _bits(fields[2:])
        width, height = max(width, x + 1), max(height, y + 1)
        if cause := oversize(width, height):
            raise text.error(line, cause)
    if len(cells) < width * height:
        x, y = next((x, y) for x in range(width) for y in range(height) if (x, y) not in cells)
        raise text.error(text.lines[-1][0], f"the {width}x{height} maze ends without cell {x},{y}")
    lines, walls = zip(*(cells[x, y] for y in range(height) for x in range(width)), strict=True)
    gaps, lone = faults(width, walls)
    if lone:
        raise text.error(lines[lone[0][0]], describe(width, lone[0]))
    if len(gaps) > 2:
        raise text.error(lines[gaps[-1][0]], f"{describe(width, gaps[-1])}: is the file cut short?")
    if gaps:
        text.note(lines[gaps[0][0]], f"{describe(width, gaps[0])}; routes stay inside")
    return maze_problem(width, walls)
