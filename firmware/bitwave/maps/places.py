"""A grid as one search sees it under its rules: with its ends open, or for a unit of some size.

That is a copy of the grid, so that every algorithm can search it at full speed.
"""

from array import array
from builtins import isinstance, len  # a kernel finds a global sooner than a builtin
from struct import pack_into

import micropython
from micropython import const

from ..core.checks import INTEGER, vertex_of, whole
from .grid import Grid, put
from .growing import cover, grow
from .stepping import check

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Map, object, ptr8, ptr32

_MAX_VERTICES = const(0x1000000)
_EDITS = const(7)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_HEXAGONS = const(9)
_CHECKED_X = const(0)
_CHECKED_Y = const(1)
_CHECKED = const(2)
_GRID_SHAPE = const(5)


class Places:
    """`map` is free where the unit may stand. `update` makes it so before each search."""

    def __init__(self, grid: Map, size: int, open_ends: bool) -> None:
        self.size = whole("size", size, 1, _MAX_VERTICES)
        if not isinstance(grid, Grid) or (size > 1 and grid._shape[_HEXAGONS]):
            raise ValueError("size needs a Grid of squares, not a %s" % type(grid).__name__)
        self.grid: Any = grid
        self.open_ends = open_ends
        self.map: Any = grid.copy()
        # Walls can grow in place, unless they come round to cells that are yet to be read.
        self.opened: Any = grid.copy() if open_ends and size > 1 and grid.wrap else self.map
        self.whole_map = "%ds" % len(grid.data)  # the `struct` format that copies it
        self.stamp = -1  # the grid's edit count when `map` was made
        self.start = 0
        self.goals: Any = ()
        self.reader = array("i", (0, 0, 0, 0, size)) + grid._shape  # for `check`

    @micropython.viper
    def update(self, start: object, goals: object) -> object:
        """`goals` is a vertex or a sequence of ends, as a Planner keeps them."""
        grid = self.grid
        if self.open_ends or int(self.stamp) != ptr32(grid._shape)[_EDITS]:
            opened = self.opened
            size = self.size
            _copy(self.whole_map, opened.data, grid.data)
            if self.open_ends:
                self.start = start
                self.goals = goals
                _open(opened, start, size)
                if isinstance(goals, INTEGER):
                    _open(opened, goals, size)
                else:
                    for index in range(int(len(goals))):
                        _open(opened, vertex_of(grid, goals[index]), size)
            if int(size) > 1:
                self._fit()

    @micropython.viper
    def allows(self, before: int, vertex: object) -> object:
        """Whether the unit may step to a vertex on the grid as it is; or from -1, stand there."""
        reader = self.reader
        w = ptr32(reader)
        w[_CHECKED] = int(before >= 0)
        if before >= 0:
            w[_CHECKED_X] = before % w[_GRID_SHAPE + _WIDTH]
            w[_CHECKED_Y] = before // w[_GRID_SHAPE + _WIDTH]
        return check(reader, vertex, 0, self.grid.data, self)

    @micropython.viper
    def is_end(self, x: int, y: int) -> bool:
        """Whether a cell counts as free because it lies under an open end."""
        if not self.open_ends:
            return False
        shape = ptr32(self.grid._shape)
        size = int(self.size)
        goals = self.goals
        end = int(self.start)
        index = 0
        while True:
            across = x - end % shape[_WIDTH]
            down = y - end // shape[_WIDTH]
            if across < 0 and "x" in self.grid.wrap:
                across += shape[_WIDTH]
            if down < 0 and "y" in self.grid.wrap:
                down += shape[_HEIGHT]
            if across >= 0 and across < size and down >= 0 and down < size:
                return True
            one = int(isinstance(goals, INTEGER))
            if index == (1 if one else int(len(goals))):
                return False
            end = int(goals if one else vertex_of(self.grid, goals[index]))
            index += 1

    @micropython.native
    def _fit(self) -> None:
        """A square does not fit with a wall or an edge less than its size to the right or below."""
        fits = self.map
        spare = self.size - 1
        if spare >= fits.width or spare >= fits.height:
            cover(fits, 0, 0, fits.width, fits.height)
        elif fits.max_cost == 1 and not fits.wrap:
            _smear(fits.data, 0, fits._shape, spare)
        else:
            if self.opened is not fits:
                _copy(self.whole_map, fits.data, self.opened.data)
            grow(self.opened if self.open_ends else self.grid, fits, spare, 0, spare, 0)
            if "x" not in fits.wrap:
                cover(fits, fits.width - spare, 0, spare, fits.height)
            if "y" not in fits.wrap:
                cover(fits, 0, fits.height - spare, fits.width, spare)
        self.stamp = self.grid._shape[_EDITS]


@micropython.native
def _copy(whole_map: str, target: Any, source: Any) -> None:
    try:
        pack_into(whole_map, target, 0, source)
    except Exception:  # CPython packs only bytes; a slice would allocate on a board
        target[:] = source


@micropython.viper
def _smear(data: ptr8, at: int, shape: ptr32, spare: int) -> object:
    """`_fit` at a bit a cell: the map, as one long number, is or-ed with shifts of itself.

    Each pass at most doubles the cells that a bit stands for. What comes in from the next row lands
    in the last columns, which are blocked in any case. `at` is a parameter to get a register.
    """
    row = shape[_ROW_BYTES]
    end = row * (shape[_HEIGHT] - spare)
    size = row * shape[_HEIGHT]
    done = 0
    while done < spare:
        shift = spare - done if spare - done <= done else done + 1
        done += shift
        ahead = shift >> 3
        at = 0
        while at < size - ahead - 1:
            data[at] |= (data[at + ahead] | data[at + ahead + 1] << 8) >> (shift & 7) & 255
            at += 1
        data[at] |= data[size - 1] >> (shift & 7)
        ahead = shift * row
        at = 0
        while at < size - ahead:
            data[at] |= data[at + ahead]
            at += 1
    first = shape[_WIDTH] - spare  # the first column in which the square hangs over the edge
    for y in range(shape[_HEIGHT] - spare):
        at = y * row + (first >> 3)
        data[at] |= 255 << (first & 7) & 255
        while at + 1 < y * row + row:
            at += 1
            data[at] = 255
    while end < size:
        data[end] = 255
        end += 1


@micropython.viper
def _open(grid: object, vertex: int, size: int) -> object:
    """Make the walls under a square free, at cost 1."""
    shape = ptr32(grid._shape)
    width = shape[_WIDTH]
    for cell in range(size * size if size <= width and size <= shape[_HEIGHT] else 0):
        x = vertex % width + cell % size
        y = vertex // width + cell // size
        if x >= width and "x" in grid.wrap:
            x -= width
        if y >= shape[_HEIGHT] and "y" in grid.wrap:
            y -= shape[_HEIGHT]
        if x < width and y < shape[_HEIGHT]:
            if shape[_CELL_BITS] == 1:
                ptr8(grid.data)[y * shape[_ROW_BYTES] + (x >> 3)] &= 1 << (x & 7) ^ 255
            elif not grid._free(y * width + x):
                put(grid._shape, grid.data, x, y, 1)
