"""The flood where every step costs 1: two bits a cell, and a short ring queue.

A cell for which the queue has no room is spilt: a bit is set for its group of eight cells, one bit
for the even levels and one for the odd. A scan of those groups finds it by its label. Older cells
with the same label modulo 3 have no unlabelled neighbour, so it does no harm to take them too
(Tyurenkov's a5). The bits follow the labels in one buffer.
"""

from array import array
from struct import pack_into

import micropython
from micropython import const

from ..core.checks import bit_length
from ..core.packed import fill
from .flood import Flood
from .goals import spoilt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..core.contracts import Cells, object, ptr8, ptr32

_SLICE = const(4096)
_TO = const(0)
_OUT = const(1)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_JOINED = const(8)
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)
_ARRIVED = const(-1)
_UNREACHED = const(-2)
_BARRED = const(-3)
_TURNS = const(0b1_10_11_01_00)

# The slots of this flood. It needs neither `arc`'s last two nor _LABEL_BITS, so it has those too.
_HEAD = const(2)  # the queue holds the present level from _HEAD to _END, and the next up to _TAIL
_END = const(3)
_TAIL = const(8)
_RING = const(10)  # the queue's length, a power of two, less one
_LOST = const(11)  # 1 if some of the next level is spilt
_SCAN = const(12)  # the groups that the scan of the present level has yet to pass
_X_BITS = const(9)  # a place in the queue holds y << _X_BITS | x
_UNIT_WORDS = const(13)


@micropython.viper
def _sow(parts: object, queue: ptr32, goals: object, convert: object) -> int:
    """Returns 0 for a goal that is off the map."""
    state, dimensions, graph, marks = parts
    s = ptr32(state)
    shape = ptr32(dimensions)
    walls = ptr8(graph.data)
    labels = ptr8(marks)
    width = shape[_WIDTH]
    cells = width * shape[_HEIGHT]
    for goal in goals:
        v = int(convert(goal) if convert else goal)
        if v < 0 or v >= cells:
            return 0
        if labels[v >> 2] >> (v + v & 6) & 3:
            continue
        y = v // width
        x = v - y * width
        if shape[_CELL_BITS] and walls[y * shape[_ROW_BYTES] + (x >> 3)] >> (x & 7) & 1:
            continue
        labels[v >> 2] |= 1 << (v + v & 6)
        if s[_END] < s[_RING] - 4:
            queue[s[_END]] = y << s[_X_BITS] | x
            s[_END] = s[_TAIL] = s[_END] + 1
        else:
            labels[(cells + 3 >> 2) + (v >> 5)] |= 1 << (v >> 2 & 6)
            s[_SCAN] = cells + 7 >> 3
    return 1


@micropython.viper
def _refill(labels: ptr8, v: int, s: ptr32, shape: ptr32, queue: ptr32, budget: int) -> int:
    """Spill the next level to free half the queue; then put spilt cells of this one at its head.

    That leaves room for a cell's neighbours. Returns the budget left.
    """
    width = shape[_WIDTH]
    spill = width * shape[_HEIGHT] + 3 >> 2
    ring = s[_RING]
    shift = s[_X_BITS]
    head = s[_HEAD]
    tail = s[_TAIL]
    end = s[_END]
    bit = 1 << (s[_COST] & 1)  # this level's
    while tail != end and (head - tail - 1 & ring) <= (ring >> 1) + 4:
        tail = tail - 1 & ring
        v = queue[tail]
        v = (v >> shift) * width + (v & (1 << shift) - 1)
        labels[spill + (v >> 5)] |= (bit ^ 3) << (v >> 2 & 6)
    s[_LOST] |= int(tail != s[_TAIL])
    s[_TAIL] = tail
    pattern = (s[_COST] % 3 + 1) * 0x5555  # this level's label, for each cell of a group
    group = s[_SCAN]
    while group and budget > 0 and (head - tail - 1 & ring) > (ring >> 3) + 10:
        group -= 1
        at = spill + (group >> 2)
        if not labels[at]:
            while at > spill and not labels[at - 1] and at & 31:
                at -= 1
            group = at - spill << 2
            budget -= 1
        elif labels[at] >> (group + group & 6) & bit:
            labels[at] ^= bit << (group + group & 6)
            at = group + group
            found = (labels[at] | (labels[at + 1] << 8 if at + 1 < spill else 0)) ^ pattern
            found = (found | found >> 1) & 0x5555 ^ 0x5555
            y = (group << 3) // width
            v = (group << 3) - y * width
            while found:
                if found & 1:
                    head = head - 1 & ring
                    queue[head] = y << shift | v
                found >>= 2
                v += 1
                if v == width:
                    v = 0
                    y += 1
    s[_HEAD] = head
    s[_SCAN] = group
    return budget


