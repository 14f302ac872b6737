"""The right answers, and the check of a route against them.

They are networkx's, or on a large map those of `compiled`. Each takes a while to import, so only
the one that is needed is imported.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from ..errors import Disagreement
from ..maps import GraphMap, GridMap, Lattice, Map
from ..output import progress

if TYPE_CHECKING:
    import networkx as nx

_SINK = -1
_LARGE_LATTICE, _LARGE_GRAPH = 20_000, 50_000  # vertices


def is_large(map_: Map) -> bool:
    """Whether the compiled reference takes the place of networkx."""
    if isinstance(map_, GraphMap):
        return map_.vertices > _LARGE_GRAPH and not map_.negative
    return isinstance(map_, Lattice) and map_.vertices > _LARGE_LATTICE


def reference_name(map_: Map) -> str:
    return "the compiled reference" if is_large(map_) else "networkx"


def _lengths(map_: Map, vertex: int) -> dict[int, int]:
    """The shortest step to each neighbour."""
    lengths: dict[int, int] = {}
    for neighbour, length in map_.arcs(vertex):
        if length < lengths.get(neighbour, length + 1):
            lengths[neighbour] = length
    return lengths


def digraph(map_: Map) -> "nx.DiGraph":
    """The whole map in networkx, with the shortest of parallel arcs as `weight`."""
    import networkx as nx

    graph = nx.DiGraph()
    for vertex in filter(map_.free, range(map_.vertices)):
        graph.add_node(vertex)
        graph.add_weighted_edges_from((vertex, *arc) for arc in _lengths(map_, vertex).items())
    return graph


class _Adjacency(Mapping[int, dict[int, int]]):
    """Neighbours worked out on demand, with a free step from each goal to one sink."""

    def __init__(self, map_: Map, goals: Sequence[int]) -> None:
        self._map = map_
        self._goals = set(filter(map_.free, goals))

    def __getitem__(self, vertex: int) -> dict[int, int]:
        lengths = {} if vertex == _SINK else _lengths(self._map, vertex)
        if vertex in self._goals:
            lengths[_SINK] = 0
        return lengths

    def __iter__(self) -> Iterator[int]:
        return iter(range(_SINK, self._map.vertices))

    def __len__(self) -> int:
        return self._map.vertices + 1


def view(map_: Map, goals: Sequence[int]) -> "nx.DiGraph":
    """A graph that stores nothing: a million cells in networkx's own dicts take a gigabyte."""
    import networkx as nx

    class View(nx.DiGraph):
        def adjlist_outer_dict_factory(self) -> Any:
            return _Adjacency(map_, goals)

        node_dict_factory = adjlist_outer_dict_factory

    return View()


def within_reach(map_: Map, start: int) -> list[int]:
    """The vertices that a route leads to, breadth first."""
    found, seen = [start], {start}
    for vertex in found:
        fresh = [near for near, _ in map_.arcs(vertex) if near not in seen]
        seen.update(fresh)
        found += fresh
    return found


def _without_walls(map_: Map, start: int, goals: Sequence[int]) -> int | None:
    """The cost on an open plane where every cell costs 1, which no route can beat."""
    if not isinstance(map_, GridMap) or map_.layout or map_.wrap:
        return None
    straight, diagonal = map_.ratio if map_.diagonal else (1, 2)
    x, y = map_.xy(start)
    spans = [(abs(x - goal_x), abs(y - goal_y)) for goal_x, goal_y in map(map_.xy, goals)]
    return min(straight * max(span) + (diagonal - straight) * min(span) for span in spans)


def least_cost(map_: Map, start: int, goals: Sequence[int]) -> int | None:
    """The cost to the nearest goal, in device units. Raises Disagreement at a negative cycle."""
    if is_large(map_):
        from . import compiled

        return compiled.least_cost(map_, [start], [*filter(map_.free, goals)])
    import networkx as nx

    negative = isinstance(map_, GraphMap) and map_.negative
    search = nx.bellman_ford_path_length if negative else nx.dijkstra_path_length
    try:
        return int(search(view(map_, goals), start, _SINK, weight=lambda u, v, length: length))
    except nx.NetworkXNoPath:
        return None
    except nx.NetworkXUnbounded:
        raise Disagreement("the reference found a negative cycle, and the device none") from None


@progress("checking")
def costs_within(map_: Map, start: int, budget: int) -> dict[int, int]:
    """The cost of each vertex that costs no more than the budget."""
    if is_large(map_):
        from . import compiled

        return compiled.costs_within(map_, start, budget)
    import networkx as nx

    search = nx.single_source_dijkstra_path_length
    return dict(search(view(map_, []), start, budget, weight=lambda u, v, length: length))


def walk_cost(map_: Map, path: Sequence[int]) -> int:
    """The cost of a walk. Raises Disagreement at the first step that the map does not allow."""
    for vertex in path:
        if not isinstance(vertex, int) or not 0 <= vertex < map_.vertices:
            raise Disagreement(f"the device's route has {vertex!r}, which is no vertex")
    if len(path) > _LARGE_LATTICE and isinstance(map_, Lattice):
        from . import compiled

        if (cost := compiled.walk_cost(map_, path)) is not None:
            return cost
    cost = 0
    for here, there in pairwise(path):
        length = _lengths(map_, here).get(there)
        if length is None:
            step = f"{map_.label(here)} to {map_.label(there)}"
            raise Disagreement(f"the device's route steps from {step}, which the map forbids")
        cost += length
    return cost


def check_walk(
    map_: Map, start: int, goals: Sequence[int], cost: int | None, path: Sequence[int]
) -> None:
    """Raise Disagreement unless the path is legal, has the right ends and costs what is claimed."""
    if cost is None:
        if path:
            raise Disagreement("the device gave a route, but no cost")
        return
    walked = walk_cost(map_, path)
    if not path or path[0] != start or path[-1] not in goals:
        raise Disagreement("the device's route does not run from the start to a goal")
    if walked != cost:
        raise Disagreement(f"the device says its route costs {cost}, but it costs {walked}")


@progress("checking")
def check_route(
    map_: Map, start: int, goals: Sequence[int], cost: int | None, path: Sequence[int]
) -> None:
    """As `check_walk`, and the cost must be the reference's too."""
    check_walk(map_, start, goals, cost, path)
    if cost and is_large(map_) and cost == _without_walls(map_, start, goals):
        return
    expected = least_cost(map_, start, goals)
    if cost != expected:
        ours, theirs = ("no route" if each is None else f"cost {each}" for each in (cost, expected))
        raise Disagreement(f"the device found {ours}, and the reference {theirs}")
