"""The names and the weights on a picture of a graph."""

import cmath
import math
from collections.abc import Iterable
from itertools import pairwise

from ..maps import GraphMap
from ..output import number, plain
from .canvas import INK, PAPER, Canvas, font
from .scenes import Scene

WEIGHT = (122, 84, 24)

_NAME_LENGTH = 24
_MOST_WEIGHTS = 100


def _weights(graph: GraphMap) -> dict[tuple[int, int, float], list[int]]:
    """The weights to write at each share of the way from a tail to a head."""
    arcs = {(tail, *arc) for tail in range(graph.vertices) for arc in graph.arcs(tail)}
    joined = {arc[:2] for arc in arcs}
    places: dict[tuple[int, int, float], list[int]] = {}
    for tail, head, weight in sorted(arcs):
        both_ways = (head, tail, weight) in arcs
        if tail < head or not both_ways:  # each of two unlike arcs has its weight by its arrow
            share = 0.7 if (head, tail) in joined and not both_ways else 0.5
            places.setdefault((tail, head, share), []).append(weight)
    unweighted = {weight for *_, weight in arcs} == {graph.scale}
    return {} if unweighted or len(places) > _MOST_WEIGHTS else places


def _clearest_way(canvas: Canvas, graph: GraphMap, vertex: int) -> complex:
    """The middle of the widest angle between a vertex's edges."""
    others = {end for edge in graph.edges if vertex in edge[:2] for end in edge[:2]} - {vertex}
    here = complex(*canvas.spot(vertex))
    angles = sorted(cmath.phase(complex(*canvas.spot(other)) - here) for other in others)
    if not angles:
        return -1j
    first, last = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
    return cmath.rect(1, (first + last) / 2)


def annotate(
    canvas: Canvas, scene: Scene, graph: GraphMap, marked: Iterable[int], clear: float
) -> None:
    """A large graph has only the `marked` vertices named. Names keep `clear` pixels away."""
    draw, fine = canvas.draw, scene.fine
    for (tail, head, share), weights in (_weights(graph) if scene.named else {}).items():
        (x0, y0), (x1, y1) = canvas.spot(tail), canvas.spot(head)
        place = x0 + (x1 - x0) * share, y0 + (y1 - y0) * share
        text = " | ".join(number(graph.in_file_units(weight)) for weight in weights)
        box = draw.textbbox(place, text, font(12 * fine), "mm", stroke_width=2 * fine)
        if math.hypot(x1 - x0, y1 - y0) > 2 * clear + 8 * fine:  # else it would hide an end
            draw.rounded_rectangle(box, 3 * fine, PAPER)
            draw.text(place, text, WEIGHT, font(12 * fine), "mm")
    face = font(13 * fine)
    for vertex in range(graph.vertices) if scene.named else marked:
        name = plain(graph.label(vertex))
        name = name if len(name) <= _NAME_LENGTH else name[: _NAME_LENGTH - 3] + "..."
        half = draw.textlength(name, face) / 2 + fine
        way = _clearest_way(canvas, graph, vertex) if scene.named else -1j
        x, y = canvas.spot(vertex)
        inside = min(max(x + way.real * (clear + half), half), scene.image.width - half)
        if abs(inside - x) < clear + half / 2:  # no room beside it
            way = complex(0, math.copysign(1, way.imag))
        place = inside, y + way.imag * (clear + 7 * fine)
        draw.text(place, name, INK, face, "mm", stroke_width=fine, stroke_fill=PAPER)
