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

from .flood import Goals

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Ends, object, ptr8, ptr16, ptr32

_EDITS = const(7)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)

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
def _spread(marks: ptr8, links: ptr16, u: int, v: int, goals: object) -> object:
    """Flood, unless the list of goals has been spoilt. `v` starts as the number of cells.

    The queue is the chain from `links[v]` to `last`. Only the first three locals live in registers,
    so `u` is one of them, and brings in the width.
    """
    width = u
    last = v
    mark = label = 0  # early locals have shorter instructions
    for goal in goals:
        u = int(goal)
        if u < 0 or u >= v:
            return None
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
    return goals


@micropython.viper
def _slope(marks: ptr8, exits: ptr8, width: int, v: int) -> int:
    if not marks[v] & _REACHED:
        return 0
    below = marks[v] + 3 * _ONE & _RESIDUE
    choices = 0
    direction = 0
    while direction < 4:
        if exits[v] >> direction & 1:
            u = v + (1 - (direction & 2)) * (1 if direction & 1 else width)
            choices |= int(marks[u] & _RESIDUE == below) << direction
        direction += 1
    return choices


class _Slices:
    """MicroPython cannot call `slice`, and makes a new one each time that it meets `[:]`."""

    def __getitem__(self, part: slice) -> slice:
        return part


class ContestFlood(Goals):
    """Has what a Field uses of a `Flood`. A flood is short enough to need no slices."""

    done = True

    def __init__(self, maze: Cells) -> None:
        Goals.__init__(self, maze)
        width, cells = maze.width, maze.vertices
        self._marks = bytearray(cells)
        self._exits = bytearray(cells)
        walls = bytearray(len(maze.data))
        links = array("H", range(cells + 1))
        # One tuple is quicker to read than attributes and globals.
        whole = _Slices()[:]
        self._parts = maze, walls, self._exits, self._marks, links, width, cells, whole, _spread
        for v in range(cells):
            across = _EAST * (v % width < width - 1) | _WEST * (v % width > 0)
            self._exits[v] = across | _NORTH * (v + width < cells) | _SOUTH * (v >= width)

    @micropython.native
    def run(self, goals: Ends) -> None:
        """A line here costs as much as ten cells, so goals are checked only when they are new."""
        if goals is not self.goals:
            self.aim(goals)
            goals = self.goals
        maze, walls, exits, marks, links, width, cells, whole, spread = self._parts
        if walls != maze.data:
            _catch_up(maze._shape, maze.data, walls, exits)
        marks[whole] = exits
        if spread(marks, links, width, cells, goals):
            self.stamp = maze._shape[_EDITS]
        else:
            self.stamp = -1
            self.aim(goals)  # raises

    def begin(self) -> None:
        self.run(self.goals)

    def step(self, budget: int) -> bool:
        return True

    def reached(self, vertex: int) -> int:
        return self._marks[vertex] & _REACHED

    def downhill(self, vertex: int) -> int:
        return _slope(self._marks, self._exits, self.graph.width, vertex)
