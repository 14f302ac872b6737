"""Tells whether a layer can hold a goal, in a time that does not grow with their number.

The box round the goals is cut into square blocks, with a bit for each that has a goal. Blocks are
single cells if there is room. The bits lie in the queue before the layer: first in the stack of
halves, which a search does not use, and then in places that the front can claim back.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_COST = const(6)
_WIDTH = const(0)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_X_BITS = const(11)
_FIRST = const(12)
_END = const(13)
_QUEUE_END = const(14)
_WAYPOINTS = const(54)

# The slots that the sieve adds to the state.
_LEFT = const(16)  # the box: a corner, and the last cell's offsets from it
_LOW = const(17)
_WIDE = const(18)
_HIGH = const(19)
_BLOCK_BITS = const(20)  # a block's side is 1 << this
_SIEVE = const(2)  # no slot, but the word of the queue at which the bits start, 30 to a word


@micropython.viper
def _build(planner: object, limit: int) -> object:
    """Make the finest sieve that ends before the word `limit`, and move the layer up to it."""
    s = ptr32(planner._state)
    queue = ptr32(planner._queue)
    shape = ptr32(planner.graph._shape)
    walls = ptr8(planner.graph.data)
    left = low = _NONE
    right = high = index = end = shift = 0
    while True:  # once through the goals for the box, and again for the bits
        goal = int(planner._goal(index))
        index += 1
        if goal >= 0:
            y = goal // shape[_WIDTH]
            x = goal - y * shape[_WIDTH]
            if walls[y * shape[_ROW_BYTES] + (x >> 3)] >> (x & 7) & shape[_CELL_BITS]:
                continue
            if end:
                bit = ((y - low) >> shift) * ((s[_WIDE] >> shift) + 1) + ((x - left) >> shift)
                queue[_SIEVE + bit // 30] |= 1 << bit % 30
            else:
                left = x if x < left else left
                right = x if x > right else right
                low = y if y < low else low
                high = y if y > high else high
        elif end:
            return
        else:
            s[_LEFT] = left
            s[_LOW] = low
            s[_WIDE] = right - left if right > left else 0
            s[_HIGH] = high - low if high > low else 0
            while ((s[_WIDE] >> shift) + 1) * ((s[_HIGH] >> shift) + 1) > 30 * (limit - _SIEVE):
                shift += 1
            s[_BLOCK_BITS] = shift
            end = _SIEVE + (((s[_WIDE] >> shift) + 1) * ((s[_HIGH] >> shift) + 1) + 29) // 30
            first = end if end > _WAYPOINTS else _WAYPOINTS
            size = s[_END] - s[_FIRST]
            for index in range(size):  # only the first layer, of one cell, ever moves up
                queue[first + index] = queue[s[_FIRST] + index]
            s[_FIRST] = first
            s[_END] = first + size
            for index in range(_SIEVE, end):
                queue[index] = 0
            index = 0


@micropython.viper
def sift(planner: object, s: ptr32, queue: ptr32) -> int:
    """Whether a cell of the layer is in a block with a goal. The first layer makes the sieve."""
    if not s[_COST]:
        spare = (s[_QUEUE_END] - _WAYPOINTS) >> 3
        _build(planner, _WAYPOINTS + 3 * (spare if spare < 0x80000 else 0x80000))
    shift = s[_BLOCK_BITS]
    at = s[_FIRST]
    while at < s[_END]:
        y = (queue[at] >> 4 >> s[_X_BITS]) - s[_LOW]
        if y > s[_HIGH]:
            break
        if y >= 0:
            x = (queue[at] >> 4 & (1 << s[_X_BITS]) - 1) - s[_LEFT]
            if x >= 0 and x <= s[_WIDE]:
                bit = (y >> shift) * ((s[_WIDE] >> shift) + 1) + (x >> shift)
                if queue[_SIEVE + bit // 30] >> bit % 30 & 1:
                    return 1
        at += 1
    return 0


@micropython.viper
def coarsen(planner: object) -> int:
    """Give the front half of the places that the sieve took. Returns 0 if it has none left."""
    taken = ptr32(planner._state)[_FIRST] - _WAYPOINTS
    if taken:
        _build(planner, _WAYPOINTS + (taken >> 1))
    return taken
