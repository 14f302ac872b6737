"""Places for a graph's vertices, such that distances in the picture are like those in the graph."""

import math
import statistics
from collections.abc import Sequence
from operator import mul
from random import Random

import networkx as nx

from ..errors import InputError
from ..maps import GraphMap

Place = tuple[float, float]

MAX_DRAWN = 300_000  # vertices
_REFINED = 200  # up to this many vertices, every pair is looked at
_PIVOTS = 16


def places(graph: GraphMap) -> list[Place]:
    """Each vertex within the unit square, y downward: where the file puts it, if it does."""
    if graph.vertices > MAX_DRAWN:
        raise InputError(f"a picture shows at most {MAX_DRAWN:,} vertices, not {graph.vertices:,}")
    spots = [complex(x, -y) for x, y in graph.positions] if graph.positions else _laid_out(graph)
    left, top = min(spot.real for spot in spots), min(spot.imag for spot in spots)
    span = max(max(spot.real - left, spot.imag - top) for spot in spots) or 1
    return [((spot.real - left) / span, (spot.imag - top) / span) for spot in spots]


def _skeleton(graph: GraphMap) -> nx.Graph:
    """The graph in one piece, with lengths near enough to each other for every edge to show."""
    usual = statistics.median([abs(edge.weight) for edge in graph.edges] or [1]) or 1
    low, high = (0.7, 1.5) if graph.vertices <= _REFINED else (0.2, 5)
    skeleton = nx.empty_graph(graph.vertices)
    skeleton.add_weighted_edges_from(
        (tail, head, min(max(weight / usual, low), high)) for tail, head, weight, _ in graph.edges
    )
    hub, *others = map(min, sorted(nx.connected_components(skeleton), key=len, reverse=True))
    skeleton.add_weighted_edges_from((hub, other, 2 * high) for other in others)
    return skeleton


def _laid_out(graph: GraphMap) -> list[complex]:
    skeleton, count = _skeleton(graph), graph.vertices

    def distances(source: int) -> list[float]:
        found = nx.single_source_dijkstra_path_length(skeleton, source)
        return [found[vertex] for vertex in range(count)]

    rows = [distances(0)]
    nearest = rows[0]
    while len(rows) < min(_PIVOTS, count):
        rows.append(distances(nearest.index(max(nearest))))
        nearest = list(map(min, nearest, rows[-1]))
    spots = _projected(rows)
    if 1 < count <= _REFINED:
        _relax(spots, [distances(vertex) for vertex in range(count)])
    return spots


def _dot(left: Sequence[float], right: Sequence[float]) -> float:
    return sum(map(mul, left, right))


def _projected(rows: list[list[float]]) -> list[complex]:
    """Brandes and Pich's pivot MDS: the two main axes of the distances to a few far vertices."""
    squares = [[distance**2 for distance in row] for row in rows]
    means = [statistics.fmean(column) for column in zip(*squares, strict=True)]
    centred = []
    for row in squares:
        shift = statistics.fmean(row) - statistics.fmean(means)
        centred.append([value - mean - shift for value, mean in zip(row, means, strict=True)])
    products = [[_dot(one, other) for other in centred] for one in centred]
    random = Random(0)
    axes: list[list[float]] = []
    for _ in range(2):
        axis = [random.random() for _ in rows]
        for _ in range(100):
            axis = [_dot(row, axis) for row in products]
            for earlier in axes:
                share = _dot(axis, earlier)
                axis = [value - share * part for value, part in zip(axis, earlier, strict=True)]
            length = math.hypot(*axis) or 1
            axis = [value / length for value in axis]
        axes.append(axis)
    return [complex(_dot(at, axes[0]), _dot(at, axes[1])) for at in zip(*centred, strict=True)]


def _relax(spots: list[complex], wanted: list[list[float]]) -> None:
    """Stress majorisation: move each vertex to where the others, near ones most, want it."""
    random = Random(0)
    scale = max(map(max, wanted)) / 2 / (max(map(abs, spots)) or 1)
    spots[:] = [spot * scale + complex(random.random(), random.random()) / 5 for spot in spots]
    for _ in range(40):
        for vertex, row in enumerate(wanted):
            total, weights = 0j, 0.0
            for other, distance in zip(spots, row, strict=True):
                if distance:
                    away = spots[vertex] - other
                    total += (other + away * distance / (abs(away) or 1)) / distance**2
                    weights += distance**-2
            spots[vertex] = total / weights
