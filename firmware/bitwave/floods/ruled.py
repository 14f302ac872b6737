"""Checks a step that a flood of `Places` gives, against the grid itself."""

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


@micropython.viper
def allows(places: object, before: int, vertex: int) -> bool:
    """Whether the unit may step to a vertex on the grid as it is now; `before` is -1 at the start.

    The cells that it covered before are not looked at, since a caller may have blocked them.
    """
    grid = places.grid
    shape = ptr32(grid._shape)
    data = ptr8(grid.data)
    size = int(places.size)
    width = shape[_WIDTH]
    bits = shape[_CELL_BITS]
    dx = dy = 0
    if before >= 0:  # a step over a joined edge looks like a long one the other way
        dx = vertex % width - before % width
        dy = vertex // width - before // width
        dx = -1 if dx > 1 else 1 if dx < -1 else dx
        dy = -1 if dy > 1 else 1 if dy < -1 else dy
    sides = 2
    # Go over the box round both squares. On a diagonal it has two corners that neither covers.
    for j in range(0 - int(dy > 0), size + int(dy < 0)):
        for i in range(0 - int(dx > 0), size + int(dx < 0)):
            if before >= 0 and i + dx >= 0 and i + dx < size and j + dy >= 0 and j + dy < size:
                continue
            x = (vertex + i) % width
            y = (vertex // width + j) % shape[_HEIGHT]
            at = (y * shape[_ROW_BYTES] << 3) + x * bits
            code = data[at >> 3] >> (at & 7)
            have = 8 - (at & 7)
            while have < bits:
                code |= data[(at + have) >> 3] << have
                have += 8
            if code & (1 << bits) - 1 == 1 and not places.is_end(x, y):
                inside = i >= 0 and i < size and j >= 0 and j < size
                sides -= 3 if inside else 1
    if sides < (shape[_FREE_SIDES] if dx and dy else 0):
        places.stamp = -1  # the wall may have come unannounced, so the next search looks again
        return False
    return True
