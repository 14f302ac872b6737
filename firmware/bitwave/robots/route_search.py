"""What TurnPlanner and Nearest share: a search in slices, and its route read step by step."""

from array import array

import micropython
from micropython import const

from ..core.checks import fitted, room, stale, vertex_of, whole
from ..maps.compass import direction_of
from ..maps.kinds import is_plain
from ..maps.outline import walled_in
from .reading import as_cells, write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.contracts import Buffer, Cells, End, Steering, object, ptr32

_SLICE = const(4096)
_EDITS = const(7)
_OUT = const(1)
_START = const(5)
_SERIAL = const(8)
_IDLE = const(0)
_FOUND = const(1)
_NO_ROUTE = const(2)
_BEGUN = const(5)
_SPREADING = const(6)

_WALKING = const(7)  # the phase in which the route is followed once, to see its turns and end

# The slots of that walk. After them come _START, _SERIAL and four more for `walled_in`.
_AT = const(0)  # as `follow` returns it
_TURNED = const(1)
_PASSED = const(2)  # counts the vertices
_REST = const(3)  # the cost that is left
_FREE_TURN = const(4)  # 1 if the first step may go any way
_SEARCH_WORDS = const(13)


@micropython.viper
def _survey(w: ptr32, follow: object, parts: object, s: ptr32, budget: int) -> int:
    """Returns 0 for "go on", 1 at the end, and -1 if the labels do not fit the map."""
    while w[_REST] and budget > 0:
        budget -= 4
        before = w[_AT] & 7
        step = int(follow(parts, w[_AT] >> 4, before, 1))
        if step < 0 or s[_OUT] > w[_REST]:
            return -1
        if step & 7 != before and not w[_FREE_TURN]:
            w[_TURNED] = w[_TURNED] + (2 if step & 7 == before ^ 2 else 1)
        w[_AT] = step
        w[_PASSED] = w[_PASSED] + 1
        w[_REST] = w[_REST] - s[_OUT]
        w[_FREE_TURN] = 0
    return int(w[_REST] == 0)


