"""What a mouse knows of its maze, and which of its floods each new wall or passage makes void.

The *hoped* route is the best with unknown walls open. The cells on both sides of its unknown walls
are the *doubts*. The best route is certain when known passages link the ends at the same cost.
"""

from array import array

import micropython
from micropython import const

from ..core.packed import fill
from ..floods.unit import UnitFlood, dash
from ..maps.maze import Maze
from .reading import write

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Buffer, End, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_MAX_VERTICES = const(0x1000000)
_EDITS = const(7)
_TO = const(0)
_OUT = const(1)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_ARRIVED = const(-1)
_TURNS = const(0b1_10_11_01_00)

# What the one set of labels leads to at present.
_NOTHING = const(0)
_TO_GOAL = const(1)
_DOUBT = const(2)
_HOME = const(3)
_RUN = const(4)  # the goal, by known passages only

# The slots of the state.
_PURPOSE = const(0)
_HEEDED = const(1)  # the count of edits for which the others hold
_HOPED = const(2)  # the cost of the hoped route, or _NONE, or _UNKNOWN
_PROVEN = const(3)  # the same by known passages
_WALLED = const(4)  # 1 if a wall has come since the labels were last followed to their end

# Where `_sides` puts those that are known to be open, and those that are not the outer wall.
_PASSAGES = const(4)
_INNER = const(8)

_UNKNOWN = const(0x3FFFFFFE)  # a cost that has to be found again
_WALLS = const(2)  # the place of the map in a flood's `parts`


@micropython.viper
def _sides(shape: ptr32, hoped: ptr8, proven: ptr8, v: int) -> int:
    """The sides of a cell that may be open, a bit each; and the same at _PASSAGES and _INNER."""
    y = v // shape[_WIDTH]
    x = v - y * shape[_WIDTH]
    inner = int(y + 1 < shape[_HEIGHT]) | int(x + 1 < shape[_WIDTH]) << 1
    inner |= int(y > 0) << 2 | int(x > 0) << 3
    walls = way = 0
    while inner >> way:
        if inner >> way & 1:
            at = (y if way & 1 else shape[_HEIGHT] + y - (way >> 1)) * shape[_ROW_BYTES] * 8
            at += x - int(way == 3)
            walls |= (hoped[at >> 3] >> (at & 7) & 1) << way
            walls |= (proven[at >> 3] >> (at & 7) & 1) << _PASSAGES + way
        way += 1
    return (inner | inner << _PASSAGES | inner << _INNER) ^ walls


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


@micropython.viper
def _passable(known: object, v: int, doubted: int) -> int:
    """Whether a route could use a cell that has a new passage. If that ends a doubt, it goes."""
    sides = int(_sides(known.shape, known.open, known.closed, v))
    passages = sides >> _PASSAGES & 15
    if doubted and int(_toward(known.doubts, v, known.width, sides & (passages ^ 15))) == 16:
        ptr8(known.doubts)[v >> 3] ^= 1 << (v & 7)
        s = ptr32(known.state)
        if s[_PURPOSE] == _DOUBT:
            s[_PURPOSE] = _NOTHING
    return 1 if passages & passages - 1 or known.is_end(v) else 0


@micropython.viper
def _record(known: object, v: int, news: int, walls: int, keeps: int) -> object:
    """Write the sides of a cell that are news into both mazes.

    `keeps` is 1 if they contradict nothing. Then the floods that still hold are kept.
    """
    s = ptr32(known.state)
    shape = ptr32(known.shape)
    hoped = ptr8(known.open)
    proven = ptr8(known.closed)
    width = shape[_WIDTH]
    shape[_EDITS] = shape[_EDITS] + 1 & 0xFFFFFFF
    doubted = 0
    if ptr8(known.doubts)[v >> 3] >> (v & 7) & 1:
        doubted = int(_toward(known.doubts, v, width, news)) & 15
    if keeps:
        s[_HEEDED] = shape[_EDITS]
        s[_WALLED] |= int(news & walls != 0)
        if doubted & walls:
            s[_HOPED] = _UNKNOWN
        if s[_PURPOSE] == _RUN:
            s[_PURPOSE] = _NOTHING
    y = v // width
    way = 0
    while news >> way:
        if news >> way & 1:
            at = (y if way & 1 else shape[_HEIGHT] + y - (way >> 1)) * shape[_ROW_BYTES] * 8
            at += v - y * width - int(way == 3)
            wall = walls >> way & 1
            hoped[at >> 3] ^= (hoped[at >> 3] >> (at & 7) & 1 ^ wall) << (at & 7)
            proven[at >> 3] ^= (proven[at >> 3] >> (at & 7) & 1 ^ wall) << (at & 7)
            doubt = doubted >> way & 1
            if keeps and not wall and (doubt or s[_PROVEN] != _UNKNOWN):
                # A passage can shorten no route if it leads to a dead end.
                u = v + (1 - (way & 2)) * (1 if way & 1 else width)
                if int(_passable(known, v, doubt)) & int(_passable(known, u, doubt)):
                    s[_PROVEN] = _UNKNOWN
        way += 1


