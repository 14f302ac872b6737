"""Checks at the door. Kernels check nothing, so every number passes through here first."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .contracts import Buffer, Map


class FrontOverflow(MemoryError):
    """The front outgrew its list."""


def outgrown(places: int) -> FrontOverflow:
    return FrontOverflow("the front outgrew %d places; try front=%d" % (places, 2 * places))


def a_map(graph: Map) -> Map:
    if not hasattr(graph, "_arcs"):
        raise TypeError("a search needs a Grid, Maze or Graph")
    return graph


def whole(what: str, value: object, least: int, most: int) -> int:
    """Return `value`, or raise ValueError unless it is an integer from `least` to `most`."""
    if isinstance(value, int) and least <= value <= most:
        return value
    raise ValueError("%s must be an integer from %d to %d, not %r" % (what, least, most, value))


def storage(data: Buffer | None, size: int) -> Buffer:
    """Return the caller's buffer if it holds `size` bytes, or a new one of zeros for None."""
    if data is None:
        return bytearray(size)
    if len(data) != size or isinstance(data, (str, list, tuple)):
        raise ValueError("data must be a buffer of %d bytes" % size)
    return data


def bit_length(value: int) -> int:
    """The bits that hold 0 to `value`, at least one. MicroPython has no int.bit_length."""
    bits = 1
    while value >> bits:
        bits += 1
    return bits
