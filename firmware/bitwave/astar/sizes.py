"""The default planner on grids and mazes: which engine suits the map, and its buffers."""

from micropython import const

from .. import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Cells, Plan

_ROW_BYTES = const(2)

_DETOUR_SLOTS = const(27)  # the words of state
_DETOUR_OBJECTS = const(800)  # bytes; the rest of such a planner, with 64-bit words
_LARGEST_BAND = const(2048)  # bytes of the map whose labels are cleared at a time
_LEAST_QUEUE = const(48)  # words; a full queue needs some room to recover in


def _other(graph: Cells) -> Any:
    """The module that stands in for this one, unless the map suits `detour`."""
    plain = graph._longest == 1 and graph._arcs == "maps.lattice_arcs"
    return None if plain else _load("astar.best_first_sizes")


def marks_bytes(graph: Cells, *_: object) -> int:
    """Two for each byte of cells, and a few more so that all bands can be of one size."""
    if _other(graph):
        return _other(graph).marks_bytes(graph)
    size = graph._shape[_ROW_BYTES] * graph.height
    return 2 * (size + (size - 1) // _LARGEST_BAND)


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


def promise(graph: Cells) -> int | None:
    """The bytes that the manual promises, if a tall map's rows waste so much as to pass them."""
    most = (graph.vertices >> 4) * 5 + 2048
    fits = _other(graph) or marks_bytes(graph) + 4 * places(graph) + _DETOUR_OBJECTS <= most
    return None if fits else most


def equip(planner: Plan[Cells], front: int | None, bound: int) -> None:
    graph = planner.graph
    if _other(graph):
        _other(graph).equip(planner, front, bound)
        return
    marks = bytearray(marks_bytes(graph))
    words = queue_words(front or places(graph))
    planner._make("guided", "astar.detour", marks, words, _DETOUR_SLOTS)
    planner._engine.prepare(planner, 0, bound)
