"""Hexagons, wrapping and the rules of a search, each against its definition."""

from contextlib import nullcontext
from itertools import product
from random import Random

import pytest

from bitwave_host.errors import Disagreement
from bitwave_host.maps import LAYOUTS, WRAPS, GridMap, Problem
from bitwave_host.maps.packed_file import from_bytes, to_bytes
from bitwave_host.reference.routes import least_cost
from bitwave_host.reference.rules import fitting, under_rules
from bitwave_host.reference.sight import check_waypoints


def grid_of(*rows, **options):
    costs = ["#.2345".index(cell) for cell in "".join(rows)]
    return GridMap(len(rows[0]), len(rows), bytes(costs), **options)


def cube(layout, x, y):
    sign = -1 if layout.startswith("odd") else 1
    if layout.endswith("r"):
        q, r = x - (y + sign * (y & 1)) // 2, y
    else:
        q, r = x, y - (x + sign * (x & 1)) // 2
    return q, r, -q - r


@pytest.mark.parametrize("layout", LAYOUTS)
def test_hexagons_are_neighbours_when_their_cube_coordinates_are(layout):
    for width, height in (5, 4), (1, 3), (3, 1):
        grid = GridMap(width, height, range(1, width * height + 1), layout=layout)
        cubes = [cube(layout, *grid.xy(vertex)) for vertex in range(grid.vertices)]
        for vertex, here in enumerate(cubes):
            gaps = [max(abs(a - b) for a, b in zip(here, at, strict=True)) for at in cubes]
            assert sorted(grid.arcs(vertex)) == [(v, v + 1) for v, g in enumerate(gaps) if g == 1]


def test_wrapping_joins_only_the_axes_named_and_keeps_the_corner_rule():
    assert [least_cost(grid_of(*["....."] * 4, wrap=w), 0, [19]) for w in WRAPS] == [7, 4, 5, 2]
    rows, options = ("..#", "...", "..."), {"diagonal": True, "ratio": (1, 1), "wrap": "xy"}
    assert least_cost(grid_of(*rows, **options), 0, [8]) == 2
    cut = grid_of(*rows, corners="cut", **options)
    assert (least_cost(cut, 0, [8]), cut.in_file_units(1, [0, 8])) == (1, 1)


def test_a_square_fits_where_all_its_cells_are_free():
    random = Random(1)
    for wrap, size, _ in product(WRAPS, range(2, 7), range(3)):
        width, height = random.randint(size, 9), random.randint(size, 9)
        costs = [(random.random() > 0.04) * random.choice([1, 300]) for _ in range(width * height)]
        grid = GridMap(width, height, costs, wrap=wrap)
        for vertex, cost in enumerate(fitting(grid, size).costs):
            left, top = grid.xy(vertex)
            xs = [x % width if "x" in wrap else x for x in range(left, left + size)]
            ys = [y % height if "y" in wrap else y for y in range(top, top + size)]
            fits = all(x < width and y < height and costs[y * width + x] for x in xs for y in ys)
            assert cost == costs[vertex] * fits


def test_open_ends_may_be_blocked_and_cost_one():
    grid = grid_of("#3#.#")
    assert least_cost(under_rules(grid, 0, [2, 4], open_ends=True), 0, [2, 4]) == 4
    assert least_cost(under_rules(grid, 0, [4], open_ends=True), 0, [4]) is None
    assert grid == grid_of("#3#.#")


@pytest.mark.parametrize(
    ("rows", "options", "waypoints", "right"),
    [
        (["...", "..."], {}, [0, 5], True),
        (["...", "#.."], {}, [0, 5], True),
        (["...", ".#."], {}, [0, 5], False),
        (["...", ".2."], {}, [0, 5], False),
        (["...", "..."], {}, [0, 2], False),
        (["...", "..."], {}, [0, 3, 5], False),
        (["...", ".#."], {"diagonal": True}, [0, 1, 5], False),
        (["...", ".#."], {"diagonal": True, "corners": "cut"}, [0, 1, 5], True),
        (["...", ".#."], {"corners": "cut"}, [0, 1, 5], False),
    ],
)
def test_a_line_may_cross_no_wall_and_no_costlier_ground(rows, options, waypoints, right):
    with nullcontext() if right else pytest.raises(Disagreement):
        check_waypoints(grid_of(*rows, **options), [0, 1, 2, 5], waypoints)


def test_a_large_packed_map_is_read_back():
    problem = Problem(GridMap(333, 333, [0, 1, 300] * 111 * 333))
    assert from_bytes(to_bytes(problem)) == problem


@pytest.mark.parametrize(
    ("options", "version"),
    [
        ({"diagonal": True}, 1),
        ({"diagonal": True, "ratio": (1, 1)}, 2),
        *[({"wrap": wrap}, 2) for wrap in WRAPS[1:]],
        *[({"layout": layout}, 2) for layout in LAYOUTS],
    ],
)
def test_a_packed_map_has_the_oldest_format_that_can_hold_it(options, version):
    problem = Problem(grid_of(".5#", "2..", **options), 0, [5])
    content = to_bytes(problem)
    assert (content[4], from_bytes(content)) == (version, problem)
