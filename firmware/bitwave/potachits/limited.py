"""Potachits: least costs over at most K edges, or exactly K, one row of the matrices at a time.

Layer j holds the start's row of W⁰ ∘ W¹ ∘ ... ∘ Wʲ, or for exactly so many edges that of Wʲ alone.
The marks hold two sets of a bit a vertex, then the layers. A clear bit marks a vertex whose label
fell in the last layer, or has in this one: no other vertex can lower a label in the next. A label
with every bit set means "unreached".
"""

import micropython
from micropython import const

from .. import _load
from ..core.checks import a_map, bit_length, whole
from ..core.packed import fill, get, put
from ..core.sliced import Sliced, both_ways, heap_bytes
from ..core.steps import too_costly
from ..maps.batches import equip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.contracts import End, Map, Route, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_PHASE = const(4)
_START = const(5)
_LABEL_BITS = const(9)
_SPREADING = const(6)
_NEXT = const(4)
_COUNT = const(5)
_PLACE = const(6)
_VERTICES = const(12)
_ARCS = const(28)
_BATCH_WORDS = const(124)

# The slots of the state.
_TABLE = const(10)  # the byte offset of the first layer
_STRIDE = const(11)
_LIMIT = const(12)  # K
_SIZE = const(13)
_LAYER = const(14)  # the last that was begun; once the search is over, all later ones equal it
_ZERO = const(15)  # the label that stands for a cost of 0
_SHIFT = const(16)  # how much less than its length each arc weighs
_KEPT = const(17)  # the number of layers that the table holds
_OLD = const(18)  # the byte offsets of the last layer and of this one
_NEW = const(19)
_CURSOR = const(20)
_CHANGED = const(21)  # 1 once a label has fallen in this layer
_FEWEST = const(22)  # a route has at least so many edges: 0, or K
_UNFIT = const(23)  # 1 once a label was out of range
_WORDS = const(24)

_COPYING = const(7)  # the phase before a layer spreads


def _labels(graph: Map, max_edges: int, exact: bool) -> tuple[int, int]:
    """The label that stands for a cost of 0, and the bits of a label.

    If costs span more than a board's integers, those are shared out, up to half for either sign.
    """
    below = whole("max_edges", max_edges, 0, 0xFFFFFF) * max(-a_map(graph)._shortest, 0)
    above = max_edges * max(graph._longest, 0) + 1
    if not exact:
        above = min(above, graph._bound)
    zero = min(below, max(_NONE >> 1, _NONE - above))
    return zero, bit_length(min(zero + above, _NONE))


def _sizes(graph: Map, max_edges: int, routes: bool, exact: bool) -> tuple[int, int, int]:
    stride = (_labels(graph, max_edges, exact)[1] * graph.vertices + 7) >> 3
    layers = max_edges + 1 if routes else min(max_edges + 1, 2)
    return 2 * ((graph.vertices + 7) >> 3) + layers * stride + 4, _WORDS, _BATCH_WORDS


@micropython.viper
def _copy(m: ptr8, at: int, end: int, distance: int) -> object:
    while at < end:
        m[at + distance] = m[at]
        at += 1


@micropython.viper
def _multiply(s: ptr32, m: ptr8, b: ptr32, job: object, budget: int) -> object:
    """Theorem 1: lower the new layer by every arc out of the old one's changed vertices."""
    batch = job._queue
    fan = job._fan
    arc = job._arc
    data = job.graph.data
    shape = job.graph._shape
    width = s[_LABEL_BITS]
    mask = _NONE >> (30 - width)
    size = s[_SIZE]
    falling = (s[_LAYER] & 1) * (s[_TABLE] >> 1)
    fallen = (s[_TABLE] >> 1) - falling
    shift = s[_SHIFT]
    base = 0
    while budget > 0 and s[_CURSOR] < size:
        v = s[_CURSOR]
        b[_NEXT] = count = _VERTICES
        while v < size and count < _ARCS and budget > 0:
            i = fallen + (v >> 3)
            if m[i] == 0xFF:
                v |= 7
                budget -= 1
            elif not m[i] >> (v & 7) & 1:
                m[i] |= 1 << (v & 7)
                b[count] = v
                count += 1
                budget -= 1
            v += 1
        s[_CURSOR] = v
        b[_COUNT] = count
        while b[_NEXT] < count:
            end = int(fan(batch, data, shape, arc))
            k = _ARCS
            while k < end:
                v = b[k]
                new = b[k + 1]
                k += 2
                at = v * width
                i = (s[_OLD] if new == _NONE else s[_NEW]) + (at >> 3)
                at &= 7
                label = (m[i] | m[i + 1] << 8 | m[i + 2] << 16) >> at & mask
                if width > 17:
                    label |= ((m[i + 3] | m[i + 4] << 8) & mask >> (24 - at)) << (24 - at)
                if new == _NONE:
                    base = label
                elif new - shift >= label - base:
                    if label == mask:
                        s[_UNFIT] = 1
                elif new - shift + base < 0:
                    s[_UNFIT] = 1
                else:
                    s[_CHANGED] = 1
                    m[falling + (v >> 3)] &= 0xFF ^ 1 << (v & 7)
                    new = new - shift + base ^ label
                    m[i] ^= (new & 0xFF) << at & 0xFF
                    new >>= 8 - at
                    m[i + 1] ^= new & 0xFF
                    new >>= 8
                    while new:
                        m[i + 2] ^= new & 0xFF
                        new >>= 8
                        i += 1


