"""The loop that all of Tyurenkov's algorithms share: take a vertex, offer its neighbours a label.

The wave spreads from the goals against the arcs, so the route reads from the start onward. An
engine supplies the rest:

    take(state, marks)                   a front vertex of least label, which becomes `_COST`;
                                         or -1 for "ask again", or -2 when the front is empty
    offer(state, marks, vertex, length)  label the vertex `_COST` + length if that is better: 0 if
                                         not, 1 for a new vertex, 2 for a better label, 3 if full
    route                                the module `edge_marks`, or None if labels keep the route
"""

import micropython
from micropython import const

from . import _load
from .sizes import label_bits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from viper import object, ptr8, ptr32

    from .planner import Planner

_TO = const(0)
_IN = const(2)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_BOUND = const(9)  # every label is less
_SCALE = const(10)  # lengths are multiplied by this, and 0 counts as 1 unless it is 1
_DROPPED = const(11)  # 1 once a label was too large to keep
_WIDTH = const(12)  # the bits of a label
_LONGEST = const(13)  # ℓ
_CURSOR = const(14)  # how far the sweep has come
_LEAST = const(15)  # how far above _COST the next level lies, as far as the sweep has seen
_VERTICES = const(16)

_FOUND = const(1)
_NO_ROUTE = const(2)
_FULL = const(3)
_CLIPPED = const(4)
_BEGUN = const(5)
_SPREADING = const(6)
_TIDYING = const(7)  # the route is found, and a8 erases the other branches
_NONE = const(0x3FFFFFFF)


def prepare_wave(planner: Planner, bound: int, scale: int) -> None:
    graph = planner.graph
    s = planner._state
    if (bound + graph._longest) * scale > _NONE:
        raise OverflowError("with these zero weights, labels could pass a board's 2**30; use a6")
    s[_BOUND] = bound * scale
    s[_SCALE] = scale
    s[_WIDTH] = label_bits(graph, planner.algorithm, bound)
    s[_LONGEST] = graph._longest * scale or 1
    s[_VERTICES] = graph.vertices
    planner._arc = _load(graph._arcs).arc


def begin_wave(planner: Planner) -> None:
    s = planner._state
    s[_COST] = s[_DROPPED] = s[_CURSOR] = 0
    s[_LEAST] = _NONE


@micropython.viper
def _clear(marks: ptr8, at: int, end: int) -> object:
    while at < end:
        marks[at] = 0
        at += 1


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
    route = engine.route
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
                    length = length * s[_SCALE] or 1
                if length >= s[_BOUND] - s[_COST]:
                    s[_DROPPED] = 1
                else:
                    change = int(offer(state, marks, s[_TO], length))
                    if change == 3:
                        return _FULL
                    if change and route:
                        route.link(planner, v, change)
            k = int(arc(state, shape, data, v, k))
        if route:
            route.prune(planner, v)
    return _SPREADING


def _seed(planner: Planner) -> int:
    index = 0
    while True:
        goal = planner._goal(index)
        if goal < 0:
            return _SPREADING
        free = planner.graph._free(goal)
        if free and planner._engine.offer(planner._state, planner._marks, goal, 0) == 3:
            return _FULL
        index += 1


def step(planner: Planner, budget: int) -> None:
    s = planner._state
    route = planner._engine.route
    phase = s[_PHASE]
    if phase == _BEGUN:
        end = min(s[_CURSOR] + 64 * budget, len(planner._marks))
        _clear(planner._marks, s[_CURSOR], end)
        s[_CURSOR] = end
        if end == len(planner._marks):
            s[_CURSOR] = 0
            phase = _seed(planner)
    elif phase == _SPREADING:
        phase = _spread(planner, budget)
        if phase == _FOUND:
            s[_COST] //= s[_SCALE]
            if route:
                phase = _TIDYING
    elif route.tidy(planner, budget):
        phase = _FOUND
    if phase == _NO_ROUTE and s[_DROPPED] and s[_BOUND] // s[_SCALE] < planner.graph._bound:
        phase = _CLIPPED
        s[_COST] = s[_BOUND] // s[_SCALE]
    s[_PHASE] = phase
