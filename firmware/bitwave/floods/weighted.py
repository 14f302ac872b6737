"""The flood where steps differ in cost: Tyurenkov's a4, with a band of levels to each sweep.

The front is a set of bits, so there is no queue to overflow. No vertex within the shortest step of
the front's least label can improve another, so one sweep settles them all.
"""

import micropython
from micropython import const

from ..core.packed import get, put
from ..core.vertex_set import add, following, remove, summary_bytes
from ..maps.lattice_arcs import arc
from .flood import Flood

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Kernel, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_LABEL_BITS = const(9)
_STRAIGHT = const(4)
_LEVEL = const(4)
_STOP = const(5)
_FIRST = const(7)
_GOING = const(0)
_STOPPED = const(1)
_SPENT = const(2)

# The slots of this flood. No label in the front is less than _LEVEL.
_BAND = const(6)  # the shortest step
_MODULUS = const(8)
_TOP = const(10)  # of the front's set
_CURSOR = const(11)  # how far the sweep has come
_LEAST = const(12)  # how far above _LEVEL the next band starts, as far as the sweep has seen
_WEIGHTED_WORDS = const(18)  # the last five are for `turn_priced`

_TOO_DEAR = const(3)  # one more result of `_spread`


@micropython.viper
def _spread(state: object, shape: object, data: object, marks: object, arcs: object, n: int) -> int:
    """Theorem 2.1: a vertex that leaves the front has its final label. `n` is the budget."""
    s = ptr32(state)
    front = ptr8(marks)
    width = s[_LABEL_BITS]
    first = s[_FIRST]
    modulus = s[_MODULUS]
    top = s[_TOP]
    base = s[_LEVEL] % modulus + 1  # the label of _LEVEL
    while n > 0:
        n -= 1
        v = int(following(marks, top, s[_CURSOR]))
        if v < 0:
            if s[_LEAST] == _NONE:
                return _SPENT
            if s[_LEVEL] > _NONE - 2 * modulus:
                return _TOO_DEAR
            s[_LEVEL] = s[_LEVEL] + s[_LEAST]
            base = s[_LEVEL] % modulus + 1
            s[_LEAST] = _NONE
            s[_CURSOR] = 0
            n -= top >> 8
            continue
        s[_CURSOR] = v + 1
        ahead = int(get(marks, first + v * width, width)) - base
        if ahead < 0:
            ahead += modulus
        if ahead >= s[_BAND]:
            if ahead < s[_LEAST]:
                s[_LEAST] = ahead
            continue
        remove(marks, top, v)
        k = int(arcs(state, shape, data, v, 0))
        while k:
            u = s[_TO]
            offer = ahead + s[_IN]
            k = int(arcs(state, shape, data, v, k))
            label = int(get(marks, first + u * width, width))
            if not label:
                add(marks, top, u)
            elif not front[top + (u >> 3)] >> (u & 7) & 1 or (
                label - base + (modulus if label < base else 0) <= offer
            ):
                continue
            label = base + offer
            put(marks, first + u * width, width, label - modulus if label > modulus else label)
            if offer < s[_LEAST]:
                s[_LEAST] = offer
        if v == s[_STOP]:
            s[_LEVEL] = s[_LEVEL] + ahead
            return _STOPPED
    return _GOING


@micropython.viper
def slope(state: object, shape: object, data: object, marks: object, v: int, arcs: object) -> int:
    """Lemma 3.2: a step leads downhill if the label falls by its length. Bit k - 1 is arc k."""
    s = ptr32(state)
    width = s[_LABEL_BITS]
    here = int(get(marks, s[_FIRST] + v * width, width))
    choices = 0
    k = int(arcs(state, shape, data, v, 0)) if here else 0
    while k:
        there = int(get(marks, s[_FIRST] + s[_TO] * width, width))
        if there and here - there + (s[_MODULUS] if here < there else 0) == s[_OUT]:
            choices |= 1 << (k - 1)
        k = int(arcs(state, shape, data, v, k))
    return choices


class WeightedFlood(Flood):
    def __init__(self, graph: Cells, count: int = 0, longest: int = 0, shortest: int = 0) -> None:
        """The numbers describe the vertices and arcs of a subclass that sets its own `arcs`."""
        count = count or graph.vertices
        longest = longest or graph._longest
        top = summary_bytes(count)
        Flood.__init__(self, graph, count, longest, 9 * top, _WEIGHTED_WORDS)
        s = self.state
        s[_MODULUS] = 2 * longest + 1
        s[_BAND] = shortest or graph._shape[_STRAIGHT]
        s[_TOP] = top
        self.arcs: Kernel = arc

    def reset(self) -> None:
        self.state[_CURSOR] = 0
        self.state[_LEAST] = _NONE

    def plant(self, vertex: int) -> None:
        s = self.state
        put(self.labels, s[_FIRST] + vertex * s[_LABEL_BITS], s[_LABEL_BITS], 1)
        add(self.labels, s[_TOP], vertex)

    def spread(self, budget: int) -> int:
        graph = self.graph
        outcome = _spread(self.state, graph._shape, graph.data, self.labels, self.arcs, budget)
        if outcome == _TOO_DEAR:
            raise OverflowError("costs pass a board's 2**30; scale them down")
        return outcome

    def downhill(self, vertex: int) -> int:
        graph = self.graph
        return slope(self.state, graph._shape, graph.data, self.labels, vertex, self.arcs)