class RouteSearch:
    """Runs a `Steering` engine."""

    def __init__(self, graph: Cells, engine: Steering) -> None:
        self._graph = graph
        self._search = engine
        self._state = array("i", bytes(4 * _SEARCH_WORDS))
        self._phase = _IDLE
        self._watching = False  # whether it has yet to be seen if the start is walled in
        # Every attribute is made here, since adding one later may allocate.
        self._serial = self._stamp = self._start = self._facing = self._cost = 0

    @property
    def graph(self) -> Cells:
        return self._graph

    @property
    def cost(self) -> int | None:
        """What the last search returned."""
        return self._cost if self._phase == _FOUND else None

    @property
    def turns(self) -> int | None:
        return self._state[_TURNED] if self._phase == _FOUND else None

    @property
    def end(self) -> int | None:
        """The route's last vertex."""
        return self._state[_AT] >> 4 if self._phase == _FOUND else None

    def search(self, start: End, goal: End, heading: int | None = None) -> int | None:
        """Find the route, and return its `cost`; None if there is none.

        `start` is a vertex or an (x, y) pair, and `goal` is the same or a list of them. `heading`
        is the way faced at the start, by default whichever is best. Raises ValueError for no such
        vertex or heading, or a blocked start, and OverflowError if a cost passes 2**30.
        """
        self.begin(start, goal, heading)
        while not self.step(_SLICE):
            pass
        return self.cost

    def begin(self, start: End, goal: End, heading: int | None = None) -> None:
        """Start a search that `step` carries out. Arguments and errors are those of `search`."""
        self._phase = _IDLE
        self._serial = (self._serial + 1) & 0xFFFFFFF
        self._start = vertex_of(self._graph, start, "start")
        self._facing = -1 if heading is None else direction_of(self._graph, heading)
        self._search.goals.aim(goal, start)
        self._restart()

    def step(self, budget: int = 256) -> bool:
        """Do about `budget` cells' worth of work. True once the search is over.

        If the map has changed since it began, the search starts again.
        """
        whole("budget", budget, 1, 0xFFFFFF)
        if self._phase == _IDLE:
            raise RuntimeError("no search has begun")
        if self._phase < _BEGUN:
            return True
        if self._stamp != self._graph._shape[_EDITS] or not self._graph._free(self._start):
            self._restart()
        phase = self._phase
        self._phase = _IDLE  # as it stays after an error
        engine = self._search
        w = self._state
        if self._watching and walled_in(self, 1 + (budget >> 2)):
            self._watching = False
            phase = self._cut_off()
        if phase == _SPREADING and engine.step(budget):
            self._watching = False
            cost = engine.flood.cost()
            phase = _NO_ROUTE if cost is None else _WALKING
            self._cost = w[_REST] = cost or 0
        if phase == _WALKING:
            outcome = _survey(w, engine.follow, engine.parts, engine.flood.state, budget)
            if outcome > 0 and engine.ends_at(w[_AT] >> 4):
                phase = _FOUND
            elif outcome:  # `data` was written to, and the map was not told
                self._restart()
                return False
        self._phase = phase
        return phase < _BEGUN

    def path(self) -> Iterator[int]:
        """Yield the last search's route, start first; nothing if there was none.

        The caller may block the cells that it has been given. Raises RuntimeError if no search has
        finished, if the map has changed since, or if a new search takes the route away.
        """
        return self._walk(self._serial)

    def cells(self) -> Iterator[tuple[int, int]]:
        """As `path`, but yields (x, y)."""
        return as_cells(self.path(), self._graph.width)

    def route(self, buffer: Buffer) -> int:
        """Write the route's vertices into an array. Returns their number; 0 for no route.

        Raises ValueError if the array is too short, or its items are too narrow.
        """
        size = room(buffer, self._graph.vertices)
        count = fitted(self._length(self._serial), size)
        if count:
            engine = self._search
            first = self._start << 4 | max(self._facing, 0)
            written = write(engine.follow, engine.parts, first, buffer, 0, count - 1)
            if written != count or buffer[count - 1] != self.end:
                raise stale()
        return count

    def _length(self, serial: int) -> int:
        """The number of vertices in the route, which must be that search's and fit the map."""
        if self._phase != _FOUND and self._phase != _NO_ROUTE:
            raise RuntimeError("no search has finished")
        graph = self._graph
        if serial != self._serial or self._stamp != graph._shape[_EDITS]:
            raise stale()
        if not graph._free(self._start):
            raise stale()
        return self._state[_PASSED] if self._phase == _FOUND else 0

    @micropython.native
    def _walk(self, serial: int) -> Iterator[int]:
        left = self._length(serial)
        follow = self._search.follow
        parts = self._search.parts
        step = self._start << 4 | max(self._facing, 0)
        while left:
            yield step >> 4
            left -= 1
            if left:
                step = follow(parts, step >> 4, step & 7, 1) if serial == self._serial else -1
                if step < 0 or (left == 1 and step >> 4 != self.end):
                    raise stale()

    def _goal(self, index: int) -> int:
        """The goals one by one, then -1."""
        goals = self._search.goals.goals
        return vertex_of(self._graph, goals[index], "goal") if index < len(goals) else -1

    def _cut_off(self) -> int:
        """The phase in which to go on, now that no goal can be reached."""
        return _NO_ROUTE

    def _restart(self) -> None:
        self._phase = _IDLE
        if not self._graph._free(self._start):
            raise ValueError("the start is inside a wall")
        self._stamp = self._graph._shape[_EDITS]
        w = self._state
        w[_AT] = self._start << 4 | max(self._facing, 0)
        w[_START] = self._start
        w[_SERIAL] = (w[_SERIAL] + 1) & 0xFFFFFFF
        w[_TURNED] = 0
        w[_PASSED] = 1
        w[_FREE_TURN] = self._facing < 0
        self._watching = self._graph.vertices > _SLICE and is_plain(self._graph)
        self._search.begin(self._start, self._facing)
        self._phase = _SPREADING
