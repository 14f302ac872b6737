"""The one front door to every search.

An engine is a module with these functions, each given the planner:

    prepare(planner, front, bound)   set up the buffers, which are allocated already
    begin(planner)                   start a search; the start and the goals have been checked
    step(planner, budget)            do some of it, and leave the phase in the state
    after(planner, vertex, rest)     the next vertex of the route, or -1 if none is found; sets
                                     slot `_OUT` to the step's cost, and may keep its place in
                                     slot `_EDGE`, which is 0 at first and then as it left it

`prepare` may also set `planner._dash(planner, start, goal)`, a short cut for `begin` and `step`.
"""

from array import array

from micropython import const

from . import _load
from .checks import INT, is_a, whole
from .guided import equip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# Slots of the state that every engine shares.
_OUT = const(1)
_EDGE = const(3)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_STAMP = const(7)  # the map's edit count when the search began
_SERIAL = const(8)  # counts searches, so that a route cannot be read from a later one's labels

# Phases. An engine numbers its own from _BEGUN up.
_IDLE = const(0)
_FOUND = const(1)
_NO_ROUTE = const(2)
_FULL = const(3)  # the front outgrew its list; _COST holds the list's capacity
_CLIPPED = const(4)  # no route costs less than the bound; _COST holds the bound
_BEGUN = const(5)

# Failures that are no phase.
_UNFINISHED = const(5)
_STALE = const(6)
_WALLED = const(7)
_TOO_DEAR = const(8)
_NO_MAP = const(9)

_NONE = const(0x3FFFFFFF)  # the largest integer that a board holds without allocating
_SHORT_STATE = const(24)  # words; an engine with a queue has more
_LONG_STATE = const(40)
_GROUPS = (list, tuple, range, set)
_SLICE = const(4096)  # the work between two chances for the scheduler and Ctrl-C


def _failure(kind: int, size: int = 0) -> Exception:
    return _load("failures").failure(kind, size)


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

    _dash: Any = None
    _engine: Any
    _arc: Any
    _queue: Any

    def __init__(
        self,
        graph: Any,
        algorithm: str = "auto",
        ram: int | None = None,
        front: int | None = None,
        bound: int | None = None,
    ) -> None:
        if not hasattr(graph, "_arcs"):
            raise _failure(_NO_MAP)
        self.graph = graph
        self.cost: int | None = None
        self._goals: Any = ()
        limit = graph._bound
        if bound is not None:
            limit = min(limit, whole("bound", bound, 0, _NONE) + 1)
        if limit > _NONE - graph._longest:
            raise _failure(_TOO_DEAR)
        if front is not None:
            whole("front", front, 1, 0x1000000)
        self._engine = None
        if ram is None and algorithm in ("auto", "guided") and hasattr(graph, "width"):
            try:
                equip(self, front)
            except MemoryError:
                if algorithm != "auto":
                    raise
        if not self._engine:
            if ram is None and algorithm != "auto":
                front = _load("sizes").make(self, algorithm, front, limit)
            else:
                front = _load("choice").fit(self, algorithm, ram, front, limit)
        self._engine.prepare(self, front, limit)

    def _make(self, name: str, engine: str, marks: Any, words: int) -> None:
        self.algorithm = name
        # Buffers come before code: if they do not fit, no module has been loaded in vain.
        self._marks = marks
        if words:
            self._queue = array("i", range(words))
        self._state = array("i", range(_LONG_STATE if words else _SHORT_STATE))
        self._state[_PHASE] = _IDLE
        self._engine = _load(engine)

    def search(self, start: int, goal: Any) -> int | None:
        """The least cost from `start` to `goal`, or None if there is no route.

        `goal` is a vertex, or a list or tuple of them, of which the nearest counts. A blocked goal
        has no route. Raises ValueError for no such vertex or a blocked start, MemoryError if the
        front outgrows a list, and OverflowError if every route costs more than `bound`.
        """
        s = self._state
        if (
            self._dash
            and is_a(start, INT)
            and is_a(goal, INT)
            and 0 <= start < self.graph.vertices > goal >= 0
        ):
            s[_SERIAL] = (s[_SERIAL] + 1) & 0xFFFFFFF
            s[_STAMP] = self.graph._edits
            self._goals = goal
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

    def begin(self, start: int, goal: Any) -> None:
        """Start a search that `step` carries out. Arguments and errors are those of `search`."""
        graph = self.graph
        s = self._state
        s[_PHASE] = _IDLE
        s[_SERIAL] = (s[_SERIAL] + 1) & 0xFFFFFFF
        self.cost = None
        last = graph.vertices - 1
        if not graph._free(whole("start", start, 0, last)):
            raise _failure(_WALLED)
        if not is_a(goal, INT) and is_a(goal, _GROUPS) and goal:
            for each in goal:
                whole("goal", each, 0, last)
            self._goals = tuple(goal) if is_a(goal, set) else goal
        else:
            self._goals = whole("goal", goal, 0, last)
        s[_START] = start
        s[_STAMP] = graph._edits
        s[_PHASE] = _BEGUN
        self._engine.begin(self)

    def step(self, budget: int = 256) -> bool:
        """Do about `budget` vertices' worth of work. True once the search is over.

        Then `cost` holds what `search` would return. If the map changed, the search starts again.
        """
        s = self._state
        if s[_PHASE] >= _BEGUN:
            if s[_STAMP] != self.graph._edits:
                self.begin(s[_START], self._goals)
            self._engine.step(self, whole("budget", budget, 1, 0xFFFFFF))
        phase = s[_PHASE]
        self.cost = s[_COST] if phase == _FOUND else None
        if phase == _IDLE or _FULL <= phase <= _CLIPPED:
            raise _failure(phase, s[_COST])
        return phase < _BEGUN

    def path(self) -> Iterator[int]:
        """Yield the last search's route, start first and goal last; nothing if there was none.

        The caller may block the cells that it has been given. Raises RuntimeError if no search has
        finished, if the map has changed since, or if a new search takes the route away.
        """
        s = self._state
        if s[_PHASE] == _NO_ROUTE:
            return
        if s[_PHASE] != _FOUND:
            raise _failure(_UNFINISHED)
        serial = s[_SERIAL] if s[_STAMP] == self.graph._edits else -1
        vertex = s[_START]
        rest = s[_COST]
        place = 0
        while rest or not self._is_goal(vertex):
            # Look ahead before yielding, so that the caller may block the cells that it is given.
            s[_EDGE] = place
            ahead = self._engine.after(self, vertex, rest) if s[_SERIAL] == serial else -1
            place = s[_EDGE]
            rest -= s[_OUT]
            if ahead < 0 or rest < 0 <= self.graph._shortest:
                raise _failure(_STALE)
            yield vertex
            vertex = ahead
        yield vertex

    def _goal(self, index: int) -> int:
        """The goals one by one, then -1. Each is checked, since the caller may change the list."""
        goals = self._goals
        if is_a(goals, INT):
            if index:
                return -1
        elif index < len(goals):
            goals = goals[index]
        else:
            return -1
        return whole("goal", goals, 0, self.graph.vertices - 1)

    def _is_goal(self, vertex: int) -> bool:
        goals = self._goals
        return vertex == goals if is_a(goals, INT) else vertex in goals
