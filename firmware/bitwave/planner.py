"""The one front door to every search. The work is done by an `Engine`."""

from array import array

import micropython
from micropython import const

from . import _load
from .astar.detour_sizes import equip_detour, measure
from .core.checks import (
    GROUPS,
    INTEGER,
    PAIRS,
    a_map,
    guard,
    stale,
    store,
    vertex_of,
    whole,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

    from .core.contracts import Algorithm, Buffer, End, Kernel, Map, object, ptr32

_SHORT_CUTS = const(1)
_FIRST_SLICE = const(1024)
_SLICE = const(4096)
_EDITS = const(7)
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
_READER_SERIAL = const(0)


_LARGE_MAP = const(32768)  # vertices
_WALKER_SLOTS = const(6)  # the words of state that `maps.outline` adds
_QUICK_FLOOD = const(4096)  # cells; on so few, a flood ends about as soon as that walk would


def _walks(planner: "Planner") -> bool:
    """Whether its searches look out for a start that is walled in, unless an inner one does."""
    graph = planner.graph
    plain = graph._cells and not planner._inner
    return plain and graph.vertices > _QUICK_FLOOD


class Planner:
    """Finds shortest routes on a Grid, Maze or Graph. All memory is taken here, none in a search.

        planner = Planner(grid)
        cost = planner.search((0, 0), (63, 47))
        for x, y in planner.cells():
            print(x, y)

    `algorithm` names one; "auto" takes the fastest that suits the map and fits. `ram` caps
    the bytes taken. `front` sets the capacity of the list or queue, where there is one. `bound`
    promises that no route wanted costs more, which narrows full labels. With `open_ends` the start
    and the goals may be blocked. `size` is the side of a square unit, named by its top left cell.

    Raises ValueError if the algorithm is unknown or could be wrong on the map, and MemoryError with
    the bytes needed if it does not fit.
    """

    algorithm: str
    _fixed = ("graph", "algorithm", "cost")
    __setattr__ = guard
    _stale = staticmethod(stale)
    _inner: Any = None
    _open_ends = False
    _blank: str
    _engine: Any  # an Engine
    _row: Algorithm
    _arc: Kernel
    _fan: Kernel
    _jump: Kernel

    def __init__(
        self,
        graph: Map,
        algorithm: str = "auto",
        ram: int | None = None,
        front: int | None = None,
        bound: int | None = None,
        open_ends: bool = False,
        size: int = 1,
    ) -> None:
        a_map(graph)
        self.graph: Any = graph
        self.cost: int | None = None
        self._goals: Any = ()
        usual = None, None, None, False, 1
        if _SHORT_CUTS and algorithm == "auto" and (ram, front, bound, open_ends, size) == usual:
            sizes = measure(graph)  # type: ignore[arg-type]
            if sizes and not sizes[2]:
                try:
                    equip_detour(self, sizes[0], sizes[1])
                    return
                except MemoryError:
                    pass  # a leaner algorithm may fit
        _load("options").apply(self, Planner, algorithm, ram, front, bound, open_ends, size)

    def _make(self, name: str, engine: str, marks: Buffer, words: int, slots: int) -> None:
        store(self, "algorithm", name)
        # Buffers come before code: if they do not fit, no module has been loaded in vain.
        self._marks = marks
        if words:
            self._queue = array("i", range(words))
        self._state = array("i", range(slots + _WALKER_SLOTS * _walks(self)))
        self._state[_PHASE] = _IDLE
        self._engine = _load(engine)
        if engine != "astar.detour":  # which has all of its own
            _load("core.reading").complete(self._engine)
        if _walks(self):
            _load("maps.outline")

    @micropython.native
    def search(self, start: End, goal: End | Sequence[End]) -> int | None:
        """The least cost from `start` to `goal`, or None if there is no route.

        An end is a vertex, or on a grid or maze (x, y). `goal` may be a list or tuple of them, of
        which the nearest counts; after a vertex, a bare pair is two vertices. A blocked goal has no
        route. Raises ValueError for no such vertex or a blocked start, MemoryError if the front
        outgrows a list, and OverflowError if every route costs more than `bound` or 2**30.
        """
        if self._launch(start, goal, _FIRST_SLICE):
            while not self.step(_SLICE):
                pass
        return self.cost

    def begin(self, start: End, goal: End | Sequence[End]) -> None:
        """Start a search that `step` carries out. Arguments and errors are those of `search`."""
        self._launch(start, goal, 0)

    def step(self, budget: int = 256) -> bool:
        """Do about `budget` vertices' worth of work. True once the search is over.

        Then `cost` holds what `search` would return. If the map changed, the search starts again.
        """
        s = self._state
        if s[_PHASE] >= _BEGUN:
            whole("budget", budget, 1, 0xFFFFFF)
            if s[_STAMP] != self.graph._shape[_EDITS]:
                self._launch(s[_START], self._goals, 0)
            self._advance(budget)
        phase = s[_PHASE]
        if phase == _FOUND:
            store(self, "cost", s[_COST])
        elif phase == _IDLE:
            raise RuntimeError("no search has begun")
        elif phase == _FULL or phase == _CLIPPED:  # noqa: SIM109  (the flat build folds these)
            raise self._engine.failure(phase, s[_COST])
        return phase < _BEGUN

    def path(self) -> Iterator[int]:
        """Yield the last search's route, start first and goal last; nothing if there was none.

        The caller may block the cells that it has been given. Raises RuntimeError if no search has
        finished, if the map has changed since or a wall comes ahead, or once a new search begins.
        """
        reader = array("i", (0, 0, 0, 0, 0))
        reader[_READER_SERIAL] = self._state[_SERIAL]
        return self._engine.read_route(self, reader, 0)

    def cells(self) -> Iterator[tuple[int, int]]:
        """As `path`, but yields (x, y). Raises TypeError if the map has no cells."""
        if not self.graph._cells:
            raise TypeError("cells() needs a grid or a maze")
        reader = array("i", (0, 0, 0, 0, 0))
        reader[_READER_SERIAL] = self._state[_SERIAL]
        return self._engine.read_route(self, reader, 1)

    @micropython.native
    def route(self, buffer: Buffer) -> int:
        """Write what `path` would yield into an array, and return how many; 0 for no route.

        Allocates nothing. Raises ValueError if the array is too short, or its items too narrow.
        """
        return self._engine.trace(self, buffer, 1) if self._has_route(-1) else 0

    def _advance(self, budget: int) -> None:
        if self._state[_PHASE] >= _BEGUN:
            if _walks(self) and _load("maps.outline").walled_in(self, 1 + (budget >> 2)):
                self._state[_PHASE] = _NO_ROUTE
            else:
                self._engine.step(self, budget)

    def _aim(self, start: Any, goal: Any) -> int:
        """Check ends of any form. Keeps the goals, and returns the start as a vertex."""
        graph = self.graph
        vertex = vertex_of(graph, start, "start")
        goals = tuple(goal) if isinstance(goal, set) else goal
        several = isinstance(goals, GROUPS) and len(goals)
        if isinstance(start, PAIRS) and isinstance(goal, PAIRS) and several == 2:
            several = isinstance(goal[0], PAIRS)
        if several:
            vertices = 0 if isinstance(goals[0], PAIRS) else graph.vertices
            for goal in goals:
                if not (_SHORT_CUTS and isinstance(goal, int) and 0 <= goal < vertices):
                    vertex_of(graph, goal, "goal")
                    if isinstance(goal, PAIRS) != isinstance(goals[0], PAIRS):
                        raise ValueError("goals must be all vertices or all cells")
        store(self, "_goals", goals if several else int(vertex_of(graph, goal, "goal")))
        return vertex

    @micropython.viper
    def _launch(self, start: object, goal: object, budget: int) -> bool:
        """Begin a search, and do its first slice. True if there is more to do or to report."""
        state = self._state
        s = ptr32(state)
        graph = self.graph
        s[_PHASE] = _IDLE
        s[_SERIAL] = (s[_SERIAL] + 1) & 0xFFFFFFF
        store(self, "cost", None)
        vertex = -1
        if _SHORT_CUTS:  # a good start and then a good goal pass here in a tenth of `_aim`'s time
            vertices = graph.vertices
            end = start
            while True:
                # These stay objects, since a cast would cut a long integer down.
                if end.__class__ is not INTEGER:
                    pair = end
                    end = vertices  # which is none of them
                    # After a vertex, a bare pair is two vertices.
                    if (
                        pair.__class__ is tuple
                        and start.__class__ is tuple
                        and graph._cells
                        and int(len(pair)) == 2
                    ):
                        x, y = pair
                        width = graph.width
                        if x.__class__ is INTEGER and y.__class__ is INTEGER and x % width == x:
                            end = y * width + x
                if end % vertices != end:
                    vertex = -1
                    break
                if vertex >= 0:
                    store(self, "_goals", end)
                    break
                vertex = int(end)
                end = goal
        if not _SHORT_CUTS or vertex < 0:
            vertex = int(self._aim(start, goal))
        if not graph._free(vertex) and not self._open_ends:
            raise ValueError("the start is inside a wall")
        s[_START] = vertex
        s[_STAMP] = ptr32(graph._shape)[_EDITS]
        s[_PHASE] = _BEGUN
        engine = self._engine
        engine.begin(self)
        if _SHORT_CUTS and budget and s[_PHASE] >= _BEGUN:
            # On a large map, a short slice soon lets `step` look for a start that is walled in.
            engine.step(self, budget >> 3 if int(vertices) > _LARGE_MAP else budget)
            if s[_PHASE] == _FOUND:
                store(self, "cost", state[_COST])
                return False
        return True

    @micropython.viper
    def _has_route(self, serial: int) -> bool:
        """Whether the last search found a route. Raises unless that can be read, as that search."""
        s = ptr32(self._state)
        if s[_PHASE] != _FOUND and s[_PHASE] != _NO_ROUTE:
            raise self._stale("no search has finished")
        found = s[_PHASE] == _FOUND
        if (serial >= 0 and serial != s[_SERIAL]) or (
            found and s[_STAMP] != ptr32(self.graph._shape)[_EDITS]
        ):
            raise self._stale()
        return found

    def _goal(self, index: int) -> int:
        """The goals one by one, then -1. Each is checked, since the caller may change the list."""
        goals = self._goals
        if isinstance(goals, int):
            return -1 if index else goals
        return vertex_of(self.graph, goals[index], "goal") if index < len(goals) else -1

    def _is_goal(self, vertex: int) -> bool:
        goals = self._goals
        if isinstance(goals, int):
            return vertex == goals
        if goals and isinstance(goals[0], PAIRS):
            for x, y in goals:
                if y * self.graph.width + x == vertex:
                    return True
        return vertex in goals
