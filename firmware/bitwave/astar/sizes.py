"""The default planner on grids and mazes: which engine suits the map, and its buffers."""

from array import array

from micropython import const

from .. import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Cells, Plan

_GUIDED_SLOTS = const(36)  # the words of state
_LEAST_QUEUE = const(48)  # words; a full queue needs some room to recover in


def _other(graph: Cells) -> Any:
    """The module that stands in for this one, unless the map suits `detour`."""
    plain = graph._longest == 1 and graph._arcs == "maps.lattice_arcs"
    return None if plain else _load("astar.best_first_sizes")


def marks_bytes(graph: Cells, *_: object) -> int:
    """A word of 16 bits holds 8 cells."""
    if _other(graph):
        return _other(graph).marks_bytes(graph)
    return 2 * (((graph.width - 1) >> 3) + 1) * graph.height


def places(graph: Cells, *_: object) -> int:
    """32-bit words of queue: a few times the map's outline, but little beside the labels."""
    if _other(graph):
        return _other(graph).places(graph)
    outline = 4 * (graph.width + graph.height)
    size = 16  # a power of two, for the ring
    while size < outline and size * 128 <= graph.vertices + 20480:
        size *= 2
    return size


def queue_words(front: int) -> int:
    return max(front, _LEAST_QUEUE)


def equip(planner: Plan[Cells], front: int | None, bound: int) -> None:
    graph = planner.graph
    if _other(graph):
        _other(graph).equip(planner, front, bound)
        return
    # A range makes an array with no second copy. Its values do not matter: see `window`.
    marks = array("H", range(marks_bytes(graph) >> 1))
    words = queue_words(front or places(graph))
    planner._make("guided", "astar.detour", marks, words, _GUIDED_SLOTS)
    planner._engine.prepare(planner, 0, bound)
