"""The buffers of `best_first`. Mazes and grids with four plain neighbours never load this."""

from micropython import const

from ..core.checks import bit_length

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Cells

_SHORT_CUTS = const(1)
_CELL_BITS = const(3)
_DIAGONAL = const(5)

_FEWEST_WORDS = const(48)  # of the queue's capacity
_FIXED_WORDS = const(96)  # beside those: the slots and a few entries, which count as objects
_FEWEST_BUCKETS = const(16)  # which are among them


def least_buckets(graph: Cells) -> int:
    """About a quarter of the map's side: a queue that has borrowed needs them for its front."""
    return max(1 << (bit_length(graph.vertices) >> 1) >> 2, _FEWEST_BUCKETS)


def _label_bytes(graph: Cells) -> int:
    trail_bits = 3 if graph._shape[_DIAGONAL] else 2
    return ((graph.vertices + 7) >> 3) + (graph.vertices * trail_bits >> 3) + 2


def marks_bytes(graph: Cells) -> int:
    """All that does not depend on the capacity: three bits a cell, or with diagonals four."""
    return _label_bytes(graph) + 4 * (least_buckets(graph) - _FEWEST_BUCKETS)


def places(graph: Cells) -> int:
    """32-bit words of queue: some times the map's outline, but little beside the marks."""
    cells = graph.vertices
    most = cells // 4 + 512 if graph._shape[_CELL_BITS] > 1 else cells // 32 + 800
    words = min(12 * (graph.width + graph.height), most) - least_buckets(graph) + _FEWEST_BUCKETS
    return words if graph._shape[_DIAGONAL] else words + (cells >> 5)


def _uctypes() -> Any:
    try:
        return __import__("uctypes")
    except ImportError:
        return None


def equip(planner: Any, front: int | None, bound: int) -> None:
    graph = planner.graph
    size = _label_bytes(graph)
    buckets = least_buckets(graph)
    words = max(front or places(graph), _FEWEST_WORDS) + _FIXED_WORDS + buckets - _FEWEST_BUCKETS
    words -= words % 3  # so that entries are aligned alike in the state and in the marks
    lends = bool(_SHORT_CUTS and (_uctypes() or hasattr(memoryview, "cast")))
    if lends:  # the marks are a view of the last words of the state
        planner._make("guided", "astar.best_first", b"", 0, words + ((size + 3) >> 2))
        uctypes = _uctypes()
        if uctypes:
            first = uctypes.addressof(planner._state) + 4 * words
            planner._marks = uctypes.bytearray_at(first, size)
        else:
            planner._marks = memoryview(planner._state).cast("B")[4 * words : 4 * words + size]
    else:
        planner._make("guided", "astar.best_first", bytearray(size), 0, words)
    planner._engine.prepare(planner, words, buckets, lends, bound)
