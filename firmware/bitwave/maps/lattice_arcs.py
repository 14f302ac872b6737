"""The neighbours of a cell of a grid or maze, with lengths and edge numbers."""

import micropython
from micropython import const

from ..core.packed import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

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

# Two bits a direction, each an offset plus one: +y, +x, -y, -x, then the diagonal after each.
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)


@micropython.viper
def arc(s: ptr32, shape: ptr32, data: object, v: int, k: int) -> int:
    """Report the next arc of v. Pass k = 0, then each value returned; 0 means none was left."""
    cells = ptr8(data)
    width = shape[_WIDTH]
    height = shape[_HEIGHT]
    row = shape[_ROW_BYTES] << 3
    bits = shape[_CELL_BITS]
    y = v // width
    x = v - y * width
    while k < (8 if shape[_DIAGONAL] else 4):
        dx = (_DX >> (k + k) & 3) - 1
        dy = (_DY >> (k + k) & 3) - 1
        k += 1
        left = x + (dx >> 1)  # the corner of the step with the least x and y
        top = y + (dy >> 1)
        if left < 0 or top < 0 or x + dx >= width or y + dy >= height:
            continue
        here = y * row + x * bits
        there = here + dy * row + dx * bits if bits else (top if dx else top + height) * row + left
        cost = (
            int(get(data, there, bits)) if bits > 1 else cells[there >> 3] >> (there & 7) & 1
        ) ^ 1
        if not cost:
            continue
        step = shape[_STRAIGHT]
        edge = top * width + left
        if not dy:
            edge -= top
        elif not shape[_DIAGONAL] or not dx:
            edge += (width - 1) * height
        else:
            one = here + dx * bits  # the cells beside the diagonal; a wall's field is 1
            other = here + dy * row
            if bits > 1:
                walls = int(int(get(data, one, bits)) == 1) + int(int(get(data, other, bits)) == 1)
            else:
                walls = (cells[one >> 3] >> (one & 7) & 1) + (cells[other >> 3] >> (other & 7) & 1)
            if 2 - walls < shape[_FREE_SIDES]:
                continue
            step = shape[_DIAGONAL]
            edge = 2 * (width * height + edge - top) - width - height + int(dx == dy)
        s[_TO] = v + dy * width + dx
        s[_OUT] = step * cost
        s[_IN] = step * (int(get(data, here, bits)) ^ 1) if bits > 1 else step
        s[_EDGE] = edge
        return k
    return 0
