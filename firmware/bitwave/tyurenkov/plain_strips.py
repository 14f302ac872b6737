"""a5 on a plain grid or maze, sixteen cells at a time.

The map is cut into upright strips, 16 cells wide, and what is left into strips of 8, 4, 2 and 1.
A strip's rows follow each other, so no bit is wasted and no row crosses a word. Such a plane holds
the low bit of each label, and a second the high bit. A label is the distance mod 3 plus one, or 0
for "unreached".
"""

import micropython
from micropython import const

from .plain import step
from .plain_route import after

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, object, ptr8, ptr16, ptr32

    __all__ = ["after", "step"]

_NONE = const(0x3FFFFFFF)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_CLIPPED = const(4)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_VERTEX_WIDTH = const(2)
_BOUND = const(12)
_CURSOR = const(14)

# The slots of this engine. A box is given by its first and last rows and columns.
_PLANE = const(9)  # the words in a plane
_START_BIT = const(10)  # the start's place in a plane
_TOP = const(11)  # the level being taken lies in this box, which is swept from column _CURSOR on
_BOTTOM = const(13)
_PAST_RIGHT = const(15)
_NEXT_TOP = const(16)  # and the level being labelled in this one
_NEXT_BOTTOM = const(17)
_NEXT_LEFT = const(18)
_NEXT_RIGHT = const(19)


def prepare(planner: Plan[Cells], front: int, bound: int) -> None:
    s = planner._state
    s[_BOUND] = bound
    s[_VERTEX_WIDTH] = 0  # which tells `after` the form
    s[_PLANE] = (planner.graph.vertices + 15) >> 4


@micropython.viper
def place(shape: ptr32, x: int, y: int) -> int:
    """A cell's bit in a plane. Its strip is the widest aligned one that fits on the map."""
    last = 15
    while x | last >= shape[_WIDTH]:
        last >>= 1
    return (x & (last ^ -1)) * shape[_HEIGHT] + y * (last + 1) + (x & last)


