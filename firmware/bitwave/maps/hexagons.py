"""A grid of hexagons, in offset coordinates."""

from micropython import const

from .grid import Grid
from .tiling import retile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Buffer

_DIAGONAL = const(5)
_BY_ROWS = const(1)
_BY_COLUMNS = const(2)
_EVEN_SHIFTED = const(4)

LAYOUTS = ("odd-r", "even-r", "odd-q", "even-q")


class HexGrid(Grid):
    """A Grid whose cells have six neighbours. A step costs what the cell that it enters does.

        board = HexGrid(20, 15, "odd-r", max_cost=3)
        board.set_cost(4, 2, 3)

    x is the column and y the row, from the top left. With pointed tops, `layout` is "odd-r" or
    "even-r": the odd or the even rows lie half a cell to the right. With flat tops it is "odd-q"
    or "even-q": those columns lie half a cell down. `max_cost` and `data` are as for Grid.

    Raises ValueError for an argument out of range.
    """

    def __init__(
        self,
        width: int,
        height: int,
        layout: str = "odd-r",
        max_cost: int = 1,
        data: Buffer | bytes | None = None,
    ) -> None:
        if layout not in LAYOUTS:
            raise ValueError("layout must be odd-r, even-r, odd-q or even-q, not %r" % (layout,))
        Grid.__init__(self, width, height, max_cost=max_cost, data=data)
        self.layout = layout
        self._shape[_DIAGONAL] = 1
        lines = _BY_ROWS if layout[-1] == "r" else _BY_COLUMNS
        retile(self, 0, lines + _EVEN_SHIFTED * (layout[0] == "e"))
