"""Routes of at most or exactly so many edges, from the firmware's LimitedRoutes."""

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, takewhile, zip_longest

from ...errors import Disagreement
from ...maps import GraphMap, Map
from ...reference import analyses as references
from .distances import check_costs
from .listing import Listing, Sink, checked, pour
from .remote import RemoteSearch, Route, Search

_LARGEST_POOL = 4096


@dataclass(frozen=True)
class Wanted:
    """Which routes to list."""

    max_edges: int | None = None
    ranked: bool = False
    simple: bool = False
    limit: int = 0  # 0 for all
    exact: bool = False  # just `max_edges` edges


def limited_search(map_: Map, wanted: Wanted, routes: bool = True) -> Search:
    """The table is no deeper than the longest route that could be wanted."""
    assert wanted.max_edges is not None
    edges = wanted.max_edges
    least = min((e.weight for e in map_.edges), default=1) if isinstance(map_, GraphMap) else 1
    # A cycle may be part of a best route if it costs 0, but lowers a cost only if negative.
    if wanted.exact:
        return Search(map_, "LimitedRoutes", (edges, routes, True))
    if wanted.simple or (not wanted.ranked and least >= (1 if routes else 0)):
        edges = min(edges, map_.vertices - 1)
    return Search(map_, "LimitedRoutes", (edges, routes, False))


def _reference(remote: RemoteSearch, start: int) -> references.Limited:
    edges, _, exact = remote.search.arguments
    return references.Limited(remote.map, start, edges, exact)


def cost_rows(remote: RemoteSearch) -> Iterator[tuple[int, dict[int, int]]]:
    """Each start with its checked costs to the vertices within reach."""
    map_ = remote.map
    for start in filter(map_.free, range(map_.vertices)):
        remote.run(start)
        costs = {vertex: cost for vertex, (cost,) in remote.read_all("cost") if cost is not None}
        check_costs(map_, costs, _reference(remote, start).costs)
        yield start, costs


def _expected(bounds: Iterator[tuple[int, bool]], ranked: bool) -> Iterator[int]:
    first = None
    for cost, whole in bounds:
        if not ranked and first is not None and cost > first:
            return
        if whole:
            first = cost
            yield cost


def list_limited(
    remote: RemoteSearch, start: int, goals: Sequence[int], wanted: Wanted, sink: Sink | None = None
) -> Listing:
    """Search, and fetch and check the routes to the goals."""
    map_, edges = remote.map, remote.search.arguments[0]
    remote.run(start)
    most = wanted.limit + 1 if wanted.limit else None
    # A held route is a list and a tuple. The pools may have a quarter of the heap.
    pool = min(most or _LARGEST_POOL, _LARGEST_POOL, remote.board.free() // (64 * edges + 512))
    pool //= 1 if most else len(goals)
    arcs, table = references.entering(map_), _reference(remote, start)

    def routes_to(goal: int) -> Iterator[Route]:
        call = f"p._routes({goal},{wanted.ranked},{wanted.simple},{pool})"
        found = remote.read_routes(call, name="i" if most else f"i{goal}")
        expected = _expected(table.walk_costs(arcs, goal, wanted.simple), wanted.ranked)
        for route, cost in zip_longest(checked(map_, start, goal, found, wanted.simple), expected):
            if route is None or route[0] != cost:
                raise Disagreement(
                    f"the device's routes to {map_.label(goal)} are not the reference's"
                )
            if len(route[1]) > edges + 1 or (table.exact and len(route[1]) <= edges):
                raise Disagreement("one of the device's routes has too many or too few edges")
            yield route

    # With a limit, the board lists for one goal at a time; with none, for all side by side.
    streams = [list(islice(routes_to(goal), most)) if most else routes_to(goal) for goal in goals]
    merged = heapq.merge(*streams, key=lambda route: route[0])
    if (first := next(iter(merged), None)) is None:
        return Listing(None, [], False, 0)
    wanted_routes = takewhile(lambda route: wanted.ranked or route[0] == first[0], merged)
    routes: list[Route] = []
    count = pour(chain([first], wanted_routes), sink or routes.append, wanted.limit)
    cut = 0 < wanted.limit < count
    return Listing(first[0], routes, cut, None if cut else count)
