"""The same jobs on maps of ten and a hundred times the cells."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from ..device.targets import Target, connect
from ..maps import GridMap
from . import Row
from .grids import race, set_up

_SIDES = (100, 316, 1000)
_WALLS = 0.2


def _grid(side: int) -> GridMap:
    """Walls at random, the same in the top left corner whatever the size."""
    rows = (Random(y) for y in range(side))
    return GridMap(side, side, bytes(row.random() >= _WALLS for row in rows for _ in range(side)))


def run(target: Target, paths: list[Path]) -> Iterator[Row]:
    for side in _SIDES:
        grid = _grid(side)

        def diagonal_cells(first: int, grid: GridMap = grid) -> list[int]:
            cells = (grid.vertex(at, at) for at in range(first, first + 20))
            return [cell for cell in cells if len(list(grid.arcs(cell))) >= 3][:5]

        near, close, far = diagonal_cells(20), diagonal_cells(40), diagonal_cells(side - 20)
        with connect(target, 16 * grid.vertices) as board:
            set_up(board)
            for job, goals in (("40 cells", close), ("across", far)):
                queries = list(zip(near, goals, strict=False))
                yield race(board, (f"{side}x{side}, {job}", grid, queries))
