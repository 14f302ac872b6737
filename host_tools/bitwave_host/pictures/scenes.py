"""A map as an image of palette indices, so that a film's frames differ only in their palettes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import repeat

from PIL import Image, ImageDraw

from ..maps import OPEN, UNKNOWN, WALL, GraphMap, GridMap, Map, MazeMap
from .layout import Place, places

# Palette indices. From FLOOR come SHADES ever dearer kinds of ground, and from WAVE its levels.
SOLID, FAINT, WIRE, FLOOR = range(4)
SHADES = 32
WAVE = FLOOR + SHADES

_SIDE = 640  # the pixels that a small map is enlarged to
_LARGEST_CELL = 48
_NAMED = 60  # a graph of up to this many vertices shows every name


@dataclass
class Scene:
    image: Image.Image
    centre: Callable[[int], Place]
    pen: float  # the width of a route
    fine: int  # the image is this many times the picture's size, which smooths slanted lines
    named: bool = False  # whether every vertex has room for its name


def scene_of(map_: Map, levels: Mapping[int, int]) -> Scene:
    """`levels` colours the vertices that a wave has reached."""
    if isinstance(map_, GridMap):
        return _grid(map_, levels)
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
    return ink if ink != SOLID else WIRE if inflated else FAINT if unknown else SOLID


def _grid(grid: GridMap, levels: Mapping[int, int]) -> Scene:
    costs = set(grid.costs) - {0}
    least, spread = min(costs, default=1), max(costs, default=1) - min(costs, default=1)
    inks = {cost: FLOOR + (cost - least) * (SHADES - 1) // (spread or 1) for cost in costs}
    cells = bytes(map({**inks, 0: SOLID}.__getitem__, grid.costs))
    if grid.uninflated or grid.unknown:
        cells = bytes(map(_ink, cells, grid.unknown or repeat(0), grid.uninflated or repeat(0)))
    longer = max(grid.width, grid.height)
    fine = 2 if longer <= _SIDE else 1
    cell = min(-(-_SIDE // longer), _LARGEST_CELL) * fine
    image = Image.frombytes("P", (grid.width, grid.height), _flooded(cells, levels))
    image = image.resize((grid.width * cell, grid.height * cell), Image.Resampling.NEAREST)

    def centre(vertex: int) -> Place:
        x, y = grid.xy(vertex)
        return (x + 0.5) * cell, (y + 0.5) * cell

    return Scene(image, centre, max(cell / 3, min(cell, 3 * fine), longer * cell / 400), fine)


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
    return Scene(image, centre, max(cell / 5, min(room, 2 * fine)), fine)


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
    corners = (tip + back * offset for offset in (2, 5 + 1.2j, 5 - 1.2j))
    return [(corner.real, corner.imag) for corner in corners]
