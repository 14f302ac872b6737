"""A grid of free and blocked cells, optionally with terrain and diagonal steps."""

from micropython import const

from .. import _load
from ..core.checks import bit_length, storage, whole
from .lattice import Lattice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Buffer

_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)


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
        data: Buffer | None = None,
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
        self.data = storage(data, shape[_ROW_BYTES] * height)

    def block(self, x: int, y: int) -> None:
        """Make a cell a wall."""
        self.set_cost(x, y, 0)

    def unblock(self, x: int, y: int) -> None:
        """Make a cell free, at cost 1."""
        self.set_cost(x, y, 1)

    def is_blocked(self, x: int, y: int) -> bool:
        """Whether a cell is a wall."""
        return not self.cost(x, y)

    def cost(self, x: int, y: int) -> int:
        """The cost of entering a cell; 0 for a wall."""
        return self._free(self.vertex(x, y))

    def set_cost(self, x: int, y: int, cost: int) -> None:
        """Set the cost of entering a cell, from 1 to `max_cost`, or 0 for a wall."""
        self.vertex(x, y)
        bits = self._shape[_CELL_BITS]
        cost = whole("cost", cost, 0, self.max_cost) ^ 1
        for bit in range(bits):
            self._set_bit(y * self._shape[_ROW_BYTES] * 8 + x * bits + bit, cost >> bit & 1)

    def fill(self, x: int, y: int, width: int, height: int, cost: int = 0) -> None:
        """Set the cost of a rectangle of cells; by default, make them walls."""
        self.vertex(x, y)
        whole("width", width, 0, self.width - x)
        for row in range(y, y + whole("height", height, 0, self.height - y)):
            for column in range(x, x + width):
                self.set_cost(column, row, cost)

    def clear(self) -> None:
        """Make every cell free, at cost 1."""
        self.fill(0, 0, self.width, self.height, 1)

    def _free(self, vertex: int) -> int:
        bits = self._shape[_CELL_BITS]
        at = vertex // self.width * self._shape[_ROW_BYTES] * 8 + vertex % self.width * bits
        cost = 0
        while bits:
            bits -= 1
            cost += cost + (self.data[(at + bits) >> 3] >> ((at + bits) & 7) & 1)
        return cost ^ 1
