"""The engine with no bits a cell. It keeps only the front, and finds the route by halves.

The search gives the cost and the goal. For the route, waves from the two ends meet in a middle
cell, then the same is done for the first half, and so on; each half keeps to the cells that could
lie on it. The queue begins with a stack of (cell, cost from there) for the halves still to do.
"""

from micropython import const

from . import _load
from .checks import bit_length
from .frontier_kernels import advance, common, holds

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .planner import Planner

_OUT = const(1)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_X = const(9)
_Y = const(10)
_X_BITS = const(11)
_FIRST = const(12)
_END = const(13)
_QUEUE_END = const(14)
_TOP = const(15)  # of the stack

_FOUND = const(1)
_NO_ROUTE = const(2)
_FULL = const(3)
_WAYPOINTS = const(54)  # the stack's words: a route of 2**24 steps halves 24 times
_NONE = const(0x3FFFFFFF)


def prepare(planner: Planner, front: int, bound: int) -> None:
    planner._state[_X_BITS] = bit_length(planner.graph.width - 1)
    planner._state[_QUEUE_END] = len(planner._queue)


def _cell(planner: Planner, vertex: int) -> int:
    width = planner.graph.width
    return vertex // width << planner._state[_X_BITS] | vertex % width


def begin(planner: Planner) -> None:
    s = planner._state
    s[_FIRST] = s[_END] = _WAYPOINTS
    s[_COST] = s[_X] = s[_Y] = s[_TOP] = 0


def step(planner: Planner, budget: int) -> None:
    s = planner._state
    graph = planner.graph
    queue = planner._queue
    start = _cell(planner, s[_START])
    while budget > 0:
        size = advance(s, graph._shape, graph.data, queue, start, _NONE)
        if size <= 0:
            s[_PHASE] = _FULL if size else _NO_ROUTE
            s[_COST] = len(queue) - _WAYPOINTS
            return
        index = 0
        goal = planner._goal(0)
        while goal >= 0:
            queue[0] = _cell(planner, goal)
            if holds(queue, queue[0], s[_END], _WAYPOINTS):
                queue[1] = 0
                s[_PHASE] = _FOUND
                return
            index += 1
            goal = planner._goal(index)
        s[_COST] += 1
        budget -= size + 8 * index


def _wave(planner: Planner, first: int, source: int, target: int, layers: int, length: int) -> None:
    """Leave at `first` the cells `layers` from `source` on a way of `length` to `target`."""
    s = planner._state
    graph = planner.graph
    s[_FIRST] = s[_END] = first
    s[_Y] = target >> s[_X_BITS]
    s[_X] = target ^ s[_Y] << s[_X_BITS]
    for layer in range(layers + 1):
        size = advance(s, graph._shape, graph.data, planner._queue, source, length - layer)
        if size < 0:
            raise _load("failures").failure(_FULL, s[_QUEUE_END] - _WAYPOINTS)
        if not size:
            return


def after(planner: Planner, vertex: int, rest: int) -> int:
    s = planner._state
    stack = planner._queue
    here = _cell(planner, vertex)
    while True:
        top = s[_TOP]
        length = rest - stack[top + 1]
        middle = -1
        if length > 0:
            _wave(planner, _WAYPOINTS, here, stack[top], (length + 1) >> 1, length)
            _wave(planner, s[_END], stack[top], here, length >> 1, length)
            middle = common(s, stack, _WAYPOINTS)
        if middle < 0:  # the waypoint is behind us, or was left by another reading of the route
            if not top:
                return -1
            s[_TOP] = top - 2
        elif length <= 2:
            s[_OUT] = 1
            y = middle >> s[_X_BITS]
            return y * planner.graph.width + (middle ^ y << s[_X_BITS])
        else:
            s[_TOP] = top + 2
            stack[top + 2] = middle
            stack[top + 3] = rest - ((length + 1) >> 1)
