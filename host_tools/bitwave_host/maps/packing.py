"""A host map as the device holds it: the constructor's arguments and the bytes of `data`."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from . import MAX_COST, WALL, Edge, GraphMap, GridMap, Map, MazeMap

_SET_IF_ZERO = b"1" + b"0" * 255
_SET_IF_WALL = bytes(ord("1") if side == WALL else ord("0") for side in range(256))


@dataclass(frozen=True)
class Packed:
    kind: str  # the device's class
    arguments: tuple[Any, ...]
    data: bytes
    wrap: str = ""

    @property
    def constructor(self) -> str:
        """Source that makes the map, empty, once its class is imported."""
        arguments = [*map(repr, self.arguments), *[f"wrap={self.wrap!r}"] * bool(self.wrap)]
        return f"{self.kind}{'._packed' * (self.kind == 'Graph')}({', '.join(arguments)})"


def pack(map_: Map) -> Packed:
    if isinstance(map_, GridMap):
        return _pack_grid(map_)
    if isinstance(map_, MazeMap):
        walls = (bytes(map_.east) + bytes(map_.north)).translate(_SET_IF_WALL)
        return Packed("Maze", (map_.width, map_.height), _rows(walls.decode(), map_.width))
    assert isinstance(map_, GraphMap)
    return _pack_graph(map_)


def _digits(values: Iterable[int], width: int) -> str:
    """Fields as a string of binary digits, low bit first."""
    return "".join(f"{value:0{width}b}"[::-1] for value in values) if width else ""


def _to_bytes(digits: str) -> bytes:
    return int(digits[::-1], 2).to_bytes((len(digits) + 7) // 8, "little")


def _rows(digits: str, length: int) -> bytes:
    return b"".join(_to_bytes(digits[at : at + length]) for at in range(0, len(digits), length))


def _pack_grid(grid: GridMap) -> Packed:
    bits = grid.max_cost.bit_length()
    if bits == 1:
        cells = grid.costs if isinstance(grid.costs, bytes) else bytes(iter(grid.costs))
        digits = cells.translate(_SET_IF_ZERO).decode()
    else:
        codes = [_digits([cost ^ 1], bits) for cost in range(grid.max_cost + 1)]
        digits = "".join(map(codes.__getitem__, grid.costs))
    arguments: tuple[Any, ...] = (grid.width, grid.height)
    data = _rows(digits, grid.width * bits)
    if grid.layout:
        return Packed("HexGrid", (*arguments, grid.layout, grid.max_cost), data)
    if grid.diagonal or bits > 1:
        arguments += (grid.diagonal, grid.corners, grid.ratio, grid.max_cost)
    return Packed("Grid", arguments, data, grid.wrap)


def _paired(edges: Sequence[Edge]) -> list[Edge]:
    """Opposite arcs of equal weight become one edge. It is half the size, and a4 can run on it."""
    waiting = Counter(edge for edge in edges if edge.one_way)
    both_ways, one_way = [], []
    for edge in edges:
        opposite = Edge(edge.head, edge.tail, edge.weight, True)
        if not edge.one_way or edge.tail == edge.head:
            both_ways.append(edge._replace(one_way=False))
        elif waiting[edge]:
            waiting[edge] -= 1
            if waiting[opposite]:
                waiting[opposite] -= 1
                both_ways.append(edge._replace(one_way=False))
            else:
                one_way.append(edge)
    return both_ways + one_way


def _pack_graph(graph: GraphMap) -> Packed:
    """The layout is in the docstring of the firmware's Graph."""
    edges = _paired(graph.edges)
    weights = [edge.weight for edge in edges]
    least, most = min(weights, default=1), max(weights, default=1)
    total = min(sum(map(abs, weights)), MAX_COST)
    summary = (len(edges), sum(e.one_way for e in edges), weights.count(0), least, most, total)

    head_bits = 2 + max((graph.vertices - 1).bit_length(), 1)
    weight_bits = (most - least).bit_length()
    ends = []
    for number, (tail, head, weight, one_way) in enumerate(edges):
        rest = (number << weight_bits | weight - least) << head_bits
        ends.append((tail, rest | head << 2 | (1 if one_way else 3)))
        ends.append((head, rest | tail << 2 | (2 if one_way else 3)))
    ends.reverse()  # the firmware fills each list from its end
    ends.sort(key=lambda end: end[0])
    degrees = Counter(vertex for vertex, _ in ends)
    starts = [0]
    for vertex in range(graph.vertices):
        starts.append(starts[-1] + degrees.get(vertex, 0))
    digits = _digits(starts, max(len(ends).bit_length(), 1))
    record_bits = head_bits + weight_bits + len(edges).bit_length()
    digits += _digits((record for _, record in ends), record_bits)
    return Packed("Graph", (graph.vertices, summary), _to_bytes(digits) + bytes(3))
