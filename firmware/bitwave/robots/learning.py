"""What a mouse knows of its maze, and which of its floods each new wall or passage makes void.

The *hoped* route is the best with unknown walls open. The cells on both sides of its unknown walls
are the *doubts*. The best route is certain when known passages link the ends at the same cost.
"""

import micropython
from micropython import const

from ..core.packed import fill
from ..floods.unit import UnitFlood, sow_set
from ..maps.compass import offset
from ..maps.maze import Maze
from .reading import write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Buffer, object, ptr8, ptr32

_EDITS = const(7)
_TO = const(0)
_OUT = const(1)
_START = const(5)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)

# What the one set of labels leads to at present.
_NOTHING = const(0)
_TO_GOAL = const(1)
_DOUBT = const(2)
_HOME = const(3)
_RUN = const(4)  # the goal, by known passages only

_UNKNOWN = const(-1)  # a cost that has to be found again
_WALLS = const(2)  # the place of the map's data in a flood's `parts`


@micropython.viper
def sides(shape: ptr32, walls: ptr8, v: int) -> int:
    """The open sides of a maze's cell, a bit each."""
    y = v // shape[_WIDTH]
    x = v - y * shape[_WIDTH]
    east = y * shape[_ROW_BYTES] * 8 + x
    north = (y + shape[_HEIGHT]) * shape[_ROW_BYTES] + (x >> 3)
    closed = 1 if y + 1 == shape[_HEIGHT] else walls[north] >> (x & 7) & 1
    closed |= 2 if x + 1 == shape[_WIDTH] else (walls[east >> 3] >> (x & 7) & 1) << 1
    closed |= (walls[north - shape[_ROW_BYTES]] >> (x & 7) & 1) << 2 if y else 4
    closed |= (walls[east - 1 >> 3] >> (east - 1 & 7) & 1) << 3 if x else 8
    return closed ^ 15


@micropython.viper
def _toward(doubts: ptr8, v: int, width: int, choices: int) -> int:
    """Those of some sides that have a doubt beyond them; plus 16 if the cell is one itself."""
    found = (doubts[v >> 3] >> (v & 7) & 1) << 4
    way = 0
    while choices >> way:
        if choices >> way & 1:
            u = v + (1 - (way & 2)) * (1 if way & 1 else width)
            found |= (doubts[u >> 3] >> (u & 7) & 1) << way
        way += 1
    return found


@micropython.viper
def _mark_doubts(flood: object, hoped: object, proven: object, doubts: ptr8, left: int) -> object:
    """Follow the labels by known passages where possible, and mark both sides of each other one."""
    follow = flood.follow
    parts = flood.parts
    s = ptr32(flood.state)
    v = s[_START]
    while left > 0:
        parts[_WALLS] = proven
        follow(parts, v, 0, left)
        left -= s[_OUT] + 1
        v = s[_TO]
        parts[_WALLS] = hoped
        if left >= 0:
            follow(parts, v, 0, 1)
            doubts[v >> 3] |= 1 << (v & 7)
            v = s[_TO]
            doubts[v >> 3] |= 1 << (v & 7)


