"""Flood once from the goals, then ask from any cell which way to go."""

from micropython import const

from .. import _load
from ..core.checks import whole
from ..floods.flood import flood_for, lattice
from ..maps.compass import between, direction_of, mirror, offset, straightest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.contracts import Cells, Ends

_SLICE = const(4096)
_EDITS = const(7)
_CELL_BITS = const(3)
_STRAIGHT = const(4)

_CONTEST_CELLS = const(1024)  # a half-size maze


def _copies_blocks() -> bool:
    """Whether this MicroPython can assign to a slice of a bytearray. The smallest builds cannot."""
    try:
        bytearray(1)[:] = b"1"
    except TypeError:
        return False
    return True


class Field:
    """The way to the nearest goal from every cell of a Grid or Maze, for any number of agents.

        field = Field(grid)
        field.flood(grid.vertex(9, 4))
        ahead = field.next(here, previous)

    All memory is taken here. A maze of up to 1,024 cells gets a quicker flood at 4¼ bytes a cell,
    unless `compact` is set; otherwise a cell takes two bits where every step costs 1.

    If the map has changed, a query floods again first, so no answer is ever out of date. Queries
    raise ValueError for no such vertex or heading, and RuntimeError before the first flood.

    Raises TypeError for any other kind of map, and OverflowError if a step's cost is near 2**28.
    """

    def __init__(self, graph: Cells, compact: bool = False) -> None:
        self.graph = lattice(graph, "a Field")
        if (
            compact
            or graph._shape[_CELL_BITS]
            or graph.vertices > _CONTEST_CELLS
            or not _copies_blocks()
        ):
            self._flood = flood_for(graph)
        else:
            self._flood = _load("floods.contest").ContestFlood(graph)
            if type(self) is Field:  # going through the method would add a tenth to a flood's time
                self.flood = self._flood.run  # type: ignore[method-assign]

    def flood(self, goals: Ends) -> None:
        """Spread from a vertex, or from a list or tuple of them. Blocked goals count for nothing.

        Raises ValueError for no such vertex, and OverflowError if a cost passes 2**30.
        """
        self._flood.run(goals)

    def begin(self, goals: Ends) -> None:
        """Start a flood that `step` carries out. A query in between finishes it at once."""
        self._flood.aim(goals)
        self._flood.begin()

    def step(self, budget: int = 256) -> bool:
        """Do about `budget` cells' worth of work. True once the field fits the map as it is."""
        flood = self._flood
        whole("budget", budget, 1, 0xFFFFFF)
        if flood.stamp != self.graph._shape[_EDITS]:
            if not flood.goals:
                raise RuntimeError("the field has no goals; flood it first")
            flood.begin()
        return flood.step(budget)

    def next(self, vertex: int, previous: int | None = None) -> int | None:
        """The next vertex of a best route; None at a goal, or where there is no route.

        Of equally good steps it takes the one that turns least, coming from `previous`.
        """
        graph = self.graph
        choices = self._choices(vertex)
        facing = 0
        if previous is not None:
            whole("previous", previous, 0, graph.vertices - 1)
            facing = max(between(graph.width, previous, vertex), 0)
        return vertex + offset(graph.width, straightest(choices, facing)) if choices else None

    def heading(self, vertex: int, facing: int | None = None) -> int | None:
        """As `next`, in headings: NORTH to WEST, and 4 to 7 for north-east round to north-west.

        North is toward greater y in a Maze, and toward row 0 in a Grid.
        """
        direction = 0 if facing is None else direction_of(self.graph, facing)
        choices = self._choices(vertex)
        return mirror(self.graph, straightest(choices, direction)) if choices else None

    def cost(self, vertex: int) -> int | None:
        """The cost to the nearest goal, by walking the route; None if there is none."""
        graph = self.graph
        choices = self._choices(vertex)
        total = 0
        while choices:
            direction = straightest(choices, 0)
            vertex += offset(graph.width, direction)
            total += graph._shape[_STRAIGHT + (direction >> 2)] * graph._free(vertex)
            choices = self._flood.downhill(vertex)
        return total if self._flood.reached(vertex) else None

    def path(self, vertex: int, facing: int | None = None) -> Iterator[int]:
        """Yield a best route from a vertex to a goal, both included; nothing if there is none.

        If the map changes meanwhile, the rest follows the new field, or raises RuntimeError if no
        route is left.
        """
        direction = 0 if facing is None else direction_of(self.graph, facing)
        self._choices(vertex)
        if not self._flood.reached(vertex):
            return
        while True:
            yield vertex
            choices = self._choices(vertex)
            if not choices:
                break
            direction = straightest(choices, direction)
            vertex += offset(self.graph.width, direction)
        if not self._flood.reached(vertex):
            raise RuntimeError("the route has been cut off")

    def _choices(self, vertex: int) -> int:
        flood = self._flood
        whole("vertex", vertex, 0, self.graph.vertices - 1)
        if flood.stamp != self.graph._shape[_EDITS] or not flood.done:
            while not self.step(_SLICE):
                pass
        return flood.downhill(vertex)
