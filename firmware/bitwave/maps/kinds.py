"""Checks for what works on cells: the kind of map, and a vertex that may be given as a pair."""

import micropython
from micropython import const

from ..core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Cells

_JOINED = const(8)
_HEXAGONS = const(9)

_PAIRS = (tuple, list)


def lattice(graph: Cells, user: str) -> Cells:
    """Return the map, or raise TypeError unless it is made of cells."""
    if not getattr(graph, "_cells", False):
        raise TypeError("%s needs a Grid or Maze" % user)
    return graph


def rule(graph: Cells, slot: int) -> int:
    """The map's _JOINED or _HEXAGONS, which a plain one does not store."""
    return graph._shape[slot] if slot < len(graph._shape) else 0


def plain(graph: Cells, user: str) -> Cells:
    """As `lattice`, for what takes square cells and a map that does not wrap."""
    if rule(lattice(graph, user), _HEXAGONS) or rule(graph, _JOINED):
        raise TypeError("%s needs a Grid or Maze, without hexagons or wrap" % user)
    return graph


@micropython.native
def vertex_of(graph: Cells, what: str, end: Any) -> int:
    """The checked vertex of a vertex or an (x, y) pair. `what` names it in an error."""
    if isinstance(end, _PAIRS) and len(end) == 2:
        return graph.vertex(end[0], end[1])
    return whole(what, end, 0, graph.vertices - 1)


def is_cell(end: Any) -> bool:
    """Whether it is one (x, y) pair."""
    return isinstance(end, _PAIRS) and len(end) == 2 and not isinstance(end[0], _PAIRS)
