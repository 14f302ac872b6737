"""The same jobs on maps of more and more cells."""

from collections.abc import Iterator
from random import Random

from ..maps import GridMap
from . import Bench, Row
from .courses import Course
from .grids import board_side, run_courses
from .racing import Track

_SIDES = (100, 316, 1000)
_WALLS = 0.2


def _grid(side: int) -> GridMap:
    """Walls at random, the same in the top left corner whatever the size."""
    rows = (Random(y) for y in range(side))
    return GridMap(side, side, bytes(row.random() >= _WALLS for row in rows for _ in range(side)))


def _on_the_diagonal(grid: GridMap, first: int, count: int) -> list[int]:
    cells = (grid.vertex(at, at) for at in range(first, first + count))
    return [cell for cell in cells if len(list(grid.arcs(cell))) >= 3][:5]


def _courses(track: Track) -> Iterator[Course]:
    sides = _SIDES if track.roomy else (20, board_side(track))
    reach = sides[0] // 5
    for side in sides:
        grid = _grid(side)
        starts = _on_the_diagonal(grid, reach, reach)
        for job, first in ((f"{2 * reach} cells", 2 * reach), ("across", side - reach)):
            queries = list(zip(starts, _on_the_diagonal(grid, first, reach), strict=False))
            yield Course(f"{side}x{side}, {job}", grid, queries)


def run(bench: Bench) -> Iterator[Row]:
    return run_courses(bench, _courses, _SIDES[-1] ** 2)
