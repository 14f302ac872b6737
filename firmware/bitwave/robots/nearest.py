"""A route to the goal, or else to the reachable cell that is nearest to it."""

from micropython import const

from ..core.packed import fill
from ..floods.flood import flood_for
from ..floods.goals import Goals
from ..maps.kinds import lattice
from .closest import Closest
from .route_search import RouteSearch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..core.contracts import Cells

_SPREADING = const(6)
_UNREACHED = const(-2)

# The stages of a search.
_DIRECT = const(0)  # flood from the goals, as far as the start
_REACHING = const(1)  # that failed: flood from the start
_MEASURING = const(2)  # make goals of the cells reached that are nearest to a goal
_NEARBY = const(3)  # flood from those, so that the cheapest wins


class _Approach:
    """An engine for `RouteSearch`."""

    def __init__(self, graph: Cells) -> None:
        self.goals = Goals(graph)
        self.flood = flood = flood_for(graph)
        self.follow = flood.follow
        self.parts: Sequence[Any] = flood.parts
        self.stage = _DIRECT
        self._closest = Closest(flood, self.goals)
        self._start = 0

    def begin(self, start: int, facing: int) -> None:
        flood = self.flood
        if self.stage == _MEASURING:  # it has left marks of which the flood does not know
            fill(flood.labels, 0, len(flood.labels), len(flood.labels), 0)
        self._start = start
        self.stage = _DIRECT
        flood.goals = self.goals.goals
        flood.convert = self.goals.convert
        flood.begin(start)

    def step(self, budget: int) -> bool:
        flood = self.flood
        outcome = 0
        if self.stage == _MEASURING:
            outcome = self._closest.step(budget)
            if outcome > 0:
                self.stage = _NEARBY
        elif not flood.step(budget):
            return False
        elif flood.cost() is not None:
            return True
        elif self.stage == _DIRECT:
            self.give_up()
        elif self.stage == _REACHING and flood.follow(flood.parts, self._start, 0, 1) != _UNREACHED:
            self.stage = _MEASURING
            self._closest.begin(self._start)
        else:
            outcome = -1
        if outcome < 0:  # `data` was written to, and the map was not told
            self.begin(self._start, -1)
        return False

    def give_up(self) -> None:
        """No goal can be reached."""
        if self.stage == _DIRECT:
            self.stage = _REACHING
            self.flood.aim(self._start)
            self.flood.begin(self.flood.graph.vertices)

    def ends_at(self, vertex: int) -> bool:
        return self.stage == _NEARBY or self.goals.holds(vertex)


class Nearest(RouteSearch):
    """Gets as near as possible on a map of cells. All memory is taken here.

        nearest = Nearest(grid)
        cost = nearest.search(start, goal)
        if not nearest.reached:
            print("stopping at", grid.xy(nearest.end))

    If a goal can be reached, the route is a shortest one to it. Otherwise it ends on the reachable
    cell that is nearest to a goal in a straight line, and of several such on the cheapest to get
    to. So there always is a route. After a search, `end` is its last vertex, and `reached` says
    whether that is a goal.

    Raises TypeError for a map that is not made of cells. A search raises OverflowError if it cannot
    get within 32,767 cells of a goal; on hexagons, within 8,192.
    """

    def __init__(self, graph: Cells) -> None:
        self._approach = _Approach(lattice(graph, "Nearest"))
        RouteSearch.__init__(self, graph, self._approach)

    @property
    def reached(self) -> bool:
        """Whether the route ends on a goal."""
        return self.cost is not None and self._approach.stage == _DIRECT

    def _cut_off(self) -> int:
        self._approach.give_up()
        return _SPREADING
