"""What grids and mazes share: cell (x, y) is vertex y * width + x."""

from array import array

from micropython import const

from .. import _load
from ..core.checks import guard, vertex_of, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Self

    from ..core.contracts import Buffer

_MAX_VERTICES = const(0x1000000)
_SHORT_CUTS = const(1)
_EDITS = const(7)
_CELL_BITS = const(3)


class Lattice:
    """A rectangle of cells. The underscored attributes are those of a `Map`."""

    data: Buffer
    _cells = True
    _arcs = "maps.lattice_arcs"
    _one_way = 0
    _zeros = 0
    _shortest = 1
    _fixed = ("width", "height", "vertices", "max_cost", "straight", "wrap", "layout")
    _vertex = vertex_of

    def __init__(self, width: int, height: int, bits: int) -> None:
        self.width = whole("width", width, 1, _MAX_VERTICES)
        self.height = whole("height", height, 1, _MAX_VERTICES // width)
        self.vertices = width * height
        row_bytes = (width * (bits or 1) + 7) >> 3
        self._shape = array("i", (width, height, row_bytes, bits, 1, 0, 0, 0, 0, 0, 1))
        self._edges = 2 * self.vertices - width - height  # walls included, since they may open
        self._longest = 1
        self._bound = self.vertices

    def __setattr__(self, name: str, value: Any) -> None:
        """Another buffer may take the place of `data`. That counts as a change to the map."""
        if name == "data" and hasattr(self, name):
            _load("maps.foreign").adopt(self, value, len(self.data))
        guard(self, name, value)

    def __str__(self) -> str:
        return _load("maps.drawing").text(self)

    def vertex(self, x: int, y: int) -> int:
        """The vertex of a cell. Raises ValueError if it is off the map."""
        return whole("x", x, 0, self.width - 1) + whole("y", y, 0, self.height - 1) * self.width

    def xy(self, vertex: int) -> tuple[int, int]:
        """The cell of a vertex. Raises ValueError if there is no such vertex."""
        return whole("vertex", vertex, 0, self.vertices - 1) % self.width, vertex // self.width

    def mark_changed(self) -> None:
        """Say that `data` was written to, so that searches and fields start again.

        Raises ValueError if a cell now costs more than the map allows.
        """
        shape = self._shape
        shape[_EDITS] = (shape[_EDITS] + 1) & 0xFFFFFFF
        if _SHORT_CUTS and shape[_CELL_BITS] > 1:
            _load("maps.foreign").check_costs(self, self.data)

    def copy(self, into: Self | None = None) -> Self:
        """A new map like this one; or `into`, an earlier copy, brought up to date."""
        return _load("maps.saving").copy(self, into)

    def save(self, path: str) -> None:
        """Write a packed file, which `load` and the host's commands open."""
        _load("maps.saving").save(self, path)
