"""A Tiled map as a grid, with the start and the goals that its objects mark."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...maps import GridMap, Point, Problem
from ..files.source import oversize
from ..files.text import Text, quoted
from ..grids.prices import Array, whole_costs
from ..options import Reading
from .layers import Box, Layer, layers_of
from .nodes import Node
from .shapes import Shape, shapes_of
from .walls import Walls

_START = re.compile(r"(player|hero)?(start|spawn)(point|position|pos)?|player|hero")
_GOAL = re.compile(r"(goal|exit|end|finish|target)(point|position|pos)?")


@dataclass
class EndlessMap(GridMap):
    """The part of an infinite map that is drawn on. Points are Tiled's, and may be negative."""

    left: int = 0
    top: int = 0

    def point(self, vertex: int) -> Point:
        x, y = self.xy(vertex)
        return [self.left + x, self.top + y]

    def parse(self, text: str, what: str) -> int:
        if not (match := re.fullmatch(r"[\s(\[]*(-?\d{1,12})\s*,\s*(-?\d{1,12})[\s)\]]*", text)):
            return super().parse(text, what)
        x, y = int(match[1]) - self.left, int(match[2]) - self.top
        if not (0 <= x < self.width and 0 <= y < self.height):
            first, last = self.label(0), self.label(self.vertices - 1)
            raise InputError(f"{what} {text} is off the map, which runs from {first} to {last}")
        return self.vertex(x, y)


def _layout(map_: Node, box: Box) -> str | None:
    orientation = map_.word("orientation").lower()
    if orientation in ("", "orthogonal", "isometric", "oblique"):
        return None
    if orientation != "hexagonal":
        raise map_.error(
            f"the map is {quoted(orientation)}, and its rows are not a grid's: "
            "orthogonal, isometric and hexagonal maps are read"
        )
    by_columns = map_.word("staggeraxis").lower() == "x"
    # Cut at an odd line, the other lines are the shifted ones.
    even = (map_.word("staggerindex").lower() == "even") != box[not by_columns] % 2
    return f"{'even' if even else 'odd'}-{'q' if by_columns else 'r'}"


def _around(map_: Node, boxes: list[Box]) -> Box:
    if not boxes:
        raise map_.error("the map has no tiles")
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    box = min(lefts), min(tops), max(rights), max(bottoms)
    if cause := oversize(box[2] - box[0], box[3] - box[1]):
        raise map_.error(cause)
    return box


def _extent(map_: Node, layers: list[Layer], marks: list[Shape], whole_chunks: bool) -> Box:
    """The box round an infinite map's tiles and marks, or round the chunks that hold them."""
    boxes = [(x, y, x + 1, y + 1) for x, y in (mark.cell for mark in marks)]
    for x, y, tiles in (chunk for layer in layers for chunk in layer.chunks):
        down, across = (np.flatnonzero(tiles.any(axis) | whole_chunks).tolist() for axis in (1, 0))
        if down:
            boxes.append((x + across[0], y + down[0], x + across[-1] + 1, y + down[-1] + 1))
    return _around(map_, boxes)


def _marks(map_: Node, layers: list[Layer], pattern: re.Pattern[str]) -> list[Shape]:
    shapes = (shape for layer in layers for shape in shapes_of(map_, layer))
    found = [
        shape
        for shape in shapes
        for word in [shape.node.word("name").lower(), shape.node.kind]
        if pattern.fullmatch(re.sub(r"[\W_]", "", word))
    ]
    found = list({shape.cell: shape for shape in found}.values())
    if map_.word("orientation") == "hexagonal":
        return [_on_hexagons(map_, shape) for shape in found]
    return found


