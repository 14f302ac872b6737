"""A planner's answer, held against the reference."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..device.link import BoardException
from ..errors import NO_ROUTE, BitwaveError
from ..reference.routes import check_route, check_walk
from .planning import RemotePlanner, Route

if TYPE_CHECKING:
    from .analyses.cycles import Cycle


class NegativeCycle(BitwaveError):
    """No route is shortest, for the start reaches this cycle. It has been checked."""

    status = NO_ROUTE

    def __init__(self, cycle: "Cycle", planner: RemotePlanner) -> None:
        super().__init__(str(cycle))
        self.cycle = cycle
        self.planner = planner


def checked_route(
    planner: RemotePlanner,
    start: int,
    goals: Sequence[int],
    seconds: float = math.inf,
    verify: bool = True,
) -> Route:
    """Raises Disagreement or NegativeCycle, and TimeoutError after `seconds` of searching.

    Unless `verify`, the route's steps are checked, but not that none is cheaper.
    """
    map_ = planner.job.map
    try:
        route = planner.route(start, goals, seconds)
    except BoardException as error:
        if error.kind != "NegativeCycle":
            raise
        from .analyses.cycles import fetch_cycle

        raise NegativeCycle(fetch_cycle(planner.board, map_, start), planner) from None
    ground = planner.job.ground(start, goals)
    (check_route if verify else check_walk)(ground, start, goals, route.cost, route.path)
    return route
