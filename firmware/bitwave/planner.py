"""The one front door to every search. The work is done by an `Engine`."""

from array import array

from micropython import const

from . import _load
from .astar.sizes import equip
from .core.checks import a_map, fitted, outgrown, room, stale, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Sequence
    from typing import Any

    from .core.contracts import Algorithm, Buffer, Ends, Engine, Kernel, Map

_NONE = const(0x3FFFFFFF)
_SLICE = const(4096)
_EDITS = const(7)
_OUT = const(1)
_EDGE = const(3)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_STAMP = const(7)
_SERIAL = const(8)
_IDLE = const(0)
_FOUND = const(1)
_NO_ROUTE = const(2)
_FULL = const(3)
_CLIPPED = const(4)
_BEGUN = const(5)


_GROUPS = (list, tuple, range, set)


class Planner:
    """Finds shortest routes on a Grid, Maze or Graph. All memory is taken here, none in a search.

        planner = Planner(grid)
        cost = planner.search(grid.vertex(0, 0), grid.vertex(63, 47))
        for vertex in planner.path():
            print(grid.xy(vertex))

    `algorithm` names one; "auto" takes the fastest that is sound for the map and fits. `ram` caps
    the bytes taken. `front` sets the capacity of the list or queue, where there is one. `bound`
    promises that no route wanted costs more, which narrows full labels.

    Raises ValueError if the algorithm is unknown or unsound for the map, MemoryError with the bytes
    needed if it does not fit, and OverflowError if costs could outgrow a board's integers.
    """

    _dash: Callable[[Any, int, int], None] | None = None
    _engine: Engine[Any]
    _row: Algorithm
    _arc: Kernel
    _fan: Kernel

    def __init__(
        self,
        graph: Map,
        algorithm: str = "auto",
        ram: int | None = None,
        front: int | None = None,
        bound: int | None = None,
    ) -> None:
        a_map(graph)
        self.graph: Any = graph
        self.cost: int | None = None
        self._one = [0]  # holds a goal that comes alone
        self._goals: Sequence[int] = self._one
        limit = graph._bound
        if bound is not None:
            limit = min(limit, whole("bound", bound, 0, _NONE) + 1)
        if graph._longest > 1 and limit > _NONE - graph._longest:
            raise OverflowError("costs could pass a board's 2**30; scale them down, or give bound=")
        if front is not None:
            whole("front", front, 1, 0x1000000)
        if ram is None and algorithm in ("auto", "guided") and graph._cells:
            try:
                equip(self, front, limit)
                return
            except MemoryError:
                if algorithm == "guided":
                    raise
        if ram is None and algorithm != "auto":
            table = _load("algorithms")
            table.make(self, table.named(algorithm), front, limit)
        else:
            _load("choice").fit(self, algorithm, ram, front, limit)

    def _make(self, name: str, engine: str, marks: Buffer, words: int, slots: int) -> None:
        self.algorithm = name
        # Buffers come before code: if they do not fit, no module has been loaded in vain.
        self._marks = marks
        if words:
            self._queue = array("i", range(words))
        self._state = array("i", range(slots))
        self._state[_PHASE] = _IDLE
        self._engine = _load(engine)

    def search(self, start: int, goal: Ends) -> int | None:
        """The least cost from `start` to `goal`, or None if there is no route.

        `goal` is a vertex, or a list or tuple of them, of which the nearest counts. A blocked goal
        has no route. Raises ValueError for no such vertex or a blocked start, MemoryError if the
        front outgrows a list, and OverflowError if every route costs more than `bound`.
        """
        s = self._state
        vertices = self.graph.vertices
        if (
            self._dash
            and isinstance(start, int)
            and isinstance(goal, int)
            and 0 <= start < vertices
            and 0 <= goal < vertices
        ):
            s[_SERIAL] = (s[_SERIAL] + 1) & 0xFFFFFFF
            s[_STAMP] = self.graph._shape[_EDITS]
            self._one[0] = goal
            self._goals = self._one
            self._dash(self, start, goal)
            if s[_PHASE] == _FOUND:
                self.cost = s[_COST]
                return self.cost
            # A start inside a wall is never found, so that check could wait until now.
            if not self.graph._free(start):
                self.begin(start, goal)
        else:
            self.begin(start, goal)
        while s[_PHASE] >= _BEGUN:
            self._engine.step(self, _SLICE)
        self.step()
        return self.cost

    def begin(self, start: int, goal: Ends) -> None:
        """Start a search that `step` carries out. Arguments and errors are those of `search`."""
        graph = self.graph
        s = self._state
        s[_PHASE] = _IDLE
        s[_SERIAL] = (s[_SERIAL] + 1) & 0xFFFFFFF
        self.cost = None
        last = graph.vertices - 1
        if not graph._free(whole("start", start, 0, last)):
            raise ValueError("the start is inside a wall")
        if not isinstance(goal, int) and isinstance(goal, _GROUPS) and goal:
            for each in goal:
                whole("goal", each, 0, last)
            self._goals = tuple(goal) if isinstance(goal, set) else goal
        else:
            self._one[0] = whole("goal", goal, 0, last)
            self._goals = self._one
        s[_START] = start
        s[_STAMP] = graph._shape[_EDITS]
        s[_PHASE] = _BEGUN
        self._engine.begin(self)

    def step(self, budget: int = 256) -> bool:
        """Do about `budget` vertices' worth of work. True once the search is over.

        Then `cost` holds what `search` would return. If the map changed, the search starts again.
        """
        s = self._state
        if s[_PHASE] >= _BEGUN:
            if s[_STAMP] != self.graph._shape[_EDITS]:
                self.begin(s[_START], self._goals)
            self._engine.step(self, whole("budget", budget, 1, 0xFFFFFF))
        phase = s[_PHASE]
        self.cost = s[_COST] if phase == _FOUND else None
        if phase == _IDLE:
            raise RuntimeError("no search has begun")
        if phase == _FULL:
            raise outgrown(s[_COST])
        if phase == _CLIPPED:
            raise OverflowError("no route costs %d or less; raise the bound" % (s[_COST] - 1))
        return phase < _BEGUN

    def path(self) -> Iterator[int]:
        """Yield the last search's route, start first and goal last; nothing if there was none.

        The caller may block the cells that it has been given. Raises RuntimeError if no search has
        finished, if the map has changed since, or if a new search takes the route away.
        """
        return self._walk(self._state[_SERIAL])

    def cells(self) -> Iterator[tuple[int, int]]:
        """As `path`, but yields (x, y)."""
        return map(self.graph.xy, self.path())

    def route(self, buffer: Buffer) -> int:
        """Write the route's vertices into an array. Returns their number; 0 for no route."""
        size = room(buffer, self.graph.vertices)
        count = 0
        for vertex in self.path():
            if count < size:
                buffer[count] = vertex
            count += 1
        return fitted(count, size)

    def _walk(self, serial: int) -> Iterator[int]:
        s = self._state
        if s[_PHASE] != _FOUND and s[_PHASE] != _NO_ROUTE:
            raise RuntimeError("no search has finished")
        if s[_SERIAL] != serial:
            raise stale()
        if s[_PHASE] == _NO_ROUTE:
            return
        vertex = s[_START]
        if s[_STAMP] != self.graph._shape[_EDITS] or not self.graph._free(vertex):
            raise stale()
        rest = s[_COST]
        place = 0
        yield vertex
        while rest or not self._is_goal(vertex):
            s[_EDGE] = place
            vertex = self._engine.after(self, vertex, rest) if s[_SERIAL] == serial else -1
            place = s[_EDGE]
            rest -= s[_OUT]
            if vertex < 0 or (rest < 0 and self.graph._shortest >= 0):
                raise stale()
            yield vertex

    def _goal(self, index: int) -> int:
        """The goals one by one, then -1. Each is checked, since the caller may change the list."""
        goals = self._goals
        return whole("goal", goals[index], 0, self.graph.vertices - 1) if index < len(goals) else -1

    def _is_goal(self, vertex: int) -> bool:
        return vertex in self._goals
