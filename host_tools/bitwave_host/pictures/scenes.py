"""A map as an image of palette indices, so that a film's frames differ only in their palettes."""

import cmath
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import repeat

from PIL import Image, ImageDraw

from ..maps import OPEN, UNKNOWN, WALL, GraphMap, GridMap, Map, MazeMap
from .layout import Place, places

# Palette indices. From FLOOR come SHADES ever costlier kinds of ground, and from WAVE its levels.
SOLID, FAINT, WIRE, SWEPT, FLOOR = range(5)
SHADES = 32
WAVE = FLOOR + SHADES

_SIDE = 640  # the pixels that a small map is enlarged to
_LARGEST_CELL = 48
_FINEST_HEXAGONS = 256  # a longer map has too few pixels a cell for their shape to show
_NAMED = 60  # a graph of up to this many vertices shows every name


@dataclass
class Scene:
    image: Image.Image
    centre: Callable[[int], Place]
    pen: float  # the width of a route
    fine: int  # the image is this many times the picture's size, which smooths slanted lines
    named: bool = False  # whether every vertex has room for its name
    cell: float = 0  # the pixels from one cell to the next
    wall: int = 0  # the width of a maze's walls


def scene_of(map_: Map, levels: Mapping[int, int], swept: Iterable[int] = ()) -> Scene:
    """`levels` colours the vertices that a wave has reached, and `swept` the track of a unit."""
    if isinstance(map_, GridMap):
        cells = bytearray(_flooded(_ground(map_), levels))
        for cell in filter(map_.free, swept):
            cells[cell] = cells[cell] if cell in levels else SWEPT
        return (_hexagons if map_.layout else _squares)(map_, bytes(cells))
    if isinstance(map_, MazeMap):
        return _maze(map_, levels)
    assert isinstance(map_, GraphMap)
    return _graph(map_, levels)


def _flooded(cells: bytes, levels: Mapping[int, int]) -> bytes:
    flooded = bytearray(cells)
    for vertex, level in levels.items():
        flooded[vertex] = WAVE + level
    return bytes(flooded)


def _ink(ink: int, unknown: int, inflated: int) -> int:
    return WIRE if inflated and ink == SOLID else FAINT if unknown else ink


