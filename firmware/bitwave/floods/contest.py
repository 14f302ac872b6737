"""The flood of a maze of contest size, which spends bytes on speed: 4¼ a cell.

Picking wall bits out of the map is most of a packed flood's time. Here each cell has a byte of its
exits, brought up to date from what differs between the map and a copy of it. A flood starts from
a copy of those bytes, and leaves in each cell that it reaches:

    bits 0 to 3   the exits, but for the one by which the wave came
    bits 4 and 5  the cost modulo 4
    bit 7         set
"""

from array import array

import micropython
from micropython import const

from .goals import Goals

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Cells, Ends, object, ptr8, ptr16, ptr32

_OUT = const(1)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_ARRIVED = const(-1)
_UNREACHED = const(-2)
_OUTDATED = const(-4)
_CAME_FROM = const(8)
_TURNS = const(0b1_10_11_01_00)

# The bits of a cell.
_NORTH = const(1)
_EAST = const(2)
_SOUTH = const(4)
_WEST = const(8)
_ONE = const(0x10)
_RESIDUE = const(0x30)
_REACHED = const(0x80)


@micropython.viper
def _catch_up(shape: ptr32, walls: ptr8, copy: ptr8, exits: ptr8) -> object:
    """Flip the exits on both sides of each wall that has changed."""
    width = shape[_WIDTH]
    height = shape[_HEIGHT]
    at = height * shape[_ROW_BYTES] << 1
    while at:
        at -= 1
        if walls[at] == copy[at]:
            continue
        y = at // shape[_ROW_BYTES]
        x = (at - y * shape[_ROW_BYTES]) << 3
        changed = walls[at] ^ copy[at]
        copy[at] = walls[at]
        while changed and x < width:
            if changed & 1 and y < height and x < width - 1:
                exits[y * width + x] ^= _EAST
                exits[y * width + x + 1] ^= _WEST
            elif changed & 1 and y >= height and y < 2 * height - 1:
                exits[(y - height) * width + x] ^= _NORTH
                exits[(y - height + 1) * width + x] ^= _SOUTH
            changed >>= 1
            x += 1


@micropython.viper
def _spread(marks: ptr8, links: ptr16, u: int, v: int, goals: object, convert: object) -> int:
    """Flood, unless the list of goals has been spoilt. `v` starts as the number of cells.

    The queue is the chain from `links[v]` to `last`. Only the first three locals live in registers,
    so `u` is one of them, and brings in the width.
    """
    width = u
    last = v
    mark = label = 0  # early locals have shorter instructions
    for goal in goals:
        u = int(convert(goal) if convert else goal)
        if u < 0 or u >= v:
            return 0
        if marks[u] < _ONE:
            marks[u] |= _REACHED
            links[last] = u
            last = u
    while v != last:
        v = links[v]
        mark = marks[v]
        label = mark + _ONE & (_RESIDUE | _REACHED)
        if mark & _NORTH:
            u = v + width
            if not marks[u] & _REACHED:
                marks[u] = marks[u] ^ _SOUTH | label
                links[last] = u
                last = u
        if mark & _EAST:
            u = v + 1
            if not marks[u] & _REACHED:
                marks[u] = marks[u] ^ _WEST | label
                links[last] = u
                last = u
        if mark & _SOUTH:
            u = v - width
            if not marks[u] & _REACHED:
                marks[u] = marks[u] ^ _NORTH | label
                links[last] = u
                last = u
        if mark & _WEST:
            u = v - 1
            if not marks[u] & _REACHED:
                marks[u] = marks[u] ^ _EAST | label
                links[last] = u
                last = u
    return 1


@micropython.viper
def _follow(parts: object, v: int, facing: int, steps: int) -> int:
    """Take one step, or else go all the way, by the steps by which the wave came."""
    flood, maze, walls, cells, sides, stride = parts
    if walls != maze.data:
        return _OUTDATED
    marks = ptr8(cells)
    exits = ptr8(sides)
    width = int(stride)
    if not marks[v] & _REACHED:
        return _UNREACHED if flood.done else _OUTDATED
    if steps > 1:
        steps = 0
        way = exits[v] ^ marks[v] & 15
        while way:
            v += width if way & _NORTH else 1 if way & _EAST else 0 - width if way & _SOUTH else -1
            steps += 1
            way = exits[v] ^ marks[v] & 15
        ptr32(flood.state)[_OUT] = steps
        return _ARRIVED
    if facing >= _CAME_FROM:
        u = v + _CAME_FROM - facing
        facing = 2 if u == 0 - width else 0 if width == 1 else 1 if u == 1 else 3 if u == -1 else 0
    below = marks[v] + 3 * _ONE & _RESIDUE
    turns = _TURNS
    while turns > 1:
        way = facing + turns & 3
        turns >>= 2
        if exits[v] >> way & 1:
            u = v + (1 - (way & 2)) * (1 if way & 1 else width)
            if marks[u] & _RESIDUE == below:
                return u << 4 | way
    return _ARRIVED


class _Slices:
    """MicroPython cannot call `slice`, and makes a new one each time that it meets `[:]`."""

    def __getitem__(self, part: slice) -> slice:
        return part


class ContestFlood(Goals):
    """Has what a Field uses of a `Flood`. A flood is short enough to need no slices."""

    def __init__(self, maze: Cells) -> None:
        Goals.__init__(self, maze)
        width, cells = maze.width, maze.vertices
        marks = bytearray(cells)
        exits = bytearray(cells)
        walls = bytearray(len(maze.data))
        links = array("H", range(cells + 1))
        self.state = array("i", range(_OUT + 1))
        self.done = False
        self._checked: Any = self  # the goals of the last flood, if it came to an end
        # One tuple is quicker to read than attributes and globals.
        self._parts = maze, walls, exits, marks, links, width, cells, _Slices()[:], _spread
        self.parts = self, maze, walls, marks, exits, width
        self.follow = _follow
        for v in range(cells):
            across = _EAST * (v % width < width - 1) | _WEST * (v % width > 0)
            exits[v] = across | _NORTH * (v + width < cells) | _SOUTH * (v >= width)

    @micropython.native
    def run(self, goals: Ends) -> None:
        """A line here costs as much as ten cells, so goals are checked only when they are new."""
        if goals is self._checked:
            self.serial = (self.serial + 1) & 0xFFFFFFF
        else:
            self.aim(goals)
            goals = self._checked = self.goals
            self.done = True
        maze, walls, exits, marks, links, width, cells, whole, spread = self._parts
        if walls != maze.data:
            _catch_up(maze._shape, maze.data, walls, exits)
        marks[whole] = exits
        try:
            if spread(marks, links, width, cells, goals, self.convert):
                return
        except (TypeError, ValueError):
            pass
        # The caller has changed the list, which has to be checked as a new one.
        marks[whole] = exits
        self.done = False
        self._checked = self
        self.run(goals)

    def begin(self) -> None:
        serial = self.serial
        self._checked = self
        self.run(self.goals)
        self.serial = serial

    def step(self, budget: int) -> bool:
        return True

    def outdated(self) -> bool:
        return self.follow(self.parts, 0, 0, 1) == _OUTDATED
