"""The default planner and `frontier` against the reference."""

from dataclasses import replace
from random import Random

import pytest

from bitwave_host.errors import NoRoom
from bitwave_host.maps import RATIOS, GridMap
from bitwave_host.maps.seeded import random_grid, random_maze
from bitwave_host.reference.routes import check_route, least_cost
from support import check_random_queries, planner_on

ROOMY, CRAMPED = None, 1  # the queue's capacity; the planner raises 1 to its least


def jumpable(random, corners):
    return replace(random_grid(random, 36, diagonal=True), corners=corners)


KINDS = {
    "grid": lambda random: random_grid(random, 45),
    "maze": lambda random: random_maze(random, 36),
    "strict": lambda random: jumpable(random, "strict"),
    "cut": lambda random: jumpable(random, "cut"),
    "squeeze": lambda random: jumpable(random, "squeeze"),
    "terrain": lambda random: random_grid(random, 20, random.choice([2, 3, 7, 100, 1000])),
    "diagonal terrain": lambda random: random_grid(random, 14, random.choice([2, 9, 600]), True),
}


@pytest.mark.parametrize("front", [ROOMY, CRAMPED])
@pytest.mark.parametrize("kind", KINDS)
def test_default_planner(board, kind, front):
    random = Random(f"{kind} {front}")
    for _ in range(10):
        planner = check_random_queries(board, KINDS[kind](random), "auto", random, 4, front=front)
        assert planner.algorithm == "guided"


@pytest.mark.parametrize("kind", ["grid", "maze"])
def test_frontier(board, kind):
    random = Random(kind)
    for _ in range(8):
        check_random_queries(board, KINDS[kind](random), "frontier", random)


@pytest.mark.parametrize("algorithm", ["guided", "frontier"])
def test_every_pair_on_the_smallest_shapes(board, algorithm):
    for width, height, diagonal in [(1, 1, 0), (9, 1, 0), (1, 3, 0), (1, 1, 1), (5, 2, 1)]:
        if diagonal and algorithm == "frontier":
            continue
        grid = GridMap(width, height, [1] * (width * height), bool(diagonal))
        planner = planner_on(board, grid, algorithm)
        for start in range(grid.vertices):
            for goal in range(grid.vertices):
                route = planner.route(start, [goal])
                check_route(grid, start, [goal], route.cost, route.path)


@pytest.mark.parametrize("diagonal", [False, True])
def test_a_detour_far_outside_the_window_that_an_earlier_search_dirtied(board, diagonal):
    width, height = 90, 12
    costs = [int(not (y == 5 and x < 88)) for y in range(height) for x in range(width)]
    grid = GridMap(width, height, costs, diagonal)
    planner = planner_on(board, grid)
    for start, goal in [((0, 4), (0, 6)), ((1, 6), (2, 4)), ((3, 3), (4, 3)), ((0, 0), (0, 11))]:
        start, goal = grid.vertex(*start), grid.vertex(*goal)
        route = planner.route(start, [goal])
        check_route(grid, start, [goal], route.cost, route.path)


@pytest.mark.parametrize("kind", KINDS)
def test_more_goals_than_the_queue_holds(board, kind):
    random = Random(kind)
    map_ = KINDS[kind](random)
    free = [vertex for vertex in range(map_.vertices) if map_.free(vertex)]
    planner = planner_on(board, map_, front=CRAMPED)
    start, goals = free[0], free[len(free) // 2 :][:60]
    route = planner.route(start, goals)
    check_route(map_, start, goals, route.cost, route.path)


@pytest.mark.parametrize("diagonal", [False, True])
def test_blocked_goals_cannot_stall_a_cramped_queue(board, diagonal):
    random = Random(5)
    side = 16
    walled = [side * 2 + x for x in range(side - 1)]  # more of them than shedding keeps
    costs = [0 if v in walled else random.randint(1, 9) for v in range(side * side)]
    grid = GridMap(side, side, costs, diagonal)
    planner_on(board, grid, front=CRAMPED)
    board.run(f"p.begin(0,{[*walled, grid.vertices - 1]})")
    assert board.eval("any(p.step(200) for _ in range(500))", 120)
    assert board.eval("p.cost") == least_cost(grid, 0, [grid.vertices - 1])


@pytest.mark.parametrize("algorithm", ["frontier", "a6", "a7", "a8"])
def test_a_front_that_outgrows_its_list_is_an_error_and_never_a_wrong_route(board, algorithm):
    random = Random(algorithm)
    outcomes = set()
    for front in range(1, 40, 2):
        grid = GridMap(9, 9, [int(random.random() > 0.1 or v in (0, 80)) for v in range(81)])
        try:
            route = planner_on(board, grid, algorithm, front=front).route(0, [80])
        except NoRoom as error:
            assert f"outgrew {front} places; try front={2 * front}" in str(error)
            outcomes.add("full")
        else:
            check_route(grid, 0, [80], route.cost, route.path)
            outcomes.add("right")
    assert outcomes == {"full", "right"}


@pytest.mark.parametrize("diagonal", [False, True])
def test_a_bound_over_terrain_is_exact(bitwave, diagonal):
    random = Random(6)
    grid = bitwave.Grid(9, 7, diagonal, max_cost=9)
    for vertex in range(grid.vertices):
        grid.set_cost(*grid.xy(vertex), random.randint(1, 9))
    cost = bitwave.Planner(grid, "a3").search(0, 62)
    assert bitwave.Planner(grid, bound=cost).search(0, 62) == cost
    with pytest.raises(OverflowError, match=f"no route costs {cost - 1} or less"):
        bitwave.Planner(grid, bound=cost - 1).search(0, 62)


def test_the_coarse_ratio_is_exact_in_its_own_units(board):
    grid = GridMap(7, 4, [1] * 28, True, ratio=RATIOS["coarse"])
    assert planner_on(board, grid).route(0, [27]).cost == 3 * 3 + 3 * 2
