"""A route to the goal, or else to the reachable cell that is nearest to it."""

from array import array

import micropython
from micropython import const

from ..core.packed import get, put
from ..floods.flood import flood_for, lattice
from ..maps.compass import straightest
from .route_search import RouteSearch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..core.contracts import Cells, object, ptr32

_NONE = const(0x3FFFFFFF)
_LABEL_BITS = const(9)
_FIRST = const(7)

# The slots of the state.
_SCANNED = const(0)
_BEST = const(1)  # the least squared distance from a reachable cell to a goal
_STAGE = const(2)

_DIRECT = const(0)  # flood from the goals, as far as the start
_REACHING = const(1)  # that failed: flood from the start
_MEASURING = const(2)  # find _BEST
_PLANTING = const(3)  # wipe the labels, and make goals of the cells that have _BEST
_NEARBY = const(4)  # flood from those, so that the cheapest wins


@micropython.viper
def _scan(s: ptr32, flood: object, goals: object, budget: int) -> int:
    """Go on with _MEASURING or _PLANTING. Returns a cell to plant, or -1."""
    labels = flood.labels
    first = int(flood.state[_FIRST])
    bits = int(flood.state[_LABEL_BITS])
    width = int(flood.graph.width)
    end = int(flood.graph.vertices)
    while budget > 0 and s[_SCANNED] < end:
        v = s[_SCANNED]
        s[_SCANNED] = v + 1
        budget -= 1
        if not int(get(labels, first + v * bits, bits)):
            continue
        least = _NONE
        for goal in goals:
            budget -= 1
            dx = int(goal) % width - v % width
            dy = int(goal) // width - v // width
            if dx * dx + dy * dy < least:
                least = dx * dx + dy * dy
        if s[_STAGE] == _PLANTING:
            put(labels, first + v * bits, bits, 0)
            if least == s[_BEST]:
                return v
        elif least < s[_BEST]:
            s[_BEST] = least
    return -1


class _Approach:
    """An engine for `RouteSearch`."""

    def __init__(self, graph: Cells) -> None:
        self._flood = flood_for(graph)
        self._state = array("i", range(3))
        self._start = 0
        self._goals: Sequence[int] = ()
        self.cost: int | None = None

    def begin(self, start: int, goals: Sequence[int], facing: int) -> None:
        self._start = start
        self._goals = goals
        self._state[_STAGE] = _DIRECT
        self._flood.aim(goals)
        self._flood.begin(start)

    def step(self, budget: int) -> bool:
        s = self._state
        flood = self._flood
        phase = s[_STAGE]
        if _MEASURING <= phase <= _PLANTING:
            vertex = _scan(s, flood, self._goals, budget)
            if vertex >= 0:
                flood.plant(vertex)
            if s[_SCANNED] < flood.graph.vertices:
                return False
        elif not flood.step(budget):
            return False
        elif flood.cost is not None:
            self.cost = flood.cost
            return True
        if phase == _DIRECT:
            flood.aim(self._start)
            flood.begin()
            s[_BEST] = _NONE
        elif phase == _MEASURING:
            flood.resume(self._start)
        elif phase == _NEARBY:
            raise RuntimeError("the goals changed during the search")
        s[_SCANNED] = 0
        s[_STAGE] = phase + 1
        return False

    def after(self, vertex: int, direction: int) -> int:
        return straightest(self._flood.downhill(vertex), max(direction, 0))


class Nearest(RouteSearch):
    """Gets as near as possible on a Grid or Maze. All memory is taken here.

        nearest = Nearest(grid)
        cost = nearest.search(start, goal)
        if not nearest.reached:
            print("stopping at", grid.xy(nearest.end))

    If a goal can be reached, the route is a shortest one to it. Otherwise it ends on the reachable
    cell that is nearest to a goal in a straight line, and of several such on the cheapest to get
    to. So there always is a route. After a search, `end` is its last vertex, and `reached` says
    whether that is a goal.

    Raises TypeError for any other kind of map, and OverflowError if it is over 32,767 cells across.
    """

    def __init__(self, graph: Cells) -> None:
        across = lattice(graph, "Nearest").width - 1
        down = graph.height - 1
        if max(across, down) > 0x7FFF or across * across >= _NONE - down * down:
            raise OverflowError("the map is too wide for Nearest: distances would pass 2**30")
        self._approach = _Approach(graph)
        RouteSearch.__init__(self, graph, self._approach)
        self.reached = False

    def step(self, budget: int = 256) -> bool:
        done = RouteSearch.step(self, budget)
        self.reached = done and self._approach._state[_STAGE] == _DIRECT
        return done
