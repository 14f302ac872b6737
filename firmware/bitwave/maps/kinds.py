"""Checks of the kind of map, for what works on cells."""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells

_JOINED = const(8)
_HEXAGONS = const(9)


def lattice(graph: Cells, user: str) -> Cells:
    """Return the map, or raise TypeError unless it is made of cells."""
    if not getattr(graph, "_cells", False):
        raise TypeError("%s needs a Grid or Maze" % user)
    return graph


def is_plain(graph: Cells) -> bool:
    """Whether the cells are squares and the map does not wrap."""
    return not (graph._shape[_HEXAGONS] or graph._shape[_JOINED])


def plain(graph: Cells, user: str) -> Cells:
    """As `lattice`, for what takes only such a map."""
    if not is_plain(lattice(graph, user)):
        raise TypeError("%s needs a Grid or Maze, without hexagons or wrap" % user)
    return graph