@micropython.viper
def _spread(labels: ptr8, at: int, s: ptr32, shape: ptr32, walls: ptr8, queue: ptr32) -> int:
    """Expand cells until the flood ends or needs `_refill`. `at` brings in the budget.

    Returns the budget left. Only the first two locals live in registers.
    """
    budget = at
    head = s[_HEAD]
    tail = s[_TAIL]
    ring = s[_RING]
    width = shape[_WIDTH]
    row = shape[_ROW_BYTES] << 3
    # From a cell's own bit to the bit that bars each step: a neighbour's, or in a maze a wall's.
    east = shape[_CELL_BITS]
    north = row if east else row * shape[_HEIGHT]
    south = 0 - row if east else north - row
    right = width - 1
    top = shape[_HEIGHT] - 1
    joined = shape[_JOINED]
    unit = 1 << s[_X_BITS]
    label = (s[_COST] + 1) % 3 + 1  # the next level's
    while budget and (head - tail - 1 & ring) >> 2:
        if head == s[_END]:
            if s[_SCAN]:
                break
            if s[_LOST]:
                s[_LOST] = 0
                s[_SCAN] = width * shape[_HEIGHT] + 7 >> 3
            elif head == tail:
                s[_PHASE] = _NO_ROUTE
                head = tail = s[_END] = 0  # so that goals may be sown again
                break
            s[_END] = tail
            s[_COST] = s[_COST] + 1
            label = label + 1 if label < 3 else 1
            continue
        budget -= 1
        cell = queue[head]
        head = head + 1 & ring
        x = cell & unit - 1
        y = cell >> s[_X_BITS]
        v = y * width + x
        if v == s[_START]:
            s[_PHASE] = _FOUND
            break
        wall = y * row + x
        at = wall + north
        if y - top and not walls[at >> 3] >> (at & 7) & 1:
            at = v + width
            if not labels[at >> 2] >> (at + at & 6) & 3:
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = cell + unit
                tail = tail + 1 & ring
        at = wall + east
        if x - right and not walls[at >> 3] >> (at & 7) & 1:
            at = v + 1
            if not labels[at >> 2] >> (at + at & 6) & 3:
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = cell + 1
                tail = tail + 1 & ring
        at = wall + south
        if y and not walls[at >> 3] >> (at & 7) & 1:
            at = v - width
            if not labels[at >> 2] >> (at + at & 6) & 3:
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = cell - unit
                tail = tail + 1 & ring
        at = wall - 1
        if x and not walls[at >> 3] >> (at & 7) & 1:
            at = v - 1
            if not labels[at >> 2] >> (at + at & 6) & 3:
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = cell - 1
                tail = tail + 1 & ring
        seams = joined
        while seams:  # the cell across each; away from the edges, this one, which has its label
            to_x = right - x if seams & 1 and not (x and x - right) else x
            to_y = top - y if seams == 2 and not (y and y - top) else y
            seams &= seams - 1
            at = to_y * width + to_x
            wall = to_y * row + to_x
            if not (labels[at >> 2] >> (at + at & 6) & 3 or walls[wall >> 3] >> (wall & 7) & 1):
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = to_y * unit + to_x
                tail = tail + 1 & ring
    s[_HEAD] = head
    s[_TAIL] = tail
    return budget


@micropython.viper
def _run(parts: object, queue: object, budget: int) -> object:
    state, shape, graph, labels = parts
    data = graph.data
    s = ptr32(state)
    while budget > 0:
        budget = int(_spread(labels, budget, state, shape, data, queue))
        if s[_PHASE] != _SPREADING:
            break
        budget = int(_refill(labels, 0, state, shape, queue, budget))


