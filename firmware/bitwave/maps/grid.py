"""A grid of free and blocked cells, optionally with terrain and diagonal steps."""

import micropython
from micropython import const

from .. import _load
from ..core.checks import bit_length, storage, store, whole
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
def paint(shape: ptr32, data: ptr8, x: int, y: int, across: int, down: int, cost: int) -> int:
    """Give a rectangle a cost, a byte at a time. False if off the map, or if it is read-only."""
    if x + across > shape[_WIDTH] or y + down > shape[_HEIGHT] or not shape[_WRITABLE]:
        return 0
    bits = shape[_CELL_BITS]
    pattern = cost ^ 1  # repeated, so that any byte of a row is a piece of it
    size = bits
    while size < bits + 7:
        pattern |= (pattern & 255) << size
        size += size
    changed = 0
    down += y
    while y < down:
        at = (y * shape[_ROW_BYTES] << 3) + x * bits
        end = at + across * bits
        phase = 0  # the bit of a cell at which `at` is
        while at < end:
            size = 8 - (at & 7) if end > at | 7 else end - at
            flips = (data[at >> 3] >> (at & 7) ^ pattern >> phase) & (1 << size) - 1
            data[at >> 3] ^= flips << (at & 7)
            changed |= flips
            at += size
            phase += size
            while phase >= bits:
                phase = phase - bits if bits > 1 else 0
        y += 1
    if changed:
        shape[_EDITS] = (shape[_EDITS] + 1) & 0xFFFFFFF
    return 1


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
        store(self, "data", storage(data, shape[_ROW_BYTES] * height))
        if _SHORT_CUTS and (data is not None or max_cost > 1):
            foreign = _load("maps.foreign")  # now, so that `mark_changed` need not
            if data is not None:
                foreign.adopt(self, data)

    @classmethod
    def from_rows(cls, rows: Any, walls: Any = None, costs: Any = None, **options: Any) -> Self:
        """A grid from strings, bytes or lists of tile numbers, one for each row.

            Grid.from_rows(["..#", ".~."], walls="#", costs={"~": 3})

        `walls` are the tiles that block: by default "#" in text, and 1 among numbers. `costs` gives
        other tiles a cost, and the rest cost 1. `options` are the constructor's.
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
        if _SHORT_CUTS:  # maps are built with this, so it leaves out every check that it can
            try:
                if not (x | y) >> 24 and paint(self._shape, self.data, x, y, 1, 1, 0):
                    return
            except TypeError:
                pass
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
        if _SHORT_CUTS:
            self.fill(x, y, 1, 1, cost)
        else:
            flips = self.cost(x, y) ^ whole("cost", cost, 0, self.max_cost)
            at = y * self._shape[_ROW_BYTES] * 8 + x * self._shape[_CELL_BITS]
            while flips:
                self.data[at >> 3] ^= (flips & 1) << (at & 7)
                self._shape[_EDITS] = (self._shape[_EDITS] + 1) & 0xFFFFFFF
                flips >>= 1
                at += 1

    def fill(self, x: int, y: int, width: int, height: int, cost: int = 0) -> None:
        """Set the cost of a rectangle of cells; by default, make them walls."""
        try:  # a good call is told from the others with as few operations as can be
            good = not (x | y | width | height | cost) >> 25 and cost <= self.max_cost
            if good and paint(self._shape, self.data, x, y, width, height, cost):
                return
        except TypeError:
            pass
        self.vertex(x, y)
        whole("width", width, 0, self.width - x)
        whole("height", height, 0, self.height - y)
        whole("cost", cost, 0, self.max_cost)
        raise TypeError("the grid is read-only")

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
