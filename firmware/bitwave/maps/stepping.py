"""Checks a route on the caller's grid, which may have changed since `Places` copied it."""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_FREE_SIDES = const(6)

# A reader's own array. It is not the cursor, which belongs to the inner engine.
_CHECKED_X = const(0)  # the last place checked
_CHECKED_Y = const(1)
_CHECKED = const(2)  # how many have been
_WANTS_CELLS = const(3)  # 1 if the reader wants each place back as (x, y)
_SIDE = const(4)  # the unit's size
_GRID_SHAPE = const(5)  # from here on, a copy of the grid's `_shape`


@micropython.viper
def check(w: ptr32, item: object, count: int, data: ptr8, places: object) -> object:
    """None unless the unit may step on to the vertex `item`. Else that cell, or just `places`.

    Given a `count`, `item` is a buffer of so many vertices. The cells that the unit covered before
    a step are not looked at, since a caller may have blocked them. This names no global, which
    makes each call a tenth quicker.
    """
    size = w[_SIDE]
    width = w[_GRID_SHAPE + _WIDTH]
    bits = w[_GRID_SHAPE + _CELL_BITS]
    while True:
        x = int(item[w[_CHECKED]] if count else item)
        y = x // width
        x -= y * width
        # The cells to look at run from (left, j) to before (right, bottom), counted from (x, y).
        left = j = dx = dy = 0
        right = bottom = size
        if w[_CHECKED]:  # a step over a joined edge looks like a long one the other way
            dx = x - w[_CHECKED_X]
            dy = y - w[_CHECKED_Y]
            if dx:
                dx = -1 if dx == -1 or dx > 1 else 1
            if dy:
                dy = -1 if dy == -1 or dy > 1 else 1
            if not dy:
                left = size - 1 if dx > 0 else 0
                right = left + 1
            elif not dx:
                j = size - 1 if dy > 0 else 0
                bottom = j + 1
            else:  # the box round both squares, which has two corners that neither covers
                left = -1 if dx > 0 else 0
                j = -1 if dy > 0 else 0
                right = left + size + 1
                bottom = j + size + 1
        sides = 2
        while j < bottom:
            v = y + j
            if (v | w[_GRID_SHAPE + _HEIGHT] - 1 - v) < 0:
                v %= w[_GRID_SHAPE + _HEIGHT]
            i = left
            while i < right:
                u = x + i
                if (u | width - 1 - u) < 0:
                    u %= width
                at = (v * w[_GRID_SHAPE + _ROW_BYTES] << 3) + u * bits
                code = data[at >> 3] >> (at & 7)
                have = 8 - (at & 7)
                while have < bits:
                    code |= data[(at + have) >> 3] << have
                    have += 8
                if code & (1 << bits) - 1 == 1:
                    at = size - 1
                    left_behind = (i + dx | j + dy | at - i - dx | at - j - dy) >= 0
                    if not (dx and left_behind) and not places.is_end(u, v):
                        sides -= 3 if (i | j | at - i | at - j) >= 0 else 1
                        if sides < w[_GRID_SHAPE + _FREE_SIDES]:
                            places.stamp = -1  # in case the wall came unannounced
                            return None
                i += 1
            j += 1
        w[_CHECKED_X] = x
        w[_CHECKED_Y] = y
        w[_CHECKED] += 1
        if w[_CHECKED] >= count:
            return (x, y) if w[_WANTS_CELLS] else places
