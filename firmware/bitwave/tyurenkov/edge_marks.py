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
_EDGE = const(3)
_COST = const(6)
_EDGES = const(21)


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
    if change == 2 and _exit(planner, v, -1):
        former = s[_TO]
        put(marks, s[_EDGES] + s[_EDGE] * width, width, 0)
    put(marks, s[_EDGES] + edge * width, width, 1 if width == 1 or v < parent else 2)
    # The paper leaves this out, and with it stray marks: the former parent may now be a dead end.
    if former >= 0:
        prune(planner, former)


@micropython.viper
def prune(planner: object, v: int) -> object:
    """Erase μ from v toward the root for as long as the way is the only one (a8's third step)."""
    s = ptr32(planner._state)
    if int(planner._row.edge_bits) == 1:
        while _exit(planner, v, -1) and not planner._is_goal(v):
            put(planner._marks, s[_EDGES] + s[_EDGE], 1, 0)
            v = s[_TO]


def tidy(planner: Plan[Map], budget: int) -> bool:
    """Erase the branches that end on the front. True once none is left."""
    s = planner._state
    cost = s[_COST]
    v = -1 if planner._row.edge_bits == 1 else -2
    while budget and v != -2:
        budget -= 1
        v = planner._engine.take(s, planner._marks)
        s[_COST] = cost
        if v >= 0:
            prune(planner, v)
    return v == -2


def after(planner: Plan[Map], v: int, rest: int) -> int:
    s = planner._state
    if not _exit(planner, v, s[_EDGE] - 1):
        return -1
    s[_EDGE] += 1  # the place kept is the edge just walked, plus one
    return s[_TO]
