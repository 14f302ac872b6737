"""The default planner on grids and mazes: which engine suits the map, and its buffers."""

from array import array

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_LEAST_QUEUE = const(48)


def label_words(graph: Any) -> int:
    """16-bit words of labels: a word holds 8 cells if steps have one length, and otherwise 4."""
    shift = 3 if graph._longest == 1 else 2
    return (((graph.width - 1) >> shift) + 1) * graph.height


def queue_size(graph: Any) -> int:
    """32-bit words of queue: a few times the map's outline, but little beside the labels."""
    outline = 4 * (graph.width + graph.height)
    if graph._shape[3] > 1:  # over terrain nothing is jumped, and the front is ragged
        return min(3 * outline, graph.vertices // 4 + 512)
    size = 16  # a power of two, for the ring
    while size < outline and size * 128 <= graph.vertices + 20480:
        size *= 2
    return size if graph._longest == 1 else 2 * size


def equip(planner: Any, front: int | None) -> None:
    graph = planner.graph
    # A range makes an array with no second copy. Its values do not matter: see `window`.
    marks = array("H", range(label_words(graph)))
    engine = "detour" if graph._longest == 1 else "best_first"
    planner._make("guided", engine, marks, max(front or queue_size(graph), _LEAST_QUEUE))
