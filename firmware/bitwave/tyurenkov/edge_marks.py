"""The route kept on the edges: a direction each (a6, a7), or one mark μ each (a8).

Marked edges form trees with the goals as roots. A direction takes two bits: 1 points from the
lesser vertex to the greater, 2 the other way. With μ there is no direction, so every branch that
dies is erased, and in the end the marked edges are exactly the route.
"""

import micropython
from micropython import const

from ..core.packed import get, put

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map, Plan, object, ptr32

_TO = const(0)
_OUT = const(1)
_EDGE = const(3)
_COST = const(6)
_EDGES = const(21)
_RESULT = const(16)
_BETTER = const(4)


@micropython.viper
def _exit(planner: object, v: int, other_than: int) -> int:
    """Whether just one edge but `other_than` leads on from v. If so, it is the arc reported."""
    state = planner._state
    s = ptr32(state)
    graph = planner.graph
    width = int(planner._row.edge_bits)
    found = -1
    k = 0
    while True:
        following = int(planner._arc(state, graph._shape, graph.data, v, k))
        if not following:
            break
        mark = int(get(planner._marks, s[_EDGES] + s[_EDGE] * width, width))
        if width == 2:
            if mark == (1 if v < s[_TO] else 2):
                return 1
        elif mark and s[_EDGE] != other_than:
            if found >= 0:
                return 0
            found = k
        k = following
    if found < 0:
        return 0
    planner._arc(state, graph._shape, graph.data, v, found)
    return 1


@micropython.viper
def link(planner: object, parent: int, change: int) -> object:
    """Hang the vertex of the arc just reported from `parent`, in place of any parent it had."""
    s = ptr32(planner._state)
    marks = planner._marks
    width = int(planner._row.edge_bits)
    v = s[_TO]
    edge = s[_EDGE]
    former = -1
    rest = 0
    if change >= _BETTER and _exit(planner, v, -1):
        former = s[_TO]
        rest = s[_COST] - s[_OUT] + (change - _BETTER)
        put(marks, s[_EDGES] + s[_EDGE] * width, width, 0)
    put(marks, s[_EDGES] + edge * width, width, 1 if width == 1 or v < parent else 2)
    # The paper leaves this out, and with it stray marks: the former parent may now be a dead end.
    if former >= 0:
        prune(planner, former, rest)


@micropython.viper
def prune(planner: object, v: int, rest: int) -> object:
    """Erase μ from v toward the root for as long as the way is the only one (a8's third step).

    `rest` is v's distance, which tells a root with no search of the goals, unless edges can be 0.
    """
    s = ptr32(planner._state)
    if int(planner._row.edge_bits) == 1:
        while _exit(planner, v, -1):
            if rest <= 0 and (not planner.graph._zeros or planner._is_goal(v)):
                break
            rest -= s[_OUT]
            put(planner._marks, s[_EDGES] + s[_EDGE], 1, 0)
            v = s[_TO]


def tidy(planner: Plan[Map], budget: int) -> bool:
    """Erase the branches that end on the front. True once none is left."""
    s = planner._state
    v = -1 if planner._row.edge_bits == 1 else -2
    while budget and v != -2:
        budget -= 1
        v = planner._engine.take(s, planner._marks)
        if v >= 0:
            prune(planner, v, s[_COST])
    if v == -2:
        s[_COST] = s[_RESULT]
    return v == -2


@micropython.viper
def after(planner: object, v: int, rest: int) -> int:
    s = ptr32(planner._state)
    if not _exit(planner, v, s[_EDGE] - 1):
        return -1
    s[_EDGE] += 1  # the place kept is the edge just walked, plus one
    return s[_TO]
