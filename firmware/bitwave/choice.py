"""Picks the fastest sound algorithm that fits a number of bytes."""

import gc

from micropython import const

from .checks import whole
from .sizes import capacity, engine_for, make, marks_bytes, queue_words, refusal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .planner import Planner

# A planner's objects and variables, and rounding to heap blocks, with 64-bit words.
_OBJECTS = const(512)
_QUEUE_OBJECTS = const(192)
_RESERVE = const(8192)  # heap left alone for the engine's code and the caller
_LEAST_FRONT = const(16)
_NONE = const(0x3FFFFFFF)

# After `guided` or `fifo`, fastest first; docs/choosing.md has the measurements. With short edges
# one sweep of the φ-bits serves a level of many vertices. With long ones the list wins.
_SHORT_EDGES = "frontier a4 a3 a2 a6 a7 a6p a7p a8 a8p a5 a1"
_LONG_EDGES = "a6 a4 a3 a7 a8 a6p a7p a8p a5 a1"
_LONG = const(256)


def need(graph: Any, name: str, front: int, bound: int) -> int:
    """The most bytes of heap that a planner takes."""
    words = queue_words(graph, name, front)
    objects = _OBJECTS + (_QUEUE_OBJECTS if words else 0)
    return marks_bytes(graph, name, front, bound) + 4 * words + objects


def _largest_front(graph: Any, name: str, ram: int, least: int, most: int, bound: int) -> int:
    """The greatest capacity from `least` to `most` that fits; `least` must."""
    while least < most:
        middle = (least + most + 1) >> 1
        if need(graph, name, middle, bound) <= ram:
            least = middle
        else:
            most = middle - 1
    return least


def _safe_front(graph: Any, name: str) -> int:
    """The capacity below which a list is likely to overflow."""
    usual = capacity(graph, name)
    if name == "guided":
        return usual // 16  # a full queue only slows it
    if hasattr(graph, "width"):
        return 2 * usual // 3 or 1  # from the middle of open ground, `frontier` needs 4/7
    return min(usual, 8 * int(graph.vertices**0.5))


def candidates(graph: Any, name: str, bound: int) -> list[str]:
    """The sound algorithms, fastest first. Raises ValueError if a named one is not sound."""
    if name != "auto":
        engine_for(graph, name)
        return [name]
    order = _SHORT_EDGES if graph._longest < _LONG else _LONG_EDGES
    names = ["guided" if hasattr(graph, "width") else "fifo"] + order.split()
    if graph._zeros and (bound + graph._longest) * (graph._zeros + 1) > _NONE:
        names = [each for each in names if each >= "a6"]
    return [each for each in names if not refusal(graph, each)]


def leanest(graph: Any, names: list[str], front: int | None, bound: int) -> tuple[int, str]:
    """The bytes and the name of the smallest whose list is unlikely to overflow."""
    return min((need(graph, n, front or _safe_front(graph, n), bound), n) for n in names)


def choose(graph: Any, name: str, ram: int, front: int | None, bound: int) -> tuple[str, int]:
    """The algorithm and the capacity to use. Raises MemoryError, naming what would fit."""
    names = candidates(graph, name, bound)
    # A list that may well overflow comes after everything that cannot.
    for last_resort in (False, True):
        for each in names:
            most = front or capacity(graph, each)
            least = front or (min(most, _LEAST_FRONT) if last_resort else _safe_front(graph, each))
            if need(graph, each, least, bound) <= ram:
                return each, _largest_front(graph, each, ram, least, most, bound)
    size, name = leanest(graph, names, front, bound)
    raise MemoryError("%s needs %d bytes, and there are %d" % (name, size, ram))


def fit(planner: Planner, name: str, ram: int | None, front: int | None, bound: int) -> int:
    """As `sizes.make`: within `ram`, or else within what the heap has."""
    room = _NONE if ram is None else whole("ram", ram, 0, _NONE)
    while True:
        chosen, places = choose(planner.graph, name, room, front, bound)
        try:
            return make(planner, chosen, places, bound)
        except MemoryError:
            # The heap has less than was hoped, or has it in pieces.
            planner._marks = planner._queue = b""
            gc.collect()
            free = gc.mem_free()  # type: ignore[attr-defined]
            tried = need(planner.graph, chosen, places, bound)
            room = min(tried - (tried >> 3), free - min(free >> 2, _RESERVE))
