"""The buffers of first-in, first-out label correcting, known without loading its kernels."""

from micropython import const

from ..core.checks import bit_length

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Algorithm, Map

_NONE = const(0x3FFFFFFF)
_BATCH_WORDS = const(124)

_SPARE = const(4)  # lets a kernel read five bytes at any label


def vertex_bytes(vertices: int) -> int:
    """The bytes of a vertex number."""
    return (bit_length(vertices - 1) + 7) >> 3


def zero_label(graph: Map) -> int:
    """The label that stands for a cost of 0.

    No simple route costs less than minus this, unless costs span more than a board's integers. Then
    those are shared out, with up to half for either sign.
    """
    below = min(graph._bound - 1, (graph.vertices - 1) * max(-graph._shortest, 0))
    above = min(graph._bound - 1, (graph.vertices - 1) * max(graph._longest, 0))
    return min(below, max(_NONE >> 1, _NONE - 1 - above))


def label_bits(graph: Map, bound: int) -> int:
    """With negative weights a cheap route may pass through costly labels, so `bound` is no help."""
    top = zero_label(graph) + graph._bound if graph._shortest < 0 else bound
    return bit_length(min(top, _NONE))


def ring_bytes(vertices: int) -> int:
    """The colours and the ring."""
    return ((vertices + 3) >> 2) + vertices * vertex_bytes(vertices) + _SPARE


def places(graph: Map, row: Algorithm) -> int:
    return 0


def marks_bytes(graph: Map, row: Algorithm | None, front: int, bound: int) -> int:
    """The colours, the ring, the predecessors and the labels."""
    vertices = graph.vertices
    labels = (vertices * label_bits(graph, bound) + 7) >> 3
    return ring_bytes(vertices) + vertices * vertex_bytes(vertices) + labels


def queue_words(front: int) -> int:
    return _BATCH_WORDS
