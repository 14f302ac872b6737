"""The grids that whole jobs run on: seeded ones like games, cities and rooms, or crops of files."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from pathlib import Path
from random import Random

from ..errors import InputError
from ..jobs.query import files_below
from ..maps import GridMap
from ..readers import read
from ..reference.routes import within_reach

SIDES = (32, 64, 128)
_QUERIES = 4
_TRIES = 50


@dataclass(frozen=True)
class Course:
    name: str
    grid: GridMap
    queries: list[tuple[int, int]]

    @property
    def bordered_queries(self) -> list[tuple[int, int]]:
        """The same on the baselines' grid, which has a blocked border."""
        width = self.grid.width

        def moved(vertex: int) -> int:
            return vertex + vertex // width * 2 + width + 3

        return [(moved(start), moved(goal)) for start, goal in self.queries]


def _game(side: int, random: Random) -> GridMap:
    """Round chambers in solid rock, joined by passages, with pillars here and there."""
    free = bytearray(side * side)

    def dig(x: float, y: float, radius: float) -> None:
        for dx, dy in product(range(-int(radius), int(radius) + 1), repeat=2):
            if math.hypot(dx, dy) <= radius and 0 <= x + dx < side and 0 <= y + dy < side:
                free[int(y + dy) * side + int(x + dx)] = 1

    centres: list[tuple[int, int]] = []
    while sum(free) < 0.5 * side * side:
        x, y = here = random.randrange(side), random.randrange(side)
        dig(x, y, random.uniform(2, 3 + side / 16))
        nearest = sorted(centres, key=lambda centre: math.dist(centre, here))
        for to_x, to_y in nearest[: random.choice([1, 1, 1, 2])]:
            for step in range(side):
                dig(x + (to_x - x) * step / side, y + (to_y - y) * step / side, 1.5)
        centres.append(here)
    return GridMap(side, side, bytes(cell and random.random() > 0.02 for cell in free))


def _city(side: int, random: Random) -> GridMap:
    """Buildings of many sizes, in a plan of streets that lies at an angle to the cells."""
    angle, lot = random.uniform(0.2, 1.3), 8 + side // 16

    @cache
    def building(column: int, row: int) -> tuple[float, ...]:
        built = random.random() < 0.85
        return tuple(built * random.uniform(0.4 * lot, lot - 2) for _ in "uv")

    free = bytearray()
    for y, x in product(range(side), repeat=2):
        column, u = divmod(x * math.cos(angle) + y * math.sin(angle), lot)
        row, v = divmod(y * math.cos(angle) - x * math.sin(angle), lot)
        wide, deep = building(column, row)
        free.append(u >= wide or v >= deep)
    return GridMap(side, side, free)


def rooms(side: int, random: Random, room: int = 8) -> GridMap:
    """Square rooms, most of whose walls have a door."""
    free = bytearray(max(x % room, y % room) < room - 1 for y in range(side) for x in range(side))
    for wall, first in product(range(room - 1, side, room), range(0, side - room + 1, room)):
        free[wall * side + first + random.randrange(room - 1)] = random.random() < 0.8
        free[(first + random.randrange(room - 1)) * side + wall] = random.random() < 0.8
    return GridMap(side, side, free)


def drawn_course(name: str, draw: Callable[[Random], GridMap]) -> Iterator[Course]:
    """The first grid drawn that has a large region, with ends in it at least half a side apart."""
    random = Random(name)
    for _ in range(_TRIES):
        grid = draw(random)
        free = [*filter(grid.free, range(grid.vertices))] or [0]
        if len(region := within_reach(grid, random.choice(free))) < grid.vertices / 4:
            continue
        far = []
        for _ in range(_TRIES * _QUERIES):
            start, goal = random.choices(region, k=2)
            steps = sum(abs(a - b) for a, b in zip(grid.xy(start), grid.xy(goal), strict=True))
            far += [(start, goal)] * (2 * steps >= max(grid.width, grid.height))
        if far:
            yield Course(name, grid, far[:_QUERIES])
            return


def crop(grid: GridMap, side: int, random: Random) -> GridMap:
    """A window of at most that side, with walls and free cells only."""
    width, height = min(side, grid.width), min(side, grid.height)
    left, top = random.randint(0, grid.width - width), random.randint(0, grid.height - height)
    cells = product(range(top, top + height), range(left, left + width))
    return GridMap(width, height, bytes(grid.free(y * grid.width + x) for y, x in cells))


@cache
def _read(file: Path) -> GridMap | None:
    try:
        found = read(file).map
    except InputError:
        return None  # a maze for the simulator has this ending too
    return found if isinstance(found, GridMap) else None


def courses(paths: list[Path], wanted: Callable[[str], bool]) -> Iterator[Course]:
    """Crops of the Moving AI maps among the paths; if there are none, seeded maps."""
    files = [file for file in files_below(paths) if file.suffix == ".map"]
    kinds = {} if files else {"game": _game, "city": _city, "rooms": rooms}
    for side in SIDES:
        for kind, make in kinds.items():
            if wanted(name := f"{side}x{side} {kind}"):
                yield from drawn_course(name, partial(make, side))
        for file in files:
            grid = wanted(name := f"{side}x{side} {file.stem}") and _read(file)
            if grid and side <= max(min(grid.width, grid.height), SIDES[0]):
                yield from drawn_course(name, partial(crop, grid, side))
