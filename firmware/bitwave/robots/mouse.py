"""A micromouse that learns a maze until it is certain of the best route."""

import micropython
from micropython import const

from .. import _load
from ..core.checks import whole
from ..core.packed import fill
from ..floods.unit import UnitFlood, slope
from ..maps.compass import WORDS, offset, straightest
from ..maps.maze import Maze

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.contracts import Ends, object, ptr8

_SLICE = const(4096)
_EDITS = const(7)

# What the one set of labels leads to at present.
_NOTHING = const(0)
_TO_GOAL = const(1)
_DOUBT = const(2)  # the cells beside an unknown wall of the route that is best at best
_HOME = const(3)
_RUN = const(4)  # the goal, by known passages only


@micropython.viper
def _doubt(mouse: object, labels: object, doubts: ptr8, v: int) -> int:
    """Follow the labels, by known passages where possible, and mark both sides of each other one.

    Returns the vertex to go on from, or -1 at the goal.
    """
    shape = mouse.maze._shape
    width = int(mouse.maze.width)
    steps = _SLICE >> 2
    while steps:
        steps -= 1
        known = int(slope(shape, mouse.proven.data, labels, v))
        choices = known or int(slope(shape, mouse.maze.data, labels, v))
        if not choices:
            return -1
        u = v + (width if choices & 1 else 1 if choices & 2 else 0 - width if choices & 4 else -1)
        if not known:
            doubts[v >> 3] |= 1 << (v & 7)
            doubts[u >> 3] |= 1 << (u & 7)
        v = u
    return v


