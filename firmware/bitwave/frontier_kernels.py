"""The kernels of `frontier`: a wave that remembers its front and nothing else (Korf, 2005).

A layer is a sorted run of entries, cell << 4 | sides, where a side is set if it is open and the
wave did not come through it. Cells are coloured like a chessboard, so every neighbour lies in the
layer before or the layer after: with those sides shut, the wave can never leak back.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from viper import ptr8, ptr32

_X = const(9)  # cells too far from this one for a route of the length wanted are left out
_Y = const(10)
_X_BITS = const(11)  # a cell is y << _X_BITS | x
_FIRST = const(12)  # the layer runs from here to before _END
_END = const(13)
_QUEUE_END = const(14)
_NONE = const(0x3FFFFFFF)


@micropython.viper
def advance(s: ptr32, shape: ptr32, walls: ptr8, queue: ptr32, seed: int, reach: int) -> int:
    """Put the next layer in the present one's place; an empty one is followed by `seed` alone.

    The cells beyond the four sides are four sorted streams, so a merge finds each new cell once.
    Returns the layer's size, or -1 if the queue is full.
    """
    first = s[_FIRST]
    end = out = s[_END]
    row = 1 << s[_X_BITS]
    pitch = shape[2] << 3
    north = 0 if shape[3] else pitch * shape[1]
    # Sides are 1 for -x, 2 for +x, 4 for -y and 8 for +y. Each stream has a place and a next cell.
    at1 = at2 = at4 = at8 = first
    next1 = next2 = next4 = next8 = _NONE
    used = 15
    while True:
        if used & 1:
            while at1 < end and not queue[at1] & 1:
                at1 += 1
            next1 = (queue[at1] >> 4) - 1 if at1 < end else _NONE
            at1 += 1
        if used & 2:
            while at2 < end and not queue[at2] & 2:
                at2 += 1
            next2 = (queue[at2] >> 4) + 1 if at2 < end else _NONE
            at2 += 1
        if used & 4:
            while at4 < end and not queue[at4] & 4:
                at4 += 1
            next4 = (queue[at4] >> 4) - row if at4 < end else _NONE
            at4 += 1
        if used & 8:
            while at8 < end and not queue[at8] & 8:
                at8 += 1
            next8 = (queue[at8] >> 4) + row if at8 < end else _NONE
            at8 += 1
        cell = next1 if next1 < next2 else next2
        if next4 < cell:
            cell = next4
        if next8 < cell:
            cell = next8
        if cell == _NONE:
            if out > first:
                break
            cell = seed
        used = int(next1 == cell) | int(next2 == cell) << 1
        used |= int(next4 == cell) << 2 | int(next8 == cell) << 3
        y = cell >> s[_X_BITS]
        x = cell & row - 1
        far = (x - s[_X] if x > s[_X] else s[_X] - x) + (y - s[_Y] if y > s[_Y] else s[_Y] - y)
        if far > reach and used:
            continue
        if out == s[_QUEUE_END]:
            return -1
        sides = 0
        here = y * pitch + x
        if x and not used & 2:
            sides = walls[(here - 1) >> 3] >> ((here - 1) & 7) & 1 ^ 1
        if x + 1 < shape[0] and not used & 1:
            at = here if north else here + 1
            sides |= (walls[at >> 3] >> (at & 7) & 1 ^ 1) << 1
        if y and not used & 8:
            sides |= (walls[(here - pitch + north) >> 3] >> (x & 7) & 1 ^ 1) << 2
        if y + 1 < shape[1] and not used & 4:
            sides |= (walls[(here + (north or pitch)) >> 3] >> (x & 7) & 1 ^ 1) << 3
        queue[out] = cell << 4 | sides
        out += 1
    while end < out:
        queue[first] = queue[end]
        first += 1
        end += 1
    s[_END] = first
    return first - s[_FIRST]


@micropython.viper
def holds(queue: ptr32, cell: int, end: int, start: int) -> int:
    """Whether the layer from `start` to before `end` has this cell."""
    while start < end:
        middle = (start + end) >> 1
        if queue[middle] >> 4 == cell:
            return 1
        if queue[middle] >> 4 < cell:
            start = middle + 1
        else:
            end = middle
    return 0


@micropython.viper
def common(s: ptr32, queue: ptr32, start: int) -> int:
    """A cell that is in the layer and in the one that lies before it from `start`; else -1."""
    one = start
    other = s[_FIRST]
    while one < s[_FIRST] and other < s[_END]:
        if queue[one] >> 4 == queue[other] >> 4:
            return queue[one] >> 4
        if queue[one] < queue[other]:
            one += 1
        else:
            other += 1
    return -1
