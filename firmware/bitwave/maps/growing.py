"""Grows the walls of one grid onto another: for a robot's radius, or a unit's size."""

import micropython
from micropython import const

from ..core.checks import whole
from .filling import paint

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32
    from .grid import Grid

_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_HEXAGONS = const(9)

_LARGEST_RADIUS = const(500)  # cells


@micropython.viper
def cover(grid: object, x: int, y: int, across: int, down: int) -> object:
    """Block a rectangle. What hangs over an edge is lost, or on a joined one comes in opposite."""
    shape = ptr32(grid._shape)
    width = shape[_WIDTH]
    height = shape[_HEIGHT]
    joined = int("x" in grid.wrap) + 2 * int("y" in grid.wrap)
    for piece in range(4):
        if piece & joined != piece:
            continue
        left = (x % width if joined & 1 else x) - (width if piece & 1 else 0)
        top = (y % height if joined & 2 else y) - (height if piece & 2 else 0)
        right = left + across if left + across < width else width
        bottom = top + down if top + down < height else height
        left = left if left > 0 else 0
        top = top if top > 0 else 0
        if left < right and top < bottom:
            paint(grid._shape, grid.data, left, top, right - left, bottom - top, 0)


@micropython.viper
def _grow_row(
    source: object, target: object, y: int, back: int, ahead: int, top: int, down: int
) -> object:
    shape = ptr32(source._shape)
    data = ptr8(source.data)
    bits = shape[_CELL_BITS]
    row = y * shape[_ROW_BYTES] << 3
    first = -1  # where the present run of walls began
    x = 0
    while x <= shape[_WIDTH]:
        code = 0
        if x < shape[_WIDTH]:
            at = row + x * bits
            code = data[at >> 3]
            if bits == 1 and code == (0 if first < 0 else 255) and x | 7 < shape[_WIDTH]:
                x = (x | 7) + 1  # the rest of this byte is like the cells before it
                continue
            code >>= at & 7
            have = 8 - (at & 7)
            while have < bits:
                code |= data[(at + have) >> 3] << have
                have += 8
        if code & (1 << bits) - 1 == 1:
            first = x if first < 0 else first
        elif first >= 0:
            cover(target, first - back, top, x - first + back + ahead, down)
            first = -1
        x += 1


def grow(source: Grid, target: Grid, back: int, ahead: int, up: int, down: int) -> None:
    """For each wall of `source`, block so many cells of `target` to its left, right, and so on."""
    for y in range(source.height):
        _grow_row(source, target, y, back, ahead, y - up, up + 1 + down)


def inflated(grid: Grid, radius: float) -> Grid:
    if grid._shape[_HEXAGONS]:
        raise TypeError("inflated() needs square cells, and a HexGrid has none")
    if not (isinstance(radius, (int, float)) and 0 <= radius <= _LARGEST_RADIUS):
        whole("radius", radius, 0, _LARGEST_RADIUS)
    grown = grid.copy()
    across = -1
    # A disc is the union of a few rectangles: the tallest of each width.
    for down in range(int(radius), -1, -1):
        before = across
        while (across + 1) ** 2 + down * down <= radius * radius:
            across += 1
        if across > before:
            grow(grid, grown, across, across, down, down)
    return grown
