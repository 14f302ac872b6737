"""Seeded random grids, mazes and graphs. Some are in pieces, as real maps are."""

from dataclasses import replace
from random import Random

from . import FREE_SIDES, LAYOUTS, RATIOS, WRAPS, Edge, GraphMap, GridMap, Map, MazeMap, Problem


def random_grid(
    random: Random, side: int = 24, max_cost: int = 1, diagonal: bool = False
) -> GridMap:
    width, height = random.randint(1, side), random.randint(1, side)
    walls = random.choice([0, 0.1, 0.2, 0.3, 0.45])
    costs = [
        (random.random() >= walls) * random.randint(1, max_cost) for _ in range(width * height)
    ]
    costs[random.randrange(len(costs))] = max_cost
    corners = random.choice([*FREE_SIDES, "strict"])
    ratio = RATIOS[random.choice(["fine", "coarse"])]
    return GridMap(width, height, costs, diagonal, corners, ratio)


def reshaped(random: Random, grid: GridMap) -> GridMap:
    """The grid as hexagons, wrapping round, or with diagonals as cheap as straight steps."""
    kind = random.random()
    if kind < 0.35:
        return replace(grid, diagonal=False, layout=random.choice(LAYOUTS))
    if kind < 0.6:
        return replace(grid, diagonal=True, ratio=RATIOS["equal"], wrap=random.choice(WRAPS))
    return replace(grid, wrap=random.choice(WRAPS[1:]))


def random_maze(random: Random, side: int = 24) -> MazeMap:
    width, height = random.randint(1, side), random.randint(1, side)
    walls = random.choice([0, 0.2, 0.35, 0.45, 0.55])
    east, north = ([int(random.random() < walls) for _ in range(width * height)] for _ in "en")
    return MazeMap(width, height, east, north)


def random_graph(
    random: Random, size: int = 30, longest: int = 9, shortest: int = 1, one_way: float = 0
) -> GraphMap:
    """With loops and parallel edges. `one_way` is the share of arcs."""
    count = random.randint(1, size)
    weights = [random.randint(shortest, longest) for _ in range(random.randint(0, 3 * count))]
    edges = [
        Edge(random.randrange(count), random.randrange(count), weight, random.random() < one_way)
        for weight in [longest, *weights]
    ]
    return GraphMap(range(count), edges)


def random_query(random: Random, map_: Map) -> tuple[int, list[int]]:
    """A free start, and one to four free goals."""
    free = [vertex for vertex in range(map_.vertices) if map_.free(vertex)]
    return random.choice(free), [random.choice(free) for _ in range(random.choice([1, 1, 1, 2, 4]))]


def random_problem(random: Random) -> Problem:
    """A map of any kind."""
    longest = random.choice([1, 1, 2, 3, 7, 100, 1000])
    kind = random.random()
    map_: Map
    if kind < 0.25:
        map_ = random_maze(random)
    elif kind < 0.7:
        map_ = random_grid(random, 24, min(longest, 100), random.random() < 0.4)
    else:
        map_ = random_graph(
            random, 60, longest, random.choice([0, 1, 1]), random.choice([0, 0, 0.5])
        )
    return Problem(map_, *random_query(random, map_))
