"""The buffers of `best_first`. Mazes and grids with four plain neighbours never load this."""

from array import array

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan

_CELL_BITS = const(3)


def marks_bytes(graph: Cells) -> int:
    return 2 * (((graph.width - 1) >> 2) + 1) * graph.height


def places(graph: Cells) -> int:
    outline = 4 * (graph.width + graph.height)
    if graph._shape[_CELL_BITS] > 1:  # over terrain nothing is jumped, and the front is ragged
        return min(3 * outline, graph.vertices // 4 + 512)
    size = 16
    while size < outline and size * 128 <= graph.vertices + 20480:
        size *= 2
    return 2 * size


def equip(planner: Plan[Cells], front: int | None, bound: int) -> None:
    graph = planner.graph
    if graph._arcs != "maps.lattice_arcs":
        raise MemoryError("guided needs square cells with edges")
    marks = array("H", range(marks_bytes(graph) >> 1))
    planner._make("guided", "astar.best_first", marks, max(front or places(graph), 48), 36)
    planner._engine.prepare(planner, 0, bound)