@micropython.viper
def dash(flood: object, goals: object, members: object, stop: int) -> object:
    """Begin a flood and do its first slice, all in one call, which on a small map is a third less.

    It spreads from checked vertices, and from the free cells in a set of bits, if there is one.
    """
    parts = flood.parts
    queue = flood._queue
    state, shape, _, marks = parts
    s = ptr32(state)
    labels = ptr8(marks)
    cells = ptr32(shape)[_WIDTH] * ptr32(shape)[_HEIGHT]
    s[_HEAD] = s[_END] = s[_TAIL] = s[_SCAN] = s[_LOST] = s[_COST] = 0
    s[_START] = stop
    s[_PHASE] = _SPREADING
    fill(marks, 0, cells, (cells + 3 >> 2) + (cells + 31 >> 5), 0)
    _sow(parts, queue, goals, None)
    if members:
        s[_SCAN] = cells + 7 >> 3  # they are all spilt
        v = cells
        bits = ptr8(members)
        while v:
            v -= 1
            if not bits[v >> 3]:
                v -= v & 7
            elif bits[v >> 3] >> (v & 7) & 1:
                labels[v >> 2] |= 1 << (v + v & 6)
                labels[(cells + 3 >> 2) + (v >> 5)] |= 1 << (v >> 2 & 6)
    _run(parts, queue, _SLICE)


@micropython.viper
def _follow(parts: object, v: int, facing: int, steps: int) -> int:
    """A step leads downhill if the label is one less and no wall stands."""
    state, dimensions, graph, marks = parts
    s = ptr32(state)
    shape = ptr32(dimensions)
    walls = ptr8(graph.data)
    labels = ptr8(marks)
    width = shape[_WIDTH]
    y = v // width
    x = v - y * width
    label = labels[v >> 2] >> (v + v & 6) & 3
    outcome = _ARRIVED if label else _UNREACHED
    turns = _TURNS if label else 0
    left = steps
    while left and turns > 1:
        direction = facing + turns & 3
        turns >>= 2
        dx = (_DX >> 2 * direction & 3) - 1
        dy = (_DY >> 2 * direction & 3) - 1
        if (x + dx | y + dy | width - 1 - x - dx | shape[_HEIGHT] - 1 - y - dy) < 0:
            if not shape[_JOINED] & 2 - (dx & 1):
                continue
            dx -= dx * width
            dy -= dy * shape[_HEIGHT]
        u = v + dy * width + dx
        if labels[u >> 2] >> (u + u & 6) & 3 != (label - 1 or 3):
            continue
        if shape[_CELL_BITS]:
            at = (y + dy) * shape[_ROW_BYTES] * 8 + x + dx
        else:
            at = (y + (dy >> 1) + (dy & 1) * shape[_HEIGHT]) * shape[_ROW_BYTES] * 8 + x + (dx >> 1)
        if walls[at >> 3] >> (at & 7) & 1:
            outcome = _BARRED
            continue
        v = u
        x += dx
        y += dy
        label = label - 1 or 3
        facing = direction
        outcome = _ARRIVED
        turns = _TURNS
        left -= 1
    s[_TO] = v
    s[_OUT] = steps - left
    return outcome if left else v << 4 | facing


class UnitFlood(Flood):
    def __init__(self, graph: Cells) -> None:
        cells = graph.vertices
        Flood.__init__(self, graph, ((cells + 3) >> 2) + ((cells + 31) >> 5), 2, _UNIT_WORDS)
        # With 2√n places, few levels can be wide enough to need a scan.
        places = max(1 << ((bit_length(cells - 1) + 3) >> 1), 16)
        self._queue = array("i", range(places))
        self.state[_RING] = places - 1
        self.state[_X_BITS] = bit_length(graph.width - 1)
        self.parts = [self.state, graph._shape, graph, self.labels]
        self.follow = _follow

    @micropython.native
    def wipe(self, budget: int) -> bool:
        s = self.state
        s[_HEAD] = s[_END] = s[_TAIL] = s[_SCAN] = s[_LOST] = 0
        labels = self.labels
        at = self._wiped
        while budget > 2 and at + 1024 <= len(labels):
            pack_into("1024s", labels, at, b"")  # pads with zeros, at the speed of C
            at += 1024
            budget -= 2
        self._wiped = fill(labels, at, budget, len(labels), 0)
        return self._wiped == len(labels)

    def sow(self, goals: Sequence[Any], convert: Any) -> None:
        if not _sow(self.parts, self._queue, goals, convert):
            raise spoilt()

    def spread(self, budget: int) -> None:
        _run(self.parts, self._queue, budget)
