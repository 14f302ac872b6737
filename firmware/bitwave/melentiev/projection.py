"""Melentiev: every shortest route from one vertex, kept as the predecessors of each vertex."""

from micropython import const

from .. import _load
from ..core.checks import a_map, stale, whole
from ..core.packed import get, put
from ..core.sliced import Sliced, both_ways, heap_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ..core.contracts import End, Map

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_EDGE = const(3)
_START = const(5)


def _step_cost(graph: Map, weighted: bool) -> int:
    """The cost of every step, or 0 if they differ, so that levels will not do."""
    if graph._arcs == "maps.space":  # it has no edges to mark
        both_ways(graph, "Projection")
        if not weighted and graph._longest > 1:
            raise ValueError("weighted=False cannot take a Space with costs")
        return 0
    if not weighted:
        return 1
    return max(graph._longest, 0) if graph._shortest == graph._longest else 0


def _engine(graph: Map, weighted: bool) -> Any:
    if _step_cost(a_map(graph), weighted):
        return _load("melentiev.levels")
    return _load("fifo.distances").labelling(graph)


def _place(vertices: list[int], vertex: int) -> int:
    """Put a vertex in a sorted list unless it is there already. Returns its index."""
    low = 0
    high = len(vertices)
    while low < high:
        middle = (low + high) >> 1
        if vertices[middle] < vertex:
            low = middle + 1
        else:
            high = middle
    if low == len(vertices) or vertices[low] != vertex:
        vertices.insert(low, vertex)
    return low