@micropython.viper
def begin(planner: object) -> object:
    s = ptr32(planner._state)
    sizes = planner.graph._shape
    width = ptr32(sizes)[_WIDTH]
    s[_START_BIT] = int(place(sizes, s[_START] % width, s[_START] // width))
    s[_COST] = s[_CURSOR] = s[_PAST_RIGHT] = s[_NEXT_RIGHT] = s[_NEXT_BOTTOM] = 0
    s[_NEXT_TOP] = s[_NEXT_LEFT] = _NONE


@micropython.viper
def clear(marks: ptr16, s: ptr32, shape: object, data: object, budget: int) -> int:
    at = s[_CURSOR]
    end = 2 * s[_PLANE]
    left = budget - ((end - at) >> 5)
    if left < 0:
        end = s[_CURSOR] = at + (budget << 5)
    while end - at:
        marks[at] = 0
        at += 1
    return left


@micropython.viper
def plant(marks: ptr16, s: ptr32, shape: object, x: int, y: int) -> int:
    at = int(place(shape, x, y))
    marks[at >> 4] |= 1 << (at & 15)
    if y < s[_NEXT_TOP]:
        s[_NEXT_TOP] = y
    if y > s[_NEXT_BOTTOM]:
        s[_NEXT_BOTTOM] = y
    if x < s[_NEXT_LEFT]:
        s[_NEXT_LEFT] = x
    if x > s[_NEXT_RIGHT]:
        s[_NEXT_RIGHT] = x
    return 0


@micropython.viper
def _next_level(marks: ptr16, s: ptr32) -> int:
    """Make the box that was labelled the one to sweep. Returns the phase."""
    at = s[_START_BIT] >> 4
    if (marks[at + 0] | marks[at + s[_PLANE]]) >> (s[_START_BIT] & 15) & 1:
        return _FOUND
    if s[_NEXT_TOP] == _NONE:
        return _NO_ROUTE
    s[_COST] = s[_COST] + 1
    if s[_COST] == s[_BOUND]:
        return _CLIPPED
    s[_CURSOR] = s[_NEXT_LEFT] & -16
    s[_PAST_RIGHT] = s[_NEXT_RIGHT] + 1
    s[_TOP] = s[_NEXT_TOP]
    s[_BOTTOM] = s[_NEXT_BOTTOM]
    s[_NEXT_TOP] = s[_NEXT_LEFT] = _NONE
    s[_NEXT_BOTTOM] = s[_NEXT_RIGHT] = 0
    return _SPREADING


@micropython.viper
def spread(marks: ptr16, word: int, s: ptr32, planner: object, budget: int) -> int:
    """Sweep the box for cells of the present label, and give their unreached neighbours the next.

    _COST is the level being labelled. A cell of the present label may be an old one, but that has
    no unreached neighbour (lemma 3.1).
    """
    buffer = planner._marks
    state = planner._state
    shape = ptr32(planner.graph._shape)
    walls = ptr8(planner.graph.data)
    plane = s[_PLANE]
    height = shape[_HEIGHT]
    pitch = shape[_ROW_BYTES]
    north = 0 if shape[_CELL_BITS] else pitch * height
    while budget >= 0:
        left = s[_CURSOR]
        if left >= s[_PAST_RIGHT]:
            phase = int(_next_level(buffer, state))
            if phase != _SPREADING:
                return phase
            left = s[_CURSOR]
        # The present label has its bit in the plane `other`, and `flip` says whether in `probed`.
        # The next one sets the planes `one` and `two`, which may be the same.
        label = s[_COST] % 3
        probed = 0 if label == 2 else plane
        other = plane - probed
        flip = 0xFFFF if label else 0
        one = plane if label == 1 else 0
        two = plane if label else 0
        log = 4  # the strip, and the bits of it that the box covers
        while left + (1 << log) > shape[_WIDTH]:
            log -= 1
        width = 1 << log
        mask = (1 << width) - 1
        ends = (1 if left else 0) | (1 << (width - 1) if left + width < shape[_WIDTH] else 0)
        more = log >> 2
        offset = left & 7
        base = left * height
        at = base + (s[_TOP] << log)
        end = base + ((s[_BOTTOM] + 1) << log)
        limit = end + width if s[_BOTTOM] + 1 < height else end
        stop = ((end + 15) >> 4) + other
        budget -= 1 + ((end - at) >> 7)
        first = at  # the rows that gave a label lie from here to `last`
        last = -1
        while at < end:  # skip to a row with the present label, and start one row above it
            word = (at >> 4) + other
            while word < stop and not marks[word + 0]:
                word += 1
            if (word - other) << 4 > at:
                at = (word - other) << 4
                if at >= end:
                    break
            word = at >> 4
            if not (marks[word + other] & (marks[word + probed] ^ flip)) >> (at & 15) & mask:
                at += width
                continue
            found = at
            if at - base:
                at -= width
            if last < 0:
                first = at
            row = ((at - base) >> log) * pitch + (left >> 3)
            down = up = 0  # what the row above passes down, and the cells of it that are still open
            while True:
                word = at >> 4
                shift = at & 15
                free = marks[word + probed]
                front = ((free ^ flip) & marks[word + other]) >> shift & mask
                free = (free | marks[word + other]) >> shift & mask ^ mask
                shut = (walls[row + more] << 8 | walls[row]) >> offset
                if north:
                    new = ((front & (shut ^ -1)) << 1 | front >> 1 & (shut ^ -1) | down) & free
                    shut = (walls[row + north + more] << 8 | walls[row + north]) >> offset ^ -1
                    down = front & shut
                    free &= shut
                else:
                    free &= shut ^ -1
                    new = (front << 1 | front >> 1 | down) & free
                    down = front
                if new:
                    last = at
                    free &= new ^ -1
                    new <<= shift
                    marks[word + one] |= new
                    marks[word + two] |= new
                elif last < 0:
                    first = at
                if front:
                    up &= front
                    if up:
                        last = at
                        word = (at - width) >> 4
                        up <<= (at - width) & 15
                        marks[word + one] |= up
                        marks[word + two] |= up
                    front &= ends
                    while front:  # into the next strip; as a call, this takes half as long again
                        x = word = left - 1 if front & 1 else left + width
                        front &= front - 1
                        if north and x > left:
                            word -= 1
                        if walls[row - (left >> 3) + (word >> 3)] >> (word & 7) & 1:
                            continue
                        span = 15  # as in `place`
                        while x | span >= shape[_WIDTH]:
                            span >>= 1
                        word = (x & (span ^ -1)) * height + (x & span)
                        word += ((at - base) >> log) * (span + 1)
                        new = 1 << (word & 15)
                        word >>= 4
                        if not (marks[word + 0] | marks[word + plane]) & new:
                            last = at
                            marks[word + one] |= new
                            marks[word + two] |= new
                            if x < s[_NEXT_LEFT]:
                                s[_NEXT_LEFT] = x
                            if x > s[_NEXT_RIGHT]:
                                s[_NEXT_RIGHT] = x
                elif at > found:
                    break
                up = free
                at += width
                row += pitch
                if not at - limit:
                    break
            budget -= (at - found) >> log
            at += width
        if last >= 0:
            first = ((first - base) >> log) - 1 if first - base else 0
            last = (last - base) >> log
            if first < s[_NEXT_TOP]:
                s[_NEXT_TOP] = first
            if last > s[_NEXT_BOTTOM]:
                s[_NEXT_BOTTOM] = last
            if left < s[_NEXT_LEFT]:
                s[_NEXT_LEFT] = left
            if left > s[_NEXT_RIGHT]:
                s[_NEXT_RIGHT] = left
        s[_CURSOR] = left + width
    return _SPREADING
