"""The buffers of the label-setting searches, known without loading their kernels."""

from micropython import const

from ..core.checks import bit_length

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Algorithm, Map

_NONE = const(0x3FFFFFFF)
_BATCH_WORDS = const(124)

_BUCKETS = const(64)  # in Dial's ring
_OWN_OBJECTS = const(256)  # more attributes or arrays, and rounding to heap blocks


def probe_bytes(graph: Map) -> int:
    """A vertex set, and a bit for each vertex."""
    return 17 * ((graph.vertices + 63) >> 6)


def label_bytes(graph: Map, bound: int) -> int:
    """Labels on the front differ by at most 2ℓ; or twice that, if costs were drawn into `data`."""
    return (bit_length(min(bound, graph._longest << (2 if graph._cells else 1))) + 7) >> 3


def record_bytes(graph: Map, label: int) -> int:
    """A label of so many bytes, and a vertex number."""
    return label + ((bit_length(graph.vertices - 1) + 7) >> 3)


def table_places(graph: Map, front: int) -> int:
    """The halfwords of Dial's table: four for each vertex, the buckets, and two for each arc."""
    arcs = 0 if front == 1 else 2 * graph._edges - graph._one_way
    return 4 * graph.vertices + 4 + _BUCKETS + 2 * arcs


def tabular(graph: Map) -> bool:
    """Whether a map can have that table, with room in a word for the labels of two searches."""
    fits = max(table_places(graph, 2), graph._longest) < 0x10000 and graph._bound < _NONE >> 1
    return fits and graph._arcs == "maps.graph"


def other_bytes(graph: Map, row: Algorithm, front: int) -> int:
    """What an engine takes for itself, beyond the marks and the queue."""
    if row.front_kind == "buckets":
        return 2 * table_places(graph, front) + 4 * graph.vertices + 2 * _OWN_OBJECTS
    return _OWN_OBJECTS


def places(graph: Map, row: Algorithm | None) -> int:
    """The heap's entries. A front that fills them costs a sweep of the vertices for each heapful.

    For `dial`, more than 1 means that it unpacks the arcs.
    """
    if row and row.front_kind == "buckets":
        return 2
    return min(graph.vertices, (graph.vertices >> (4 if graph._cells else 2 if row else 3)) + 40)


def marks_bytes(graph: Map, row: Algorithm, front: int, bound: int) -> int:
    if row.front_kind == "buckets":
        return probe_bytes(graph)
    record = record_bytes(graph, label_bytes(graph, bound))
    return probe_bytes(graph) + graph.vertices * (1 + record)


def queue_words(front: int) -> int:
    """A batch, then the heap."""
    return _BATCH_WORDS + 8 + 2 * front
