"""Levin: the shortest tree through terminals."""

import csv
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from bitwave_host.build.cpython import firmware
from bitwave_host.device.targets import Target, connect
from bitwave_host.errors import Disagreement, InputError
from bitwave_host.jobs.analyses.trees import Net, check_net, check_tree, find_net, tree_search
from bitwave_host.maps import Edge, GraphMap
from bitwave_host.maps.seeded import random_graph
from bitwave_host.readers import Reading, read
from bitwave_host.reference.analyses import tree_cost
from bitwave_host.reference.routes import digraph
from support import CORPUS, command, needs_corpus
from support.searches import empty_grid_file, search_on, small_lattices


def brute_force(graph, terminals):
    """The least spanning tree of the terminals with any set of other vertices."""
    whole = digraph(graph).to_undirected()
    others = sorted(set(whole) - set(terminals))
    sets = (extra for size in range(len(others) + 1) for extra in combinations(others, size))
    parts = filter(nx.is_connected, (whole.subgraph([*terminals, *extra]) for extra in sets))
    return min((nx.minimum_spanning_tree(part).size("weight") for part in parts), default=None)


def random_terminals(random, map_, most):
    free = [vertex for vertex in range(map_.vertices) if map_.free(vertex)]
    return random.sample(free, min(most, len(free)))


def test_the_reference_equals_brute_force():
    random = Random(1)
    for count in [1, 2, 3, 4, 5] * 8:
        graph = random_graph(random, 8, random.choice([2, 50]), 0)
        terminals = random_terminals(random, graph, count)
        assert tree_cost(graph, terminals) == brute_force(graph, terminals)


@pytest.mark.parametrize(
    ("shortest", "longest", "one_way"),
    [(1, 1, 0), (1, 9, 0), (0, 1, 0), (1, 10**7, 0), (0, 5, 0.4)],
)
def test_seeded_graphs(board, shortest, longest, one_way):
    random = Random(longest + shortest)
    trees = 0
    for _ in range(4):
        graph = random_graph(random, 14, longest, shortest, one_way)
        remote = search_on(board, tree_search(graph, 5))
        for count in (5, 3, 1, 2, 4):
            trees += len(find_net(remote, random_terminals(random, graph, count)).edges) > 2
    assert trees


def test_grids_and_mazes(board):
    random = Random(2)
    for map_ in small_lattices(random, 5):
        remote = search_on(board, tree_search(map_, 4))
        for count in (3, 4):
            find_net(remote, random_terminals(random, map_, count))


def test_an_open_grid_takes_less_than_a_scan_for_each_entry():
    package = firmware().package
    steiner = package.Steiner(package.Grid(48, 48), 4)
    steiner.begin([0, 2303, 2302, 2255])
    scans = sum(48 for _ in iter(lambda: steiner.step(48), True))
    assert (steiner.cost, scans < 7 * 48 * 48) == (95, True)


def test_a_bound_narrows_the_table_and_is_never_passed_in_silence(bitwave):
    grid = bitwave.Grid(9, 9)
    assert bitwave.Steiner.need(grid, 4, 14) < bitwave.Steiner.need(grid, 4)
    steiner = bitwave.Steiner(grid, 4, bound=14)
    assert steiner.search([0, 7, 63, 0]) == 14
    for terminals in ([0, 80], [0, 8, 63], [0, 7, 63, 70]):
        with pytest.raises(OverflowError, match="no tree costs 14 or less"):
            steiner.search(terminals)


def test_heavy_edges_matter_only_if_the_tree_needs_them(board):
    heavy = [Edge(v, v + 1, 4 * 10**8) for v in range(2, 5)]
    graph = GraphMap(range(7), [Edge(0, 1, 1), Edge(1, 2, 1), *heavy])
    remote = search_on(board, tree_search(graph, 3))
    assert find_net(remote, [0, 1, 3]).cost == 4 * 10**8 + 2
    with pytest.raises(InputError, match="too large"):
        find_net(remote, [0, 1, 5])
    assert find_net(remote, [0, 1, 6]).cost is None


def test_bad_terminals(bitwave):
    grid = bitwave.Grid(3, 3)
    grid.block(1, 1)
    steiner = bitwave.Steiner(grid, 3)
    for terminals, words in (([], "from 1"), ([0] * 4, "to 3"), ([0, 9], "9"), ([0, 4], "wall")):
        with pytest.raises(ValueError, match=words):
            steiner.search(terminals)
    steiner.begin([0, 8])
    grid.block(2, 2)
    with pytest.raises(ValueError, match="wall"):
        steiner.step()
    with pytest.raises(ValueError, match="negative"):
        bitwave.Steiner(bitwave.Graph(2, [(0, 1, -1)]), 2)


@pytest.mark.parametrize(
    "net",
    [
        Net(3, [(0, 1), (1, 2), (2, 0)]),
        Net(1, [(0, 1)]),
        Net(1, [(0, 1), (1, 2)]),
        Net(3, [(0, 1), (1, 3), (3, 2)]),
        Net(None, []),
    ],
)
def test_the_host_rejects_a_wrong_tree(net):
    graph = GraphMap(range(4), [Edge(u, v, 1) for u, v in combinations(range(4), 2)])
    with pytest.raises(Disagreement):
        check_net(graph, [0, 1, 2], net)


def test_a_job_that_cannot_fit_is_refused_with_the_bytes_needed(tmp_path):
    file = empty_grid_file(tmp_path, 30)
    pins = [f"--terminal={x},0" for x in range(30)]
    assert command("connect", file, *pins[:8], "--heap", "64K").refused(
        3, "146,312 to work in", "65,536"
    )
    assert command("connect", file, *pins).refused(3, "needs about 603,979,")


def test_terminals_that_nothing_joins_are_status_1(tmp_path):
    (tmp_path / "apart.txt").write_text("S#.\n.#G\n")
    result = command("connect", tmp_path / "apart.txt", "--json", "--on", "cpython")
    assert (result.status, result.json["cost"], result.json["edges"]) == (1, None, [])


@needs_corpus
def test_every_published_optimum():
    with (CORPUS / "steiner" / "optima.csv").open() as table, connect(Target()) as board:
        for row in csv.DictReader(table):
            problem = read(CORPUS / "steiner" / row["file"], Reading())
            remote = search_on(board, tree_search(problem.map, len(problem.terminals)))
            remote.run(problem.terminals)
            net = Net(board.eval("p.cost"), list(remote.read("p.edges()")))
            check_tree(problem.map, problem.terminals, net)
            assert net.cost == int(row["optimum"])


@needs_corpus
def test_b01_in_a_heap_of_64k():
    assert (
        command("connect", CORPUS / "steiner" / "b01.stp", "--heap", "64K", "--json").json["cost"]
        == 82
    )


def test_a_long_mesh_takes_less_than_quadratic_work(micropython):
    """Work is counted in slices. Left to itself, the wave would take sixteen times as many."""
    micropython.provide("Steiner(Graph(2,[(0,1)]),2)")
    slices = []
    for size in (1000, 4000):
        links = f"((v,v+d,1+v*v//7*d%9) for v in range({size}-4) for d in (1,4))"
        micropython.run(f"p=0;p=Steiner(Graph({size},list({links})),2);p.begin([0,{size}-1])")
        micropython.run("n=0\nwhile not p.step(48):n+=1", 60)
        slices.append(micropython.eval("n"))
    assert slices[1] < 8 * slices[0]
