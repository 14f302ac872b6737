"""Packs a list of edges into a Graph's buffer, by a counting sort in place."""

from micropython import const

from ..core.checks import whole
from ..core.packed import get, put

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from .graph import Graph

    Edges = Sequence[Sequence[int]]

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_IN = const(2)
_LEAST_WEIGHT = const(5)

_MAX_WEIGHT = const(0x1FFFFFFF)  # so that the difference of two is a small integer
_CHANGED = "edges and arcs must give the same items each time they are read; pass lists"


def _each(graph: Graph, edges: Edges, arcs: Edges) -> Iterator[tuple[int, ...]]:
    last = graph.vertices - 1
    for one_way, group in enumerate((edges, arcs)):
        for edge in group:
            if isinstance(edge, int) or not 2 <= len(edge) <= 3:
                raise ValueError("an edge is (u, v) or (u, v, weight), not %r" % (edge,))
            weight = whole("weight", edge[2], -_MAX_WEIGHT, _MAX_WEIGHT) if len(edge) == 3 else 1
            yield (
                whole("vertex", edge[0], 0, last),
                whole("vertex", edge[1], 0, last),
                weight,
                one_way,
            )


def _summary(items: Iterator[tuple[int, ...]]) -> tuple[int, ...]:
    count = one_ways = zeros = total = 0
    least = most = 1
    for _, _, weight, one_way in items:
        least = min(least, weight) if count else weight
        most = max(most, weight) if count else weight
        count += 1
        one_ways += one_way
        zeros += weight == 0
        total = min(total + abs(weight), _NONE)
    return count, one_ways, zeros, least, most, total


def build(graph: Graph, edges: Edges, arcs: Edges) -> None:
    graph._lay_out(_summary(_each(graph, edges, arcs)), None)
    data = graph.data
    start, vertex, weight_bits, record, records = graph._shape[:_LEAST_WEIGHT]

    # Each list start first holds the list's length, then its end, and falls as records go in.
    for u, v, _, _ in _each(graph, edges, arcs):
        for end in (u, v):
            put(data, end * start, start, get(data, end * start, start) + 1)
    total = 0
    for at in range(0, records, start):
        total += get(data, at, start)
        put(data, at, start, total)
    if total != 2 * graph._edges:
        raise ValueError(_CHANGED)

    number = 0
    for u, v, weight, one_way in _each(graph, edges, arcs):
        for end, other, way in ((u, v, _OUT), (v, u, _IN)):
            place = get(data, end * start, start) - 1
            if place < 0 or number == graph._edges:
                raise ValueError(_CHANGED)
            put(data, end * start, start, place)
            at = records + place * record
            put(data, at, 2 + vertex, other << 2 | (way if one_way else _OUT | _IN))
            at += 2 + vertex
            put(data, at, weight_bits, weight - graph._shortest)
            put(data, at + weight_bits, record - 2 - vertex - weight_bits, number)
        number += 1
    if number != graph._edges:
        raise ValueError(_CHANGED)
