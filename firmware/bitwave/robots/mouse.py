"""A micromouse that learns a maze until it is certain of the best route."""

import micropython
from micropython import const

from .. import _load
from ..core.checks import fitted, room, stale, vertex_of, whole
from ..maps.compass import WORDS
from .learning import Learning, learn, move
from .reading import as_cells

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ..core.contracts import Buffer, End
    from ..maps.maze import Maze

_EDITS = const(7)
_NOTHING = const(0)
_PURPOSE = const(0)


class Mouse:
    """Explores a maze: to the goal, then wherever a better route may hide, then back to the start.

        mouse = Mouse(16, 16)
        while True:
            mouse.sense(wall_left(), wall_front(), wall_right())
            action = mouse.act()
            if action is None:
                break
            drive(action)

    `start` is a vertex or an (x, y) pair, and `goals` the same or a list of them, by default the
    centre; cell (x, y) is vertex y * width + x. The mouse stands at `vertex`, or `xy`, and faces
    `heading`. All of those may be assigned to. What it knows is in two Mazes, to be read but not
    changed: in `maze` unknown walls are open, and in `proven` they are closed.

    All memory is taken here. Every method raises ValueError for an argument out of range.
    """

    def __init__(
        self, width: int, height: int, goals: Any = None, start: End = 0, heading: int = 0
    ) -> None:
        self._known = Learning(width, height)
        self._arrived = False  # whether it has been to the goal
        self.start = start
        self._aim(goals, start)
        self.place(start, heading)

    @property
    def maze(self) -> Maze:
        return self._known.maze

    @property
    def proven(self) -> Maze:
        return self._known.proven

    @property
    def goals(self) -> tuple[int, ...]:
        """With new goals, it goes there first, and keeps all that it has learnt."""
        return self._known.goals

    @goals.setter
    def goals(self, goals: Any) -> None:
        self._aim(goals, None)

    @property
    def start(self) -> int:
        return self._known.start

    @start.setter
    def start(self, start: End) -> None:
        self._known.start = vertex_of(self.maze, start, "start")
        self.maze.mark_changed()

    @property
    def vertex(self) -> int:
        return self._known.vertex

    @vertex.setter
    def vertex(self, vertex: End) -> None:
        self.place(vertex, self._known.heading)

    @property
    def xy(self) -> tuple[int, int]:
        return self.maze.xy(self._known.vertex)

    @xy.setter
    def xy(self, cell: End) -> None:
        self.place(cell, self._known.heading)

    @property
    def heading(self) -> int:
        return self._known.heading

    @heading.setter
    def heading(self, heading: int) -> None:
        self.place(self._known.vertex, heading)

    def place(self, vertex: End, heading: int) -> None:
        """Say where the mouse is after it was carried. It keeps what it has learnt."""
        vertex = vertex_of(self.maze, vertex)
        self._known.heading = whole("heading", heading, 0, 3)
        self._known.vertex = vertex
        self._known.state[_PURPOSE] = _NOTHING

    def has_wall(self, x: int, y: int, heading: int) -> bool | None:
        """Whether a wall stands on that side of a cell; None if that is unknown."""
        if self._known.maze.has_wall(x, y, heading):
            return True
        return None if self._known.proven.has_wall(x, y, heading) else False

    def set_wall(self, x: int, y: int, heading: int, present: bool | None = True) -> None:
        """Record a wall, a passage, or with None that it is unknown. The latest word counts.

        Raises ValueError for a passage through the outer wall: the mouse is not where it thinks.
        """
        whole("heading", heading, 0, 3)
        if present is None:
            self._known.forget(x, y, heading)
        else:
            learn(self._known, self.maze.vertex(x, y), heading, 1, 1 if present else 0)

    @micropython.native
    def sense(
        self,
        left: bool | None = None,
        front: bool | None = None,
        right: bool | None = None,
        back: bool | None = None,
    ) -> None:
        """Record which sides of the mouse have a wall, as `set_wall` does. None is no reading."""
        walls = (1 if front else 0) | (2 if right else 0) | (8 if left else 0)
        seen = 11 if back is None else 15
        if back:
            walls |= 4
        if left is None or front is None or right is None:
            seen ^= (front is None) + 2 * (right is None) + 8 * (left is None)
        known = self._known
        learn(known, known.vertex, known.heading, seen, walls)

    @micropython.native
    def act(self) -> str | None:
        """What to do next: "forward" one cell, or turn "left", "right" or "back" on the spot.

        The mouse takes it as done. None means that it has finished: at the start, or where it saw
        that the goal cannot be reached. It never drives at a wall that is not known to be open, and
        raises RuntimeError if it needs a reading of the wall ahead.
        """
        known = self._known
        turn = move(known, self._arrived)
        if turn >= 0:
            return WORDS[turn]
        if self._arrived or known.vertex not in known.goals:
            return None
        self._arrived = True
        turn = move(known, True)
        return WORDS[turn] if turn >= 0 else None

    def certain(self) -> bool:
        """Whether `cost` is final: no unknown wall can hide a better route, or the only one."""
        return self._known.certain()

    def cost(self) -> int | None:
        """The steps from the start to the goal by known passages; None if they do not link."""
        return self._known.cost()

    def path(self) -> Iterator[int]:
        """Yield that route, start first. Raises RuntimeError if a wall or an end changes."""
        return self._walk(self._known.shape[_EDITS])

    def cells(self) -> Iterator[tuple[int, int]]:
        """As `path`, but yields (x, y)."""
        return as_cells(self.path(), self._known.width)

    def route(self, buffer: Buffer) -> int:
        """Write the route's vertices into an array. Returns their number; 0 for no route.

        Raises ValueError if the array is too short, or its items are too narrow.
        """
        size = room(buffer, self.maze.vertices)
        cost = self.cost()
        count = fitted(0 if cost is None else cost + 1, size)
        if count and not self._known.write_run(buffer, count):
            raise stale()
        return count

    def save(self, name: str) -> None:
        """Write the walls to the file `name`.0 or `name`.1, whichever is not the latest whole copy.

        So a power cut leaves the earlier copy whole. Raises OSError if the write fails.
        """
        _load("robots.mouse_file").save(self, name)

    def load(self, name: str) -> bool:
        """Replace the walls with the latest whole copy that `save` wrote. False if there is none.

        Raises ValueError, and changes nothing, if it is of another size or a later format.
        """
        if not _load("robots.mouse_file").load(self, name):
            return False
        self._arrived = self.cost() is not None
        return True

    def _aim(self, goals: Any, start: End | None) -> None:
        maze = self.maze
        if goals is None:
            across = range((maze.width - 1) >> 1, (maze.width >> 1) + 1)
            up = range((maze.height - 1) >> 1, (maze.height >> 1) + 1)
            goals = [y * maze.width + x for y in up for x in across]
        self._known.aim(goals, start)
        self._arrived = False

    @micropython.native
    def _walk(self, edits: int) -> Iterator[int]:
        known = self._known
        if edits != known.shape[_EDITS]:
            raise stale()
        left = known.cost()
        step = known.start << 4
        while left is not None:
            if step < 0 or (not left and step >> 4 not in known.goals):
                raise stale()
            yield step >> 4
            step = known.run_on(step) if edits == known.shape[_EDITS] else -1
            left = left - 1 if left else None
