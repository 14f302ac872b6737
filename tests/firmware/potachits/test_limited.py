"""Potachits: routes of at most K edges against brute force."""

from itertools import islice
from random import Random

import pytest

from bitwave_host.jobs.analyses.limited import Wanted, cost_rows, limited_search, list_limited
from bitwave_host.maps import GridMap
from bitwave_host.maps.seeded import random_graph, random_query
from support import command
from support.searches import (
    arcs_file,
    empty_grid_file,
    every_walk,
    one_way,
    search_on,
    small_lattices,
)


def check_against_brute_force(board, map_, start, goals, max_edges, exact=False):
    walks = every_walk(map_, start, max_edges)
    walks = {walk: cost for walk, cost in walks.items() if len(walk) > max_edges or not exact}
    remote = search_on(board, limited_search(map_, Wanted(max_edges, ranked=True, exact=exact)))
    for ranked in (False, True):
        for simple in (False, True):
            expected = sorted(
                (cost, list(walk))
                for walk, cost in walks.items()
                if walk[-1] in goals and not (simple and len(set(walk)) < len(walk))
            )
            expected = [route for route in expected if ranked or route[0] == expected[0][0]]
            wanted = Wanted(max_edges, ranked, simple, exact=exact)
            found = list_limited(remote, start, goals, wanted).routes
            assert sorted(found) == expected
            assert [cost for cost, _ in found] == [cost for cost, _ in expected]


@pytest.mark.parametrize(
    ("shortest", "longest"), [(1, 1), (0, 2), (-2, 2), (-9, -1), (-500, 10**6)]
)
def test_seeded_graphs(board, shortest, longest):
    random = Random(longest)
    for max_edges in (0, 1, 2, 3, 4):
        graph = random_graph(random, 7, longest, shortest, random.choice([0.5, 1]))
        start, goals = random_query(random, graph)
        check_against_brute_force(board, graph, start, sorted(set(goals)), max_edges)
        check_against_brute_force(board, graph, start, range(graph.vertices)[:2], max_edges, True)


def test_grids_and_mazes(board):
    random = Random(1)
    for map_ in islice(small_lattices(random, 3), 5):
        start, goals = random_query(random, map_)
        check_against_brute_force(board, map_, start, goals[:1], 3)
        check_against_brute_force(board, map_, start, goals[:1], 4, exact=True)


def test_exactly_so_many_edges_may_cost_more_than_any_simple_route(bitwave):
    graph = bitwave.Graph(4, [(0, 1, 3)], [(2, 3, 1)])
    limited = bitwave.LimitedRoutes(graph, 41, routes=False, exact=True)
    for start, costs in ((0, [None, 123, None, None]), (2, [None] * 4)):
        limited.search(start)
        assert [*map(limited.cost, range(4))] == costs


def test_only_a_cost_that_is_reached_overflows(bitwave):
    for sign in (1, -1):
        graph = bitwave.Graph(5, arcs=[(v, v + 1, sign * 4 * 10**8) for v in range(4)])
        limited = bitwave.LimitedRoutes(graph, 9)
        limited.search(2)
        assert list(limited.routes(4)) == [(sign * 8 * 10**8, [2, 3, 4])]
        with pytest.raises(OverflowError, match=r"2\*\*30"):
            limited.search(0)
    loop = bitwave.LimitedRoutes(bitwave.Graph(1, arcs=[(0, 0, 4 * 10**8)]), 9)
    loop.search(0)
    ranked = loop.routes(0, ranked=True)
    assert [cost for cost, _ in islice(ranked, 3)] == [0, 4 * 10**8, 8 * 10**8]
    with pytest.raises(OverflowError):
        next(ranked)


def test_a_prefix_of_a_best_route_need_not_be_best(board):
    graph = one_way(4, (0, 1, 1), (1, 2, 1), (0, 2, 5), (2, 3, 1))
    wanted = Wanted(2)
    remote = search_on(board, limited_search(graph, wanted))
    assert list_limited(remote, 0, [3], wanted).routes == [(6, [0, 2, 3])]


