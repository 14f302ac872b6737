"""The least cost from one vertex to every other, with negative weights allowed."""

from micropython import const

from .. import _load
from ..core.checks import a_map, fitted, room, stale
from ..core.sliced import Sliced, heap_bytes
from ..core.steps import step_cost

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ..core.contracts import Buffer, End, Map

_NONE = const(0x3FFFFFFF)
_START = const(5)


def labelling(graph: Map) -> Any:
    """The engine that labels a whole map.

    A ring scans each vertex once where all steps cost the same, and is needed for negative weights.
    Elsewhere it could take quadratic time.
    """
    ring = a_map(graph)._shortest < 0 or graph._shortest == graph._longest
    return _load("fifo.correcting" if ring else "dijkstra.everywhere")


class Distances(Sliced):
    """The least costs from one start on any map. A search allocates nothing.

        distances = Distances(Graph(3, arcs=[(0, 1, 4), (1, 2, -3), (0, 2, 2)]))
        distances.search(0)
        distances.cost(2), distances.path(2)  # 1, [0, 1, 2]

    On a grid or maze, (x, y) will do for any vertex.

    Raises MemoryError with the bytes needed. `search` and `step` raise NegativeCycle if the start
    reaches one, and OverflowError if a cost outgrows a board's integers. The other methods raise
    ValueError for no such vertex, and RuntimeError unless a search of the map as it now stands has
    finished.
    """

    def __init__(self, graph: Map) -> None:
        self._engine = labelling(graph)
        Sliced.__init__(self, graph, self._engine.measure(graph))
        self._engine.prepare(self, 0, graph._bound)

    @staticmethod
    def need(graph: Map) -> int:
        """The most bytes of heap that the constructor takes."""
        return heap_bytes(labelling(graph).measure(graph))

    def cost(self, vertex: End) -> int | None:
        """The least cost from the start, or None if there is no route."""
        self._finished()
        return self._engine.cost_to(self, self._vertex(vertex))

    def previous(self, vertex: End) -> int | None:
        """The vertex before this one on a best route; None for the start, or if there is none."""
        return None if self.cost(vertex) is None else self._before(self._vertex(vertex))

    def path(self, vertex: End) -> list[int]:
        """A best route as a new list, start first; empty if there is none."""
        route = []
        here = None if self.cost(vertex) is None else self._vertex(vertex)
        while here is not None:
            route.append(here)
            here = self._before(here)
        route.reverse()
        return route

    def cells(self, vertex: End) -> Iterator[tuple[int, int]]:
        """As `path`, but yields (x, y)."""
        graph: Any = self.graph
        if not graph._cells:
            raise TypeError("cells() needs a grid or a maze")
        return self._cells(self.path(vertex), self._serial())

    def route(self, buffer: Buffer, vertex: End) -> int:
        """Write the vertices of `path` into an array. Returns their number; 0 for no route.

        Raises ValueError if the array is too short, or its items are too narrow.
        """
        size = room(buffer, self.graph.vertices)
        goal = here = None if self.cost(vertex) is None else self._vertex(vertex)
        count = 0
        while here is not None:
            count += 1
            here = self._before(here)
        at = fitted(count, size)
        while at:
            at -= 1
            buffer[at] = goal  # type: ignore[assignment]
            goal = self._engine.parent(self, goal)
        return count

    def _cells(self, route: list[int], serial: int) -> Iterator[tuple[int, int]]:
        graph: Any = self.graph
        for at, vertex in enumerate(route):
            if serial != self._serial() or (at and step_cost(self, route[at - 1], vertex) == _NONE):
                raise stale()
            yield graph.xy(vertex)

    def _before(self, vertex: int) -> int | None:
        """Raises RuntimeError if a cell, or the step to it, is no longer what the search saw."""
        engine = self._engine
        graph = self.graph
        before = None if vertex == self._state[_START] else engine.parent(self, vertex)
        if graph._arcs == "maps.graph":
            return before
        if before is None:
            legal = graph._free(vertex) > 0
        else:
            cost = engine.cost_to(self, vertex) - engine.cost_to(self, before)
            legal = graph._free(before) > 0 and step_cost(self, before, vertex) == cost
        if not legal:
            raise stale()
        return before

    def _reset(self) -> None:
        self._engine.begin(self)

    def _advance(self, budget: int) -> bool:
        return self._engine.advance(self, budget)
