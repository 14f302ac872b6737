"""First-in, first-out label correcting: Distances, `--algorithm fifo`, and negative cycles."""

import math
from array import array
from random import Random

import networkx as nx
import pytest

from bitwave_host.device.link import BoardException
from bitwave_host.errors import InputError
from bitwave_host.jobs.analyses.cycles import fetch_cycle, run_to_cycle
from bitwave_host.jobs.analyses.distances import distances_search, read_tree
from bitwave_host.maps import Edge, GraphMap
from bitwave_host.maps.seeded import random_graph, random_query
from bitwave_host.reference.routes import digraph
from support import CORPUS, check_random_queries, command, needs_corpus, planner_on
from support.searches import arcs_file, hidden_negatives, one_way, search_on, small_lattices


def cycle_or_check(remote, start):
    """Either result is held against the reference on the way."""
    cycle = run_to_cycle(remote, start)
    if not cycle:
        read_tree(remote, start)
    return cycle


def reaches_negative_cycle(graph, start):
    whole = digraph(graph)
    return nx.negative_edge_cycle(whole.subgraph({start, *nx.descendants(whole, start)}).copy())


def test_seeded_graphs_with_and_without_negative_cycles(board):
    random = Random(1)
    outcomes = set()
    for longest in [1, 3, 9, 200, 70_000, 10**7] * 5:
        graph = random_graph(random, 14, longest, -random.choice([1, longest]) // 2, 0.95)
        remote = search_on(board, distances_search(graph))
        for _ in range(2):
            start = random.randrange(graph.vertices)
            cycle = cycle_or_check(remote, start)
            assert bool(cycle) == reaches_negative_cycle(graph, start)
            outcomes.add(bool(cycle))
    assert outcomes == {True, False}


def test_negative_arcs_without_cycles_on_more_than_256_vertices(board):
    graph = hidden_negatives(Random(2), 300, 900, 50)
    assert not cycle_or_check(search_on(board, distances_search(graph)), 0)


def test_grids_and_mazes(board):
    random = Random(3)
    for map_ in small_lattices(random, 8):
        start, _ = random_query(random, map_)
        assert not cycle_or_check(search_on(board, distances_search(map_)), start)


def test_a_vertex_with_more_arcs_than_a_batch_holds(board):
    for leaves in (46, 47, 48, 100):
        star = one_way(leaves + 1, *((0, leaf, leaf - 9) for leaf in range(1, leaves + 1)))
        assert not cycle_or_check(search_on(board, distances_search(star)), 0)


def test_vertex_numbers_of_three_bytes(micropython):
    far = [0, 70_000, 40_000, 65_536, 255, 69_999]
    graph = one_way(70_001, *zip(far, far[1:], [5, -3, 2, -7, 1], strict=False), (0, 69_999, 0))
    remote = search_on(micropython, distances_search(graph))
    remote.run(0)
    assert micropython.eval("p.cost(69999),p.path(69999)") == (-2, far)


@pytest.mark.parametrize(
    ("test", "graph"),
    [
        ("sum", one_way(3, (0, 1, 1), (1, 2, -5), (2, 1, 1))),
        ("sum", one_way(1, (0, 0, -1))),
        ("sum", GraphMap(range(2), [Edge(0, 1, -1)])),
        ("scans", one_way(3, (0, 1, 900), (1, 2, -5), (2, 1, 4))),
        ("predecessors", one_way(40, (0, 1, 900), (1, 2, -5), (2, 1, 4))),
    ],
)
def test_each_test_for_a_negative_cycle(board, test, graph):
    assert run_to_cycle(search_on(board, distances_search(graph)), 0).test == test


def test_a_cycle_out_of_reach_or_of_cost_zero_does_not_stop_the_search(board):
    graph = one_way(5, (0, 1, -2), (1, 0, 2), (1, 2, 3), (3, 4, -5), (4, 3, 1), (4, 1, -9))
    remote = search_on(board, distances_search(graph))
    assert run_to_cycle(remote, 3).vertices in ([3, 4, 3], [4, 3, 4])
    assert run_to_cycle(remote, 0) is None
    assert read_tree(remote, 0).costs == {0: 0, 1: -2, 2: 1}


def test_the_planner_takes_fifo_for_negative_arcs(board):
    random = Random(4)
    for size in (2, 5, 12, 30):
        graph = hidden_negatives(random, size, 3 * size, 9)
        planner = check_random_queries(board, graph, "auto", random, 5)
        assert planner.algorithm == "fifo"
    for map_ in small_lattices(random, 6):
        check_random_queries(board, map_, "fifo", random)


def test_the_planner_hands_over_its_negative_cycle(board):
    graph = one_way(4, (0, 1, 1), (1, 2, -5), (2, 1, 1), (0, 3, 1))
    with pytest.raises(BoardException, match="NegativeCycle"):
        planner_on(board, graph).route(0, [3])
    assert fetch_cycle(board, graph, 0).cost == -4


def test_the_planner_keeps_to_a_bound(bitwave):
    graph = bitwave.Graph(5, edges=[(0, 1, 3), (1, 2, 3), (2, 3, 40)])
    planner = bitwave.Planner(graph, "fifo", bound=5)
    assert planner.search(0, 1) == 3
    for goal in (2, 3):
        with pytest.raises(OverflowError, match="no route costs 5 or less"):
            planner.search(0, goal)
    assert planner.search(4, 0) is None


@pytest.mark.parametrize("last", [1, 4 * 10**8, -1])
@pytest.mark.parametrize("weight", [4 * 10**8, -4 * 10**8])
def test_only_a_search_that_gets_there_overflows(board, weight, last):
    chain = one_way(7, *((v, v + 1, weight) for v in range(4)), (5, 6, last))
    remote = search_on(board, distances_search(chain))
    assert run_to_cycle(remote, 3) is None
    assert read_tree(remote, 3).costs == {3: 0, 4: weight}
    for call in ("p.search(0)", "p.step()"):
        with pytest.raises(InputError, match=r"2\*\*30"):
            board.run(call)


def test_a_route_as_cells_and_into_an_array(bitwave):
    grid = bitwave.Grid(3, 2, max_cost=2)
    grid.block(1, 0)
    distances, buffer = bitwave.Distances(grid), array("B", [9] * 5)
    distances.search((0, 0))
    assert (distances.cost((2, 0)), distances.previous((2, 0))) == (4, 5)
    assert (distances.route(buffer, (2, 0)), list(buffer)) == (5, distances.path((2, 0)))
    assert (distances.route(buffer, 1), list(distances.cells(1))) == (0, [])
    with pytest.raises(ValueError, match="buffer of 5 items"):
        distances.route(buffer[:4], 2)
    cells = distances.cells(2)
    assert [next(cells), next(cells)] == [(0, 0), (0, 1)]
    grid.block(0, 1)
    assert next(cells) == (1, 1)
    grid.block(2, 1)
    with pytest.raises(RuntimeError, match="out of date"):
        next(cells)
    with pytest.raises(TypeError, match="grid or a maze"):
        bitwave.Distances(bitwave.Graph(1)).cells(0)


def test_the_command(tmp_path):
    file = arcs_file(tmp_path, 4, (1, 2, 4), (2, 3, -3), (1, 3, 2))
    found = command("distances", file, "--json").json
    assert found["distances"] == {"1": 0, "2": 4, "3": 1, "4": None}
    assert (found["previous"], found["negative_cycle"]) == ({"2": 1, "3": 2}, None)
    assert command("distances", file, "--from", 9).refused(2, "9")


@pytest.mark.parametrize("name", ["distances", "routes", "projection"])
def test_a_negative_cycle_is_status_1(tmp_path, name):
    file = arcs_file(tmp_path, 3, (1, 2, 4), (2, 3, -3), (3, 2, 2))
    result = command(name, file, "--json", "--on", "cpython")
    assert (result.status, result.json["cycle_cost"]) == (1, -1)
    assert result.json["negative_cycle"] in ([2, 3, 2], [3, 2, 3])


def test_a_diagonal_is_exactly_the_root_of_two(tmp_path):
    (tmp_path / "room.txt").write_text("S..\n...\n#.G\n")
    found = command(
        "distances", tmp_path / "room.txt", "--diagonal", "--json", "--on", "cpython"
    ).json
    assert found["distances"]["2,2"] == pytest.approx(2 * math.sqrt(2), abs=1e-12)
    assert "0,2" not in found["distances"]


@needs_corpus
def test_k3_3():
    found = command("solve", CORPUS / "dimacs" / "k3_3.d", "--from", 1, "--to", 6, "--json").json
    assert (found["cost"], found["algorithm"]) == (11365, "fifo")