class Learning:
    """Two mazes that share one count of edits, and one flood that serves each purpose in turn."""

    def __init__(self, width: int, height: int) -> None:
        self.maze = maze = Maze(width, height)
        self.proven = Maze(width, height)
        self.shape = self.proven._shape = maze._shape
        fill(self.proven.data, 0, maze.vertices, len(maze.data), 0xFF)
        self.width = width
        self.start = 0
        self.goals: tuple[int, ...] = ()
        self.purpose = _NOTHING
        self._flood = UnitFlood(maze)
        self._doubts = bytearray((maze.vertices + 7) >> 3)
        self._edits = -1  # the count after the last edit that went through `learn`
        self._hoped: int | None = _UNKNOWN
        self._cost: int | None = _UNKNOWN
        self._walled = False  # whether a wall has come since the labels were last followed through

    def aim(self, goals: Any, start: Any) -> None:
        flood = self._flood
        flood.aim(goals, start)
        self.goals = tuple(map(flood.convert or int, flood.goals))
        self.maze.mark_changed()

    @micropython.native
    def learn(self, v: int, seen: int, walls: int) -> None:
        """Of a cell's sides that were seen, a bit each, these have walls."""
        shape = self.shape
        hoped = sides(shape, self.maze.data, v)
        known = sides(shape, self.proven.data, v)
        passages = seen ^ walls
        news = walls & hoped | passages & ~known
        if not news:
            return
        width = self.width
        x = v % width
        y = v // width
        # If nothing is contradicted, the floods that still hold are kept.
        keeps = self._edits == shape[_EDITS] and not (walls & known | passages & ~hoped)
        if news & walls:
            self._walled = True
            if _toward(self._doubts, v, width, news & walls) > 16:
                self._hoped = _UNKNOWN
        for way in range(4):
            if news >> way & 1:
                self.proven.set_wall(x, y, way, walls >> way & 1 == 1)
                self.maze.set_wall(x, y, way, walls >> way & 1 == 1)
                if keeps and passages >> way & 1:
                    self._opened(v, v + offset(width, way))
        if keeps:
            self._edits = shape[_EDITS]
            if self.purpose == _RUN:
                self.purpose = _NOTHING

    def forget(self, x: int, y: int, heading: int) -> None:
        self.proven.set_wall(x, y, heading)
        dy = (1 - (heading & 2)) * (~heading & 1)
        dx = (1 - (heading & 2)) * (heading & 1)
        if 0 <= x + dx < self.width and 0 <= y + dy < self.maze.height:  # not the outer wall
            self.maze.set_wall(x, y, heading, False)

    @micropython.native
    def certain(self) -> bool:
        cost = self.cost()
        if self._hoped == _UNKNOWN:
            self._hoped = hoped = self._spread(_TO_GOAL, self.start)
            self.purpose = _NOTHING
            fill(self._doubts, 0, self.maze.vertices, len(self._doubts), 0)
            _mark_doubts(self._flood, self.maze.data, self.proven.data, self._doubts, hoped or 0)
        return cost == self._hoped

    @micropython.native
    def cost(self) -> int | None:
        if self._edits != self.shape[_EDITS]:
            self._void()
        if self._cost == _UNKNOWN:
            self._cost = self._spread(_RUN, self.start)
        return self._cost

    @micropython.native
    def doubts_beside(self, v: int) -> int:
        """The sides to look at, if the cell is a doubt; else those that lead into one."""
        found = _toward(self._doubts, v, self.width, sides(self.shape, self.maze.data, v))
        if found > 16:
            found &= 15 ^ sides(self.shape, self.proven.data, v)
        if found:
            self.purpose = _NOTHING  # the mouse may leave the cells that have labels
        return found & 15

    @micropython.native
    def lead(self, purpose: int, v: int, facing: int) -> int:
        """The first step of a best route, as a bit; 0 at its end, or if there is none.

        New walls only make routes longer. So the labels serve for as long as they lead all the way.
        """
        if self._edits != self.shape[_EDITS]:
            self._void()
        flood = self._flood
        if purpose != self.purpose or (self._walled and not self._leads_through(v, facing)):
            self._spread(purpose, v)
        self._walled = False
        step = flood.follow(flood.parts, v, facing, 1)
        return 1 << (step & 3) if step >= 0 else 0

    def run_on(self, step: int) -> int:
        """As a flood's `follow`, for the best route by known passages."""
        if self.purpose != _RUN:
            self._spread(_RUN, self.start)
        return self._flood.follow(self._flood.parts, step >> 4, step & 3, 1)

    def write_run(self, buffer: Buffer, count: int) -> bool:
        """Write that route. False if it is not as long as it was."""
        flood = self._flood
        self.run_on(self.start << 4)
        written = write(flood.follow, flood.parts, self.start << 4, buffer, count, count - 1)
        return written == count and buffer[count - 1] in self.goals

    def _void(self) -> None:
        self._edits = self.shape[_EDITS]
        self._hoped = self._cost = _UNKNOWN
        self.purpose = _NOTHING

    @micropython.native
    def _opened(self, v: int, u: int) -> None:
        """A new passage joins two cells. It can shorten no route if either is a dead end."""
        doubted = self._doubts[v >> 3] >> (v & 7) & self._doubts[u >> 3] >> (u & 7) & 1
        if self._passable(v, doubted) & self._passable(u, doubted):
            self._cost = _UNKNOWN

    @micropython.native
    def _passable(self, v: int, doubted: int) -> bool:
        """Whether a route could use a cell with a new passage. If that ends a doubt, it goes."""
        known = sides(self.shape, self.proven.data, v)
        if doubted:
            unknown = sides(self.shape, self.maze.data, v) & ~known
            if _toward(self._doubts, v, self.width, unknown) == 16:
                self._doubts[v >> 3] ^= 1 << (v & 7)
                if self.purpose == _DOUBT:
                    self.purpose = _NOTHING
        return known & known - 1 != 0 or v == self.start or v in self.goals

    def _leads_through(self, v: int, facing: int) -> bool:
        flood = self._flood
        flood.follow(flood.parts, v, facing, self.maze.vertices)
        end = flood.state[_TO]
        if self.purpose == _DOUBT:
            return _toward(self._doubts, end, self.width, 0) > 0
        return end == self.start if self.purpose == _HOME else end in self.goals

    @micropython.native
    def _spread(self, purpose: int, stop: int) -> int | None:
        """Flood for a purpose, as far as a cell. Returns the cost from there."""
        flood = self._flood
        self.purpose = _NOTHING
        flood.parts[_WALLS] = (self.proven if purpose == _RUN else self.maze).data
        flood.begin(stop)
        flood.goals = self.goals
        flood.convert = None
        if purpose == _HOME:
            flood.aim(self.start)
        elif purpose == _DOUBT:
            flood.wipe(self.maze.vertices)
            sow_set(flood.labels, self._doubts, flood.state, self.maze.vertices)
        cost = flood.finish()
        self.purpose = purpose
        return cost
