"""A grid as one search sees it under its rules: with its ends open, or for a unit of some size.

Each rule is a copy of the grid before it, so that every algorithm can search it at full speed.
"""

from struct import pack_into

import micropython
from micropython import const

from ..core.checks import vertex_of, whole
from .grid import Grid, paint
from .growing import cover, grow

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
_FREE_SIDES = const(6)
_HEXAGONS = const(9)


class Places:
    """`map` is free where the unit may stand. `update` makes it so before each search."""

    def __init__(self, grid: Map, size: int, open_ends: bool) -> None:
        self.size = whole("size", size, 1, _MAX_VERTICES)
        if not isinstance(grid, Grid) or (size > 1 and grid._shape[_HEXAGONS]):
            raise ValueError("size needs a Grid of squares, not a %s" % type(grid).__name__)
        self.grid: Any = grid
        self.opened: Any = grid.copy() if open_ends else grid
        self.map: Any = grid.copy() if size > 1 else self.opened
        self.bytes = len(grid.data) * (bool(open_ends) + (size > 1))
        self.whole_map = "%ds" % len(grid.data)  # the `struct` format that copies it
        self.stamp = -1  # the grid's edit count when `map` was made
        self.start = 0
        self.goals: Any = ()

    @micropython.native
    def update(self, start: int, goals: Any) -> None:
        """`goals` is a vertex or a sequence of ends, as a Planner keeps them."""
        grid = self.grid
        opened = self.opened
        if opened is not grid:
            self.start = start
            self.goals = goals
            pack_into(self.whole_map, opened.data, 0, grid.data)
            _open(opened, start, self.size)
            if isinstance(goals, int):
                _open(opened, goals, self.size)
            else:
                for goal in goals:
                    _open(opened, vertex_of(grid, goal), self.size)
        if self.map is not opened and (opened is not grid or self.stamp != grid._shape[_EDITS]):
            self._fit()

    def is_end(self, x: int, y: int) -> bool:
        """Whether a cell counts as free because it lies under an open end."""
        grid = self.grid
        goals = self.goals
        for index in range(-1, 1 if isinstance(goals, int) else len(goals)):
            end = self.start if index < 0 else goals if isinstance(goals, int) else goals[index]
            end = vertex_of(grid, end)
            across = (x - end % grid.width) % grid.width
            down = (y - end // grid.width) % grid.height
            if self.opened is not grid and across < self.size and down < self.size:
                return True
        return False

    def _fit(self) -> None:
        """A square does not fit with a wall or an edge less than its size to the right or below."""
        fits = self.map
        spare = self.size - 1
        wrap = "" if self.size > min(fits.width, fits.height) else fits.wrap
        pack_into(self.whole_map, fits.data, 0, self.opened.data)
        grow(self.opened, fits, spare, 0, spare, 0)
        if "x" not in wrap:
            cover(fits, fits.width - spare, 0, spare, fits.height)
        if "y" not in wrap:
            cover(fits, 0, fits.height - spare, fits.width, spare)
        self.stamp = self.grid._shape[_EDITS]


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
        if x < width and y < shape[_HEIGHT] and not grid._free(y * width + x):
            paint(grid._shape, grid.data, x, y, 1, 1, 1)


@micropython.viper
def allows(places: object, before: int, vertex: int) -> bool:
    """Whether the unit may step to a vertex on the grid as it is now; `before` is -1 at the start.

    The cells that it covered before are not looked at, since a caller may have blocked them.
    """
    grid = places.grid
    shape = ptr32(grid._shape)
    data = ptr8(grid.data)
    size = int(places.size)
    width = shape[_WIDTH]
    bits = shape[_CELL_BITS]
    dx = dy = 0
    if before >= 0:  # a step over a joined edge looks like a long one the other way
        dx = vertex % width - before % width
        dy = vertex // width - before // width
        dx = -1 if dx > 1 else 1 if dx < -1 else dx
        dy = -1 if dy > 1 else 1 if dy < -1 else dy
    sides = 2
    # Go over the box round both squares. On a diagonal it has two corners that neither covers.
    for j in range(0 - int(dy > 0), size + int(dy < 0)):
        for i in range(0 - int(dx > 0), size + int(dx < 0)):
            if before >= 0 and i + dx >= 0 and i + dx < size and j + dy >= 0 and j + dy < size:
                continue
            x = (vertex + i) % width
            y = (vertex // width + j) % shape[_HEIGHT]
            at = (y * shape[_ROW_BYTES] << 3) + x * bits
            code = data[at >> 3] >> (at & 7)
            have = 8 - (at & 7)
            while have < bits:
                code |= data[(at + have) >> 3] << have
                have += 8
            if code & (1 << bits) - 1 == 1 and not places.is_end(x, y):
                inside = i >= 0 and i < size and j >= 0 and j < size
                sides -= 3 if inside else 1
    if sides < (shape[_FREE_SIDES] if dx and dy else 0):
        places.stamp = -1  # the wall may have come unannounced, so the next search looks again
        return False
    return True
