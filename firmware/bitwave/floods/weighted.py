"""The flood on any map of cells: terrain, diagonals, hexagons. `weighted_kernels` says how."""

from array import array

import micropython
from micropython import const

from ..core.checks import bit_length
from ..core.packed import get
from ..maps.batches import equip
from .flood import Flood
from .goals import spoilt
from .weighted_kernels import clear, gather, relax

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..core.contracts import Cells, Kernel, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_SLICE = const(4096)
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_LABEL_BITS = const(9)
_IDLE = const(0)
_FOUND = const(1)
_NO_ROUTE = const(2)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_NEXT = const(4)
_COUNT = const(5)
_WANT = const(7)
_VERTICES = const(12)
_ARCS = const(28)
_BATCH_WORDS = const(124)
_AROUND = const(0o73625140)
_ANGLES = const(0o75316420)
_GENTLEST_FIRST = const(0o45362710)
_ARRIVED = const(-1)
_UNREACHED = const(-2)
_BARRED = const(-3)
_LAST = const(1)
_BAND = const(2)
_MODULUS = const(3)
_LIMIT = const(8)
_TOUCHED = const(13)
_REPLAY = const(15)
_CUT_SHORT = const(17)
_WAYS = const(18)
_OPENED = const(19)
_AHEADS = const(20)
_WEIGHTED_WORDS = const(36)

_LONGEST_STEP = const(0xFFFFFFF)  # keeps a label plus an offer below 2**30


@micropython.viper
def _sow(parts: object, goals: object, convert: object, shift: int) -> int:
    """A goal is an arc of length 0 to each of its vertices. Returns 0 for one off the map."""
    state, dimensions, graph, labels, front, links, batch, _ = parts
    data = graph.data
    s = ptr32(state)
    b = ptr32(batch)
    shape = ptr32(dimensions)
    width = shape[_WIDTH]
    bits = shape[_CELL_BITS]
    s[_OPENED] = _AHEADS
    s[_AHEADS] = 0
    end = _ARCS
    for goal in goals:
        v = int(convert(goal) if convert else goal)
        if v < 0 or v >= width * shape[_HEIGHT]:
            return 0
        y = v // width
        if bits and int(get(data, y * shape[_ROW_BYTES] * 8 + (v - y * width) * bits, bits)) == 1:
            continue
        u = v << shift
        while u >> shift == v:
            b[end] = u
            b[end + 1] = 0
            end += 2
            u += 1
        if end == _BATCH_WORDS:
            relax(labels, end, state, front, links, batch)
            end = _ARCS
    return int(relax(labels, end, state, front, links, batch))


@micropython.viper
def _spread(parts: object, fan: object, budget: int, once: int) -> int:
    """Settle batches of vertices; if `once`, only one. Returns 0 for a step that is too long."""
    state, shape, graph, labels, front, links, batch, arc = parts
    data = graph.data
    s = ptr32(state)
    b = ptr32(batch)
    while budget > 0 and s[_PHASE] == _SPREADING:
        budget = int(gather(front, budget, state, labels, links, batch))
        while b[_NEXT] < b[_COUNT]:
            if not int(relax(labels, fan(batch, data, shape, arc), state, front, links, batch)):
                return 0
        at = _VERTICES
        while at < b[_COUNT]:
            if b[at] == s[_START]:
                s[_COST] = s[_COST] + s[at + _AHEADS - _VERTICES]
                s[_PHASE] = _FOUND
            at += 1
        if once:
            break
    return 1


