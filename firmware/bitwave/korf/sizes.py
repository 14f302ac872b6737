"""The one buffer of `frontier`."""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Algorithm, Cells

_WAYPOINTS = const(54)  # words for the halves still to do: 2**24 steps halve 24 times


def places(graph: Cells, row: Algorithm) -> int:
    """Two layers. On a long map, they are about as long as the map is wide."""
    narrow = 32 * min(graph.width, graph.height) + 192
    return min(2 * graph.vertices, 7 * (graph.width + graph.height) // 2, narrow)


def marks_bytes(graph: Cells, row: Algorithm, front: int, bound: int) -> int:
    return 0


def queue_words(front: int) -> int:
    return front + _WAYPOINTS
