"""A grid of free and blocked cells, optionally with terrain and diagonal steps."""

import micropython
from micropython import const

from .. import _load
from ..core.checks import INTEGER, bit_length, whole
from .lattice import Lattice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self

    from ..core.contracts import Buffer, End, ptr8, ptr32

_SHORT_CUTS = const(1)
_EDITS = const(7)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_WRITABLE = const(10)


@micropython.viper
def put(shape: ptr32, data: ptr8, x: int, y: int, cost: int) -> bool:
    """Give a cell a cost. False if it is off the map, or if the map is read-only."""
    if _SHORT_CUTS and (x >= shape[_WIDTH] or y >= shape[_HEIGHT] or not shape[_WRITABLE]):
        return False
    at = (y * shape[_ROW_BYTES] << 3) + x * shape[_CELL_BITS]
    cost ^= 1 | 1 << shape[_CELL_BITS]  # the cell's bits, below one that marks their end
    while cost > 1:
        if (data[at >> 3] >> (at & 7) ^ cost) & 1:
            data[at >> 3] ^= 1 << (at & 7)
            shape[_EDITS] = (shape[_EDITS] + 1) & 0xFFFFFFF
        cost >>= 1
        at += 1
    return True


class Grid(Lattice):
    """A grid with every cell free, at one bit a cell.

        grid = Grid(64, 48)
        grid.block(3, 4)

    `diagonal` gives eight neighbours. `corners` says when a diagonal is allowed: "strict" with both
    cells beside it free, "cut" with one, "squeeze" always. `ratio` is the cost of a straight and of
    a diagonal step; (2, 3) is coarse and needs fewer label bits. `max_cost` makes room for terrain.

    `data` is a buffer to use in place, which may be read-only. Each row starts on a byte; a cell
    holds its cost xor 1, low bit first, so without terrain a set bit is a wall.

    Raises ValueError for an argument out of range, and TypeError on changing a read-only grid.
    """

    wrap = ""

    def __init__(
        self,
        width: int,
        height: int,
        diagonal: bool = False,
        corners: str = "strict",
        ratio: tuple[int, int] = (408, 577),
        max_cost: int = 1,
        data: Buffer | bytes | None = None,
        wrap: str = "",
    ) -> None:
        Lattice.__init__(self, width, height, bit_length(whole("max_cost", max_cost, 1, 0xFFFF)))
        if diagonal:
            _load("maps.diagonals").equip(self, corners, ratio)
        if wrap != "":
            _load("maps.wrap").equip(self, wrap)
        shape = self._shape
        self.straight = shape[_STRAIGHT]
        self.max_cost = max_cost
        self._longest = (shape[_DIAGONAL] or 1) * max_cost
        self._bound = (self.vertices - 1) * self._longest + 1
        if data is None:
            self.data = bytearray(shape[_ROW_BYTES] * height)
        else:
            self.data = _load("maps.foreign").adopt(self, data, shape[_ROW_BYTES] * height)
        if _SHORT_CUTS and max_cost > 1:
            _load("maps.foreign")  # now, so that `mark_changed` need not

    @classmethod
    def from_rows(cls, rows: Any, walls: Any = None, costs: Any = None, **options: Any) -> Self:
        """A grid from strings, bytes or lists of tile numbers, one for each row.

            Grid.from_rows(["..#", ".~."], walls="#", costs={"~": 3})

        `walls` are the tiles that block: by default "#" in text, and 1 among numbers or in text of
        only 0 and 1. `costs` gives other tiles a cost, and the rest cost 1. `options` are the
        constructor's.
        """
        return _load("maps.tiles").from_rows(cls, rows, walls, costs, options)

    @classmethod
    def from_tiles(
        cls, tiles: Any, width: int, walls: Any = None, costs: Any = None, **options: Any
    ) -> Self:
        """As `from_rows`, from one buffer or list with row after row of `width` tiles."""
        return _load("maps.tiles").from_tiles(cls, tiles, width, walls, costs, options)

    @micropython.native
    def block(self, x: int, y: int) -> None:
        """Make a cell a wall."""
        # Maps are built with this, so it is `set_cost` with fewer operations.
        if _SHORT_CUTS and x.__class__ is INTEGER and y.__class__ is INTEGER:  # noqa: SIM102
            if not (x | y) >> 24 and put(self._shape, self.data, x, y, 0):
                return
        self.set_cost(x, y, 0)

    def unblock(self, x: int, y: int) -> None:
        """Make a cell free, at cost 1."""
        self.set_cost(x, y, 1)

    def is_blocked(self, x: int, y: int) -> bool:
        """Whether a cell is a wall."""
        return not self._free(self.vertex(x, y))

    def cost(self, x: int, y: int) -> int:
        """The cost of entering a cell; 0 for a wall."""
        return self._free(self.vertex(x, y))

    def set_cost(self, x: int, y: int, cost: int) -> None:
        """Set the cost of entering a cell, from 1 to `max_cost`, or 0 for a wall."""
        if _SHORT_CUTS:  # checking the arguments first would take three times as long
            try:
                good = not (x | y | cost) >> 24 and cost <= self.max_cost
                if good and put(self._shape, self.data, x, y, cost):
                    return
            except TypeError:
                pass
        self.vertex(x, y)
        done = put(self._shape, self.data, x, y, whole("cost", cost, 0, self.max_cost))
        if _SHORT_CUTS and not done:
            raise TypeError("the grid is read-only")

    def fill(self, x: int, y: int, width: int, height: int, cost: int = 0) -> None:
        """Set the cost of a rectangle of cells; by default, make them walls."""
        _load("maps.filling").fill(self, x, y, width, height, cost)

    def clear(self) -> None:
        """Make every cell free, at cost 1."""
        self.fill(0, 0, self.width, self.height, 1)

    def inflated(self, radius: float) -> Self:
        """A copy in which every cell within `radius` cells of a wall is a wall too."""
        return _load("maps.growing").inflated(self, radius)

    def sees(self, a: End, b: End) -> bool:
        """Whether a straight line between two cells touches no wall and cuts no barred corner."""
        return _load("maps.sight").sees(self, a, b)

    @micropython.viper
    def _free(self, vertex: int) -> int:
        shape = ptr32(self._shape)
        data = ptr8(self.data)
        y = vertex // shape[_WIDTH]
        bits = shape[_CELL_BITS]
        at = (y * shape[_ROW_BYTES] << 3) + (vertex - y * shape[_WIDTH]) * bits
        code = data[at >> 3] >> (at & 7)
        if bits > 1:
            have = 8 - (at & 7)
            while have < bits:
                code |= data[(at + have) >> 3] << have
                have += 8
        return code & (1 << bits) - 1 ^ 1