class Mouse:
    """Explores a maze: to the goal, then wherever a better route may hide, then back to the start.

        mouse = Mouse(16, 16)
        while True:
            mouse.sense(wall_left(), wall_front(), wall_right())
            action = mouse.act()
            if action is None:
                break
            drive(action)

    `goals` is a vertex or several, by default the centre; cell (x, y) is vertex y * width + x. The
    mouse stands at `vertex` and faces `heading`. What it knows is in two Mazes, to be read but not
    changed: in `maze` unknown walls are open, and in `proven` they are closed.

    All memory is taken here. Every method raises ValueError for an argument out of range.
    """

    def __init__(
        self, width: int, height: int, goals: Ends | None = None, start: int = 0, heading: int = 0
    ) -> None:
        self.maze = maze = Maze(width, height)
        self.proven = Maze(width, height)
        self.proven._shape = maze._shape
        fill(self.proven.data, 0, maze.vertices, len(maze.data), 0xFF)
        self._flood = flood = UnitFlood(maze, 2 * min(width, height))
        self._doubts = bytearray((maze.vertices + 7) >> 3)
        if goals is None:
            across = range((width - 1) >> 1, (width >> 1) + 1)
            up = range((height - 1) >> 1, (height >> 1) + 1)
            goals = [y * width + x for y in up for x in across]
        flood.aim(goals)
        self.goals = tuple(flood.goals)
        self.start = start
        self.place(whole("start", start, 0, maze.vertices - 1), heading)
        self._arrived = False  # whether it has been to the goal
        self._judged = -1  # the edit count for which the next two hold
        self._certain = False
        self._cost: int | None = None

    def place(self, vertex: int, heading: int) -> None:
        """Say where the mouse is after it was carried. It keeps what it has learnt."""
        whole("vertex", vertex, 0, self.maze.vertices - 1)
        self.heading = whole("heading", heading, 0, 3)
        self.vertex = vertex
        self._purpose = _NOTHING

    def has_wall(self, x: int, y: int, heading: int) -> bool | None:
        """Whether a wall stands on that side of a cell; None if that is unknown."""
        if self.maze.has_wall(x, y, heading):
            return True
        return None if self.proven.has_wall(x, y, heading) else False

    def set_wall(self, x: int, y: int, heading: int, present: bool | None = True) -> None:
        """Record a wall, a passage, or with None that it is unknown. The latest word counts.

        Raises ValueError for a passage through the outer wall: the mouse is not where it thinks.
        """
        # Only real changes count as edits, since an edit costs a new flood.
        closed = present is None or bool(present)
        if self.proven.has_wall(x, y, heading) != closed:
            self.proven.set_wall(x, y, heading, closed)
        closed = bool(present)
        if self.maze.has_wall(x, y, heading) != closed and self.maze._offset(x, y, heading) >= 0:
            self.maze.set_wall(x, y, heading, closed)

    def sense(
        self,
        left: bool | None = None,
        front: bool | None = None,
        right: bool | None = None,
        back: bool | None = None,
    ) -> None:
        """Record which sides of the mouse have a wall, as `set_wall` does. None is no reading."""
        width = self.maze.width
        for turn in range(4):
            wall = left if turn == 3 else back if turn == 2 else right if turn else front
            if wall is not None:
                x = self.vertex % width
                self.set_wall(x, self.vertex // width, (self.heading + turn) & 3, wall)

    def act(self) -> str | None:
        """What to do next: "forward" one cell, or turn "left", "right" or "back" on the spot.

        The mouse takes it as done. None means that it has finished: at the start, or where it saw
        that the goal cannot be reached. It never drives at a wall that is not known to be open, and
        raises RuntimeError if it needs a reading of the wall ahead.
        """
        direction = straightest(self._choices(), self.heading)
        if direction < 0:
            return None
        turn = (direction - self.heading) & 3
        if turn:
            self.heading = direction
        elif self._unknown() >> direction & 1:
            raise RuntimeError("the wall ahead is unknown; sense it first")
        else:
            self.vertex += offset(self.maze.width, direction)
        return WORDS[2 * turn]

    def certain(self) -> bool:
        """Whether `cost` is final: no unknown wall can hide a better route, or the only one."""
        if self._judged != self._edits():
            self._judge()
        return self._certain

    def cost(self) -> int | None:
        """The steps from the start to the goal by known passages; None if they do not link."""
        self.certain()
        return self._cost

    def path(self) -> Iterator[int]:
        """Yield that route, start first. Raises RuntimeError if a wall changes meanwhile."""
        if self.cost() is None:
            return
        edits = self._edits()
        vertex = self.start
        direction = 0
        while direction >= 0:
            yield vertex
            if edits != self._edits():
                raise RuntimeError("the route is out of date; ask again")
            self._lead(_RUN)
            direction = straightest(self._flood.downhill(vertex), direction)
            vertex += offset(self.maze.width, direction)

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

    def _edits(self) -> int:
        return self.maze._shape[_EDITS] + self.proven._shape[_EDITS]

    def _unknown(self) -> int:
        """The sides of the mouse's cell that are unknown, a bit each."""
        y = self.vertex // self.maze.width
        sides = 0
        for heading in range(4):
            if self.has_wall(self.vertex % self.maze.width, y, heading) is None:
                sides |= 1 << heading
        return sides

    def _choices(self) -> int:
        """The directions that serve the present aim, a bit each."""
        flood = self._flood
        if not self._arrived:
            self._lead(_TO_GOAL)
            if self.vertex not in self.goals:
                return flood.downhill(self.vertex)
            self._arrived = True
        if self.certain():
            self._lead(_HOME)
        elif self._doubts[self.vertex >> 3] >> (self.vertex & 7) & 1:
            return self._unknown()
        else:
            self._lead(_DOUBT)
        return flood.downhill(self.vertex)

    def _lead(self, purpose: int) -> None:
        """Have the labels lead there. They are kept while the walls stay as they are."""
        flood = self._flood
        if purpose == self._purpose and flood.stamp == flood.graph._shape[_EDITS]:
            return
        self._purpose = _NOTHING
        flood.graph = self.proven if purpose == _RUN else self.maze
        if purpose == _DOUBT:
            fill(flood.labels, 0, self.maze.vertices, len(flood.labels), 0)
            flood.resume(self.vertex)
            for at in range(len(self._doubts)):
                for bit in range(8 if self._doubts[at] else 0):
                    if self._doubts[at] >> bit & 1:
                        flood.plant(8 * at + bit)
        else:
            flood.aim(self.start if purpose == _HOME else self.goals)
            flood.begin(self.start if purpose == _RUN else self.vertex)
        flood.finish()
        self._purpose = purpose

    def _judge(self) -> None:
        """The best route is certain when it costs the same with unknown walls open and closed."""
        flood = self._flood
        self._purpose = _NOTHING
        flood.graph = self.maze
        flood.aim(self.goals)
        flood.begin(self.start)
        hoped = flood.finish()
        fill(self._doubts, 0, self.maze.vertices, len(self._doubts), 0)
        vertex = self.start
        while vertex >= 0:
            vertex = _doubt(self, flood.labels, self._doubts, vertex)
        self._lead(_RUN)
        self._cost = flood.cost
        self._certain = self._cost == hoped
        self._judged = self._edits()