class Projection(Sliced):
    """The refined projection of any map but a one-way Space. A search allocates nothing.

        projection = Projection(Grid(12, 12))
        projection.search(0)
        projection.count(143)  # 705432
        first = next(projection.routes(143))

    Where all steps cost the same, or `weighted` is False, it takes one bit an arc and three a
    vertex. Otherwise it takes what Distances does, and a search may raise NegativeCycle. A route
    passes no vertex twice, and parallel arcs do not make two routes.

    Raises MemoryError with the bytes needed, and a search OverflowError if a cost outgrows a
    board's integers. The methods take (x, y) for a cell. They raise ValueError for no such vertex,
    and RuntimeError unless a search of the map as it now stands has finished.
    """

    def __init__(self, graph: Map, weighted: bool = True) -> None:
        self._engine = _engine(graph, weighted)
        Sliced.__init__(self, graph, self._engine.measure(graph))
        self._step = _step_cost(graph, weighted)
        self._engine.prepare(self, 0, graph._bound)

    @staticmethod
    def need(graph: Map, weighted: bool = True) -> int:
        """The most bytes of heap that the constructor takes."""
        return heap_bytes(_engine(graph, weighted).measure(graph))

    def predecessors(self, vertex: End) -> list[int]:
        """The vertices just before this one on shortest routes, in order: the paper's b."""
        self._finished()
        return self._neighbours(self._vertex(vertex), _IN, True)

    def cost(self, vertex: End) -> int | None:
        """The least cost from the start, or None if there is no route."""
        self._finished()
        vertex = self._vertex(vertex)
        if not self._step:
            return self._engine.cost_to(self, vertex)
        if not self._engine.reached(self, vertex):
            return None
        steps = 0
        while vertex != self._state[_START]:
            before = self._neighbours(vertex, _IN, True)
            if not before:
                raise stale()
            vertex = before[0]
            steps += 1
        return steps * self._step

    def eccentricity(self) -> int:
        """The greatest least cost to any vertex that the start reaches."""
        self._finished()
        if self._step:
            return self._engine.last_level(self) * self._step
        return max(self._engine.cost_to(self, v) or 0 for v in range(self.graph.vertices))

    def routes(self, goal: End) -> Iterator[list[int]]:
        """Yield every shortest route to `goal` as a new list, start first."""
        return (route for route in self._routes(goal, self._serial()) if route)

    def count(self, goal: Any) -> int:
        """The number of shortest routes to `goal`. It takes a list as long as a level is wide.

        Only if they can pass a cycle of cost 0 must they be listed to be counted.
        """
        total = next(count for count in self._counting(goal) if count is not None)
        return total if total >= 0 else sum(1 for _ in self.routes(goal))

    def brackets(self, levels: int | None = None) -> Iterator[int | str]:
        """Yield the bracket form as vertices, "(", "," and ")": `4(1(2),3(2))`.

        It is the refined projection's; or, given `levels`, the full one's to so many edges.
        """
        return self._brackets(levels, self._serial())

    def _brackets(self, levels: int | None, serial: int) -> Iterator[int | str]:
        self._finished(serial)
        depth = _NONE if levels is None else whole("levels", levels, 0, _NONE)
        path: list[int] = []
        choices = [[self._state[_START]]]
        while True:
            path.append(choices[-1].pop(0))
            self._finished(serial)
            self._check(path[-2:])
            yield path[-1]
            self._finished(serial)
            ahead = self._neighbours(path[-1], _OUT, levels is None) if len(path) <= depth else []
            choices.append([vertex for vertex in ahead if vertex not in path])
            if choices[-1]:
                yield "("
                continue
            while not choices[-1]:
                choices.pop()
                path.pop()
                if not path:
                    return
                yield "," if choices[-1] else ")"

    def _reset(self) -> None:
        self._engine.begin(self)

    def _advance(self, budget: int) -> bool:
        return self._engine.advance(self, budget)

    def _neighbours(self, v: int, way: int, refined: bool) -> list[int]:
        """The ends of the arcs that leave or enter v; if `refined`, only on shortest routes."""
        graph = self.graph
        engine = self._engine
        b = self._queue
        found: list[int] = []
        k = self._arc(b, graph._shape, graph.data, v, 0) if graph._free(v) else 0
        while k:
            tail = v if way == _OUT else b[_TO]
            head = b[_TO] if way == _OUT else v
            if b[way] == _NONE or tail == head or head == self._state[_START]:
                wanted = False
            elif not refined:
                wanted = True
            elif self._step:
                wanted = engine.marked(self, tail, head, b[_EDGE])
            else:
                cost = engine.cost_to(self, tail)
                weight = b[way] + min(graph._shortest, 0)
                wanted = cost is not None and cost + weight == engine.cost_to(self, head)
            if wanted:
                _place(found, b[_TO])
            k = self._arc(b, graph._shape, graph.data, v, k)
        return found

    def _routes(self, goal: End, serial: int = -1) -> Iterator[list[int] | None]:
        """As `routes`, with None between slices of work. Depth first, from the goal backward.

        Cycles of cost 0 make dead ends. A dead end stays shut until the route behind it changes,
        so the wait for the next route is never exponential.
        """
        serial = self._finished(serial)
        shut = bytearray((self.graph.vertices + 7) >> 3)
        dead: list[int] = []
        path: list[int] = []
        choices = [[self._vertex(goal)]]
        fruitful = 0  # so many vertices of the path have been on a route
        while path or choices[0]:
            self._finished(serial)
            if not choices[-1]:
                choices.pop()
                dead.append(path.pop())
                if len(path) < fruitful:
                    fruitful = len(path)
                    while dead:
                        put(shut, dead.pop(), 1, 0)
                continue
            v = choices[-1].pop(0)
            if v == self._state[_START]:
                fruitful = len(path)
                route = path + [v]
                route.reverse()
                self._check(route, None if self._step else self._engine.cost_to(self, route[-1]))
                yield route
            elif not get(shut, v, 1):
                put(shut, v, 1, 1)
                path.append(v)
                choices.append(self._neighbours(v, _IN, True))
                yield None

    def _counting(self, goal: int) -> Iterator[int | None]:
        """Yield None between slices of work, then the count; or -1 on meeting a cycle of cost 0.

        `ways` counts the walks of `edges` edges from each vertex of `level` to the goal.
        """
        serial = self._finished()
        seen = bytearray((self.graph.vertices + 7) >> 3)
        level = [self._vertex(goal)]
        ways = [1]
        total = edges = distinct = 0
        while level and edges <= distinct:
            earlier: list[int] = []
            sums: list[int] = []
            for index, v in enumerate(level):
                self._finished(serial)
                distinct += 1 - get(seen, v, 1)
                put(seen, v, 1, 1)
                if v == self._state[_START]:
                    total += ways[index]
                for u in self._neighbours(v, _IN, True):
                    at = _place(earlier, u)
                    if len(sums) < len(earlier):
                        sums.insert(at, 0)
                    sums[at] += ways[index]
                yield None
            level = earlier
            ways = sums
            edges += 1
        yield -1 if level else total
