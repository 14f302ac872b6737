"""Melentiev: the refined projection, and every shortest route."""

import math
from random import Random

import pytest

from bitwave_host.jobs.analyses.projections import Projected, projection_search
from bitwave_host.maps import Edge, GraphMap, GridMap
from bitwave_host.maps.seeded import random_graph, random_query
from support import command
from support.searches import (
    arcs_file,
    empty_grid_file,
    every_walk,
    hidden_negatives,
    one_way,
    search_on,
    small_lattices,
)

TABLE_1 = {1: "24", 2: "1378", 3: "24", 4: "13", 5: "38", 6: "48", 7: "8", 8: "2567"}
ARCS = [(tail, int(head), 1) for tail, heads in TABLE_1.items() for head in heads]


def project(board, map_, start, weighted=True):
    remote = search_on(board, projection_search(map_, weighted))
    remote.run(start)
    return Projected(remote, start)


def read_everything(board, map_, random, weighted=True):
    """Each reading is held against the reference as it is made."""
    start, goals = random_query(random, map_)
    projected = project(board, map_, start, weighted)
    assert projected.predecessors()[start] == []
    projected.farthest_route()
    projected.brackets(None, 20)
    projected.brackets(2, 20)
    if weighted:
        projected.listing(sorted(set(goals)), 6)


def test_the_example_of_the_paper(board):
    projected = project(board, one_way(9, *ARCS), 4)
    table_2 = {1: [4], 2: [1, 3], 3: [4], 4: [], 5: [8], 6: [8], 7: [2], 8: [2]}
    assert projected.predecessors() == table_2
    assert projected.listing([5], 0).routes == [(4, [4, 1, 2, 8, 5]), (4, [4, 3, 2, 8, 5])]
    assert projected.farthest_route()[0] == 4
    assert projected.brackets(None, 0) == ("4(1(2(7,8(5,6))),3(2(7,8(5,6))))", False)
    full = project(board, one_way(9, *ARCS), 1).brackets(3, 0)
    assert full == ("1(2(3(4),7(8),8(5,6,7)),4(3(2)))", False)


@pytest.mark.parametrize(("shortest", "longest"), [(1, 1), (7, 7), (1, 3), (0, 1), (0, 0)])
def test_seeded_mixed_graphs(board, shortest, longest):
    random = Random(longest - shortest)
    for weighted in (True, True, True, False):
        read_everything(board, random_graph(random, 16, longest, shortest, 0.5), random, weighted)


def test_grids_and_mazes(board):
    random = Random(1)
    for map_ in small_lattices(random, 6):
        read_everything(board, map_, random)
    read_everything(board, GridMap(5, 4, [2] * 20, True), random, weighted=False)


def test_routes_equal_brute_force_with_negative_arcs_and_cycles_of_cost_zero(board):
    random = Random(2)
    for longest in (0, 0, 1, 1, 1, 2, 2):
        graph = hidden_negatives(random, 6, 16, longest)
        walks = every_walk(graph, 0, 5)
        simple = {w: cost for w, cost in walks.items() if w[-1] == 5 and len(set(w)) == len(w)}
        best = sorted(list(w) for w, cost in simple.items() if cost == min(simple.values()))
        listing = project(board, graph, 0).listing([5], 0)
        assert sorted(path for _, path in listing.routes) == best
        assert listing.count == board.eval("p.count(5)") == len(best)


def test_dead_ends_of_cost_zero_are_tried_once(micropython):
    pocket = [Edge(u, v, 0) for u in range(30) for v in range(u)]
    graph = GraphMap(range(32), [*pocket, Edge(30, 0, 1), Edge(0, 31, 1)])
    assert project(micropython, graph, 30).listing([31], 0).routes == [(2, [30, 0, 31])]


def test_a_level_wider_than_its_list(board):
    fans = [(0, v, 1) for v in range(1, 60, 2)] + [(v, v + 1, 1) for v in range(1, 60, 2)]
    graph = one_way(90, *fans, *((v, 89, 1) for v in range(2, 61, 2)))
    projected = project(board, graph, 0)
    assert len(projected.predecessors()[89]) == projected.listing([89], 1).count == 30


@pytest.mark.parametrize("side", [12, 40])
def test_routes_are_counted_without_listing_them(micropython, side):
    project(micropython, GridMap(side, side, [1] * side**2), 0)
    count = micropython.eval(f"p.count({side**2 - 1})", 60)
    assert count == math.comb(2 * side - 2, side - 1)


def test_the_commands(tmp_path):
    file = arcs_file(tmp_path, 8, *ARCS)
    found = command("projection", file, "--from", 4, "--brackets", "--json").json
    assert (found["predecessors"]["2"], found["eccentricity"]) == ([1, 3], 4)
    assert found["full"] == "4(1(2(3,7(8),8(5,6,7))),3(2(1,7(8),8(5,6,7))))"

    result = command("routes", empty_grid_file(tmp_path, 12), "--json")
    assert (result.json["count"], len(result.json["routes"])) == (705_432, 100)
    assert result.json["truncated"] and result.refused(0, "first 100", "--limit")
