"""Every shortest route from one vertex, from the firmware's Projection."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

import networkx as nx

from ...errors import Disagreement
from ...maps import Lattice, Map
from ...output import plain
from ...reference import analyses as references
from .distances import check_costs
from .listing import Listing, Sink, checked, pour
from .remote import RemoteSearch, Route, Search


def projection_search(map_: Map, weighted: bool = True) -> Search:
    return Search(map_, "Projection", (weighted,))


def _nested(start: int, ahead: Callable[[int], Iterable[int]], depth: int) -> Iterator[int | str]:
    """The reference's bracket form: each simple path from the start, as a tree."""
    stack: list[tuple[int, ...] | str] = [(start,)]
    while stack:
        path = stack.pop()
        if isinstance(path, str):
            yield path
            continue
        yield path[-1]
        children = sorted(set(ahead(path[-1])) - set(path)) if len(path) <= depth else []
        if children:
            parts = [part for child in children for part in (",", (*path, child))]
            stack += [")", *reversed(parts[1:]), "("]


class Projected:
    """A finished search. Whatever is read from it is checked first."""

    def __init__(self, remote: RemoteSearch, start: int) -> None:
        self._remote = remote
        self._map = remote.map
        self._start = start
        (weighted,) = remote.search.arguments
        self._costs = references.least_costs(self._map, start, weighted)
        self._before = references.predecessors(self._map, start, self._costs, weighted)

    def predecessors(self) -> dict[int, list[int]]:
        """For each vertex within reach."""
        rows = self._remote.read_all("predecessors")
        found = {vertex: tails for vertex, (tails,) in rows if tails or vertex == self._start}
        if found != self._before:
            raise Disagreement("the device's projection is not the reference's")
        return found

    def farthest_route(self) -> Route:
        """The eccentricity, with on a grid a route of that cost, by which to price diagonals."""
        cost = self._remote.board.eval("p.eccentricity()", 10 + self._map.vertices / 2000)
        path = [max(self._costs, key=self._costs.__getitem__)]
        if cost != self._costs[path[0]]:
            raise Disagreement(f"the device found an eccentricity of {cost}, which is wrong")
        while isinstance(self._map, Lattice) and path[-1] != self._start:
            path.append(self._before[path[-1]][0])
        return cost, path[::-1]

    def brackets(self, levels: int | None, limit: int) -> tuple[str, bool]:
        """The refined bracket form, or the full one to `levels`; and whether `limit` cut it."""
        after: dict[int, list[int]] = {vertex: [] for vertex in self._before}
        for head, tails in self._before.items():
            for tail in tails:
                after[tail].append(head)
        if levels is None:
            expected = _nested(self._start, after.__getitem__, self._map.vertices)
        else:
            expected = _nested(self._start, lambda v: dict(self._map.arcs(v)), levels)
        text, shown = "", 0
        for token in self._remote.read(f"p.brackets({levels})"):
            if token != next(expected, None):
                raise Disagreement("the device's bracket form is not the reference's")
            shown += isinstance(token, int)
            if 0 < limit < shown:
                return text + "...", True
            text += token if isinstance(token, str) else self._name(token)
        if next(expected, None) is not None:
            raise Disagreement("the device's bracket form ends too soon")
        return text, False

    def _name(self, vertex: int) -> str:
        label = plain(self._map.label(vertex))
        return f"[{label}]" if "," in label else label

    def listing(
        self, goals: Sequence[int], limit: int, listed: bool = True, sink: Sink | None = None
    ) -> Listing:
        """The routes to the nearest goals, and their number. Unless `listed`, few are fetched."""
        seconds = 10 + self._map.vertices / 1000
        costs = {goal: self._remote.board.eval(f"p.cost({goal})", seconds) for goal in goals}
        reached = {goal: cost for goal, cost in costs.items() if cost is not None}
        check_costs(self._map, reached, {v: self._costs[v] for v in goals if v in self._costs})
        least = min(reached.values(), default=None)
        routes: list[Route] = []
        total: int | None = 0
        for goal in (goal for goal, cost in reached.items() if cost == least):
            count = self._to_goal(goal, limit, listed, sink or routes.append)
            total = None if total is None or count is None else total + count
        cut = total is None or (listed and 0 < limit < total)
        return Listing(least, routes[: limit or None], cut, total)

    def _to_goal(self, goal: int, limit: int, listed: bool, sink: Sink) -> int | None:
        """With a cycle of cost 0 among the routes, their number is known only if all are listed."""
        start, most = self._start, limit + 1 if limit else None
        graph = references.route_graph(self._before, goal)
        count = references.route_count(graph, start, goal)
        if list(self._remote.read(f"p._counting({goal})")) != [-1 if count is None else count]:
            raise Disagreement("the device's count of routes is not the reference's")
        if not listed and count is not None:
            most = 1
        routes = islice(self._remote.read_routes(f"p._routes({goal})", self._costs[goal]), most)
        found = pour(checked(self._map, start, goal, routes, simple=True), sink, limit)
        if found == most:
            return count
        if count is None:
            count = sum(1 for _ in islice(nx.shortest_simple_paths(graph, start, goal), most))
        if found != count:
            raise Disagreement(f"the device listed {found:,} routes of {count:,}")
        return count
