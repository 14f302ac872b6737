"""Routes for things that are slow to turn."""

from .. import _load
from ..core.checks import whole
from ..maps.kinds import plain
from .route_search import RouteSearch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells


class TurnPlanner(RouteSearch):
    """Finds exact routes on a Grid or Maze when turns matter. All memory is taken here.

        planner = TurnPlanner(maze)
        cost = planner.search(start, goals, NORTH)
        for move in moves(maze, planner.path(), NORTH):
            print(move)

    With no `turn_cost` the route is a shortest one, and among those has the fewest turns. Otherwise
    it is the cheapest, where the cost is `step_cost` * length + `turn_cost` * turns. A change of
    heading is one turn, and turning about is two. After a search, `turns` holds their number and
    `end` the goal that was reached.

    Raises TypeError for any other kind of map, hexagons and wrap included, and ValueError for a
    cost out of range.
    """

    def __init__(self, graph: Cells, turn_cost: int = 0, step_cost: int = 1) -> None:
        plain(graph, "a TurnPlanner")
        whole("step_cost", step_cost, 1, 0xFFFF)
        if whole("turn_cost", turn_cost, 0, 0xFFFFFF):
            engine = _load("robots.turn_priced").PricedTurns(graph, turn_cost, step_cost)
        elif step_cost != 1:
            raise ValueError("step_cost has a meaning only beside a turn_cost")
        else:
            engine = _load("robots.turn_rays").FewestTurns(graph)
        RouteSearch.__init__(self, graph, engine)
