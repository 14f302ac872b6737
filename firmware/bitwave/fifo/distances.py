"""The least cost from one vertex to every other, with negative weights allowed."""

from micropython import const

from ..core.checks import a_map
from ..core.sliced import Sliced, heap_bytes
from .correcting import advance, begin, cost_to, entry, measure, prepare

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map

_START = const(5)
_PARENTS = const(12)


class Distances(Sliced):
    """First-in, first-out label correcting on a Grid, Maze or Graph. A search allocates nothing.

        distances = Distances(Graph(3, arcs=[(0, 1, 4), (1, 2, -3), (0, 2, 2)]))
        distances.search(0)
        distances.cost(2), distances.path(2)  # 1, [0, 1, 2]

    Raises MemoryError with the bytes needed, and OverflowError if costs could outgrow a board's
    integers. `search` and `step` raise NegativeCycle if the start reaches one. The other methods
    raise ValueError for no such vertex, and RuntimeError unless a search of the map as it now
    stands has finished.
    """

    def __init__(self, graph: Map) -> None:
        Sliced.__init__(self, graph, measure(a_map(graph)))
        prepare(self, 0, graph._bound)

    @staticmethod
    def need(graph: Map) -> int:
        """The most bytes of heap that the constructor takes."""
        return heap_bytes(measure(a_map(graph)))

    def cost(self, vertex: int) -> int | None:
        """The least cost from the start, or None if there is no route."""
        self._finished()
        return cost_to(self, self._vertex(vertex))

    def previous(self, vertex: int) -> int | None:
        """The vertex before this one on a best route; None for the start, or if there is none."""
        if self.cost(vertex) is None or vertex == self._state[_START]:
            return None
        return entry(self, _PARENTS, vertex)

    def path(self, vertex: int) -> list[int]:
        """A best route as a new list, start first; empty if there is none."""
        route = []
        here = None if self.cost(vertex) is None else vertex
        while here is not None:
            route.append(here)
            here = self.previous(here)
        route.reverse()
        return route

    def _reset(self) -> None:
        begin(self)

    def _advance(self, budget: int) -> bool:
        return advance(self, budget)
