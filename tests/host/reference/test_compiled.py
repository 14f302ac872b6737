"""The reference for large maps, held against networkx on small ones."""

from dataclasses import replace
from random import Random

import numpy as np
import pytest

from bitwave_host.errors import Disagreement
from bitwave_host.maps import LAYOUTS, WRAPS, GridMap
from bitwave_host.maps.seeded import random_graph, random_grid, random_maze, random_query
from bitwave_host.reference import compiled, routes, steering
from bitwave_host.reference.analyses import least_costs
from bitwave_host.reference.arrays import Cells


def lattices(random, side=9):
    for max_cost in (1, 3, 1000):
        yield random_maze(random, side)
        for diagonal in (False, True):
            grid = random_grid(random, side, max_cost, diagonal)
            yield grid
            yield replace(grid, wrap=random.choice(WRAPS[1:]))
        yield replace(random_grid(random, side, max_cost), layout=random.choice(LAYOUTS))


@pytest.fixture(params=["numpy", "scipy"])
def library(request, monkeypatch):
    monkeypatch.setattr(compiled, "_BATCH", 16)
    if request.param == "numpy":
        monkeypatch.setattr(compiled, "_MOST_ARCS", 0)
    else:
        monkeypatch.setattr(compiled, "_spread", lambda *_: None)


def test_the_arrays_hold_the_map_s_own_steps():
    for seed in range(10):
        for map_ in lattices(Random(seed)):
            found = zip(*Cells(map_).leaving(np.arange(map_.vertices)), strict=True)
            own = {(tail, *arc) for tail in range(map_.vertices) for arc in map_.arcs(tail)}
            if min(map_.width, map_.height) > 1:  # else wrapping adds steps that gain nothing
                assert set(found) == own


def test_the_costs_are_those_of_networkx(library):
    random = Random(2)
    graphs = [random_graph(random, 20, 5, 0, one_way) for one_way in (0, 0.5, 1) * 4]
    for map_ in [*lattices(random), *lattices(random, 14), *lattices(random, 2), *graphs]:
        start, goals = random_query(random, map_)
        costs = enumerate(compiled.least_costs(map_, [start]))
        assert {v: c for v, c in costs if c < compiled.UNREACHED} == least_costs(map_, start)
        assert compiled.least_cost(map_, [start], goals) == routes.least_cost(map_, start, goals)


def test_turns_ranges_and_nearest_cells_are_those_of_networkx(library, monkeypatch):
    random = Random(3)
    for map_ in lattices(random):
        start, goals = random_query(random, map_)
        poses, heading = steering._Poses(map_, 2, 700), random.choice([None, 0, 3])
        answers = []
        for large in (0, 1000):
            monkeypatch.setattr(routes, "_LARGE_LATTICE", large)
            nearest = sorted(steering.nearest_cells(map_, start, [0, map_.vertices - 1]))
            shaped = getattr(map_, "layout", None) or getattr(map_, "wrap", "")
            turning = None if shaped else steering._least_with_turns(poses, start, goals, heading)
            answers.append((nearest, turning, routes.costs_within(map_, start, 1000)))
        assert answers[0] == answers[1]


def test_a_large_map_is_checked_as_strictly_as_a_small_one():
    grid = GridMap(200, 200, b"\1" * 40_000)
    routes.check_route(grid, 0, [2], 2, [0, 1, 2])
    for cost, path in [(4, [0, 200, 201, 202, 2]), (None, []), (2, [0, 2])]:
        with pytest.raises(Disagreement):
            routes.check_route(grid, 0, [2], cost, path)


def test_a_long_walk_is_priced_and_its_faults_are_named():
    grid = GridMap(2, 2, [1, 3, 0, 2])
    walk = [0, 1, 3, 1] * 6000
    assert routes.walk_cost(grid, walk) == 9 * 6000 - 1
    with pytest.raises(Disagreement, match="from 1,0 to 0,1"):
        routes.walk_cost(grid, [*walk, 2])


def test_corridors_go_to_scipy_and_open_ground_does_not():
    rows = [b"\1" * 200, bytes(199) + b"\1", b"\1" * 200, b"\1" + bytes(199)]
    winding = GridMap(200, 200, b"".join(rows) * 50)
    assert compiled._spread(Cells(winding), [0], []) is None
    assert routes.least_cost(winding, 0, [199 * 200]) == 100 * 199 + 199
    assert compiled._spread(Cells(GridMap(400, 400, b"\1" * 160_000)), [0], []).max() == 798