@micropython.viper
def follow(parts: object, v: int, facing: int, steps: int) -> int:
    """Lemma 3.2: a step leads downhill if the label falls by its length. Arcs 8 to 11 come last."""
    state, shape, graph, labels, front, _, batch, arc = parts
    data = graph.data
    s = ptr32(state)
    b = ptr32(batch)
    width = s[_LABEL_BITS]
    modulus = s[_MODULUS]
    here = int(get(labels, v * width, width))
    total = tried = 0
    while here and steps and tried < 12:
        k = tried
        if k < 8:
            k = _AROUND >> 3 * ((_ANGLES >> 3 * facing) + (_GENTLEST_FIRST >> 3 * k) & 7) & 7
        tried += 1
        if not s[_WAYS] >> k & 1 or int(arc(batch, shape, data, v, k)) != k + 1:
            continue
        there = int(get(labels, b[_TO] * width, width))
        fall = here - there + (modulus if here < there else 0)
        if there and fall == b[_OUT + _IN - b[_WANT]] and fall <= modulus >> 1:
            if total > _NONE - fall:  # round and round, on a map that has changed
                return _BARRED
            v = b[_TO]
            here = there
            facing = k
            total += fall
            tried = 0
            steps -= 1
    s[_TO] = v
    s[_OUT] = total
    if not steps:
        return v << 4 | facing
    return (_ARRIVED if ptr8(front)[v >> 3] >> (v & 7) & 1 else _BARRED) if here else _UNREACHED


class WeightedFlood(Flood):
    """`way` is _IN for the costs to the goals, and _OUT for the costs from them.

    The other numbers are for a user with arcs of its own, and 1 << `shift` vertices to a cell.
    """

    _arc: Kernel
    _fan: Kernel

    def __init__(
        self, graph: Cells, way: int = _IN, shift: int = 0, longest: int = 0, shortest: int = 0
    ) -> None:
        self._longest = longest or graph._longest
        modulus = 2 * min(self._longest, _LONGEST_STEP) + 1
        width = bit_length(modulus)
        blocks = ((graph.vertices << shift) + 255) >> 8
        if blocks > (_NONE >> 8) // width:
            raise MemoryError("the labels need %d bytes" % (32 * blocks * width))
        Flood.__init__(self, graph, 32 * blocks * width, width, _WEIGHTED_WORDS)
        s = self.state
        s[_LABEL_BITS] = width
        s[_MODULUS] = modulus
        s[_BAND] = min(shortest or graph._shape[_STRAIGHT], modulus >> 1)
        s[_LIMIT] = _NONE - 1
        s[_TOUCHED] = _LAST
        s[_WAYS] = 0xFF if graph._shape[_DIAGONAL] else 0x0F
        self._way = way
        self._shift = shift
        self._front = bytearray(32 * blocks)
        self._links = array("i", bytes(8 * blocks))
        self._queue = array("i", bytes(4 * _BATCH_WORDS))
        equip(self, way)  # type: ignore[arg-type]
        self.parts = [s, graph._shape, graph, self.labels, self._front, self._links]
        self.parts += self._queue, self._arc
        self.follow = follow

    def wipe(self, budget: int) -> bool:
        s = self.state
        s[_REPLAY] = 0
        return clear(self.labels, s[_TOUCHED], s, self._front, self._links, budget) == _LAST

    def sow(self, goals: Sequence[Any], convert: Any) -> None:
        if not _sow(self.parts, goals, convert, self._shift):
            raise spoilt()

    def spread(self, budget: int, once: int = 0) -> None:
        s = self.state
        if not _spread(self.parts, self._fan, budget, once):
            s[_PHASE] = _IDLE
            if self._longest <= _LONGEST_STEP:
                raise ValueError("a cell in data costs more than max_cost")
            raise OverflowError("a step costs near a board's 2**30; scale the costs down")
        if s[_PHASE] == _NO_ROUTE and self._way == _IN:
            if s[_CUT_SHORT]:
                s[_PHASE] = _IDLE
                raise OverflowError("costs pass a board's 2**30; scale them down")
            if s[_START] == _NONE:  # a field: `follow` knows a goal by its bit in the front
                self.rewind()

    def rewind(self) -> None:
        """Put the goals back in the front, for a wave that passes over the labels as they are."""
        s = self.state
        s[_REPLAY] = 1
        link = s[_TOUCHED]
        while link != _LAST:
            link = clear(self.labels, link, s, self._front, self._links, _SLICE)
        self.sow(self.goals, self.convert)
