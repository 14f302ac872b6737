"""Files to problems. A format is told by its content, never by its extension."""

from dataclasses import replace
from pathlib import Path

from ..errors import InputError
from ..maps import RATIOS, GridMap, Problem
from . import character_grid, dimacs, edge_list, movingai, steinlib, text_maze
from .options import Reading
from .text import NotAMap, Text

__all__ = ["NotAMap", "Reading", "read"]

# Each has `recognises(text)` and `read(text, reading)`. The most distinctive come first.
_FORMATS = (movingai, steinlib, dimacs, text_maze, character_grid, edge_list)


def read(path: Path, reading: Reading | None = None) -> Problem:
    """Raises InputError, naming the file and where it can the line."""
    reading = reading or Reading()
    text = Text.load(path)
    for kind in _FORMATS:
        if kind.recognises(text):
            return _with_moves(kind.read(text, reading), reading, path)
    raise NotAMap(f"{path}: not a map, maze or graph in any format that bitwave reads")


def _with_moves(problem: Problem, reading: Reading, path: Path) -> Problem:
    problem.sources.append(path)
    if reading.diagonal:
        if not isinstance(problem.map, GridMap):
            raise InputError(
                f"{path}: --diagonal is for grids, and this is a {problem.map.describe()}"
            )
        ratio = RATIOS[reading.ratio]
        problem.map = replace(problem.map, diagonal=True, corners=reading.corners, ratio=ratio)
    return problem
