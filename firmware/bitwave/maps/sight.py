"""Line of sight: whether the straight line between the centres of two cells is clear."""

import micropython
from micropython import const

from ..core.checks import vertex_of
from ..core.packed import get
from .kinds import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, End, object, ptr8, ptr32

_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)


@micropython.viper
def _corner_open(shape: ptr32, data: object, x: int, y: int, to_x: int, to_y: int) -> int:
    """Whether a line may pass through the corner that two diagonal neighbours share."""
    row = shape[_ROW_BYTES] << 3
    bits = shape[_CELL_BITS]
    if bits:
        sides = int(int(get(data, y * row + to_x * bits, bits)) != 1)
        sides += int(int(get(data, to_y * row + x * bits, bits)) != 1)
        return int(sides >= (shape[_FREE_SIDES] if shape[_DIAGONAL] else 2))
    at = (y + to_y >> 1) * row + (x + to_x >> 1)  # in a maze, no wall may meet there
    walls = int(get(data, at, 1)) | int(get(data, at + row, 1))
    return int(walls | int(get(data, at + shape[_HEIGHT] * row, 2)) == 0)


@micropython.viper
def highest_cost(dimensions: object, data: object, v: int, end: int) -> int:
    """That of the cells through which the line from v passes, or 0 if it is not clear.

    `lead` is positive if the line comes to the next side of its cell before the top or bottom,
    negative if after, and 0 if it meets the corner.
    """
    shape = ptr32(dimensions)
    cells = ptr8(data)
    width = shape[_WIDTH]
    row = shape[_ROW_BYTES] << 3
    bits = shape[_CELL_BITS]
    y = v // width
    x = v - y * width
    down = end // width - y
    across = end - v - down * width
    dx = 1 if across > 0 else -1
    dy = 1 if down > 0 else -1
    across *= dx
    down *= dy
    lead = across - down
    highest = 1
    while True:
        at = y * row + x * (bits or 1)
        if bits:
            cost = (int(get(data, at, bits)) if bits > 1 else cells[at >> 3] >> (at & 7) & 1) ^ 1
            if not cost:
                return 0
            if cost > highest:
                highest = cost
        if y * width + x == end:
            return highest
        if lead > 0:
            at += dx >> 1
            x += dx
            lead -= 2 * down
        elif lead < 0:
            at += (shape[_HEIGHT] + (dy >> 1)) * row
            y += dy
            lead += 2 * across
        elif int(_corner_open(dimensions, data, x, y, x + dx, y + dy)):
            x += dx
            y += dy
            lead = 2 * (across - down)
            continue
        else:
            return 0
        if not bits and cells[at >> 3] >> (at & 7) & 1:
            return 0


def sees(grid: Cells, a: End, b: End) -> bool:
    """Whether the straight line between two cells' centres is clear. Each is a vertex or a pair.

    Both cells and all that the line crosses must be free. Where it passes exactly through a corner,
    the grid's `corners` rule decides; without diagonals, both cells beside it must be free.

    Raises ValueError for no such cell, and TypeError on hexagons or a grid that wraps.
    """
    a = vertex_of(plain(grid, "sees"), a, "a")
    return highest_cost(grid._shape, grid.data, a, vertex_of(grid, b, "b")) > 0
