"""The neighbours of a cell on hexagons, on a grid that wraps, or with equal diagonals.

Each is a grid of squares under two more rules. A step off a joined edge comes in at the opposite
one. A hexagon keeps two of its four diagonals: those on the side to which its line is shifted.
"""

import micropython
from micropython import const

from ..core.packed import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, object, ptr32

_TO = const(0)
_OUT = const(1)
_IN = const(2)
_EDGE = const(3)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)
_JOINED = const(8)
_HEXAGONS = const(9)
_BY_ROWS = const(1)
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)


def retile(grid: Cells, joined: int, layout: int) -> None:
    """Add the rules to a grid that has its diagonals already."""
    shape = grid._shape
    grid._arcs = "maps.tiling"
    # A ring of one or two cells has no step that the line lacks.
    shape[_JOINED] = joined = joined & ((grid.width > 2) + 2 * (grid.height > 2))
    shape[_HEXAGONS] = layout
    across = grid.width - 1 + (joined & 1)
    down = grid.height - 1 + (joined >> 1)
    diagonals = 1 if layout else 2 if shape[_DIAGONAL] else 0
    grid._edges = across * grid.height + down * grid.width + diagonals * across * down


@micropython.viper
def arc(s: ptr32, shape: ptr32, data: object, v: int, k: int) -> int:
    """As `lattice_arcs.arc`. What it returns is one more than the direction of the step."""
    width = shape[_WIDTH]
    height = shape[_HEIGHT]
    row = shape[_ROW_BYTES] << 3
    bits = shape[_CELL_BITS]
    layout = shape[_HEXAGONS]
    across = width - 1 + (shape[_JOINED] & 1)  # the edges in a row
    down = height - 1 + (shape[_JOINED] >> 1)
    y = v // width
    x = v - y * width
    while k < (8 if shape[_DIAGONAL] else 4):
        dx = (_DX >> (k + k) & 3) - 1
        dy = (_DY >> (k + k) & 3) - 1
        k += 1
        to_x = 0 if x + dx == width else width - 1 if x + dx < 0 else x + dx
        to_y = 0 if y + dy == height else height - 1 if y + dy < 0 else y + dy
        left = to_x if dx < 0 else x  # the corner from which the step's edge is numbered
        top = to_y if dy < 0 else y
        if (dx and left == across) or (dy and top == down):
            continue
        cost = int(get(data, to_y * row + to_x * bits, bits)) ^ 1
        if not cost:
            continue
        edge = across * height + down * width
        if not dy:
            edge = top * across + left
        elif not dx:
            edge = across * height + top * width + left
        elif layout:
            shifted = ((y if layout & _BY_ROWS else x) & 1) ^ layout >> 2
            if (dx if layout & _BY_ROWS else dy) != 2 * shifted - 1:
                continue
            edge += top * across + left
        else:
            sides = int(int(get(data, y * row + to_x * bits, bits)) != 1)
            if sides + int(int(get(data, to_y * row + x * bits, bits)) != 1) < shape[_FREE_SIDES]:
                continue
            edge += 2 * (top * across + left) + int(dx == dy)
        step = shape[_STRAIGHT + int(k > 4)]
        s[_TO] = to_y * width + to_x
        s[_OUT] = step * cost
        s[_IN] = step * (int(get(data, y * row + x * bits, bits)) ^ 1) if bits > 1 else step
        s[_EDGE] = edge
        return k
    return 0
