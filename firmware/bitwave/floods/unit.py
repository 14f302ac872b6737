"""The flood where every step costs 1. `unit_wave` says how it spreads."""

from array import array
from struct import pack_into

import micropython
from micropython import const

from ..core.checks import bit_length
from ..core.packed import fill
from .flood import Flood
from .goals import spoilt
from .unit_wave import run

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
_HEAD = const(2)
_END = const(3)
_TAIL = const(8)
_RING = const(10)
_LOST = const(11)
_SCAN = const(12)
_X_BITS = const(9)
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
            s[_SCAN] = cells + 31 >> 5
    return 1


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
        s[_SCAN] = cells + 31 >> 5  # they are all spilt
        v = cells
        bits = ptr8(members)
        while v:
            v -= 1
            if not bits[v >> 3]:
                v -= v & 7
            elif bits[v >> 3] >> (v & 7) & 1:
                labels[v >> 2] |= 1 << (v + v & 6)
                labels[(cells + 3 >> 2) + (v >> 5)] |= 1 << (v >> 2 & 6)
    run(parts, queue, _SLICE)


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
        run(self.parts, self._queue, budget)
