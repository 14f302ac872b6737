"""What `frontier` adds to a plain wave: its sieve of goals, and its route by halves."""

from random import Random

import pytest

from bitwave_host.maps.seeded import random_grid, random_maze
from bitwave_host.reference.routes import check_route
from support import planner_on


def test_many_goals(board):
    random = Random(5)
    for map_ in (random_grid(random, 70), random_grid(random, 20), random_maze(random, 30)):
        planner = planner_on(board, map_, "frontier")
        start = next(filter(map_.free, range(map_.vertices)))
        for count in (2, 40):
            goals = random.choices(range(map_.vertices // 2, map_.vertices), k=count)
            route = planner.route(start, goals)
            check_route(map_, start, goals, route.cost, route.path)


def test_the_front_claims_its_places_back_from_the_sieve(bitwave):
    grid = bitwave.Grid(80, 80)
    corners = [0, 79, 6320, 6399]
    planner = bitwave.Planner(grid, "frontier", front=320)
    assert planner.search(grid.vertex(40, 40), corners) == 78
    assert list(planner.path())[-1] == 6399
    with pytest.raises(MemoryError, match="outgrew 300 places"):
        bitwave.Planner(grid, "frontier", front=300).search(grid.vertex(40, 40), corners)


def test_a_long_map_takes_places_by_its_width(bitwave):
    random = Random(6)
    grid = bitwave.Grid(4, 500)
    for y in range(1, 499, 2):
        for x in random.sample(range(4), 3):
            grid.block(x, y)
    planner = bitwave.Planner(grid, "frontier")
    assert len(planner._queue) < 400
    assert planner.search(0, 1999) == bitwave.Planner(grid, "a4").search(0, 1999) > 650
    assert len(list(planner.path())) == planner.cost + 1


def test_a_wave_that_leaks_back_still_ends(bitwave):
    """A wall that is rubbed out unannounced lets the wave run round a ring."""
    grid = bitwave.Grid(7, 5)
    for area in ((1, 1, 3, 3), (5, 0, 1, 5), (1, 0, 1, 1)):
        grid.fill(*area)
    planner = bitwave.Planner(grid, "frontier")
    planner.begin(0, 6)
    for _ in range(4):
        planner.step(1)
    grid.data[0] ^= 2
    assert any(planner.step(1) for _ in range(99))
    assert planner.cost is None
