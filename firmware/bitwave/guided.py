"""The default planner on grids and mazes: which engine suits the map, and its buffers."""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def guided_marks(graph: Any) -> int:
    """16-bit words of labels: a word holds 8 cells if steps have one length, and otherwise 4."""
    shift = 3 if graph._longest == 1 else 2
    return (((graph.width - 1) >> shift) + 1) * graph.height


def guided_capacity(graph: Any) -> int:
    """32-bit words of queue: a few times the map's outline, but little beside the labels."""
    outline = graph.width + graph.height
    if graph._longest > 1:
        return min(16 * outline, graph.vertices // 32 + 640)
    places = 16  # a power of two, for the ring
    while places < 4 * outline and places * 2 <= graph.vertices // 64 + 320:
        places *= 2
    return places


def guided_queue(graph: Any, front: int) -> int:
    return max(front, 16 if graph._longest == 1 else 48)


def make_guided(planner: Any, front: int) -> None:
    graph = planner.graph
    # A range makes an array with no second copy. Its values do not matter: see `window`.
    marks = array("H", range(guided_marks(graph)))
    engine = "detour" if graph._longest == 1 else "best_first"
    planner._make("guided", engine, marks, guided_queue(graph, front))
