"""Reads a Planner's result, for every engine that has no quicker way of its own."""

import micropython
from micropython import const

from .checks import fitted, room, stale

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from .contracts import Words, object, ptr32

_OUT = const(1)
_EDGE = const(3)
_START = const(5)
_COST = const(6)
_SERIAL = const(8)
_FULL = const(3)
_READER_SERIAL = const(0)
_READER_COUNT = const(1)
_READER_VERTEX = const(2)
_READER_REST = const(3)
_READER_PLACE = const(4)


class FrontOverflow(MemoryError):
    """The front outgrew its list."""


def outgrown(places: int) -> FrontOverflow:
    return FrontOverflow("the front outgrew %d places; try front=%d" % (places, 2 * places))


@micropython.viper
def trace(planner: object, out: object, at_once: int) -> int:
    """Write the whole route into `out`, and return its length.

    Unless `at_once`, `out` is a cursor: move it on, and return the next vertex; -1 after the last.
    Each step is worked out only then, on the map as it is.
    """
    state = planner._state
    s = ptr32(state)
    count = place = size = 0
    vertex = s[_START]
    rest = int(state[_COST])  # costs can be negative, which no pointer may read
    if at_once:
        size = int(room(out, planner.graph.vertices))
    else:
        cursor = ptr32(out)
        count = cursor[_READER_COUNT]
        if count:
            if cursor[_READER_SERIAL] != s[_SERIAL]:
                raise stale()
            vertex = cursor[_READER_VERTEX]
            rest = int(out[_READER_REST])
            place = cursor[_READER_PLACE]
    while True:
        if not count:
            if not planner.graph._free(vertex):
                raise stale()
        elif rest or not planner._is_goal(vertex):
            s[_EDGE] = place
            vertex = int(planner._engine.after(planner, vertex, rest))
            place = s[_EDGE]
            rest -= int(state[_OUT])
            if vertex < 0 or (rest < 0 and int(planner.graph._shortest) >= 0):
                raise stale()
        elif not at_once:
            return -1
        else:
            return int(fitted(count, size))
        if at_once and count < size:
            out[count] = vertex
        count += 1
        if not at_once:
            cursor[_READER_COUNT] = count
            cursor[_READER_VERTEX] = vertex
            out[_READER_REST] = rest
            cursor[_READER_PLACE] = place
            return vertex


@micropython.native
def read_route(planner: Any, cursor: Words, cells: int) -> Iterator[Any]:
    """Yield the route's vertices, or its cells."""
    if planner._has_route(cursor[_READER_SERIAL]):
        trace = planner._engine.trace
        width = cells and planner.graph.width
        while True:
            vertex = trace(planner, cursor, 0)
            if vertex < 0:
                return
            yield (vertex % width, vertex // width) if cells else vertex


def failure(phase: int, cost: int) -> Exception:
    if phase == _FULL:
        return outgrown(cost)
    return OverflowError("no route costs %d or less; raise the bound, or scale down" % (cost - 1))


def complete(engine: Any) -> None:
    engine.trace = getattr(engine, "trace", trace)
    engine.read_route = getattr(engine, "read_route", read_route)
    engine.failure = failure
