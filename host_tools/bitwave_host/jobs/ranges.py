"""A unit's movement range, from the firmware's Reach."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ..device.board import Board
from ..errors import Disagreement
from ..maps import MAX_COST, Lattice
from ..output import progress
from ..reference.routes import check_walk, costs_within
from .planning import Route, fetch_path
from .steering import Answer, device_units, make_search


def find_range(
    board: Board, map_: Lattice, start: int, goals: Sequence[int], within: Fraction, verify: bool
) -> Answer:
    """Every cell within that cost, and a route to the nearest goal among them. The map is `m`."""
    budget = min(math.floor(device_units(map_, within)), MAX_COST)
    working_bytes = make_search(board, "Reach(m)")
    seconds = 10 + map_.vertices / 1000
    with progress("searching"):
        began, count, ended = board.eval(
            f"time.ticks_us(),p.search({start},{budget}),time.ticks_us()", seconds
        )
    microseconds = board.eval(f"time.ticks_diff({ended},{began})")
    area = {}
    with progress("fetching the range", count) as advance:
        for x, y, cost in board.stream("p.cells()", seconds):
            area[y * map_.width + x] = cost
            advance()
    if verify and (len(area), area) != (count, costs_within(map_, start, budget)):
        raise Disagreement("the device's range is not the reference's")
    route = Route(None, [], microseconds)
    if reached := [goal for goal in goals if goal in area]:
        goal = min(reached, key=area.__getitem__)
        route = Route(area[goal], fetch_path(board, f"p.path({goal})"), microseconds)
        check_walk(map_, start, [goal], route.cost, route.path)
    return Answer(route, "reach", working_bytes, route.cost, area=area)