@micropython.viper
def learn(known: object, v: int, facing: int, seen: int, walls: int) -> object:
    """Of the sides of a cell that were seen, a bit each clockwise from `facing`, these have walls.

    Raises ValueError, and learns nothing, for a gap in the outer wall.
    """
    shape = known.shape
    if ptr32(known.state)[_HEEDED] != ptr32(shape)[_EDITS]:
        known.void()
    sides = int(_sides(shape, known.open, known.closed, v))
    # With its four bits there twice, a shift rotates them.
    passages = (seen ^ walls) * 0x11 >> 4 - facing & 15
    walls = walls * 0x11 >> 4 - facing & 15
    if passages & (sides >> _INNER ^ 15):
        raise ValueError("the outer wall cannot be removed")
    news = walls & sides | passages & (sides >> _PASSAGES ^ 15)
    if news:
        contradicted = walls & sides >> _PASSAGES | passages & (sides ^ 15)
        _record(known, v, news, walls, 0 if contradicted else 1)


@micropython.viper
def move(known: object, arrived: object) -> int:
    """Turn, or else step. Returns the turn in eighths clockwise; -1 if the mouse has finished.

    New walls only make routes longer. So the labels serve for as long as they lead all the way.
    """
    shape = known.shape
    s = ptr32(known.state)
    if s[_HEEDED] != ptr32(shape)[_EDITS]:
        known.void()
    v = int(known.vertex)
    facing = int(known.heading)
    sides = int(_sides(shape, known.open, known.closed, v))
    passages = sides >> _PASSAGES & 15
    purpose = _TO_GOAL
    choices = 0
    if arrived:
        if s[_HOPED] == _UNKNOWN or s[_PROVEN] == _UNKNOWN:
            known.certain()
        purpose = _HOME if s[_HOPED] == s[_PROVEN] else _DOUBT
    if purpose == _DOUBT:  # at a doubt, look at it; beside one, go there
        choices = int(_toward(known.doubts, v, known.width, sides & 15))
        choices &= passages ^ 15 if choices > 16 else 15
    if choices:
        s[_PURPOSE] = _NOTHING  # the mouse may leave the cells that have labels
        turns = _TURNS
        while not choices >> (facing + turns & 3) & 1:
            turns >>= 2
        step = facing + turns
    else:
        flood = known.flood
        if purpose != s[_PURPOSE] or (s[_WALLED] and not known.leads_through(v, facing)):
            known.spread(purpose, v)
        s[_WALLED] = 0
        step = int(flood.follow(flood.parts, v, facing, 1))
    if step < 0:
        return -1
    if step & 3 != facing:
        known.heading = step & 3
    elif passages >> facing & 1:
        known.vertex = v + (1 - (facing & 2)) * (1 if facing & 1 else ptr32(shape)[_WIDTH])
    else:
        raise RuntimeError("the wall ahead is unknown; sense it first")
    return (step - facing & 3) << 1


