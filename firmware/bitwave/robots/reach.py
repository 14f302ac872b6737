"""Everything within a budget: a unit's range, with the cost and the route to each cell."""

from array import array

import micropython
from micropython import const

from ..core.checks import fitted, room, stale, vertex_of, whole
from ..floods.flood import under_rules
from ..floods.weighted import WeightedFlood, follow
from ..maps.kinds import lattice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.contracts import Buffer, Cells, End, object, ptr32

_NONE = const(0x3FFFFFFF)
_SLICE = const(4096)
_EDITS = const(7)
_TO = const(0)
_OUT = const(1)
_PHASE = const(4)
_COST = const(6)
_STAMP = const(7)
_SPREADING = const(6)
_COUNT = const(5)
_VERTICES = const(12)
_UNREACHED = const(-2)
_LIMIT = const(8)
_SETTLED = const(16)
_AHEADS = const(20)


@micropython.viper
def _back(reach: object, v: int, buffer: object, count: int) -> int:
    """Walk from v to the start, and write the vertices before place `count` of a buffer.

    Returns their number, and leaves the cost in _OUT. Returns 0 if v has no label, and -1 if the
    labels do not fit the map.
    """
    parts = reach._flood.parts
    s = ptr32(reach._flood.state)
    start = int(reach._start)
    most = int(reach._count)
    step = v << 4
    total = passed = 0
    while True:
        passed += 1
        if passed <= count:
            buffer[count - passed] = step >> 4
        if step >> 4 == start:
            s[_OUT] = total
            return passed
        step = int(follow(parts, step >> 4, step & 7, 1))
        if step < 0 or passed == most or s[_OUT] > s[_LIMIT] - total:
            return 0 if step == _UNREACHED else -1
        total += s[_OUT]


@micropython.viper
def _joins(parts: object, v: int, u: int) -> int:
    """Whether there is a step from v to u on the map as it is now."""
    _, shape, graph, _, _, _, batch, arc = parts
    data = graph.data
    b = ptr32(batch)
    k = int(arc(batch, shape, data, v, 0))
    while k and b[_TO] != u:
        k = int(arc(batch, shape, data, v, k))
    return k


class Reach:
    """The cells that can be reached within a budget. All memory is taken here, none in a search.

        reach = Reach(grid)
        reach.search((4, 2), 5)
        for x, y, cost in reach.cells():
            highlight(x, y)

    A search takes time in proportion to the area that it reaches, however large the map is. Results
    raise RuntimeError if there has been no search, or if the map has changed since.

    With `open_ends` the start may be blocked, as when the unit stands on it. `size` is the side of
    a square unit, named by its top left cell. Each keeps a copy of the grid up to date.

    Raises TypeError for a map that is not made of cells.
    """

    def __init__(self, graph: Cells, open_ends: bool = False, size: int = 1) -> None:
        self._graph = lattice(graph, "Reach")
        self._flood = under_rules(lambda map_: WeightedFlood(map_, _OUT), graph, size, open_ends)
        self._start = self._count = self._serial = self._replays = 0

    @property
    def graph(self) -> Cells:
        return self._graph

    def search(self, start: End, budget: int) -> int:
        """Find every cell that costs at most `budget` from `start`. Returns how many.

        `start` is a vertex or an (x, y) pair, and counts among them. On a diagonal grid a straight
        step costs `grid.straight`. Raises ValueError for no such vertex or a blocked start.
        """
        flood = self._flood
        self._count = 0
        self._serial = (self._serial + 1) & 0xFFFFFFF
        self._start = vertex_of(self._graph, start, "start")
        flood.state[_LIMIT] = whole("budget", budget, 0, _NONE)
        flood.run(self._start)
        self._count = flood.state[_SETTLED]
        if not self._count:
            raise ValueError("the start is inside a wall")
        return self._count

    def cells(self) -> Iterator[tuple[int, int, int]]:
        """Yield (x, y, cost) for each cell, the start first.

        Only one of these can be read at a time: starting another ends it with RuntimeError.
        """
        return self._replay(self._serial)

    def cost(self, goal: End) -> int | None:
        """The cost from the start to a vertex or cell; None if it is out of range."""
        return self._flood.state[_OUT] if self._trace(goal, None, 0) else None

    def route(self, buffer: Buffer, goal: End) -> int:
        """Write the vertices of `path` into an array. Returns their number; 0 for no route.

        Raises ValueError if the array is too short, or its items are too narrow.
        """
        size = room(buffer, self._graph.vertices)
        count = self._trace(goal, buffer, fitted(self._trace(goal, None, 0), size))
        for at in range(1, count if self._flood.places else 0):
            if not self._allows(buffer[at - 1], buffer[at]):
                raise stale()
        return count

    def path(self, goal: End) -> Iterator[int]:
        """Yield a best route from the start to a vertex or cell; nothing if it is out of range.

        The labels lead back to the start, so this call takes an array for the route. The caller may
        block the cells that it has been given. Raises RuntimeError once there is a new search.
        """
        route = array("i", range(self._trace(goal, None, 0)))
        self._trace(goal, route, len(route))
        return self._walk(route, self._serial)

    def _check(self) -> None:
        if not self._count:
            raise RuntimeError("no search has finished")
        if self._flood.outdated() or not self._allows(-1, self._start):
            raise stale()

    @micropython.native
    def _allows(self, before: int, vertex: int) -> int:
        """Whether the unit may step to a vertex on the map as it is; or from -1, stand there."""
        flood = self._flood
        if flood.places:
            return flood.places.allows(before, vertex)
        return self._graph._free(vertex) if before < 0 else _joins(flood.parts, before, vertex)

    def _trace(self, goal: End, buffer: Buffer | None, count: int) -> int:
        self._check()
        vertex = vertex_of(self._graph, goal, "goal")
        count = _back(self, vertex, buffer, count)
        if count < 0 or (count and not self._allows(-1, vertex)):
            raise stale()
        return count

    @micropython.native
    def _walk(self, route: Buffer, serial: int) -> Iterator[int]:
        for at in range(len(route)):
            if serial != self._serial or not self._allows(route[at - 1] if at else -1, route[at]):
                raise stale()
            yield route[at]

    @micropython.native
    def _replay(self, serial: int) -> Iterator[tuple[int, int, int]]:
        """Labels hold costs only modulo 2ℓ + 1, so the wave passes over them again."""
        if serial != self._serial:
            raise stale()
        self._check()
        self._replays = mine = (self._replays + 1) & 0xFFFFFFF
        flood = self._flood
        s = flood.state
        batch = flood._queue
        width = self._graph.width
        shape = self._graph._shape
        stamp = s[_STAMP]
        flood.rewind()
        s[_PHASE] = _SPREADING
        while s[_PHASE] == _SPREADING:
            flood.spread(_SLICE, 1)
            level = s[_COST]
            for at in range(_VERTICES, batch[_COUNT]):
                vertex = batch[at]
                if stamp != shape[_EDITS] and not self._allows(-1, vertex):
                    raise stale()
                yield vertex % width, vertex // width, level + s[at + _AHEADS - _VERTICES]
                if serial != self._serial or mine != self._replays:
                    raise stale()
        if s[_SETTLED] != self._count:
            raise stale()
