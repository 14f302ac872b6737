"""Flood once from the goals, then ask from any cell which way to go."""

from array import array

import micropython
from micropython import const

from .. import _load
from ..core.checks import fitted, room, stale, vertex_of, whole
from ..floods.flood import flood_for, under_rules
from ..maps.compass import direction_of, mirror
from ..maps.kinds import lattice
from .reading import as_cells, write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from ..core.contracts import Buffer, Cells, End, Kernel, object, ptr32

_SLICE = const(4096)
_EDITS = const(7)
_TO = const(0)
_OUT = const(1)
_EDGE = const(3)
_PHASE = const(4)
_STAMP = const(7)
_IDLE = const(0)
_NO_ROUTE = const(2)
_WIDTH = const(0)
_CELL_BITS = const(3)
_HEXAGONS = const(9)
_BY_OFFSET = const(0o407103526)
_ARRIVED = const(-1)
_UNREACHED = const(-2)
_BARRED = const(-3)
_OUTDATED = const(-4)
_CAME_FROM = const(8)

_CONTEST_CELLS = const(1024)  # a half-size maze


def _copies_blocks() -> bool:
    """Whether this MicroPython can assign to a slice of a bytearray. The smallest builds cannot."""
    try:
        bytearray(1)[:] = b"1"
    except TypeError:
        return False
    return True


@micropython.viper
def _checked(parts: object, v: int, facing: int, steps: int) -> int:
    """A packed flood's `follow`, unless the flood is unfinished or the map has been edited."""
    state, dimensions, follow, its_parts, places = parts
    s = ptr32(state)
    shape = ptr32(dimensions)
    if s[_PHASE] != _NO_ROUTE or s[_STAMP] != shape[_EDITS]:
        return _OUTDATED
    if facing >= _CAME_FROM:
        width = shape[_WIDTH]
        dy = v // width - (facing - _CAME_FROM) // width
        dx = v - (facing - _CAME_FROM) - dy * width
        # A long way back is one step on, across the seam of a map that wraps.
        dx = -1 if dx > 1 else 1 if dx < -1 else dx
        dy = -1 if dy > 1 else 1 if dy < -1 else dy
        facing = _BY_OFFSET >> 9 * dy + 3 * dx + 12 & 7
    step = int(follow(its_parts, v, facing, steps))
    # Under rules the flood has a copy of the map, which knows nothing of what is drawn in `data`.
    if places and steps == 1 and step >= 0 and not places.allows(v, step >> 4):
        s[_PHASE] = _IDLE
        return _OUTDATED
    return step


def _quick(reader: tuple[Kernel, Any, int, Callable[..., Any]]) -> Any:
    """A short cut for `Field.next`, given vertices and a finished flood.

    It closes over one variable: with more, MicroPython would allocate for the call.
    """

    @micropython.native
    def next(vertex: Any, previous: Any = None) -> Any:
        follow, parts, count, slowly = reader
        try:  # asking for the types would take a sixth of the time
            step = _OUTDATED
            if previous is None:
                if 0 <= vertex < count:
                    step = follow(parts, vertex, 0, 1)
            elif vertex | previous >= 0 and vertex < count and previous < count:
                step = follow(parts, vertex, _CAME_FROM + previous, 1)
            if step >= 0:
                return step >> 4
            if step > _BARRED:
                return None
        except TypeError:
            pass
        return slowly(vertex, previous)

    return next


