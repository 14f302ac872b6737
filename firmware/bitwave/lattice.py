"""What grids and mazes share: cell (x, y) is vertex y * width + x."""

from array import array

from micropython import const

from .checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MAX_VERTICES = const(0x1000000)  # keeps every bit offset below 2**30


class Lattice:
    """A rectangle of cells.

    The underscored attributes are what planners know of any map; `Graph` has them too.
    `_shape` is the kernels' view: width, height, bytes a row, bits a cell (0 for a maze), the
    straight and the diagonal step (0 for none), and the free cells that a diagonal needs beside it.
    """

    data: Any
    _arcs = "lattice_arcs"  # the module whose `arc` kernel lists a vertex's neighbours
    _one_way = False
    _zeros = 0  # edges of length 0
    _shortest = 1  # no edge is shorter

    def __init__(self, width: int, height: int, bits: int) -> None:
        self.width = whole("width", width, 1, _MAX_VERTICES)
        self.height = whole("height", height, 1, _MAX_VERTICES // width)
        self.vertices = width * height
        self._shape = array("i", (width, height, (width * (bits or 1) + 7) >> 3, bits, 1, 0, 0))
        self._edges = 2 * self.vertices - width - height  # walls included, since they may open
        self._longest = 1
        self._bound = self.vertices  # every shortest route costs less
        self._edits = 0  # changes when the map does

    def vertex(self, x: int, y: int) -> int:
        """The vertex of a cell. Raises ValueError if it is off the map."""
        return whole("x", x, 0, self.width - 1) + whole("y", y, 0, self.height - 1) * self.width

    def xy(self, vertex: int) -> tuple[int, int]:
        """The cell of a vertex. Raises ValueError if there is no such vertex."""
        return whole("vertex", vertex, 0, self.vertices - 1) % self.width, vertex // self.width

    def _free(self, vertex: int) -> int:
        return 1

    def _set_bit(self, at: int, value: int) -> None:
        self.data[at >> 3] = self.data[at >> 3] & ~(1 << (at & 7)) | value << (at & 7)
        self._edits = (self._edits + 1) & 0xFFFFFFF
