"""What TurnPlanner and Nearest share: a search in slices, and its route read step by step."""

from micropython import const

from ..core.checks import whole
from ..floods.flood import Goals
from ..maps.compass import direction_of, offset

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.contracts import Cells, Ends, Steering

_SLICE = const(4096)
_EDITS = const(7)
_IDLE = const(0)
_FOUND = const(1)
_SPREADING = const(6)

_WALKING = const(7)  # the phase in which the route is followed once, to see its turns and end


class RouteSearch:
    """Runs a `Steering` engine."""

    def __init__(self, graph: Cells, engine: Steering) -> None:
        self.graph = graph
        self.cost: int | None = None
        self.turns: int | None = None
        self.end: int | None = None
        self._engine = engine
        self._goals = Goals(graph)
        self._phase = _IDLE
        # Every attribute is made here, since adding one later may allocate.
        self._serial = self._start = self._facing = self._vertex = self._direction = self._count = 0

    def search(self, start: int, goal: Ends, heading: int | None = None) -> int | None:
        """Find the route, and return its `cost`; None if there is none.

        `goal` is a vertex, or a list or tuple of them. `heading` is the way faced at the start, by
        default whichever is best. Raises ValueError for no such vertex or heading, or a blocked
        start, and OverflowError if a cost passes 2**30.
        """
        self.begin(start, goal, heading)
        while not self.step(_SLICE):
            pass
        return self.cost

    def begin(self, start: int, goal: Ends, heading: int | None = None) -> None:
        """Start a search that `step` carries out. Arguments and errors are those of `search`."""
        self._phase = _IDLE
        self._serial = (self._serial + 1) & 0xFFFFFFF
        self.cost = self.turns = self.end = None
        self._start = whole("start", start, 0, self.graph.vertices - 1)
        self._facing = -1 if heading is None else direction_of(self.graph, heading)
        self._goals.aim(goal)
        self._restart()

    def step(self, budget: int = 256) -> bool:
        """Do about `budget` cells' worth of work. True once the search is over.

        If the map has changed since it began, the search starts again.
        """
        whole("budget", budget, 1, 0xFFFFFF)
        if self._phase == _IDLE:
            raise RuntimeError("no search has begun")
        if self._phase != _FOUND and self._goals.stamp != self.graph._shape[_EDITS]:
            self._restart()
        if self._phase == _WALKING:
            self._walk(budget)
        elif self._phase == _SPREADING and self._engine.step(budget):
            self._phase = _FOUND if self._engine.cost is None else _WALKING
        return self._phase == _FOUND

    def path(self) -> Iterator[int]:
        """Yield the last search's route, start first; nothing if there was none.

        Raises RuntimeError if no search has finished, or once the map or the search has changed.
        """
        if self._phase != _FOUND:
            raise RuntimeError("no search has finished")
        serial = self._serial
        vertex = self._start
        direction = self._facing
        while True:
            if serial != self._serial or self._goals.stamp != self.graph._shape[_EDITS]:
                raise RuntimeError("the route is out of date; search again")
            if self.cost is None:
                return
            direction = self._engine.after(vertex, direction)
            yield vertex
            if direction < 0:
                return
            vertex += offset(self.graph.width, direction)

    def _restart(self) -> None:
        self._phase = _IDLE
        if not self.graph._free(self._start):
            raise ValueError("the start is inside a wall")
        self._goals.stamp = self.graph._shape[_EDITS]
        self._vertex = self._start
        self._direction = self._facing
        self._count = 0
        self._engine.begin(self._start, self._goals.goals, self._facing)
        self._phase = _SPREADING

    def _walk(self, budget: int) -> None:
        for _ in range(1 + (budget >> 3)):
            before = self._direction
            direction = self._direction = self._engine.after(self._vertex, before)
            if direction < 0:
                self.cost = self._engine.cost
                self.turns = self._count
                self.end = self._vertex
                self._phase = _FOUND
                return
            if before >= 0 and direction != before:
                self._count += 2 if direction == before ^ 2 else 1
            self._vertex += offset(self.graph.width, direction)
