"""The flood where every step costs 1: two bits a cell, and a short ring queue.

A cell for which the queue has no room is spilt: a bit is set for its group of eight cells, one bit
for the even levels and one for the odd. A scan of those groups finds it by its label. Older cells
with the same label modulo 3 have no unlabelled neighbour, so it does no harm to take them too
(Tyurenkov's a5). The bits follow the labels in one buffer.
"""

from array import array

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
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)
_ARRIVED = const(-1)
_UNREACHED = const(-2)
_BARRED = const(-3)
_TURNS = const(0b1_10_11_01_00)

# The slots of this flood. It calls no `arc`, so it has two of those.
_HEAD = const(2)  # the queue holds the present level from _HEAD to _END, and the next up to _TAIL
_END = const(3)
_TAIL = const(8)
_RING = const(10)  # the queue's length, a power of two, less one
_LOST = const(11)  # 1 if some of the next level is spilt
_SCAN = const(12)  # the cells that the scan of the present level has yet to pass
_X_BITS = const(13)  # a place in the queue holds y << _X_BITS | x
_UNIT_WORDS = const(14)


@micropython.viper
def _sow(parts: object, queue: ptr32, goals: object, convert: object) -> int:
    """Returns 0 for a goal that is off the map."""
    state, dimensions, data, marks = parts
    s = ptr32(state)
    shape = ptr32(dimensions)
    walls = ptr8(data)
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
            s[_SCAN] = cells
    return 1


@micropython.viper
def sow_set(labels: ptr8, members: ptr8, s: ptr32, cells: int) -> object:
    """Sow free cells that are given as a set of bits. They are all spilt."""
    v = cells
    while v:
        v -= 1
        if not members[v >> 3]:
            v -= v & 7
        elif members[v >> 3] >> (v & 7) & 1:
            labels[v >> 2] |= 1 << (v + v & 6)
            labels[(cells + 3 >> 2) + (v >> 5)] |= 1 << (v >> 2 & 6)
    s[_SCAN] = cells
    s[_PHASE] = _SPREADING


@micropython.viper
def _refill(labels: ptr8, v: int, s: ptr32, shape: ptr32, queue: ptr32, budget: int) -> int:
    """Put spilt cells of the present level before the head of the queue, or spill the next level.

    Either way, the queue is left with room for a cell's neighbours. Returns the budget left.
    """
    width = shape[_WIDTH]
    spill = width * shape[_HEIGHT] + 3 >> 2
    ring = s[_RING]
    shift = s[_X_BITS]
    while s[_TAIL] != s[_END] and (s[_HEAD] - s[_TAIL] - 1 & ring) <= ring >> 1:
        s[_TAIL] = s[_TAIL] - 1 & ring
        s[_LOST] = 1
        v = queue[s[_TAIL]]
        v = (v >> shift) * width + (v & (1 << shift) - 1)
        labels[spill + (v >> 5)] |= 2 >> (s[_COST] & 1) << (v >> 2 & 6)
    label = s[_COST] % 3 + 1
    v = s[_SCAN]
    while v and budget > 0 and (s[_HEAD] - s[_TAIL] - 1 & ring) > (ring >> 2) + 4:
        v -= 1
        at = spill + (v >> 5)
        bit = 1 << (s[_COST] & 1) << (v >> 2 & 6)
        if not labels[at]:
            while at > spill and not labels[at - 1] and at & 31:
                at -= 1
            v = at - spill << 5
            budget -= 1
        elif not labels[at] & bit:
            v -= v & 7
        else:
            if not v & 7:
                labels[at] ^= bit
            if labels[v >> 2] >> (v + v & 6) & 3 == label:
                s[_HEAD] = s[_HEAD] - 1 & ring
                at = v // width
                queue[s[_HEAD]] = at << shift | v - at * width
    s[_SCAN] = v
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
    unit = 1 << s[_X_BITS]
    label = (s[_COST] + 1) % 3 + 1  # the next level's
    while budget and (head - tail - 1 & ring) >> 2:
        if head == s[_END]:
            if s[_SCAN]:
                break
            if s[_LOST]:
                s[_LOST] = 0
                s[_SCAN] = width * shape[_HEIGHT]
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
    s[_HEAD] = head
    s[_TAIL] = tail
    return budget


@micropython.viper
def _run(parts: object, queue: object, budget: int) -> object:
    state, shape, data, labels = parts
    s = ptr32(state)
    while budget > 0:
        budget = int(_spread(labels, budget, state, shape, data, queue))
        if s[_PHASE] != _SPREADING:
            break
        budget = int(_refill(labels, 0, state, shape, queue, budget))


@micropython.viper
def _follow(parts: object, v: int, facing: int, steps: int) -> int:
    """A step leads downhill if the label is one less and no wall stands."""
    state, dimensions, data, marks = parts
    s = ptr32(state)
    shape = ptr32(dimensions)
    walls = ptr8(data)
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
            continue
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
        self.parts = [self.state, graph._shape, graph.data, self.labels]
        self.follow = _follow

    @micropython.native
    def wipe(self, budget: int) -> bool:
        s = self.state
        s[_HEAD] = s[_END] = s[_TAIL] = s[_SCAN] = s[_LOST] = 0
        self._wiped = fill(self.labels, self._wiped, budget, len(self.labels), 0)
        return self._wiped == len(self.labels)

    def sow(self, goals: Sequence[Any], convert: Any) -> None:
        if not _sow(self.parts, self._queue, goals, convert):
            raise spoilt()

    def spread(self, budget: int) -> None:
        _run(self.parts, self._queue, budget)
