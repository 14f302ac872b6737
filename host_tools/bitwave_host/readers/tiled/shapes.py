"""Tiled's objects, which lie anywhere in pixels, as the cells that they cover."""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..grids.prices import Array
from .layers import Box, Layer
from .nodes import Node


@dataclass
class Shape:
    """An object. Its points are x + yj, in cells."""

    node: Node
    outline: list[complex]
    closed: bool

    @property
    def cell(self) -> tuple[int, int]:
        middle = sum(self.outline) / len(self.outline)
        return math.floor(middle.real), math.floor(middle.imag)

    def draw(self, cells: Array, box: Box) -> None:
        """Set the cells whose centres it covers, and those on it if it is thinner than a cell."""
        points = np.array(self.outline) - complex(*box[:2])
        if self.closed:
            _fill(cells, points)
        sides = np.abs(np.roll(points, 1) - points)
        if not self.closed:
            for begin, end in pairwise(points):
                _line(cells, begin, end)
        elif len(points) == 4 and sides.min() < 1:
            ends = (points + np.roll(points, 1)) / 2
            _line(cells, *ends[int(sides[1] < sides[0]) :: 2])


def _fill(cells: Array, points: Array) -> None:
    """A centre is inside if the outline crosses its row an odd number of times to its left."""
    begins, ends = points, np.roll(points, 1)
    top, bottom = math.floor(points.imag.min()), math.ceil(points.imag.max())
    for row in range(max(top, 0), min(bottom, len(cells))):
        crossing = (begins.imag <= row + 0.5) != (ends.imag <= row + 0.5)
        begin, way = begins[crossing], (ends - begins)[crossing]
        across = np.sort(begin.real + (row + 0.5 - begin.imag) * way.real / way.imag)
        for left, right in np.ceil(across - 0.5).clip(0).astype(int).reshape(-1, 2):
            cells[row, left:right] = True


def _line(cells: Array, begin: complex, end: complex) -> None:
    steps = min(math.ceil(2 * abs(end - begin)), 4 * sum(cells.shape)) or 1
    points = begin + (end - begin) * (np.arange(steps) + 0.5) / steps
    x, y = np.floor(points.real).astype(int), np.floor(points.imag).astype(int)
    inside = (x >= 0) & (x < cells.shape[1]) & (y >= 0) & (y < len(cells))
    cells[y[inside], x[inside]] = True


def _with_template(node: Node) -> Node:
    template = node.outside("template") if node.word("template") else None
    if not template:
        return node
    model, *_ = template.each("objects") or [template.part("object")]
    return Node(node.text, model.values | node.values)


def shapes_of(map_: Node, layer: Layer) -> list[Shape]:
    if not (nodes := layer.node.each("objects")):
        return []
    isometric = map_.word("orientation") == "isometric"  # which measures both axes in heights
    down = map_.number("tileheight", None)
    across = down if isometric else map_.number("tilewidth", None)
    if min(across, down) < 1:
        raise map_.error("a tile must be at least one pixel wide and high")
    shapes = []
    for node in map(_with_template, nodes):
        width, height = node.number("width"), node.number("height")
        corners = node.each("polygon") or node.each("polyline")
        outline = [complex(corner.number("x"), corner.number("y")) for corner in corners]
        if node.values.get("ellipse"):
            turns = (cmath.rect(0.5, step * math.tau / 32) + 0.5 + 0.5j for step in range(32))
            outline = [complex(turn.real * width, turn.imag * height) for turn in turns]
        elif not outline and (width or height or node.word("gid")):
            outline = [0, width or across, complex(width or across, height or down), 0]
            outline[3] = 1j * (height or down)
            if node.word("gid"):  # a tile stands on its position, and other objects hang from it
                outline = [point - outline[2 if isometric else 3] for point in outline]
        turn = cmath.rect(1, math.radians(node.number("rotation")))
        origin = complex(node.number("x"), node.number("y")) + layer.offset * (not isometric)
        placed = (origin + point * turn for point in outline or [0])
        in_cells = [complex(point.real / across, point.imag / down) for point in placed]
        shapes.append(Shape(node, in_cells, len(outline) > 2 and not node.values.get("polyline")))
    return shapes
