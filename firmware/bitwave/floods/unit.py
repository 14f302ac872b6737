"""The flood where every step costs 1: two bits a cell, and a short ring queue.

When the queue overflows, no label is lost, only the list of the newest ones. That level is then
found by a scan: older cells with the same label modulo 3 have no unlabelled neighbour, so it does
no harm to take them too (Tyurenkov's a5).
"""

from array import array

import micropython
from micropython import const

from ..core.checks import bit_length
from ..core.packed import put
from .flood import Flood

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, ptr8, ptr32

_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_LEVEL = const(4)
_STOP = const(5)
_GOING = const(0)
_STOPPED = const(1)
_SPENT = const(2)

# This flood calls no `arc`, so it has those slots too.
_HEAD = const(0)  # the queue holds the present level from _HEAD to _END, and the next up to _TAIL
_END = const(1)
_TAIL = const(2)
_RING = const(3)  # the queue's length, a power of two, less one
_LOST = const(6)  # 1 if the queue does not hold all of the next level
_SCAN = const(8)  # the cells that the scan of the present level has yet to look at
_X_BITS = const(10)  # a place in the queue holds y << _X_BITS | x
_UNIT_WORDS = const(11)


@micropython.viper
def _spread(s: ptr32, shape: ptr32, walls: ptr8, labels: ptr8, queue: ptr32, budget: int) -> int:
    width = shape[_WIDTH]
    right = width - 1
    top = shape[_HEIGHT] - 1
    row = shape[_ROW_BYTES] << 3
    # From a cell's own bit to the bit that bars each step: a neighbour's, or in a maze a wall's.
    east = shape[_CELL_BITS]
    north = row if east else row * shape[_HEIGHT]
    south = 0 - row if east else north - row
    shift = s[_X_BITS]
    unit = 1 << shift
    head = s[_HEAD]
    end = s[_END]
    tail = s[_TAIL]
    ring = s[_RING]
    scan = s[_SCAN]
    lost = s[_LOST]
    stop = s[_STOP]
    label = (s[_LEVEL] + 1) % 3 + 1  # the next level's
    while budget > 0:
        budget -= 1
        if head != end:
            cell = queue[head]
            head = head + 1 & ring
            x = cell & unit - 1
            y = cell >> shift
            v = y * width + x
        elif scan:
            scan -= 1
            v = scan
            if labels[v >> 2] >> (v + v & 6) & 3 != (label - 1 or 3):
                continue
            y = v // width
            x = v - y * width
            cell = y << shift | x
        else:
            if lost:
                lost = 0
                scan = width * shape[_HEIGHT]
                tail = head
            elif head == tail:
                return _SPENT
            end = tail
            label = label + 1 if label < 3 else 1
            s[_LEVEL] = s[_LEVEL] + 1
            continue
        if v == stop:
            return _STOPPED
        wall = y * row + x
        if (head - tail - 1 & ring) < 8:  # so that a level alone always leaves four places free
            lost = 1
            tail = end
        if y < top:
            at = wall + north
            if not walls[at >> 3] >> (at & 7) & 1:
                at = v + width
                if not labels[at >> 2] >> (at + at & 6) & 3:
                    labels[at >> 2] |= label << (at + at & 6)
                    queue[tail] = cell + unit
                    tail = tail + 1 & ring
        if x < right:
            at = wall + east
            if not walls[at >> 3] >> (at & 7) & 1:
                at = v + 1
                if not labels[at >> 2] >> (at + at & 6) & 3:
                    labels[at >> 2] |= label << (at + at & 6)
                    queue[tail] = cell + 1
                    tail = tail + 1 & ring
        if y:
            at = wall + south
            if not walls[at >> 3] >> (at & 7) & 1:
                at = v - width
                if not labels[at >> 2] >> (at + at & 6) & 3:
                    labels[at >> 2] |= label << (at + at & 6)
                    queue[tail] = cell - unit
                    tail = tail + 1 & ring
        if x:
            at = wall - 1
            if not walls[at >> 3] >> (at & 7) & 1:
                at = v - 1
                if not labels[at >> 2] >> (at + at & 6) & 3:
                    labels[at >> 2] |= label << (at + at & 6)
                    queue[tail] = cell - 1
                    tail = tail + 1 & ring
    s[_HEAD] = head
    s[_END] = end
    s[_TAIL] = tail
    s[_SCAN] = scan
    s[_LOST] = lost
    return _GOING


@micropython.viper
def slope(shape: ptr32, walls: ptr8, labels: ptr8, v: int) -> int:
    """The directions, a bit each, in which the label is one less and no wall stands."""
    label = labels[v >> 2] >> (v + v & 6) & 3
    if not label:
        return 0
    label = label - 1 or 3
    width = shape[_WIDTH]
    row = shape[_ROW_BYTES] << 3
    y = v // width
    x = v - y * width
    wall = y * row + x
    choices = 0
    direction = 0
    while direction < 4:
        sign = 1 - (direction & 2)
        if direction & 1:
            inside = x + sign >= 0 and x + sign < width
            u = v + sign
            at = wall + (sign if shape[_CELL_BITS] else sign >> 1)
        else:
            inside = y + sign >= 0 and y + sign < shape[_HEIGHT]
            u = v + sign * width
            at = wall + row * (sign if shape[_CELL_BITS] else shape[_HEIGHT] + (sign >> 1))
        if inside and labels[u >> 2] >> (u + u & 6) & 3 == label:
            choices |= (walls[at >> 3] >> (at & 7) & 1 ^ 1) << direction
        direction += 1
    return choices


class UnitFlood(Flood):
    def __init__(self, graph: Cells, places: int = 0) -> None:
        """`places` is rounded up to a power of two. By default an open map's front fits."""
        Flood.__init__(self, graph, graph.vertices, 1, 0, _UNIT_WORDS)
        places = 1 << bit_length(max(places or 4 * min(graph.width, graph.height), 16) - 1)
        self._queue = array("i", range(places))
        self.state[_RING] = places - 1
        self.state[_X_BITS] = bit_length(graph.width - 1)

    def reset(self) -> None:
        s = self.state
        s[_HEAD] = s[_END] = s[_TAIL] = s[_SCAN] = s[_LOST] = 0

    def plant(self, vertex: int) -> None:
        s = self.state
        width = self.graph.width
        put(self.labels, 2 * vertex, 2, 1)
        if s[_SCAN] or s[_END] > s[_RING] - 5:
            s[_END] = s[_TAIL] = 0
            s[_SCAN] = self.graph.vertices
        else:
            self._queue[s[_END]] = vertex // width << s[_X_BITS] | vertex % width
            s[_END] = s[_TAIL] = s[_END] + 1

    def spread(self, budget: int) -> int:
        graph = self.graph
        return _spread(self.state, graph._shape, graph.data, self.labels, self._queue, budget)

    def downhill(self, vertex: int) -> int:
        return slope(self.graph._shape, self.graph.data, self.labels, vertex)
