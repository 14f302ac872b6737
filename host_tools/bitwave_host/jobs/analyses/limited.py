"""Routes of at most so many edges, from the firmware's LimitedRoutes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ...errors import Disagreement
from ...maps import GraphMap, Map
from ...reference import analyses as references
from .distances import check_costs
from .listing import Listing, check_routes
from .remote import RemoteSearch, Route, Search

_LARGEST_POOL = 4096


@dataclass(frozen=True)
class Wanted:
    """Which routes to list."""

    max_edges: int | None = None
    ranked: bool = False
    simple: bool = False
    limit: int = 0  # 0 for all


def limited_search(map_: Map, wanted: Wanted, routes: bool = True) -> Search:
    """The table is no deeper than the longest route that could be wanted."""
    assert wanted.max_edges is not None
    edges = wanted.max_edges
    least = min((e.weight for e in map_.edges), default=1) if isinstance(map_, GraphMap) else 1
    # A cycle may be part of a best route if it costs 0, but lowers a cost only if negative.
    if wanted.simple or (not wanted.ranked and least >= (1 if routes else 0)):
        edges = min(edges, map_.vertices - 1)
    return Search(map_, "LimitedRoutes", (edges, routes))


def cost_rows(remote: RemoteSearch) -> Iterator[tuple[int, dict[int, int]]]:
    """Each start with its checked costs to the vertices within reach."""
    map_ = remote.map
    for start in filter(map_.free, range(map_.vertices)):
        remote.run(start)
        costs = {vertex: cost for vertex, (cost,) in remote.read_all("cost") if cost is not None}
        check_costs(map_, costs, references.Limited(map_, start, remote.search.arguments[0]).costs)
        yield start, costs


def _expected(bounds: Iterator[tuple[int, bool]], ranked: bool) -> Iterator[int]:
    first = None
    for cost, whole in bounds:
        if not ranked and first is not None and cost > first:
            return
        if whole:
            first = cost
            yield cost


def list_limited(remote: RemoteSearch, start: int, goals: Sequence[int], wanted: Wanted) -> Listing:
    """Search, and fetch and check the routes to the goals."""
    map_, edges = remote.map, remote.search.arguments[0]
    remote.run(start)
    most = wanted.limit + 1 if wanted.limit else None
    # A held route is a list and a tuple. The pool may have a quarter of the heap.
    pool = min(most or _LARGEST_POOL, _LARGEST_POOL, remote.board.free() // (64 * edges + 512))
    arcs, table = references.entering(map_), references.Limited(map_, start, edges)
    routes: list[Route] = []
    for goal in goals:
        call = f"p._routes({goal},{wanted.ranked},{wanted.simple},{pool})"
        found = list(islice(remote.read_routes(call), most))
        check_routes(map_, start, goal, found, wanted.simple)
        if any(len(path) > edges + 1 for _, path in found):
            raise Disagreement("one of the device's routes has too many edges")
        bounds = table.walk_costs(arcs, goal, wanted.simple)
        if [cost for cost, _ in found] != list(islice(_expected(bounds, wanted.ranked), most)):
            raise Disagreement(f"the device's routes to {map_.label(goal)} are not the reference's")
        routes += found
    routes.sort(key=lambda route: route[0])
    least = routes[0][0] if routes else None
    routes = [route for route in routes if wanted.ranked or route[0] == least]
    cut = 0 < wanted.limit < len(routes)
    return Listing(least, routes[: wanted.limit or None], cut, None if cut else len(routes))
