"""Checks the costs in a caller's buffer. Grids without terrain never load this."""

import micropython
from micropython import const

from ..core.packed import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Buffer, object, ptr32
    from .grid import Grid

_WIDTH = const(0)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)


@micropython.viper
def _too_costly(shape: ptr32, data: object, y: int, most: int) -> int:
    """The first x in a row whose cell costs more than `most`, or -1."""
    bits = shape[_CELL_BITS]
    x = 0
    while x < shape[_WIDTH]:
        if int(get(data, (y * shape[_ROW_BYTES] << 3) + x * bits, bits)) ^ 1 > most:
            return x
        x += 1
    return -1


def check(grid: Grid, data: Buffer) -> None:
    """A cell's bits can hold more than `max_cost`, for which no planner has room."""
    most = grid.max_cost
    if most & (most + 1):
        for y in range(grid.height):
            x = _too_costly(grid._shape, data, y, most)
            if x >= 0:
                raise ValueError("cell (%d, %d) costs more than max_cost, %d" % (x, y, most))
