"""Copies a map, and writes it in the packed format that `stored` reads."""

import struct

from micropython import const

from .stored import LAYOUTS, WRAPS, checksum, make

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NONE = const(0x3FFFFFFF)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)
_HEXAGONS = const(9)
_FORMAT = const(2)
_MAZE = const(1)
_GRAPH = const(2)
_HEX_GRID = const(3)

_NOTES = b'{"start":null,"goals":[],"terminals":[],"scale":"1","names":0}'


def _described(graph: Any) -> tuple[int, tuple[int, ...]]:
    """The kind of map, and its eight arguments."""
    if not graph._cells:
        summary = graph._edges, graph._one_way, graph._zeros, graph._shortest, graph._longest
        return _GRAPH, (graph.vertices,) + summary + (min(graph._bound - 1, _NONE), 0)
    size = graph.width, graph.height
    shape = graph._shape
    if not shape[_CELL_BITS]:
        return _MAZE, size + (0,) * 6
    if shape[_HEXAGONS]:
        return _HEX_GRID, size + (LAYOUTS.index(graph.layout), graph.max_cost, 0, 0, 0, 0)
    steps = (0, 2, 408, 577)  # as Grid's defaults have them
    if shape[_DIAGONAL]:
        steps = 1, shape[_FREE_SIDES], shape[_STRAIGHT], shape[_DIAGONAL]
    return 0, size + steps + (graph.max_cost, WRAPS.index(graph.wrap))


def copy(graph: Any, into: Any) -> Any:
    kind, arguments = _described(graph)
    if into is None:
        return make(kind, arguments, bytearray(graph.data))
    if not hasattr(into, "_arcs") or _described(into) != (kind, arguments):
        raise ValueError("a map can be copied only into one of its own size and options")
    into.data[:] = graph.data
    into.mark_changed()
    return into


def save(graph: Any, path: str) -> None:
    kind, arguments = _described(graph)
    data = graph.data
    # The oldest format that has this kind of map, so that older boards open all that they can.
    version = _FORMAT if graph._arcs == "maps.tiling" else 1
    check = checksum(_NOTES, checksum(data, 0))
    fields = (b"BWAV", version, kind, 0) + arguments + (len(data), len(_NOTES), check)
    header = struct.pack(">4sBBH10iH", *fields)
    with open(path, "wb") as file:
        for piece in (header, struct.pack(">H", checksum(header, 0)), data, _NOTES):
            file.write(piece)