def _on_hexagons(map_: Node, shape: Shape) -> Shape:
    """The same mark, at the hexagon whose centre is nearest."""
    by_columns = map_.word("staggeraxis") == "x"
    size = map_.number("tilewidth" if by_columns else "tileheight")
    pitch = (1 + max(map_.number("hexsidelength"), 0) / size) / 2  # from line to line, in tiles
    middle = sum(shape.outline) / len(shape.outline)
    along, across = (middle.imag, middle.real) if by_columns else (middle.real, middle.imag)
    near = []
    for line in range(math.floor(across / pitch) - 1, math.floor(across / pitch) + 1):
        shift = (line % 2 == (map_.word("staggerindex") != "even")) / 2
        place = math.floor(along - shift)
        away = math.hypot(place + shift + 0.5 - along, (line * pitch + 0.5 - across) / pitch * 0.87)
        near.append((away, (line, place) if by_columns else (place, line)))
    return Shape(shape.node, [complex(*min(near)[1])], False)


def _costs(walls: Walls, blocked: Array, void: Array) -> tuple[Sequence[int], int]:
    """A cell that is not blocked costs what the uppermost of its tiles with a cost does."""
    notes = walls.map_.text.notes
    if costs := walls.costs():
        notes.append("tiles cost what their properties say; --cost TILE=COST overrides that")
    costs |= {tile: price for tile, price in walls.said.items() if price}
    empty = costs.pop(0, 1)
    if {empty, *costs.values()} == {1}:
        return (~blocked).tobytes(), 1
    tiles = [0, *sorted(costs)]
    kinds = np.searchsorted(tiles, walls.topmost(walls.layers, costs)).astype(np.uint32)
    kinds[void], kinds[blocked] = len(tiles), len(tiles) + 1
    return whole_costs(np.array([1, *map(costs.get, tiles[1:]), empty, 0], float), kinds, notes)


def problem_of(text: Text, reading: Reading) -> Problem:
    map_ = Node.of(text)
    _layout(map_, (0, 0, 0, 0))
    layers = layers_of(map_)
    starts, goals = (_marks(map_, layers, pattern) for pattern in (_START, _GOAL))
    endless = map_.word("infinite").lower() in ("1", "true")
    if endless:
        box = _extent(map_, layers, starts + goals, whole_chunks=False)
    else:
        box = _around(map_, [(0, 0, map_.whole("width", None), map_.whole("height", None))])
        if min(box[2:]) < 1:
            raise map_.error("the map has no width or no height")
    walls = Walls(map_, layers, box, reading)
    blocked, void = walls.blocked(), walls.topmost(layers) == 0
    if (blocked | void).all():  # there is no floor, and the empty cells are what one walks on
        if endless:
            text.notes.clear()
            box = _extent(map_, layers, starts + goals, whole_chunks=True)
            walls = Walls(map_, layers, box, reading)
            blocked, void = walls.blocked(), walls.topmost(layers) == 0
    elif 0 not in walls.said and (count := np.count_nonzero(void & ~blocked)):
        text.notes.append(f"{count:,} cells without any tile are free; --wall 0 blocks them")
    whole, scale = _costs(walls, blocked, void)
    left, top, right, bottom = box
    shape = right - left, bottom - top, whole
    grid = GridMap(*shape, scale=scale, layout=_layout(map_, box))
    if left or top:
        grid = EndlessMap(*shape, scale=scale, layout=grid.layout, left=left, top=top)
    problem = Problem(grid, sources=walls.tilesets.sources)
    _set_ends(problem, box, starts, goals)
    return problem


def _set_ends(problem: Problem, box: Box, starts: list[Shape], goals: list[Shape]) -> None:
    left, top, right, bottom = box

    def vertices(marks: list[Shape]) -> list[int]:
        cells = (mark.cell for mark in marks)
        inside = [(x, y) for x, y in cells if left <= x < right and top <= y < bottom]
        return [(y - top) * (right - left) + x - left for x, y in inside]

    firsts, problem.goals = vertices(starts), vertices(goals)
    problem.start = firsts[0] if len(firsts) == 1 else None
    ends = [("start", "--from", starts)] * (problem.start is not None)
    for what, option, marks in ends + [("goal", "--to", goals)] * bool(problem.goals):
        name = quoted(marks[0].node.word("name") or marks[0].node.kind)
        marks[0].node.text.notes.append(
            f"the {what} is the object {name}, unless you give {option}"
        )
