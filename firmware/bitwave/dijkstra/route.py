"""dijkstra: one route. The wave stops at the nearest goal, and its parents are turned round."""

import micropython
from micropython import const

from ..core.packed import get, put
from ..core.steps import step_cost
from .probe import equip_probe, shut_in
from .setting import begin, cleared, lay_out, parent, seed, spread
from .sizes import label_bytes, probe_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map, Plan, object, ptr8, ptr32

    __all__ = ["after", "begin", "prepare", "step"]

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_IN = const(2)
_PHASE = const(4)
_START = const(5)
_FOUND = const(1)
_NO_ROUTE = const(2)
_BEGUN = const(5)
_SPREADING = const(6)
_SIZE = const(10)
_PATIENCE = const(11)
_PROBING = const(12)
_PARENT = const(16)
_COLOURS = const(18)
_HUE = const(19)
_LABEL_BYTES = const(20)
_RECORD_BYTES = const(21)
_GOAL = const(0)

_TURNING = const(7)  # the phase in which the route's parents become successors
_SUCCESSOR = const(17)  # then this slot holds the vertex after _PARENT
_GAP = const(256)  # the vertices before each turn of the probe


def prepare(planner: Plan[Map], front: int, bound: int) -> None:
    graph = planner.graph
    limit = _NONE - 1 if bound == _NONE - graph._longest else bound  # no sum here can pass it
    lay_out(planner, probe_bytes(graph), front, limit, label_bytes(graph, bound))
    equip_probe(planner)


@micropython.viper
def _mark_goals(s: ptr32, m: ptr8, planner: object) -> object:
    index = 0
    v = int(planner._goal(0))
    while v >= 0:
        m[s[_COLOURS] + v] = s[_HUE] + _GOAL
        index += 1
        v = int(planner._goal(index))


@micropython.viper
def _turn(s: ptr32, planner: object, budget: int) -> int:
    """Go back from the goal, which becomes its own successor. Returns the phase."""
    bits = (s[_RECORD_BYTES] - s[_LABEL_BYTES]) << 3
    while budget:
        budget -= 1
        v = s[_PARENT]
        s[_PARENT] = int(parent(planner, v))
        end = (s[_COLOURS] + s[_SIZE] + (v + 1) * s[_RECORD_BYTES]) << 3
        put(planner._marks, end - bits, bits, s[_SUCCESSOR])
        s[_SUCCESSOR] = v
        if v == s[_START]:
            return _FOUND
    return _TURNING


def _spread(planner: Plan[Map], budget: int) -> int:
    s = planner._state
    graph = planner.graph
    while budget:
        share = min(budget, s[_PATIENCE])
        budget -= share
        s[_PATIENCE] -= share
        phase = spread(s, planner._queue, planner, share)
        if phase != _SPREADING:
            s[_SUCCESSOR] = s[_PARENT]
            return _TURNING if phase == _FOUND else phase
        if not s[_PATIENCE]:
            s[_PATIENCE] = _GAP
            if shut_in(planner, _IN if graph._one_way or graph._cells else _OUT, 1, _GAP >> 5):
                return _NO_ROUTE
    return _SPREADING


def step(planner: Plan[Map], budget: int) -> None:
    s = planner._state
    if s[_PHASE] == _BEGUN and cleared(planner, budget):
        _mark_goals(s, planner._marks, planner)
        seed(s, planner._queue, planner)
        graph = planner.graph
        s[_PATIENCE] = _NONE if graph._arcs == "maps.space" and graph._one_way else _GAP
        s[_PROBING] = 0
        s[_PHASE] = _SPREADING
    if s[_PHASE] == _SPREADING:
        s[_PHASE] = _spread(planner, budget)
    if s[_PHASE] == _TURNING:
        s[_PHASE] = _turn(s, planner, budget)


@micropython.viper
def after(planner: object, vertex: int, rest: int) -> int:
    """A Graph never changes, so there the labels tell a step's cost, with no search of the arcs."""
    s = ptr32(planner._state)
    ahead = int(parent(planner, vertex))
    if planner.graph._arcs == "maps.graph":
        marks = planner._marks
        bits = s[_LABEL_BYTES] << 3 if s[_LABEL_BYTES] < 4 else 30
        at = (s[_COLOURS] + s[_SIZE]) << 3
        cost = int(get(marks, at + 8 * ahead * s[_RECORD_BYTES], bits))
        cost = cost - int(get(marks, at + 8 * vertex * s[_RECORD_BYTES], bits)) & _NONE >> 30 - bits
    else:
        cost = int(step_cost(planner, vertex, ahead))
    s[_OUT] = cost
    return ahead if cost <= rest and ahead != vertex else -1
