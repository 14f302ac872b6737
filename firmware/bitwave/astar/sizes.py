"""The default planner on grids and mazes: which engine suits the map, and its buffers."""

from array import array

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan

_CELL_BITS = const(3)

_GUIDED_SLOTS = const(36)  # the words of state
_LEAST_QUEUE = const(48)  # words; a full queue needs some room to recover in


def marks_bytes(graph: Cells, *_: object) -> int:
    """A word of 16 bits holds 8 cells if steps have one length, and otherwise 4."""
    shift = 3 if graph._longest == 1 else 2
    return 2 * (((graph.width - 1) >> shift) + 1) * graph.height


def places(graph: Cells, *_: object) -> int:
    """32-bit words of queue: a few times the map's outline, but little beside the labels."""
    outline = 4 * (graph.width + graph.height)
    if graph._shape[_CELL_BITS] > 1:  # over terrain nothing is jumped, and the front is ragged
        return min(3 * outline, graph.vertices // 4 + 512)
    size = 16  # a power of two, for the ring
    while size < outline and size * 128 <= graph.vertices + 20480:
        size *= 2
    return size if graph._longest == 1 else 2 * size


def queue_words(front: int) -> int:
    return max(front, _LEAST_QUEUE)


def equip(planner: Plan[Cells], front: int | None, bound: int) -> None:
    graph = planner.graph
    # A range makes an array with no second copy. Its values do not matter: see `window`.
    marks = array("H", range(marks_bytes(graph) >> 1))
    engine = "astar.detour" if graph._longest == 1 else "astar.best_first"
    planner._make("guided", engine, marks, queue_words(front or places(graph)), _GUIDED_SLOTS)
    planner._engine.prepare(planner, 0, bound)
