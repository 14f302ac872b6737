"""Rectangles of a Grid, many cells at a time."""

import micropython
from micropython import const

from ..core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import ptr8, ptr32
    from .grid import Grid

_EDITS = const(7)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_WRITABLE = const(10)


@micropython.viper
def paint(shape: ptr32, data: ptr8, x: int, y: int, across: int, down: int, cost: int) -> int:
    """Give a rectangle a cost, a byte at a time. False if off the map, or if it is read-only."""
    if x + across > shape[_WIDTH] or y + down > shape[_HEIGHT] or not shape[_WRITABLE]:
        return 0
    bits = shape[_CELL_BITS]
    pattern = cost ^ 1  # repeated, so that any byte of a row is a piece of it
    size = bits
    while size < bits + 7:
        pattern |= (pattern & 255) << size
        size += size
    changed = 0
    down += y
    while y < down:
        at = (y * shape[_ROW_BYTES] << 3) + x * bits
        end = at + across * bits
        phase = 0  # the bit of a cell at which `at` is
        while at < end:
            size = 8 - (at & 7) if end > at | 7 else end - at
            flips = (data[at >> 3] >> (at & 7) ^ pattern >> phase) & (1 << size) - 1
            data[at >> 3] ^= flips << (at & 7)
            changed |= flips
            at += size
            phase += size
            while phase >= bits:
                phase = phase - bits if bits > 1 else 0
        y += 1
    if changed:
        shape[_EDITS] = (shape[_EDITS] + 1) & 0xFFFFFFF
    return 1


def fill(grid: Grid, x: int, y: int, width: int, height: int, cost: int) -> None:
    try:  # a good call is told from the others with as few operations as can be
        good = not (x | y | width | height | cost) >> 25 and cost <= grid.max_cost
        if good and paint(grid._shape, grid.data, x, y, width, height, cost):
            return
    except TypeError:
        pass
    grid.vertex(x, y)
    whole("width", width, 0, grid.width - x)
    whole("height", height, 0, grid.height - y)
    grid.set_cost(x, y, cost)  # which refuses the cost, or a grid that is read-only
