"""What a step or a walk costs on the map as it is now, and the error for too much."""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .contracts import Map, object, ptr32

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_OUT = const(1)


@micropython.viper
def step_cost(job: object, tail: int, head: int) -> int:
    """The shortest arc from `tail` to `head`, or _NONE. The job's `_queue` takes the reports."""
    report = job._queue
    b = ptr32(report)
    arc = job._arc
    shape = job.graph._shape
    data = job.graph.data
    least = _NONE
    k = int(arc(report, shape, data, tail, 0))
    while k:
        if b[_TO] == head and b[_OUT] < least:
            least = b[_OUT]
        k = int(arc(report, shape, data, tail, k))
    return least


@micropython.viper
def walk_cost(job: object, walk: object) -> int:
    """The sum of the steps along some vertices, up to _NONE; or -1 if one is illegal."""
    tail = -1
    total = 0
    for vertex in walk:
        if tail >= 0:
            cost = int(step_cost(job, tail, vertex))
            if cost == _NONE:
                return -1
            total = total + cost if cost < _NONE - total else _NONE
        elif not job.graph._free(vertex):
            return -1
        tail = int(vertex)
    return total


def too_costly(graph: Map) -> Exception:
    """The error for a cost that a search's labels cannot hold."""
    if graph._cells and graph._bound < _NONE >> 2:
        return ValueError("data holds a cost above max_cost")
    return OverflowError("a cost passes a board's 2**30; scale the weights down")
