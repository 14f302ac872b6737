"""The right answers, from networkx, and the check of a route against them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import networkx as nx

from ..errors import Disagreement
from ..maps import GraphMap, GridMap, Lattice, Map

_SINK = -1
_LARGE, _FEW = 100_000, 4  # on so many cells and so few goals, A* takes Dijkstra's place


def _lengths(map_: Map, vertex: int) -> dict[int, int]:
    """The shortest step to each neighbour."""
    lengths: dict[int, int] = {}
    for neighbour, length in map_.arcs(vertex):
        if length < lengths.get(neighbour, length + 1):
            lengths[neighbour] = length
    return lengths


def digraph(map_: Map) -> nx.DiGraph:
    """The whole map in networkx, with the shortest of parallel arcs as `weight`."""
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


def view(map_: Map, goals: Sequence[int]) -> nx.DiGraph:
    """A graph that stores nothing: a million cells in networkx's own dicts take a gigabyte."""

    class View(nx.DiGraph):
        def adjlist_outer_dict_factory(self) -> Any:
            return _Adjacency(map_, goals)

        node_dict_factory = adjlist_outer_dict_factory

    return View()


def _plain(lattice: Lattice, goals: Sequence[int]) -> bool:
    shaped = isinstance(lattice, GridMap) and (lattice.layout or lattice.wrap)
    return len(goals) <= _FEW and not shaped


def _estimate(lattice: Lattice, goals: Sequence[int]) -> Callable[[int, int], float]:
    """The cost with no walls, raised by less than any cost's last unit so that ties break."""
    straight, diagonal = (
        lattice.ratio if isinstance(lattice, GridMap) and lattice.diagonal else (1, 2)
    )
    cells = [lattice.xy(goal) for goal in goals]

    def estimate(vertex: int, _: int) -> float:
        x, y = lattice.xy(vertex)
        spans = ((abs(x - goal_x), abs(y - goal_y)) for goal_x, goal_y in cells)
        least = min(straight * max(span) + (diagonal - straight) * min(span) for span in spans)
        return 0 if vertex == _SINK else least * (1 + 2**-32)

    return estimate


def least_cost(map_: Map, start: int, goals: Sequence[int]) -> int | None:
    """The cost to the nearest goal, in device units. Raises Disagreement at a negative cycle."""
    search = nx.dijkstra_path_length
    if isinstance(map_, GraphMap) and map_.negative:
        search = nx.bellman_ford_path_length
    elif (
        isinstance(map_, Lattice)
        and map_.vertices > _LARGE
        and len(goals) <= _FEW
        and _plain(map_, goals)
    ):
        search = partial(nx.astar_path_length, heuristic=_estimate(map_, goals))
    try:
        return int(search(view(map_, goals), start, _SINK, weight=lambda u, v, length: length))
    except nx.NetworkXNoPath:
        return None
    except nx.NetworkXUnbounded:
        raise Disagreement("the reference found a negative cycle, and the device none") from None


def walk_cost(map_: Map, path: Sequence[int]) -> int:
    """The cost of a walk. Raises Disagreement at the first step that the map does not allow."""
    for vertex in path:
        if not isinstance(vertex, int) or not 0 <= vertex < map_.vertices:
            raise Disagreement(f"the device's route has {vertex!r}, which is no vertex")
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


def check_route(
    map_: Map, start: int, goals: Sequence[int], cost: int | None, path: Sequence[int]
) -> None:
    """As `check_walk`, and the cost must be the reference's too."""
    check_walk(map_, start, goals, cost, path)
    expected = least_cost(map_, start, goals)
    if cost != expected:
        ours, theirs = ("no route" if each is None else f"cost {each}" for each in (cost, expected))
        raise Disagreement(f"the device found {ours}, and the reference {theirs}")
