"""Checks at the door. Kernels check nothing, so every number passes through here first."""

from builtins import isinstance  # a global is found sooner than a builtin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .contracts import Buffer, Map

INTEGER = int  # in a kernel, `int` is a cast
PAIRS = (tuple, list)  # what (x, y) may come in
GROUPS = (tuple, list, range, set)  # and several vertices

# Sets an attribute past `guard`. A board without this has no `__setattr__` hooks either.
store = getattr(object, "__setattr__", setattr)


def guard(self: Any, name: str, value: object) -> None:
    """A `__setattr__` that refuses to change the members in `_fixed`, on which buffers depend."""
    if name in self._fixed and getattr(self, name, value) != value:
        raise AttributeError("%s cannot be changed" % name)
    store(self, name, value)


def a_map(graph: Map) -> Map:
    if not hasattr(graph, "_arcs"):
        raise TypeError("a search needs a Grid, Maze or Graph")
    return graph


def whole(what: str, value: object, least: int, most: int) -> int:
    """Return `value`, or raise ValueError unless it is an integer from `least` to `most`."""
    if isinstance(value, int) and least <= value <= most:
        return value
    raise ValueError("%s must be an integer from %d to %d, not %r" % (what, least, most, value))


def vertex_of(graph: Any, end: Any, what: str = "vertex") -> int:
    """Return a vertex, which on a grid or maze may be given as (x, y); or raise ValueError."""
    if isinstance(end, PAIRS) and graph._cells and len(end) == 2:
        return graph.vertex(end[0], end[1])
    return whole(what, end, 0, graph.vertices - 1)


def room(buffer: Buffer, vertices: int) -> int:
    """The length of a buffer for a route. Raises ValueError if its items are too narrow."""
    if len(buffer):
        first = buffer[0]
        try:
            buffer[0] = vertices - 1
        except OverflowError:  # where MicroPython cuts the value down, others raise
            buffer[0] = 0
        kept = buffer[0]
        buffer[0] = first
        if kept != vertices - 1:
            raise ValueError("the buffer's items cannot hold vertex %d" % (vertices - 1))
    return len(buffer)


def fitted(count: int, room: int) -> int:
    """Return a route's number of vertices, or raise ValueError if the buffer had less room."""
    if count > room:
        raise ValueError("the route needs a buffer of %d items" % count)
    return count


def stale(why: str = "the route is out of date; search again") -> RuntimeError:
    return RuntimeError(why)


def bit_length(value: int) -> int:
    """The bits that hold 0 to `value`, at least one. MicroPython has no int.bit_length."""
    bits = 1
    while value >> bits:
        bits += 1
    return bits
