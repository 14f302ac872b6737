"""What `guided` takes, with whichever of its engines suits the map."""

from micropython import const

from .. import _load
from .detour_sizes import equip_detour, measure

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan

_LEAST_QUEUE = const(48)


def marks_bytes(graph: Cells, *_: object) -> int:
    sizes = measure(graph)
    return sizes[0] if sizes else _load("astar.best_first_sizes").marks_bytes(graph)


def places(graph: Cells, *_: object) -> int:
    sizes = measure(graph)
    return sizes[1] if sizes else _load("astar.best_first_sizes").places(graph)


def least_places(graph: Cells) -> int:
    """With fewer, `detour` is no quicker than the algorithms after it. `best_first` can borrow."""
    sizes = measure(graph)
    return sizes[1] // 16 if sizes else 1


def queue_words(front: int) -> int:
    return max(front, _LEAST_QUEUE)


def equip(planner: Plan[Cells], front: int | None, bound: int) -> None:
    sizes = measure(planner.graph)
    if sizes:
        equip_detour(planner, sizes[0], front or sizes[1])
    else:
        _load("astar.best_first_sizes").equip(planner, front, bound)
