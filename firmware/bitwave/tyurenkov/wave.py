"""The loop that all of Tyurenkov's algorithms share: take a vertex, offer its neighbours a label.

The wave spreads from the goals against the arcs, so the route reads from the start onward. An
engine supplies the rest:

    take(state, marks)                   a front vertex of least label, which becomes `_COST`;
                                         or -1 for "ask again", or -2 when the front is empty
    offer(state, marks, vertex, length)  label the vertex `_COST` + length if that is better: 0 if
                                         not, 1 for a new vertex, or _FULL; for a better label,
                                         _BETTER plus how far the old one lay above `_COST`
    link, prune, tidy                    those of `edge_marks`, unless labels keep the route
"""

import micropython
from micropython import const

from .. import _load
from ..core.packed import fill
from .sizes import label_bits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map, Plan, object, ptr32

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_IN = const(2)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_LABEL_BITS = const(9)
_FOUND = const(1)
_NO_ROUTE = const(2)
_FULL = const(3)
_CLIPPED = const(4)
_BEGUN = const(5)
_SPREADING = const(6)

# The slots that all of these engines have.
_SCALE = const(10)  # lengths are multiplied by this, and 0 counts as 1 unless it is 1
_DROPPED = const(11)  # 1 once a label was too large to keep
_BOUND = const(12)  # every label is less
_LONGEST = const(13)  # ℓ
_CURSOR = const(14)  # how far the sweep has come
_LEAST = const(15)  # how far above _COST the next level lies, as far as the sweep has seen
_SIZE = const(16)  # the number of vertices, for a1
_RESULT = const(16)  # with edge marks instead: the route's cost, while `tidy` moves _COST on

_TIDYING = const(7)  # the phase in which the route is found, and a8 erases the other branches
_BETTER = const(4)  # see `offer`
_STRETCH = const(256)  # the labels that one call of `take` may pass over


def prepare_wave(planner: Plan[Map], bound: int, scale: int) -> None:
    graph = planner.graph
    s = planner._state
    s[_SCALE] = scale
    s[_LABEL_BITS] = label_bits(graph, planner._row, bound)
    s[_LONGEST] = graph._longest or 1
    if s[_SCALE] > 1:  # a scaled label and a step together must stay within a board's integers
        most = _NONE // scale
        s[_LONGEST] = min(s[_LONGEST], (most + 1) >> 1) * scale
        bound = min(bound, most - s[_LONGEST] // scale) * scale
    s[_BOUND] = bound
    s[_SIZE] = graph.vertices
    planner._arc = _load(graph._arcs).arc


def begin_wave(planner: Plan[Map]) -> None:
    s = planner._state
    s[_COST] = s[_DROPPED] = s[_CURSOR] = 0
    s[_LEAST] = _NONE


@micropython.viper
def _spread(planner: object, budget: int) -> int:
    """Theorem 2.1: a vertex that is taken has its final label. Returns the next phase."""
    state = planner._state
    s = ptr32(state)
    marks = planner._marks
    shape = planner.graph._shape
    data = planner.graph.data
    arc = planner._arc
    engine = planner._engine
    offer = engine.offer
    marked = int(planner._row.edge_bits)
    while budget > 0:
        budget -= 1
        v = int(engine.take(state, marks))
        if v == s[_START]:
            return _FOUND
        if v < -1:
            return _NO_ROUTE
        if v < 0:
            continue
        k = int(arc(state, shape, data, v, 0))
        while k:
            length = s[_IN]
            if length < _NONE:
                if s[_SCALE] > 1:
                    fits = length <= s[_LONGEST] // s[_SCALE]
                    length = (length * s[_SCALE] or 1) if fits else _NONE
                # A cost that was drawn into a grid's data can be longer than ℓ.
                if (s[_LONGEST] > 1 and length > s[_LONGEST]) or length >= s[_BOUND] - s[_COST]:
                    s[_DROPPED] = 1
                else:
                    change = int(offer(state, marks, s[_TO], length))
                    if change == _FULL:
                        return _FULL
                    if marked and change:
                        engine.link(planner, v, change)
            k = int(arc(state, shape, data, v, k))
        if marked:
            engine.prune(planner, v, s[_COST])
    return _SPREADING


def _seed(planner: Plan[Map]) -> int:
    index = 0
    while True:
        goal = planner._goal(index)
        if goal < 0:
            return _SPREADING
        free = planner.graph._free(goal)
        if free and planner._engine.offer(planner._state, planner._marks, goal, 0) == _FULL:
            return _FULL
        index += 1


def step(planner: Plan[Map], budget: int) -> None:
    s = planner._state
    phase = s[_PHASE]
    if phase == _BEGUN:
        s[_CURSOR] = fill(planner._marks, s[_CURSOR], budget, len(planner._marks), 0)
        if s[_CURSOR] == len(planner._marks):
            s[_CURSOR] = 0
            phase = _seed(planner)
    elif phase == _SPREADING:
        phase = _spread(planner, budget)
        if phase == _FOUND:
            s[_COST] //= s[_SCALE]
            if planner._row.edge_bits:
                phase = _TIDYING
                s[_RESULT] = s[_COST]
    elif planner._row.edge_bits and planner._engine.tidy(planner, budget):
        phase = _FOUND
    if phase == _NO_ROUTE and s[_DROPPED] and s[_BOUND] // s[_SCALE] < planner.graph._bound:
        phase = _CLIPPED
        s[_COST] = s[_BOUND] // s[_SCALE]
    s[_PHASE] = phase
