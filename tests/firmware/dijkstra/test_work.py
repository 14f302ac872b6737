"""Each fast path of this room, held by the work that it saves; and the cliffs that must not be."""

from itertools import pairwise

import pytest

from bitwave_host.maps import Edge, GraphMap
from support.work import ACROSS, ROADS, ROUTE, held_to, mesh, work

JOBS = {
    "dial": (ROADS, "p=b.Planner(m);p.search(0,1)", ACROSS, (6, 1784)),
    "dial, reading": (ROADS, f"p=b.Planner(m);{ACROSS}", ROUTE, (34, 142)),
    "dial, long arcs": (mesh(8, 8, 1000), "p=b.Planner(m);p.search(0,1)", ACROSS, (6, 1946)),
    "dijkstra": (ROADS, "p=b.Planner(m,'dijkstra')", ACROSS, (141, 8255)),
    "dijkstra, reading": (ROADS, f"p=b.Planner(m,'dijkstra');{ACROSS}", ROUTE, (106, 394)),
    "dial, packed": (ROADS, "p=b.Planner(m,front=1);p.search(0,1)", ACROSS, (6, 3096)),
    "tree": (ROADS, "p=b.Planner(m,'tree')", ACROSS, (390, 15565)),
    "tree, touring": (ROADS, "p=b.Planner(m,'tree',front=6)", ACROSS, (2121, 70227)),
    "building": (ROADS, "e=[(v,v+1,v) for v in range(63)]", "b.Graph(64,e)", (36, 4029)),
}
test_work = held_to(JOBS)

each_engine = pytest.mark.parametrize("algorithm", ["dial", "dijkstra"])


def accesses(graph, algorithm, job, options=""):
    return work(graph, f"p=b.Planner(m,{algorithm!r}{options})", job)[1]


def chain(count, *more):
    """Vertices 0 to 9 are left to the other edges."""
    return GraphMap(range(count), [*(Edge(v, v + 1, 3) for v in range(10, count - 1)), *more])


@each_engine
def test_a_near_goal_takes_the_same_work_on_any_size_of_graph(algorithm):
    job = f"assert p.search(20,[22,24])==6;{ROUTE}"
    assert accesses(chain(1200), algorithm, job) < 1.02 * accesses(chain(300), algorithm, job)


@each_engine
def test_a_small_side_ends_the_search_on_any_size_of_graph(algorithm):
    """There is an island, a vertex with no way out, and one with no way in."""
    more = Edge(0, 1, 3), Edge(1, 2, 3), Edge(11, 3, 3, True), Edge(4, 11, 3, True)
    job = "for ends in (0,10),(10,[0,4]),(3,10),(10,4):assert p.search(*ends) is None"
    small, large = (accesses(chain(count, *more), algorithm, job) for count in (400, 1000))
    assert large < 1.02 * small


@each_engine
def test_any_number_of_goals_cost_at_most_a_wave_more(algorithm):
    graph = mesh(12, 12)
    wave = accesses(graph, algorithm, ACROSS)
    assert accesses(graph, algorithm, "p.search(0,list(range(100,144))*9)") < 2 * wave


def test_distances_on_a_long_mesh_take_work_in_proportion():
    short, long = (work(mesh(4, rows), "p=b.Distances(m)", "p.search(0)")[1] for rows in (30, 120))
    assert long < 4.4 * short


def test_one_long_edge_does_not_crowd_the_buckets():
    graph = mesh(12, 12)
    skewed = GraphMap(range(144), [*graph.edges, Edge(0, 5, 60000)])
    assert accesses(skewed, "dial", ACROSS) < 1.3 * accesses(graph, "dial", ACROSS)


def test_a_heap_too_small_for_the_front_costs_little():
    graph = mesh(14, 14)
    assert accesses(graph, "dijkstra", ACROSS, ",front=8") < 2 * accesses(graph, "dijkstra", ACROSS)


def test_a_quarter_less_memory_costs_at_most_five_times_the_work():
    """From room for all, down to a heap that just holds the front. A call costs ten accesses."""
    graph = mesh(16, 16, 1000)
    rams = (10000, 7500, 5600, 4200, 3100, 2300, 1700, 1300)
    counts = [work(graph, f"p=b.Planner(m,ram={ram})", f"{ACROSS};{ROUTE}") for ram in rams]
    costs = [10 * calls + reads for calls, reads in counts]
    assert all(later <= 5 * sooner for sooner, later in pairwise(costs))
