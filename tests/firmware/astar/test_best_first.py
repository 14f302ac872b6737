"""The default planner on terrain, diagonals, hexagons and wrap."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from bitwave_host.maps import FREE_SIDES, LAYOUTS, GridMap
from bitwave_host.maps.seeded import random_grid
from bitwave_host.reference.routes import check_route, least_cost
from support import check_random_queries, planner_on
from support.tilings import on_device

KINDS = {
    "four": {},
    "four, wrap": {"wrap": "xy"},
    "hexagons": {"layout": "odd-r"},
    "eight": {"diagonal": True},
    "eight, wrap": {"diagonal": True, "wrap": "xy"},
    "equal diagonals": {"diagonal": True, "ratio": (1, 1)},
}
each_kind = pytest.mark.parametrize("kind", KINDS)


def patches(random, width, height, ground, patch, **rules):
    rows = [random.choices(ground, k=width) for _ in range(height)]
    costs = [rows[y // patch][x // patch] for y in range(height) for x in range(width)]
    costs[0] = max(ground)
    return GridMap(width, height, costs, **rules)


def varied(random, kind):
    rules = {"corners": random.choice([*FREE_SIDES]), **KINDS[kind]}
    others = {"wrap": random.choice(["x", "y", "xy"]), "layout": random.choice(LAYOUTS)}
    return rules | {name: others[name] for name in others if name in rules}


@each_kind
def test_against_the_reference(board, kind):
    random = Random(kind)
    for most, front in zip((1, 1, 3, 9, 100, 5000), (None, 1, 1, None, 1, None), strict=True):
        sides = random.randint(1, 18), random.randint(1, 18)
        ground = [0, 1, 1, 1, random.randint(1, most), most]
        grid = patches(random, *sides, ground, random.choice([1, 4]), **varied(random, kind))
        assert check_random_queries(board, grid, "auto", random, front=front).algorithm == "guided"


@each_kind
def test_a_front_far_larger_than_the_queue(micropython, kind):
    random = Random(kind)
    side = 70 if micropython.kernel == "viper" else 24
    for ground in (1, 2, 3, 9), (0, 1, 1, 1), (1, 40, 300):
        grid = patches(random, side, side - 1, ground, 1, **varied(random, kind))
        check_random_queries(micropython, grid, "guided", random, front=1)


@pytest.mark.parametrize("diagonal", [False, True])
def test_every_pair_on_small_rings(bitwave, diagonal):
    random = Random(2)
    for width, height in (1, 5), (2, 3), (3, 3), (7, 1), (5, 4):
        map_ = patches(random, width, height, (1, 1, 2, 3), 1, diagonal=diagonal, wrap="xy")
        planner = bitwave.Planner(on_device(bitwave, map_))
        for start, goal in product(range(map_.vertices), repeat=2):
            check_route(map_, start, [goal], planner.search(start, goal), [*planner.path()])


@each_kind
def test_an_abandoned_search_leaves_nothing_behind(bitwave, kind):
    random = Random(kind)
    map_ = patches(random, 150, 3, (1, 1, 2), 1, **KINDS[kind])
    planner = bitwave.Planner(on_device(bitwave, map_), front=1)
    for slices in range(0, 60, 12):
        planner.begin(random.randrange(450), random.choices(range(450), k=1 + slices % 8))
        for _ in range(slices):
            planner.step(3)
        start, goal = random.choices(range(450), k=2)
        assert planner.search(start, goal) == least_cost(map_, start, [goal])


@each_kind
def test_goals_in_a_block_with_repeats_and_as_cells(bitwave, kind):
    map_ = patches(Random(3), 14, 14, (1, 1, 2, 4), 1, **KINDS[kind])
    grid = on_device(bitwave, map_)
    planner = bitwave.Planner(grid, front=1)
    goals = [vertex for vertex in range(196) if vertex % 14 < 3 or vertex < 42] * 2
    for given in goals, [grid.xy(goal) for goal in goals]:
        check_route(map_, 120, goals, planner.search(120, given), [*planner.path()])


@each_kind
@pytest.mark.parametrize("most", [1, 5])
def test_only_legal_steps_are_handed_out_whatever_is_drawn(bitwave, kind, most):
    random, refusals = Random(kind), 0
    for _ in range(12):
        map_ = replace(random_grid(random, 9, most), **varied(random, kind))
        grid = on_device(bitwave, map_)
        planner = bitwave.Planner(grid)
        start, *goals = random.choices([*filter(map_.free, range(map_.vertices))], k=3)
        planner.search(start, goals[: random.randint(1, 2)])
        route = planner.path()
        here = next(route, None)
        try:
            while here is not None:
                grid.data[random.randrange(len(grid.data))] = random.randrange(256)
                costs = [grid._free(vertex) or vertex == here for vertex in range(grid.vertices)]
                steps = dict(replace(map_, costs=costs).arcs(here))
                here = next(route, None)
                assert here is None or here in steps
        except RuntimeError:
            refusals += 1
    assert refusals


@each_kind
def test_drawing_between_slices_cannot_crash_or_hang(bitwave, kind):
    random = Random(kind)
    for most in 1, 2, 5:
        grid = on_device(bitwave, patches(random, 16, 16, (1, most), 1, **KINDS[kind]))
        planner = bitwave.Planner(grid, front=1)
        planner.begin(0, [135, 136])
        for _ in range(3000):
            if planner.step(5):
                break
            grid.data[random.randrange(1, len(grid.data))] ^= 1 << random.randrange(8)
        assert planner.step(1)


def test_a_cheaper_cell_ahead_does_not_lead_past_the_goal(bitwave):
    grid = bitwave.Grid(9, 1, max_cost=3)
    grid.set_cost(2, 0, 3)
    planner = bitwave.Planner(grid)
    assert planner.search(0, 4) == 6
    route = planner.path()
    assert next(route) == 0
    grid.set_cost(2, 0, 1)
    assert [next(route) for _ in range(4)] == [1, 2, 3, 4]
    with pytest.raises(RuntimeError, match="out of date"):
        next(route)


@pytest.mark.parametrize("front", [None, 1])
def test_the_costliest_steps_overflow_only_when_a_route_does(bitwave, front):
    grid = bitwave.Grid(6, 6, True, ratio=(4000, 7999), max_cost=65535)
    grid.fill(0, 0, 6, 6, 65535)
    planner = bitwave.Planner(grid, front=front)
    assert planner.search(0, 2) == 2 * 4000 * 65535
    with pytest.raises(OverflowError, match="no route costs"):
        planner.search(0, 35)
    assert planner.search(7, 0) == 7999 * 65535


def test_the_longest_estimates_fit(bitwave):
    for sides, most in product([(65535, 2), (2, 65535)], (1, 3)):
        grid = bitwave.Grid(*sides, True, ratio=(8191, 16381), max_cost=most)
        planner = bitwave.Planner(grid, front=64)
        assert planner.search(grid.vertices - 1, [0, grid.vertices - 2]) == 8191


def test_the_costliest_goal_at_the_greatest_distance(bitwave):
    grid = bitwave.Grid(65535, 32, True, ratio=(8191, 16381), max_cost=65535)
    grid.set_cost(65534, 31, 65535)
    with pytest.raises(OverflowError, match="no route costs"):
        bitwave.Planner(grid, front=64).search(0, grid.vertices - 1)


@pytest.mark.parametrize("sides", [(1, 20000), (3, 5000), (9, 2000), (5000, 3)])
def test_narrow_maps_keep_the_promise_of_memory(micropython, sides):
    cells = sides[0] * sides[1]
    planner_on(micropython, GridMap(*sides, bytes([1]) * cells, True))
    micropython.run("p=0;gc.collect();n=gc.mem_alloc();p=Planner(m);gc.collect();n-=gc.mem_alloc()")
    assert -micropython.eval("n") <= cells * 5 / 8 + 4096
    assert micropython.eval(f"p.search(0,{cells - 1})") == 408 * max(sides) + 169 * min(sides) - 577
