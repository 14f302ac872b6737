"""Tyurenkov's eleven algorithms against the reference."""

from random import Random

import pytest

from bitwave_host.maps import Edge, GraphMap, GridMap
from bitwave_host.maps.seeded import random_graph, random_grid, random_maze, random_query
from bitwave_host.reference.routes import check_route
from support import FAMILY, check_random_queries, planner_on

LENGTHS = [1, 2, 3, 7, 100, 1000]
WEIGHTED = [name for name in FAMILY if name != "a2"]
ANY_GRAPH = [name for name in WEIGHTED if name not in ("a4", "a5")]


@pytest.mark.parametrize("algorithm", FAMILY)
def test_grids_and_mazes(board, algorithm):
    random = Random(algorithm)
    for _ in range(5):
        check_random_queries(board, random_grid(random, 11), algorithm, random)
        check_random_queries(board, random_maze(random, 11), algorithm, random)


@pytest.mark.parametrize("algorithm", FAMILY)
def test_every_pair_on_the_smallest_shapes(board, algorithm):
    for width, height in [(1, 1), (4, 1), (1, 3), (2, 2)]:
        grid = GridMap(width, height, [1] * (width * height))
        planner = planner_on(board, grid, algorithm)
        for start in range(grid.vertices):
            for goal in range(grid.vertices):
                route = planner.route(start, [goal])
                check_route(grid, start, [goal], route.cost, route.path)


@pytest.mark.parametrize("algorithm", FAMILY)
def test_each_longest_edge(board, algorithm):
    for longest in [1] if algorithm == "a2" else LENGTHS:
        random = Random(f"{algorithm} {longest}")
        for _ in range(2):
            check_random_queries(board, random_graph(random, 16, longest), algorithm, random)
        check_random_queries(board, random_grid(random, 6, longest), algorithm, random)


@pytest.mark.parametrize("algorithm", WEIGHTED)
def test_eight_neighbours(board, algorithm):
    random = Random(algorithm)
    for max_cost in (1, 1, 1, 1, 3, 5):
        check_random_queries(board, random_grid(random, 6, max_cost, True), algorithm, random)


@pytest.mark.parametrize("algorithm", ANY_GRAPH)
def test_one_way_arcs_and_zero_weights(board, algorithm):
    random = Random(algorithm)
    for longest in (0, 1, 1, 2, 2, 3, 7, 100):
        for one_way in (0, 0.6):
            graph = random_graph(random, 14, longest, 0, one_way)
            check_random_queries(board, graph, algorithm, random)


MARKED = """sum(1 << e for e in range(m._edges)
if p._marks[(p._state[21] + e) >> 3] >> ((p._state[21] + e) & 7) & 1)"""


@pytest.mark.parametrize("algorithm", ["a8", "a8p"])
def test_the_marks_left_are_exactly_the_route(board, algorithm):
    random = Random(algorithm)
    stray_in_print = GraphMap(
        range(4), [Edge(0, 1, 5), Edge(0, 2, 4), Edge(1, 3, 2), Edge(2, 3, 4)]
    )
    jobs = [(stray_in_print, 0, [3]), (stray_in_print, 3, [0])]
    for longest in LENGTHS * 6:
        graph = random_graph(random, 20, longest)
        jobs.append((graph, *random_query(random, graph)))
    for graph, start, goals in jobs:
        route = planner_on(board, graph, algorithm).route(start, goals)
        bits = board.eval(MARKED)
        marked = [edge for number, edge in enumerate(graph.edges) if bits >> number & 1]
        steps = zip(route.path, route.path[1:], strict=False)
        assert sorted(sorted(edge[:2]) for edge in marked) == sorted(map(sorted, steps))
        assert sum(edge.weight for edge in marked) == (route.cost or 0)


@pytest.mark.parametrize("algorithm", WEIGHTED)
def test_overflow_comes_only_when_a_search_gets_there(bitwave, algorithm):
    edges = [(0, 1, 5), *((v, v + 1, 4 * 10**8) for v in range(1, 4))]
    for zeros in [[]] + [[(0, 5, 0)] * 9] * (algorithm in ANY_GRAPH):
        planner = bitwave.Planner(bitwave.Graph(6, edges + zeros), algorithm)
        if algorithm != "a5":  # which would rise through every level on the way
            with pytest.raises(OverflowError, match="no route costs"):
                planner.search(4, 0)
        assert (planner.search(1, 0), list(planner.path())) == (5, [1, 0])
