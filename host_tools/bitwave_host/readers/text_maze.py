"""Micromouse mazes as text: posts, walls between them, north row first."""

import re

from ..maps import OPEN, UNKNOWN, WALL, MazeMap, Problem
from .options import Reading
from .text import Text

_SIDES = {" ": OPEN, ".": UNKNOWN}


def recognises(text: Text) -> bool:
    return bool(re.match(r"[o+][- .]{3}[o+]", text.lines[0][1]))


def read(text: Text, reading: Reading) -> Problem:
    columns = len(text.lines[0][1])
    width, height = columns // 4, len(text.lines) // 2
    for index, (line, row) in enumerate(text.lines):
        if len(row) > columns or (index % 2 == 0 and not re.fullmatch(r"[o+](...[o+])+", row)):
            raise text.error(line, f"expected a row of a maze {width} cells wide")
    if len(text.lines) % 2 == 0 or not height:
        raise text.error(text.lines[-1][0], "the maze ends without its bottom wall")
    rows = [row.ljust(columns) for _, row in reversed(text.lines)]
    cells = [(4 * x + 2, 2 * y + 1) for y in range(height) for x in range(width)]
    east = bytes(_SIDES.get(rows[row][column + 2], WALL) for column, row in cells)
    north = bytes(_SIDES.get(rows[row + 1][column], WALL) for column, row in cells)
    marks = "".join(rows[row][column] for column, row in cells)
    maze = MazeMap(width, height, east, north)
    goals = [match.start() for match in re.finditer("G", marks)]
    return Problem(maze, max(marks.find("S"), 0), goals or maze.centre())
