"""The buffers of `best_first`. Mazes and grids with four plain neighbours never load this."""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan

_CELL_BITS = const(3)
_DIAGONAL = const(5)
_HEXAGONS = const(9)

_FEWEST_WORDS = const(48)  # of the queue's capacity
_FIXED_WORDS = const(88)  # beside those: the slots and a few entries, which count as objects


def _front_words(graph: Cells) -> int:
    """What the queue has whatever its capacity: about a front of packed entries, if it can."""
    cells = graph.vertices
    if graph._shape[_HEXAGONS]:
        return min(4 * (graph.width + graph.height), cells >> 4, (cells >> 5) + 512)
    return 0 if graph._shape[_DIAGONAL] else cells >> 5


def _label_bytes(graph: Cells) -> int:
    trail_bits = 3 if graph._shape[_DIAGONAL] else 2
    return ((graph.vertices + 7) >> 3) + (graph.vertices * trail_bits >> 3) + 2


def marks_bytes(graph: Cells) -> int:
    """All that does not depend on the capacity: four bits a cell, and for hexagons up to six."""
    return _label_bytes(graph) + 4 * _front_words(graph)


def places(graph: Cells) -> int:
    """32-bit words of queue: some times the map's outline, but little beside the marks."""
    most = graph.vertices // 4 + 512 if graph._shape[_CELL_BITS] > 1 else graph.vertices // 32 + 800
    words = min(12 * (graph.width + graph.height), most)
    return words - _front_words(graph) if graph._shape[_HEXAGONS] else words


def equip(planner: Plan[Cells], front: int | None, bound: int) -> None:
    graph = planner.graph
    words = max(front or places(graph), _FEWEST_WORDS) + _front_words(graph) + _FIXED_WORDS
    planner._make("guided", "astar.best_first", bytearray(_label_bytes(graph)), 0, words)
    planner._engine.prepare(planner, words, bound)
