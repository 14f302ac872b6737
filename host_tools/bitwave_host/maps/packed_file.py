"""The device's own file format, written and read back. docs/storage.md describes it."""

import json
import struct
from binascii import crc_hqx
from fractions import Fraction
from typing import Any

from . import (
    FREE_SIDES,
    LAYOUTS,
    MAX_VERTICES,
    WRAPS,
    Edge,
    GraphMap,
    GridMap,
    Map,
    MazeMap,
    Problem,
)
from .packing import pack

MAGIC = b"BWAV"
FORMATS = (1, 2)
_HEADER = struct.Struct(">4sBB2x10iH")  # and its own CRC after it
_START = _HEADER.size + 2
_MANY = 100_000  # cells, for which importing NumPy pays
_KINDS = ("Grid", "Maze", "Graph", "HexGrid")


def format_of(map_: Map) -> int:
    """The oldest format that has this kind of map, so that older boards open all that they can."""
    if not isinstance(map_, GridMap):
        return FORMATS[0]
    return FORMATS[bool(map_.layout or map_.wrap or (map_.diagonal and map_.ratio == (1, 1)))]


def _arguments(map_: Map, packed: tuple[Any, ...]) -> list[int]:
    if isinstance(map_, GridMap) and map_.layout:
        return [map_.width, map_.height, LAYOUTS.index(map_.layout), map_.max_cost]
    if isinstance(map_, GridMap):
        options = [map_.diagonal, FREE_SIDES[map_.corners], *map_.ratio, map_.max_cost]
        return [map_.width, map_.height, *options, WRAPS.index(map_.wrap)]
    return list(packed) if isinstance(map_, MazeMap) else [packed[0], *packed[1]]


def to_bytes(problem: Problem) -> bytes:
    map_ = problem.map
    packed = pack(map_)
    notes: dict[str, Any] = {"start": problem.start, "goals": problem.goals}
    notes |= {"terminals": problem.terminals, "scale": str(getattr(map_, "scale", 1))}
    if isinstance(map_, GraphMap):
        notes["names"] = map_.names.start if isinstance(map_.names, range) else list(map_.names)
    text = json.dumps(notes, separators=(",", ":")).encode()
    arguments = [*_arguments(map_, packed.arguments), *[0] * 8][:8]
    body = packed.data + text
    sizes = (len(packed.data), len(text), crc_hqx(body, 0))
    header = _HEADER.pack(MAGIC, format_of(map_), _KINDS.index(packed.kind), *arguments, *sizes)
    return header + crc_hqx(header, 0).to_bytes(2, "big") + body


def to_module(problem: Problem) -> str:
    """Source to freeze into a board's firmware, where the map then takes no heap."""
    content = to_bytes(problem)
    lines = "".join(f"    {content[at : at + 24]!r}\n" for at in range(0, len(content), 24))
    return (
        f'"""A {problem.map.describe()}, packed by bitwave."""\n\n'
        f"from bitwave import load\n\nDATA = (\n{lines})\nMAP = load(DATA)\n"
        f"START = {problem.start}\nGOALS = {tuple(problem.goals)}\n"
    )


