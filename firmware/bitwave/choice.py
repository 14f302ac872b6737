"""Picks the fastest algorithm that suits a map and fits a number of bytes."""

import gc
from array import array

from micropython import const

from . import _load
from .algorithms import check, make, named, refusal
from .core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .core.contracts import Algorithm, Cells, Map, Plan

_NONE = const(0x3FFFFFFF)

# A planner's objects and variables, and rounding to heap blocks, with 64-bit words.
_PLANNER_OBJECTS = const(512)
_QUEUE_OBJECTS = const(192)
_RESERVE = const(8192)  # heap left alone for the engine's code and the caller
_MODEST = const(16384)  # so many bytes are never too many for speed
_LEAST_FRONT = const(16)

# After the first choice, fastest first; `bitwave memory` measures them. With short edges
# one sweep of the φ-bits serves a level of many vertices. With long ones the list wins.
_SHORT_EDGES = "a4 frontier a3 a2 a6 a7 a6p a7p a8 a8p a5 a1"
_LONG_EDGES = "a6 a4 a3 a7 a8 a6p a7p a8p a5 a1"
_ON_GRAPHS = "dial dijkstra tree"  # and these come first, unless the map has cells
_LONG = const(256)


def need(graph: Map, row: Algorithm, front: int, bound: int) -> int:
    """The most bytes of heap that a planner takes."""
    sizes = _load(row.sizes)
    words = sizes.queue_words(front)
    objects = _PLANNER_OBJECTS + (_QUEUE_OBJECTS if words else 0)
    if row.sizes == "dijkstra.sizes":
        objects += sizes.other_bytes(graph, row, front)
    return sizes.marks_bytes(graph, row, front, bound) + 4 * words + objects


def _largest_front(graph: Map, row: Algorithm, ram: int, least: int, most: int, bound: int) -> int:
    """The greatest capacity from `least` to `most` that fits; `least` must."""
    while least < most:
        middle = (least + most + 1) >> 1
        if need(graph, row, middle, bound) <= ram:
            least = middle
        else:
            most = middle - 1
    return least


def _safe_front(graph: Map, row: Algorithm) -> int:
    """The capacity below which a list is likely to overflow."""
    usual = _load(row.sizes).places(graph, row)
    if row.front_kind == "queue":
        return _load(row.sizes).least_places(graph)  # a full queue only slows it
    if row.front_kind == "heap":
        return (usual + 3) // 4  # likewise
    if row.front_kind == "arcs":
        # Likewise. With steps of 1, a4 is leaner, and quicker than a heap that is short of a front.
        halves = 8 if graph._longest == 1 and not graph._one_way else 1
        return min(usual, halves * int(graph.vertices**0.5) // 2 + 1)
    if row.front_kind == "buckets":
        return 1  # which leaves the arcs packed
    if graph._cells:
        return 2 * usual // 3 or 1  # from the middle of open ground, `frontier` needs 4/7
    return min(usual, 8 * int(graph.vertices**0.5))


def candidates(graph: Map, name: str, bound: int) -> list[Algorithm]:
    """Those that suit the map, fastest first. Raises ValueError if a named one does not."""
    if name != "auto":
        check(graph, named(name))
        return [named(name)]
    order = _SHORT_EDGES if graph._longest < _LONG else _LONG_EDGES
    first = "guided" if graph._cells else "fifo" if graph._shortest < 0 else _ON_GRAPHS
    rows = [named(each) for each in first.split() + order.split()]
    if graph._zeros and (bound + graph._longest) * (graph._zeros + 1) > _NONE:
        # Labels that keep the route are scaled up by the zero weights, and would not fit.
        rows = [row for row in rows if row.edge_bits or row.name in first]
    return [row for row in rows if not refusal(graph, row)]


def leanest(graph: Map, rows: list[Algorithm], front: int | None, bound: int) -> tuple[int, str]:
    """The bytes and the name of the smallest whose list is unlikely to overflow."""
    return min((need(graph, r, front or _safe_front(graph, r), bound), r.name) for r in rows)


def choose(graph: Map, name: str, ram: int, front: int | None, bound: int) -> tuple[Algorithm, int]:
    """The algorithm and the capacity to use. Raises MemoryError, naming what would fit."""
    rows = candidates(graph, name, bound)
    # A list that may well overflow comes after everything that cannot.
    for last_resort in (False, True):
        for row in rows:
            most = front or _load(row.sizes).places(graph, row)
            least = front or (min(most, _LEAST_FRONT) if last_resort else _safe_front(graph, row))
            if need(graph, row, least, bound) <= ram:
                return row, _largest_front(graph, row, ram, least, most, bound)
    size, name = leanest(graph, rows, front, bound)
    raise MemoryError("%s needs %d bytes, and there are %d" % (name, size, ram))


def _greedy(graph: Map, row: Algorithm, front: int, bound: int) -> bool:
    """Whether this is `dial`, and its speed would cost over a quarter of the free heap."""
    if row.front_kind != "buckets" or need(graph, row, front, bound) <= _MODEST:
        return False
    gc.collect()
    return need(graph, row, front, bound) > gc.mem_free() >> 2  # type: ignore[attr-defined]


def fit(planner: Plan[Cells], name: str, ram: int | None, front: int | None, bound: int) -> None:
    """As `algorithms.make`: within `ram`, or else within what the heap has."""
    room = _NONE if ram is None else whole("ram", ram, 0, _NONE)
    gc.collect()  # so that the code which choosing loads lies low, and leaves the heap in one piece
    while True:
        row, places = choose(planner.graph, name, room, front, bound)
        if ram is None and name == "auto" and _greedy(planner.graph, row, places, bound):
            room = need(planner.graph, row, places, bound) - 1
            continue
        try:
            return make(planner, row, places, bound)
        except ImportError as error:
            if name != "auto":
                raise
            raise MemoryError("there is no room for a faster algorithm, and %s" % error)
        except MemoryError:
            # The heap has less than was hoped, or has it in pieces.
            planner._marks = planner._queue = planner._state = array("i")
            gc.collect()
            free = gc.mem_free()  # type: ignore[attr-defined]
            tried = need(planner.graph, row, places, bound)
            room = min(tried - (tried >> 3), free - min(free >> 2, _RESERVE))
