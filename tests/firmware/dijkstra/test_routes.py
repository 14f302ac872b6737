"""The searches on graphs against the reference, and what they promise of memory and of range."""

from random import Random

import pytest

from bitwave_host.maps import Edge, GraphMap
from bitwave_host.maps.seeded import random_graph
from support import check_random_queries, planner_on
from support.searches import small_lattices
from support.work import mesh


def engines(heap, tree):
    """`dial` with its arcs unpacked and packed, and the others with heaps of these sizes."""
    rows = [("dial", None), ("dial", 1), ("dijkstra", heap), ("tree", tree)]
    return pytest.mark.parametrize(("algorithm", "front"), rows)


@engines(2, 2)
def test_seeded_graphs(board, algorithm, front):
    random = Random(front)
    weights = [(1, 1), (0, 0), (0, 3), (1, 62), (5, 63), (0, 200), (1, 65535)]
    weights += [(1, 10**6), (10**6, 10**7)] * (algorithm != "dial")
    for shortest, longest in weights:
        graph = random_graph(random, 35, longest, shortest, random.choice([0, 0.5, 1]))
        check_random_queries(board, graph, algorithm, random, 4, front=front)


def test_a_few_long_arcs_among_short_ones(board):
    """They wait in `dial`'s ring for later rounds."""
    random = Random(5)
    for _ in range(4):
        lengths = random.choices([0, 1, 9, 64, 640, 60000], [9, 30, 30, 2, 2, 2], k=45)
        edges = [Edge(v, random.randrange(max(v - 3, 0), v + 1), lengths[v]) for v in range(45)]
        check_random_queries(board, GraphMap(range(45), edges + edges[::9]), "dial", random, 4)


def test_grids_mazes_and_tilings(board):
    random = Random(2)
    for map_ in [*small_lattices(random, 7)][5:]:
        check_random_queries(board, map_, "dijkstra", random, 2, front=random.choice([2, None]))


@engines(None, 150)
def test_larger_graphs_in_pieces(micropython, algorithm, front):
    random = Random(3)
    ends = [(random.randrange(900), random.randrange(900)) for _ in range(1500)]
    edges = [Edge(*pair, random.randint(0, 99), random.random() < 0.6) for pair in ends]
    hub = [Edge(0, v, random.randint(1, 3)) for v in range(1, 400)]
    for graph in (GraphMap(range(900), edges), GraphMap(range(500), hub)):
        check_random_queries(micropython, graph, algorithm, random, 12, front=front)


def test_vertex_numbers_of_three_bytes(micropython):
    micropython.provide("Planner(Graph(70000,[(0,1)]))")
    micropython.run("m=Graph(70000,[(69999,300,7),(300,66000,2)],[(66000,5,1)]);p=Planner(m)")
    found = micropython.eval("p.algorithm,p.search(69999,5),list(p.path()),p.search(5,300)")
    assert found == ("dijkstra", 10, [69999, 300, 66000, 5], None)
    micropython.provide("Planner(Graph(2,[(0,1)]),'tree')")
    micropython.run("p=Planner(m,'tree')")
    assert micropython.eval("p.search(69999,5),list(p.path())") == found[1:3]


@pytest.mark.parametrize("algorithm", ["dial", "dijkstra"])
def test_old_labels_never_come_back(bitwave, algorithm):
    """Colours run out after 63 searches, and with these weights so do origins."""
    graph = bitwave.Graph(300, [(v, v + 1, 65535) for v in range(299)])
    planner = bitwave.Planner(graph, algorithm)
    for start in range(130):
        planner.begin(start, 299)
        planner.step(1)
        assert planner.search(start + 1, start + start % 3) == abs(start % 3 - 1) * 65535


@pytest.mark.parametrize("algorithm", ["dial", "dijkstra", "tree"])
def test_slices_of_one_and_a_list_of_goals_that_changes(bitwave, algorithm):
    graph = bitwave.Graph(6, [(0, 1, 0), (1, 2, 4), (2, 3, 0), (3, 4, 0), (4, 2, 0), (4, 5, 1)])
    planner = bitwave.Planner(graph, algorithm)
    goals = [5, 4, 4]
    planner.begin(0, goals)
    assert sum(1 for _ in iter(lambda: planner.step(1), True)) > 1
    route = list(planner.path())
    assert (planner.cost, route[:3], route[-1]) == (4, [0, 1, 2], 4)
    goals[:] = [5]
    try:
        assert list(planner.path()) == route
    except RuntimeError as error:
        assert "out of date" in str(error)


@pytest.mark.parametrize("algorithm", ["dijkstra", "tree", "fifo"])
def test_only_a_search_that_gets_there_overflows(board, algorithm):
    board.provide(f"Planner(Graph(2,[(0,1)]),{algorithm!r})")
    board.run(f"m=Graph(6,[(v,v+1,5*10**8) for v in range(4)]);p=Planner(m,{algorithm!r})")
    assert board.eval("p.search(0,1),p.search(5,0),p.search(1,3)") == (5 * 10**8, None, 10**9)
    with pytest.raises(Exception, match="no route costs"):
        board.run("p.search(0,4)")


@pytest.mark.parametrize("algorithm", ["dijkstra", "tree"])
def test_a_bound_cuts_off_only_costlier_routes(bitwave, algorithm):
    graph = bitwave.Graph(5, [(0, 1, 3), (1, 2, 2), (0, 2, 90), (2, 3, 1)])
    planner = bitwave.Planner(graph, algorithm, bound=5)
    assert planner.search(0, 2) == 5
    with pytest.raises(OverflowError, match="no route costs 5 or less"):
        planner.search(0, 3)
    assert planner.search(1, 4) is None


LOCKED = """def f():
 from micropython import heap_lock,heap_unlock
 heap_lock()
 try:
  for start in range(70):p.search(start,goals)
  return p.search(0,399)
 finally:heap_unlock()"""


@engines(2, 30)
def test_searching_allocates_nothing(micropython, algorithm, front):
    planner = planner_on(micropython, mesh(20, 20), algorithm, front=front)
    assert planner.working_bytes <= planner.job.working_bytes(algorithm, planner.front)
    micropython.run(f"goals=[90,31,31]\n{LOCKED}")
    assert micropython.eval("f()", 60) == planner.route(0, [399]).cost
