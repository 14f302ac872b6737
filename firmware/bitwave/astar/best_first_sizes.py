"""The buffers of `best_first`. Mazes and grids with four plain neighbours never load this."""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan

_CELL_BITS = const(3)
_DIAGONAL = const(5)

_FEWEST_WORDS = const(48)  # of the queue's capacity
_FIXED_WORDS = const(112)  # beside those: the slots, and room for the steps out of one cell
_COUNTED_WORDS = const(80)  # so many of them are in what every planner is allowed for its objects


def marks_bytes(graph: Cells) -> int:
    """Four bits a cell. With four neighbours the marks need three, and the queue has the other."""
    return (graph.vertices >> 1) + 4 + 4 * (_FIXED_WORDS - _COUNTED_WORDS)


def places(graph: Cells) -> int:
    """32-bit words of queue: some times the map's outline, but little beside the marks."""
    most = graph.vertices // 4 + 472 if graph._shape[_CELL_BITS] > 1 else graph.vertices // 32 + 768
    return min(12 * (graph.width + graph.height), most)


def equip(planner: Plan[Cells], front: int | None, bound: int) -> None:
    graph = planner.graph
    cells = graph.vertices
    words = max(front or places(graph), _FEWEST_WORDS) + _FIXED_WORDS
    trail_bits = 3
    if not graph._shape[_DIAGONAL]:
        trail_bits = 2
        words += cells >> 5
    marks = bytearray(((cells + 7) >> 3) + (cells * trail_bits >> 3) + 2)
    planner._make("guided", "astar.best_first", marks, 0, words)
    planner._engine.prepare(planner, words, bound)