class Learning:
    """Two mazes that share one count of edits, and one flood that serves each purpose in turn."""

    def __init__(self, width: int, height: int) -> None:
        self.maze = maze = Maze(width, height)
        self.proven = Maze(width, height)
        self.shape = self.proven._shape = maze._shape
        fill(self.proven.data, 0, maze.vertices, len(maze.data), 0xFF)
        self.width = width
        # Not in the Mouse, where its properties make each assignment five times as slow.
        self.start = self.vertex = self.heading = 0
        self.goals: tuple[int, ...] = ()
        self.flood = UnitFlood(maze)
        self.doubts = bytearray((maze.vertices + 7) >> 3)
        self.state = array("i", range(_WALLED + 1))
        self.void()

    def void(self) -> None:
        """Forget every flood, after an edit that `learn` did not allow for."""
        s = self.state
        s[_HEEDED] = self.shape[_EDITS]
        s[_HOPED] = s[_PROVEN] = _UNKNOWN
        s[_PURPOSE] = _NOTHING
        self.open = self.maze.data
        self.closed = self.proven.data

    def aim(self, goals: Any, start: End | None) -> None:
        flood = self.flood
        flood.aim(goals, start)
        flood.goals = self.goals = tuple(map(flood.convert or int, flood.goals))
        self.maze.mark_changed()

    def forget(self, x: int, y: int, heading: int) -> None:
        self.proven.set_wall(x, y, heading)
        dy = (1 - (heading & 2)) * (~heading & 1)
        dx = (1 - (heading & 2)) * (heading & 1)
        if 0 <= x + dx < self.width and 0 <= y + dy < self.maze.height:  # not the outer wall
            self.maze.set_wall(x, y, heading, False)

    @micropython.native
    def is_end(self, v: int) -> bool:
        return v == self.start or v in self.goals

    @micropython.native
    def certain(self) -> bool:
        s = self.state
        self.cost()
        if s[_HOPED] == _UNKNOWN:
            hoped = self.spread(_TO_GOAL, self.start)
            s[_PURPOSE] = _NOTHING
            fill(self.doubts, 0, len(self.doubts), len(self.doubts), 0)
            if hoped != _NONE:
                _mark_doubts(self.flood, self.maze, self.proven, self.doubts, hoped)
            s[_HOPED] = hoped
        return s[_HOPED] == s[_PROVEN]

    @micropython.native
    def cost(self) -> int | None:
        s = self.state
        if s[_HEEDED] != self.shape[_EDITS]:
            self.void()
        if s[_PROVEN] == _UNKNOWN:
            s[_PROVEN] = self.spread(_RUN, self.start)
        return None if s[_PROVEN] == _NONE else s[_PROVEN]

    @micropython.native
    def run_on(self, step: int) -> int:
        """As a flood's `follow`, for the best route by known passages."""
        if self.state[_PURPOSE] != _RUN:
            self.spread(_RUN, self.start)
        return self.flood.follow(self.flood.parts, step >> 4, step & 3, 1)

    def write_run(self, buffer: Buffer, count: int) -> bool:
        """Write that route. False if it is not as long as it was."""
        first = self.start << 4
        self.run_on(first)
        written = write(self.flood.follow, self.flood.parts, first, buffer, 0, count - 1)
        return written == count and buffer[count - 1] in self.goals

    @micropython.native
    def leads_through(self, v: int, facing: int) -> bool:
        flood = self.flood
        if flood.follow(flood.parts, v, facing, _MAX_VERTICES) == _ARRIVED:
            return True
        end = flood.state[_TO]
        purpose = self.state[_PURPOSE]
        if purpose == _DOUBT:
            return _toward(self.doubts, end, self.width, 0) > 0
        return end == self.start if purpose == _HOME else end in self.goals

    @micropython.native
    def spread(self, purpose: int, stop: int) -> int:
        """Flood for a purpose, as far as a cell. Returns the cost from there, or _NONE."""
        flood = self.flood
        s = self.state
        s[_PURPOSE] = _NOTHING
        flood.parts[_WALLS] = self.proven if purpose == _RUN else self.maze
        if purpose == _DOUBT:
            dash(flood, (), self.doubts, stop)
        elif purpose == _HOME:
            flood.aim(self.start)
            dash(flood, flood.goals, None, stop)
        else:
            dash(flood, self.goals, None, stop)
        found = flood.state
        if found[_PHASE] == _SPREADING:
            flood.finish()
        s[_PURPOSE] = purpose
        return found[_COST] if found[_PHASE] == _FOUND else _NONE