def test_all_pairs_from_two_layers(board):
    random = Random(2)
    for max_edges in (0, 1, 2, 5):
        graph = random_graph(random, 9, 9, -3, 0.9)
        remote = search_on(board, limited_search(graph, Wanted(max_edges), routes=False))
        rows = dict(cost_rows(remote))
        for start in range(graph.vertices):
            walks = sorted(every_walk(graph, start, max_edges).items(), key=lambda item: -item[1])
            assert rows[start] == {walk[-1]: cost for walk, cost in walks}


@pytest.mark.parametrize("pool", [0, 1, 3, 1000])
def test_the_pool_changes_nothing_but_the_passes(bitwave, pool):
    random = Random(3)
    arcs = [(u, v, random.randint(-20, 40)) for u in range(3) for v in range(3)]
    limited = bitwave.LimitedRoutes(bitwave.Graph(3, arcs=arcs), 4)
    limited.search(0)
    walks = every_walk(one_way(3, *arcs), 0, 4)
    expected = sorted((cost, list(walk)) for walk, cost in walks.items() if walk[-1] == 2)
    found = list(limited.routes(2, ranked=True, pool=pool))
    assert sorted(found) == expected
    assert [cost for cost, _ in found] == [cost for cost, _ in expected]


def test_the_first_ten_of_billions(micropython):
    wanted = Wanted(44, ranked=True, limit=10)
    remote = search_on(micropython, limited_search(GridMap(20, 20, [1] * 400), wanted))
    listing = list_limited(remote, 0, [399], wanted)
    assert ([cost for cost, _ in listing.routes], listing.cut) == ([38] * 10, True)


def test_routes_need_every_layer(bitwave):
    limited = bitwave.LimitedRoutes(bitwave.Grid(4, 4), 6, routes=False)
    limited.search(0)
    assert limited.cost(15) == 6
    with pytest.raises(ValueError, match="routes=False"):
        limited.routes(15)


def test_the_command(tmp_path):
    file = arcs_file(tmp_path, 3, (1, 2, 1), (2, 3, 1), (1, 3, 5), (2, 1, -2))

    def routes(*options):
        result = command("routes", file, "--json", "--on", "cpython", "--max-edges", *options)
        return result.status, [(route["cost"], route["path"]) for route in result.json["routes"]]

    assert routes(0) == (1, [])
    assert routes(4) == (0, [(1, [1, 2, 1, 2, 3])])
    assert routes(10**9, "--simple", "--ranked") == (0, [(2, [1, 2, 3]), (5, [1, 3])])
    table = command("routes", file, "--max-edges", 1, "--all-pairs", "--json").json["costs"]
    assert table["2"] == {"1": -2, "2": 0, "3": 1}


def test_what_the_command_refuses(tmp_path):
    file = empty_grid_file(tmp_path, 30)
    assert command("routes", file, "--ranked").refused(2, "--max-edges")
    assert command("routes", file, "--max-edges", 200, "--heap", "64K").refused(
        3, "182,490 to work in"
    )


def test_the_command_with_exactly_so_many_edges(tmp_path):
    file = arcs_file(tmp_path, 3, (1, 2, 1), (2, 1, 2), (2, 3, 4), (1, 3, 9))
    here = "routes", file, "--on", "cpython", "--json", "--edges"
    assert command(*here, 4).json["routes"] == [{"cost": 8, "path": [1, 2, 1, 2, 3]}]
    assert [command(*here, *rest).status for rest in ([0], [4, "--simple"])] == [1, 1]
    assert command(*here, 2, "--all-pairs").json["costs"]["1"] == {"1": 3, "2": None, "3": 5}
    assert command(*here, 2, "--max-edges", 3).refused(2, "not both")
