"""A maze: every cell is free, and walls stand between cells."""

from micropython import const

from ..core.checks import storage, whole
from .lattice import Lattice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Buffer

_ROW_BYTES = const(2)

# Headings run clockwise. As in micromouse, north is toward greater y.
NORTH = const(0)
EAST = const(1)
SOUTH = const(2)
WEST = const(3)


class Maze(Lattice):
    """A maze with only its outer wall, at two bits a cell. (0, 0) is the south-west corner.

        maze = Maze(16, 16)
        maze.set_wall(0, 0, EAST)

    `data` is a buffer to use in place, which may be read-only: every cell's east wall, then every
    cell's north wall, a bit each, low bit first, with each row starting on a byte.

    Raises ValueError for an argument out of range, and TypeError on changing a read-only maze.
    """

    def __init__(self, width: int, height: int, data: Buffer | None = None) -> None:
        Lattice.__init__(self, width, height, 0)
        self.data = storage(data, 2 * self._shape[_ROW_BYTES] * height)

    def has_wall(self, x: int, y: int, heading: int) -> bool:
        """Whether a wall stands on that side of a cell."""
        at = self._offset(x, y, heading)
        return at < 0 or self.data[at >> 3] >> (at & 7) & 1 == 1

    def set_wall(self, x: int, y: int, heading: int, present: bool = True) -> None:
        """Add a wall, or remove it. Raises ValueError for removing the outer wall."""
        at = self._offset(x, y, heading)
        if at >= 0:
            self._set_bit(at, 1 if present else 0)
        elif not present:
            raise ValueError("the outer wall cannot be removed")

    def _offset(self, x: int, y: int, heading: int) -> int:
        """The wall's bit, or -1 for the outer wall."""
        self.vertex(x, y)
        row = self._shape[_ROW_BYTES] * 8
        if whole("heading", heading, NORTH, WEST) & 1:
            x -= heading >> 1
            return y * row + x if 0 <= x < self.width - 1 else -1
        y -= heading >> 1
        return (self.height + y) * row + x if 0 <= y < self.height - 1 else -1
