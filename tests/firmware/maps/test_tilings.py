"""Hexagons, wrap and equal diagonals: their arcs, and the general algorithms on them."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

from bitwave_host.maps import FREE_SIDES, LAYOUTS, WRAPS, GridMap
from bitwave_host.maps.seeded import random_grid
from support import FAMILY, check_random_queries
from support.tilings import arcs_of, on_device

RULES = [{"layout": layout} for layout in LAYOUTS] + [{"wrap": wrap} for wrap in WRAPS[1:]]
RULES += [
    {"wrap": wrap, "diagonal": True, "corners": corners, "ratio": (2, 3) if wrap else (1, 1)}
    for wrap, corners in product(WRAPS, FREE_SIDES)
]
each_rule = pytest.mark.parametrize("rules", RULES, ids=lambda r: " ".join(map(str, r.values())))


@each_rule
def test_arcs_are_the_references_and_edges_are_numbered_without_gaps(bitwave, rules):
    random = Random(1)
    for width, height, walls in product((1, 2, 3, 4), (1, 2, 3, 5), (0, 0.3)):
        costs = [(random.random() >= walls) * random.randint(1, 5) for _ in range(width * height)]
        map_ = GridMap(width, height, costs, **rules)
        grid, ends = on_device(bitwave, map_), {}
        for vertex in filter(map_.free, range(map_.vertices)):
            arcs = arcs_of(bitwave, grid, vertex)
            assert sorted(arc[:2] for arc in arcs) == sorted(map_.arcs(vertex))
            for to, _, back, edge in arcs:
                assert (vertex, back) in map_.arcs(to)
                assert ends.setdefault(edge, {vertex, to}) == {vertex, to}
        assert len(ends) == len(set(map(frozenset, ends.values())))
        assert set(ends) <= set(range(grid._edges))
        assert walls or len(ends) == grid._edges


@pytest.mark.parametrize(
    ("layout", "slanted"),
    [
        ("odd-r", {(2, 0), (2, 2)}),
        ("even-r", {(0, 0), (0, 2)}),
        ("odd-q", {(0, 2), (2, 2)}),
        ("even-q", {(0, 0), (2, 0)}),
    ],
)
def test_the_layouts_are_the_usual_ones(bitwave, layout, slanted):
    grid = bitwave.HexGrid(3, 3, layout)
    near = {grid.xy(arc[0]) for arc in arcs_of(bitwave, grid, grid.vertex(1, 1))}
    assert near == {(0, 1), (2, 1), (1, 0), (1, 2)} | slanted
    assert grid.layout == layout


@pytest.mark.parametrize("algorithm", ["auto", "fifo", *FAMILY])
def test_every_general_algorithm(board, algorithm):
    random = Random(algorithm)
    for rules in RULES[random.randrange(4)], RULES[6], RULES[random.randrange(7, 10)]:
        plain = random_grid(random, 6, 1 if algorithm == "a2" else random.choice([1, 4]))
        check_random_queries(board, replace(plain, **rules), algorithm, random, 2)


def test_what_is_refused(bitwave):
    for make, cause in [
        (lambda: bitwave.HexGrid(3, 3, "odd"), "layout must be odd-r"),
        (lambda: bitwave.HexGrid(0, 3), "width must be"),
        (lambda: bitwave.Grid(3, 3, wrap="z"), "wrap must be"),
        (lambda: bitwave.Grid(3, 3, wrap=True), "wrap must be"),
        (lambda: bitwave.Grid(3, 3, True, ratio=(2, 1)), "diagonal step must be"),
        (lambda: bitwave.Planner(bitwave.HexGrid(3, 3), "frontier"), "cannot take hexagons"),
        (lambda: bitwave.Planner(bitwave.Grid(3, 3, wrap="x"), "frontier"), "cannot take hex"),
        (lambda: bitwave.Planner(bitwave.Grid(3, 3, 1, ratio=(1, 1)), "frontier"), "cannot take"),
    ]:
        with pytest.raises(ValueError, match=cause):
            make()
    assert (bitwave.Grid(3, 3).wrap, bitwave.Grid(1, 2, wrap="xy").wrap) == ("", "xy")