class LimitedRoutes(Sliced):
    """Routes of at most `max_edges` edges on any map, with any weights.

        limited = LimitedRoutes(graph, 4)
        limited.search(0)
        limited.cost(5)
        for cost, route in limited.routes(5):
            print(cost, route)

    A search allocates nothing, and serves every goal; one from each start gives all pairs. With
    `routes` False only costs can be read, and the table holds two layers instead of all. With
    `exact`, only routes of just `max_edges` edges count.

    Raises MemoryError with the bytes needed, and a search OverflowError if a cost outgrows a
    board's integers. The methods take (x, y) for a cell. They raise ValueError for no such vertex,
    and RuntimeError unless a search of the map as it now stands has finished.
    """

    def __init__(
        self, graph: Map, max_edges: int, routes: bool = True, exact: bool = False
    ) -> None:
        Sliced.__init__(self, graph, _sizes(graph, max_edges, routes, exact))
        equip(self, _OUT)
        s = self._state
        s[_SIZE] = graph.vertices
        s[_TABLE] = 2 * ((graph.vertices + 7) >> 3)
        s[_ZERO], s[_LABEL_BITS] = _labels(graph, max_edges, exact)
        s[_STRIDE] = (s[_LABEL_BITS] * graph.vertices + 7) >> 3
        s[_LIMIT] = max_edges
        s[_SHIFT] = max(-graph._shortest, 0)
        s[_FEWEST] = max_edges if exact else 0
        s[_KEPT] = max_edges + 1 if routes else 2
        self._walks = _load("potachits.walks").walks if s[_KEPT] > max_edges else None

    @staticmethod
    def need(graph: Map, max_edges: int, routes: bool = True, exact: bool = False) -> int:
        """The most bytes of heap that the constructor takes."""
        return heap_bytes(_sizes(graph, max_edges, routes, exact))

    def cost(self, vertex: End) -> int | None:
        """The least cost of a walk from the start, or None if none has the edges wanted."""
        self._finished()
        s = self._state
        label = get(
            self._marks, 8 * s[_NEW] + self._vertex(vertex) * s[_LABEL_BITS], s[_LABEL_BITS]
        )
        return None if label == _NONE >> (30 - s[_LABEL_BITS]) else label - s[_ZERO]

    def routes(
        self, goal: End, ranked: bool = False, simple: bool = False, pool: int = 0
    ) -> Iterator[Route]:
        """Yield (cost, vertices) for each best route; if `ranked`, for all, cheapest first.

        A route may pass a vertex twice, unless `simple`. Ranking makes one pass over the routes
        for each cost; to share a pass among several costs, let it hold a `pool` of so many routes.
        Raises ValueError if the table was made without routes.
        """
        return (found for found in self._routes(goal, ranked, simple, pool) if found)

    def _routes(self, goal: End, ranked: bool, simple: bool, pool: int) -> Iterator[Route | None]:
        """As `routes`, with None between slices of work."""
        if not self._walks:
            raise ValueError("routes need every layer; leave out routes=False")
        both_ways(self.graph, "reading routes")
        whole("pool", pool, 0, _NONE)
        return self._walks(self, self._finished(), self._vertex(goal), ranked, simple, pool)

    def _reset(self) -> None:
        s = self._state
        s[_CURSOR] = s[_LAYER] = s[_UNFIT] = self._queue[_PLACE] = 0
        s[_NEW] = s[_TABLE]

    def _advance(self, budget: int) -> bool:
        s = self._state
        marks = self._marks
        at = s[_CURSOR]
        if s[_PHASE] == _COPYING:
            end = s[_CURSOR] = min(at + 64 * budget, s[_STRIDE])
            if s[_FEWEST]:
                fill(marks, s[_NEW] + at, budget, s[_NEW] + end, 0xFF)
            else:
                _copy(marks, s[_OLD] + at, s[_OLD] + end, s[_NEW] - s[_OLD])
            if end < s[_STRIDE]:
                return False
            s[_CURSOR] = s[_CHANGED] = 0
            s[_PHASE] = _SPREADING
        if s[_PHASE] == _SPREADING:
            _multiply(s, marks, self._queue, self, budget)
            if s[_UNFIT]:
                raise too_costly(self.graph)
            if s[_CURSOR] < s[_SIZE]:
                return False
        else:
            s[_CURSOR] = fill(marks, at, budget, s[_TABLE] + s[_STRIDE], 0xFF)
            if s[_CURSOR] < s[_TABLE] + s[_STRIDE]:
                return False
            put(marks, s[_START], 1, 0)
            put(marks, 8 * s[_TABLE] + s[_START] * s[_LABEL_BITS], s[_LABEL_BITS], s[_ZERO])
            s[_CHANGED] = 1
        if s[_LAYER] == s[_LIMIT] or not s[_CHANGED]:
            return True
        s[_LAYER] += 1
        s[_OLD] = s[_NEW]
        s[_NEW] = s[_TABLE] + s[_LAYER] % s[_KEPT] * s[_STRIDE]
        s[_CURSOR] = 0
        s[_PHASE] = _COPYING
        return False