def _ground(grid: GridMap) -> bytes:
    costs = set(grid.costs) - {0}
    least, spread = min(costs, default=1), max(costs, default=1) - min(costs, default=1)
    inks = {cost: FLOOR + (cost - least) * (SHADES - 1) // (spread or 1) for cost in costs}
    cells = bytes(map({**inks, 0: SOLID}.__getitem__, grid.costs))
    if grid.uninflated or grid.unknown:
        cells = bytes(map(_ink, cells, grid.unknown or repeat(0), grid.uninflated or repeat(0)))
    return cells


def _sizes(grid: GridMap) -> tuple[int, float, int]:
    """A cell's pixels, the route's, and the fineness."""
    longer = max(grid.width, grid.height)
    fine = 2 if longer <= _SIDE else 1
    cell = min(-(-_SIDE // longer), _LARGEST_CELL) * fine
    return cell, max(cell / 3, min(cell, 3 * fine), longer * cell / 400), fine


def _squares(grid: GridMap, cells: bytes) -> Scene:
    cell, pen, fine = _sizes(grid)
    image = Image.frombytes("P", (grid.width, grid.height), cells)
    image = image.resize((grid.width * cell, grid.height * cell), Image.Resampling.NEAREST)

    def centre(vertex: int) -> Place:
        x, y = grid.xy(vertex)
        return (x + 0.5) * cell, (y + 0.5) * cell

    return Scene(image, centre, pen, fine, cell=cell)


def _hexagons(grid: GridMap, cells: bytes) -> Scene:
    """Columns of hexagons are rows of them, mirrored in the diagonal."""
    if max(grid.width, grid.height) > _FINEST_HEXAGONS:
        return _squares(grid, cells)
    cell, pen, fine = _sizes(grid)
    order = 1 if str(grid.layout).endswith("r") else -1
    radius = cell / math.sqrt(3)
    around = (cmath.rect(radius, math.pi * (corner + 0.5) / 3) for corner in range(6))
    corners = [(corner.real, corner.imag)[::order] for corner in around]

    def centre(vertex: int) -> Place:
        along, line = grid.xy(vertex)[::order]
        x, y = ((along + (1 + grid.shifted(line)) / 2) * cell, (1 + 1.5 * line) * radius)[::order]
        return x, y

    length, lines = (grid.width, grid.height)[::order]
    width, height = (int((length + 0.5) * cell), int((1.5 * lines + 0.5) * radius))[::order]
    image = Image.new("P", (width + fine, height + fine), FLOOR)
    draw = ImageDraw.Draw(image)
    outlined = cell >= 8 * fine
    for vertex, ink in enumerate(cells):
        x, y = centre(vertex)
        outline = [(x + dx, y + dy) for dx, dy in corners]
        draw.polygon(outline, ink)
        if outlined:
            draw.line([*outline, outline[0]], WIRE, fine)
    return Scene(image, centre, 0.8 * pen, fine, cell=cell)


def _maze(maze: MazeMap, levels: Mapping[int, int]) -> Scene:
    longer = max(maze.width, maze.height)
    fine = 2 if longer <= _SIDE // 4 else 1
    cell = max(min(_SIDE // longer, _LARGEST_CELL), 4 if longer <= 1000 else 2)
    cell, wall = cell * fine, max(cell // 9, 1) * fine
    room = cell - wall
    cells = _flooded(bytes([FLOOR]) * maze.vertices, levels)
    inks = [bytes([index]) for index in range(256)]
    post = inks[SOLID] * wall
    closed = {WALL: SOLID, UNKNOWN: FAINT}

    def side(kind: int, vertex: int) -> bytes:
        return inks[cells[vertex] if kind == OPEN else closed[kind]]

    outer = inks[SOLID] * (maze.width * cell + wall) * wall
    rows = [outer]
    for y in reversed(range(maze.height)):
        row = range(y * maze.width, (y + 1) * maze.width)
        if y < maze.height - 1:
            tops = (side(maze.north[vertex], vertex) * room for vertex in row)
            rows.append((post + post.join(tops) + post) * wall)
        middles = b"".join(inks[cells[v]] * room + side(maze.east[v], v) * wall for v in row)
        rows.append((post + middles[:-wall] + post) * room)
    size = (maze.width * cell + wall, maze.height * cell + wall)

    def centre(vertex: int) -> Place:
        x, y = maze.xy(vertex)
        return (x + 0.5) * cell + wall / 2, (maze.height - y - 0.5) * cell + wall / 2

    image = Image.frombytes("P", size, b"".join([*rows, outer]))
    return Scene(image, centre, max(cell / 5, min(room, 2 * fine)), fine, cell=cell, wall=wall)


def _graph(graph: GraphMap, levels: Mapping[int, int]) -> Scene:
    fine, named = 2, graph.vertices <= _NAMED
    side, margin = fine * (_SIDE if graph.vertices <= 20 else 900), fine * 50
    spots = [(margin + x * side, margin + y * side) for x, y in places(graph)]
    size = [round(max(axis)) + margin for axis in zip(*spots, strict=True)]
    image = Image.new("P", (size[0], size[1]), FLOOR)
    draw = ImageDraw.Draw(image)
    radius = fine * (5 if named else 3 if graph.vertices <= 1000 else 1.5)
    for tail, head, _, one_way in graph.edges:
        reached = tail in levels and head in levels
        ink = WAVE + max(levels[tail], levels[head]) if reached else WIRE
        draw.line([spots[tail], spots[head]], ink, fine * (2 if named or reached else 1))
        if one_way and named:
            draw.polygon(_arrowhead(spots[tail], spots[head], radius), ink)
    for vertex, (x, y) in enumerate(spots):
        ink = WAVE + levels[vertex] if vertex in levels else SOLID
        draw.ellipse([x - radius, y - radius, x + radius, y + radius], ink)
    return Scene(image, spots.__getitem__, fine * (5 if named else 3.5), fine, named)


def _arrowhead(tail: Place, head: Place, size: float) -> list[Place]:
    tip = complex(*head)
    back = complex(*tail) - tip
    back *= size / (abs(back) or 1)
    corners = (tip + back * offset for offset in (2.2, 6 + 1.7j, 6 - 1.7j))
    return [(corner.real, corner.imag) for corner in corners]
