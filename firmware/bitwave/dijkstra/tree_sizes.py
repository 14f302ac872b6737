"""The buffers of `tree`, known without loading its kernels."""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Algorithm, Map

_TREE_KEY = const(10)  # its queue has no batch, so the heap follows the heap's own slots


def narrow(graph: Map) -> bool:
    """Whether it is a Graph whose vertex and arc numbers four bytes always hold."""
    return graph._arcs == "maps.graph" and max(graph.vertices, graph._edges) < 0x200000


def places(graph: Map, row: Algorithm) -> int:
    """The heap's entries. No front has more than an arc for each edge."""
    return min(graph._edges, graph.vertices + 40) + 1


def marks_bytes(graph: Map, row: Algorithm, front: int, bound: int) -> int:
    """The fields, and three bytes more, so that a kernel can read a word at any of them."""
    return ((10 * graph.vertices + 2 * graph._edges) >> 5) + 4


def queue_words(front: int) -> int:
    return _TREE_KEY + 4 + 2 * front