class Field:
    """The way to the nearest goal from every cell of a map, for any number of agents.

        field = Field(grid)
        field.flood([(9, 4)])  # in a list: a bare (9, 4) would be the vertices 9 and 4
        ahead = field.next(here, previous)

    All memory is taken here. A maze of up to 1,024 cells gets a quicker flood at 4¼ bytes a cell,
    unless `compact` is set; otherwise a cell takes two bits where every step costs 1.

    A query takes a vertex or an (x, y) pair. If the map has changed, it floods again first, so no
    answer is ever out of date. Queries raise ValueError for no such vertex or heading, and
    RuntimeError before the first flood.

    With `open_ends`, the goals and the cell that is asked about may be blocked, as when units stand
    on them. `size` is the side of a square unit, named by its top left cell.

    Raises TypeError for a map that is not made of cells.
    """

    def __init__(
        self, graph: Cells, compact: bool = False, open_ends: bool = False, size: int = 1
    ) -> None:
        self._graph = lattice(graph, "a Field")
        shape = graph._shape
        if open_ends and size != 1:
            raise ValueError("a Field takes open_ends or size, not both; use a Planner")
        self._open = bool(open_ends and shape[_CELL_BITS])
        self._ruled = self._open or size != 1
        self._least: int | None = None
        self._flood: Any
        contest = not shape[_CELL_BITS] and graph.vertices <= _CONTEST_CELLS and _copies_blocks()
        if compact or self._ruled or not contest:
            flood = self._flood = under_rules(flood_for, graph, size, open_ends)
            follow = _checked
            parts = flood.state, shape, flood.follow, flood.parts, flood.places
        else:
            self._flood = _load("floods.contest").ContestFlood(graph)
            follow, parts = self._flood.follow, self._flood.parts
            if type(self) is Field:  # going through the method would add a tenth to a flood's time
                self.flood = self._flood.run  # type: ignore[method-assign]
        self._reader = follow, parts, graph.vertices
        if type(self).next is Field.next and not self._open:
            self.next = _quick((follow, parts, graph.vertices, self.next))  # type: ignore[method-assign]
        self._arc = _load(graph._arcs).arc
        self._found = array("i", range(_EDGE + 1))  # what `arc` reports

    @property
    def graph(self) -> Cells:
        return self._graph

    def flood(self, goals: Any) -> None:
        """Spread from a vertex, or from a list of vertices or cells. Blocked goals do not count.

        A bare pair is two vertices, not a cell: for the cell (9, 4), write `flood([(9, 4)])`.

        Raises ValueError for no such vertex, and OverflowError if a cost passes 2**30.
        """
        self._flood.run(goals)

    def begin(self, goals: Any) -> None:
        """Start a flood that `step` carries out. A query in between finishes it at once.

        As for `flood`, a bare pair is two vertices; a cell goes in a list.
        """
        self._flood.aim(goals)
        self._flood.begin()

    def step(self, budget: int = 256) -> bool:
        """Do about `budget` cells' worth of work. True once the field fits the map as it is."""
        flood = self._flood
        whole("budget", budget, 1, 0xFFFFFF)
        if flood.outdated():
            if not flood.goals:
                raise RuntimeError("the field has no goals; flood it first")
            flood.begin()
        return flood.step(budget)

    def next(self, vertex: End, previous: End | None = None) -> Any:
        """The next vertex of a best route; None at a goal, or where there is no route.

        Of equally good steps it takes the one that turns least, coming from `previous`. Given a
        cell, it answers with a cell.
        """
        graph = self._graph
        here = vertex_of(graph, vertex)
        facing = 0 if previous is None else _CAME_FROM + vertex_of(graph, previous, "previous")
        step = self._follow(here, facing, self._open)
        if step < 0:
            return None
        return step >> 4 if isinstance(vertex, int) else graph.xy(step >> 4)

    def heading(self, vertex: End, facing: int | None = None) -> int | None:
        """As `next`, in headings. North is toward greater y in a Maze, and toward row 0 in a Grid.

        Raises TypeError on hexagons.
        """
        step = self._follow(vertex_of(self._graph, vertex), self._facing(facing, True), self._open)
        return mirror(self._graph, step & 7) if step >= 0 else None

    @micropython.native
    def cost(self, vertex: End) -> int | None:
        """The cost to the nearest goal, by walking the route; None if there is none."""
        follow, parts, count = self._reader
        if not (isinstance(vertex, int) and 0 <= vertex < count):
            vertex = vertex_of(self._graph, vertex)
        step = follow(parts, vertex, 0, _SLICE)
        if step == _ARRIVED:
            return self._flood.state[_OUT]
        return None if step == _UNREACHED and not self._open else self._cost(vertex)

    def path(self, vertex: End, facing: int | None = None) -> Iterator[int]:
        """Yield a best route from a vertex to a goal, both included; nothing if there is none.

        If the map changes meanwhile, the rest follows the new field; the caller may block the cells
        that it has been given. Raises RuntimeError if no route is left, or after another `flood`.
        """
        return self._walk(vertex, facing, self._flood.serial)

    def cells(self, vertex: End, facing: int | None = None) -> Iterator[tuple[int, int]]:
        """As `path`, but yields (x, y)."""
        return as_cells(self.path(vertex, facing), self._graph.width)

    def route(self, buffer: Buffer, vertex: End, facing: int | None = None) -> int:
        """Write the vertices of `path` into an array. Returns their number; 0 for no route.

        Raises ValueError if the array is too short, or its items are too narrow.
        """
        flood = self._flood
        vertex = vertex_of(self._graph, vertex)
        direction = self._facing(facing)
        follow, parts, most = self._reader
        if not self._ruled:  # then one look at the stamp is enough
            follow = flood.follow
            parts = flood.parts
        size = room(buffer, most)
        while self._starts(vertex):
            second = self._follow(vertex, direction, self._open)
            count = write(follow, parts, second, buffer, 1, most)
            if count <= most:
                fitted(count, size)
                buffer[0] = vertex
                end = buffer[count - 1]
                if follow(parts, end, 0, 1) == _ARRIVED or flood.holds(end):
                    return count
            flood.begin()  # `data` was written to, and the map was not told
        return 0

    def _facing(self, heading: int | None, asked: bool = False) -> int:
        if (asked or heading is not None) and self._graph._shape[_HEXAGONS]:
            raise TypeError("hexagons have no headings; use next()")
        return 0 if heading is None else direction_of(self._graph, heading)

    def _follow(self, vertex: int, facing: int, blocked: bool) -> int:
        """One step, after a new flood if need be; perhaps out of a `blocked` cell.

        Returns what the kernel would, but never _BARRED or _OUTDATED.
        """
        follow, parts, _ = self._reader
        flood = self._flood
        while True:
            step = follow(parts, vertex, facing, 1)
            if step == _UNREACHED and blocked:
                step = self._leave(vertex)
                if step >= 0 and self._open and not flood.places.allows(vertex, step >> 4):
                    step = _OUTDATED
                    flood.begin()
            if step > _BARRED:
                return step
            if step == _BARRED:
                if flood.holds(flood.state[_TO]):
                    return _ARRIVED
                flood.begin()  # `data` was written to, and the map was not told
            while not self.step(_SLICE):
                pass

    def _cost(self, start: int) -> int | None:
        """Walk in slices, and start again whenever that takes a new flood."""
        follow, parts, count = self._reader
        flood = self._flood
        s = flood.state
        while self._follow(start, 0, False) != _UNREACHED:
            step = start << 4
            total = walked = 0
            while step >= 0 and walked <= count:
                step = follow(parts, step >> 4, step & 7, _SLICE)
                total += s[_OUT]
                walked += _SLICE
            if step == _ARRIVED or (step == _BARRED and flood.holds(s[_TO])):
                return total
            flood.begin()
        return self._least if self._open and self._leave(start) >= 0 else None

    @micropython.native
    def _walk(self, start: End, heading: int | None, serial: int) -> Iterator[int]:
        follow, parts, count = self._reader
        flood = self._flood
        vertex = vertex_of(self._graph, start)
        step = vertex << 4 | self._facing(heading)
        if serial != flood.serial:
            raise stale()
        if not self._starts(vertex):
            return
        left = count
        while step >= 0:
            vertex = step >> 4
            facing = step & 7
            yield vertex
            if serial != flood.serial:
                raise stale()
            left -= 1
            if left < 0:  # round and round, since `data` was written to and the map was not told
                left = count
                flood.begin()
            step = follow(parts, vertex, facing, 1)
            if step < _ARRIVED:
                step = _ARRIVED if flood.holds(vertex) else self._follow(vertex, facing, True)
                if step == _UNREACHED:
                    raise RuntimeError("the route has been cut off")

    def _starts(self, vertex: int) -> bool:
        """Whether a route starts there, on the map as it is now."""
        flood = self._flood
        if self._follow(vertex, 0, self._open) == _UNREACHED:
            return False
        if self._ruled:
            return self._open or flood.places.allows(-1, vertex)
        return self._graph._free(vertex) > 0

    def _leave(self, vertex: int) -> int:
        """The best step out of a blocked cell, or _UNREACHED. `_least` gets the route's cost."""
        graph = self._flood.graph
        found = self._found
        best = _UNREACHED
        least = None
        k = 0 if graph._free(vertex) else self._arc(found, graph._shape, graph.data, vertex, 0)
        while k:
            cost = self.cost(found[_TO])
            if cost is not None and (least is None or cost + found[_OUT] < least):
                least = cost + found[_OUT]
                best = found[_TO] << 4 | k - 1
            k = self._arc(found, graph._shape, graph.data, vertex, k)
        self._least = least
        return best
