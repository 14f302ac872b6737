"""A route as straight lines between a few of its cells."""

from ..core.checks import vertex_of
from ..maps.compass import between
from ..maps.kinds import plain
from ..maps.sight import highest_cost

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

    from ..core.contracts import Cells, End


def smooth(grid: Cells, path: Iterable[End] | None) -> Iterator[Any]:
    """Yield the waypoints of a route: its first cell, its last, and those where it has to turn.

        list(smooth(grid, planner.cells()))  # [(0, 0), (5, 2), (9, 2)]

    They are items of `path`, so vertices or pairs, and each `sees` the next. A short cut crosses no
    cell that costs more than the cheapest that it replaces, so the result never costs more. It is
    not the shortest route at any angle: it only straightens this one. The first and last cell may
    be blocked, as with `open_ends`, and then their steps stay as they are. No route, which is
    empty or None, has no waypoints.

    Raises ValueError if the route goes through a wall, and TypeError on hexagons or a grid that
    wraps.
    """
    shape = plain(grid, "smooth")._shape
    data = grid.data
    last = None
    straight = None  # the direction of the steps since the anchor, if they all have one
    anchor = vertex = -1  # the latest waypoint, and the latest cell
    cost = lowest = 0  # of the last cell, and of the cheapest since the anchor
    for end in () if path is None else path:
        ahead = vertex_of(grid, end)
        entered = grid._free(ahead)
        if anchor < 0:
            anchor = ahead
            yield end
        elif ahead != vertex:
            direction = between(grid.width, vertex, ahead)
            clear = highest_cost(shape, data, vertex, ahead)
            if not (clear or (direction >= 0 and (not entered if cost else vertex == anchor))):
                raise ValueError("a wall bars the step from vertex %d to %d" % (vertex, ahead))
            least = min(cost, entered) if direction >= 0 else 1
            lowest = min(lowest, least)
            if vertex != anchor and not (lowest and direction == straight):
                straight = None
                if not 0 < highest_cost(shape, data, anchor, ahead) <= lowest:
                    anchor = vertex
                    yield last
            if vertex == anchor:
                straight = direction if direction >= 0 else None
                lowest = least
        vertex = ahead
        cost = entered
        last = end
    if vertex != anchor:
        yield last