def _fields(data: bytes, at: int, width: int, count: int) -> list[int]:
    """`count` fields from bit `at`."""
    value = int.from_bytes(data[at // 8 : (at + width * count + 7) // 8], "little") >> at % 8
    digits = f"{value:0{width * count}b}"[::-1]
    return [int(digits[start : start + width][::-1], 2) for start in range(0, width * count, width)]


def _cells(data: bytes, width: int, rows: int, bits: int) -> list[int]:
    pitch = (width * bits + 7) // 8
    if not (0 < width * rows <= 2 * MAX_VERTICES and len(data) == pitch * rows):
        raise ValueError("its size does not match its data")
    if width * rows < _MANY:
        return [cell for row in range(rows) for cell in _fields(data, 8 * pitch * row, bits, width)]
    import numpy as np

    lines = np.frombuffer(data, np.uint8).reshape(rows, pitch)
    digits = np.unpackbits(lines, axis=1, count=width * bits, bitorder="little").reshape(-1, bits)
    return sum(digits[:, bit].astype(np.int32) << bit for bit in range(bits)).tolist()  # type: ignore[union-attr]


def _graph(arguments: list[int], data: bytes, notes: dict[str, Any]) -> GraphMap:
    vertices, count, _, _, least, most = arguments[:6]
    start, head = max((2 * count).bit_length(), 1), 2 + max((vertices - 1).bit_length(), 1)
    weight = (most - least).bit_length()
    record = head + weight + max(count.bit_length(), 1)
    if (vertices + 1) * start + 2 * count * record > 8 * len(data):
        raise ValueError("its size does not match its data")
    starts = _fields(data, 0, start, vertices + 1)
    records = _fields(data, (vertices + 1) * start, record, 2 * count)
    edges = {}
    for tail in range(vertices):
        for each in records[starts[tail] : starts[tail + 1]]:
            number, other = each >> head + weight, each % (1 << head) >> 2
            if other >= vertices:
                raise ValueError("an edge leads to no vertex")
            if each & 1:
                edges[number] = Edge(
                    tail, other, (each >> head) % (1 << weight) + least, not each & 2
                )
    names = notes["names"]
    names = range(names, names + vertices) if isinstance(names, int) else list(names)
    if len(names) != vertices:
        raise ValueError("its names do not match its vertices")
    return GraphMap(names, [edges[number] for number in sorted(edges)], Fraction(notes["scale"]))


def _map(kind: int, arguments: list[int], data: bytes, notes: dict[str, Any]) -> Map:
    width, height, diagonal, sides, straight, slanted, max_cost, wrap = arguments
    if _KINDS[kind] == "Graph":
        return _graph(arguments, data, notes)
    if _KINDS[kind] == "Maze":
        walls = _cells(data, width, 2 * height, 1)
        return MazeMap(width, height, walls[: width * height], walls[width * height :])
    shape: dict[str, Any]
    if _KINDS[kind] == "HexGrid":
        shape, max_cost = {"layout": dict(enumerate(LAYOUTS))[arguments[2]]}, arguments[3]
    else:
        corners = {count: name for name, count in FREE_SIDES.items()}[sides]
        shape = {"diagonal": bool(diagonal), "corners": corners, "ratio": (straight, slanted)}
        shape["wrap"] = dict(enumerate(WRAPS))[wrap]
    costs = [cell ^ 1 for cell in _cells(data, width, height, max_cost.bit_length())]
    cells = bytes(costs) if max_cost < 256 else costs
    return GridMap(width, height, cells, scale=int(notes["scale"]), **shape)


def from_bytes(content: bytes) -> Problem:
    """Raises ValueError with the cause."""
    if len(content) < _START or crc_hqx(content[:_START], 0):
        raise ValueError("the packed map is damaged: its header fails its checksum")
    _, version, kind, *arguments, size, length, crc = _HEADER.unpack_from(content)
    if version not in FORMATS:
        raise ValueError(f"the packed map has format {version}; update bitwave")
    body = content[_START:]
    if len(body) != size + length or crc_hqx(body, 0) != crc:
        raise ValueError("the packed map is damaged: it is cut short or fails its checksum")
    try:
        notes = json.loads(body[size:])
        map_ = _map(kind, arguments, body[:size], notes)
        problem = Problem(map_, notes["start"], list(notes["goals"]), list(notes["terminals"]))
        marked = [problem.start or 0, *problem.goals, *problem.terminals]
        if not all(isinstance(each, int) and 0 <= each < map_.vertices for each in marked):
            raise ValueError("it marks a vertex that it does not have")
    except (ValueError, LookupError, TypeError, ArithmeticError) as error:
        raise ValueError(f"the packed map is not as bitwave writes it: {error}") from None
    return problem
