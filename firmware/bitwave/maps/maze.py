"""A maze: every cell is free, and walls stand between cells."""

import micropython
from micropython import const

from .. import _load
from ..core.checks import whole
from .lattice import Lattice

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Buffer, object, ptr8, ptr32

_SHORT_CUTS = const(1)
_EDITS = const(7)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_WRITABLE = const(10)

# Headings run clockwise. As in micromouse, north is toward greater y.
NORTH = const(0)
EAST = const(1)
SOUTH = const(2)
WEST = const(3)


@micropython.viper
def _wall(shape: ptr32, data: object, x: int, y: int, heading: int, value: int) -> int:
    """Set a wall to `value`, unless that is 2. Returns 1 + the wall, or 0 if it cannot be done."""
    if _SHORT_CUTS and (x >= shape[_WIDTH] or y >= shape[_HEIGHT] or heading > WEST):
        return 0
    at = (x if heading & 1 else y) - (heading >> 1)
    if at < 0 or at == shape[_HEIGHT - (heading & 1)] - 1:
        return value and 2
    if heading & 1:
        x = at
    else:
        y = shape[_HEIGHT] + at
    at = y * shape[_ROW_BYTES] + (x >> 3)
    walls = ptr8(data)
    wall = walls[at] >> (x & 7) & 1
    if wall == value ^ 1:
        if _SHORT_CUTS and shape[_WRITABLE]:
            walls[at] ^= 1 << (x & 7)
        else:  # slower, but this refuses a buffer that is read-only
            data[at] = walls[at] ^ 1 << (x & 7)
        shape[_EDITS] = shape[_EDITS] + 1 & 0xFFFFFFF
    return wall + 1


class Maze(Lattice):
    """A maze with only its outer wall, at two bits a cell. (0, 0) is the south-west corner.

        maze = Maze(16, 16)
        maze.set_wall(0, 0, EAST)

    `data` is a buffer to use in place, which may be read-only: every cell's east wall, then every
    cell's north wall, a bit each, low bit first, with each row starting on a byte.

    Raises ValueError for an argument out of range, and TypeError on changing a read-only maze.
    """

    def __init__(self, width: int, height: int, data: Buffer | bytes | None = None) -> None:
        Lattice.__init__(self, width, height, 0)
        if data is None:
            self.data = bytearray(2 * self._shape[_ROW_BYTES] * height)
        else:
            self.data = _load("maps.foreign").adopt(
                self, data, 2 * self._shape[_ROW_BYTES] * height
            )

    def has_wall(self, x: int, y: int, heading: int) -> bool:
        """Whether a wall stands on that side of a cell."""
        self.vertex(x, y)
        return _wall(self._shape, self.data, x, y, whole("heading", heading, NORTH, WEST), 2) > 1

    @micropython.native
    def set_wall(self, x: int, y: int, heading: int, present: bool = True) -> None:
        """Add a wall, or remove it. Raises ValueError for removing the outer wall."""
        if _SHORT_CUTS:  # checking the arguments first would take three times as long
            try:
                if not (x | y | heading) >> 24 and _wall(
                    self._shape, self.data, x, y, heading, 1 if present else 0
                ):
                    return
            except TypeError:
                pass
        self.has_wall(x, y, heading)  # names a bad argument
        if not _wall(self._shape, self.data, x, y, heading, 1 if present else 0):
            raise ValueError("the outer wall cannot be removed")

    def _free(self, vertex: int) -> int:
        return 1
