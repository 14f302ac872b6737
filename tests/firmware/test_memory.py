"""Memory is exact, so it is tested: on MicroPython, with garbage counted."""

from random import Random

import pytest

from bitwave_host.build.cpython import needs
from bitwave_host.device.processes import find_micropython
from bitwave_host.device.targets import Target, connect
from bitwave_host.errors import NoRoom
from bitwave_host.maps import Edge, GraphMap, GridMap, MazeMap
from bitwave_host.maps.seeded import random_graph, random_grid, random_maze
from bitwave_host.reference.formulas import Terms, formula_bytes
from support import FAMILY, check_random_queries, planner_on, require


def empty(width, height, **options):
    return GridMap(width, height, bytes([1]) * (width * height), **options)


def allocated(board, algorithm, start, goal):
    """All the bytes that making a planner on `m` and searching ask for."""
    board.run(f"def f():\n p=Planner(m,{algorithm!r});p.search({start},{goal})\np=0")
    board.run("def n():\n gc.collect();gc.disable();a=gc.mem_alloc();f();return gc.mem_alloc()-a")
    try:
        return board.eval("n()", 120)
    finally:
        board.run("gc.enable()")


@pytest.mark.parametrize(("algorithm", "bits"), [("a4", 3), ("a5", 2)])
def test_modular_labels_on_256_by_256(micropython, algorithm, bits):
    planner_on(micropython, empty(256, 256), algorithm)
    least = 256 * 256 * bits // 8
    assert least <= allocated(micropython, algorithm, 0, 5 * 256 + 5) <= least + 512


RING = GraphMap(range(300), [Edge(v, (v + s) % 300, s * 9) for v in range(300) for s in (1, 7)])
MAPS = {
    "grid": empty(45, 37),
    "maze": MazeMap(32, 32, bytes(1024), bytes(1024)),
    "terrain": GridMap(30, 30, [1000, 1] * 450),
    "diagonal": empty(30, 30, diagonal=True),
    "graph": RING,
}


@pytest.mark.parametrize("kind", MAPS)
def test_each_algorithm_takes_at_most_the_papers_v_and_512_bytes(micropython, kind):
    for algorithm in FAMILY:
        if algorithm != "a2" or kind in ("grid", "maze"):
            planner = planner_on(micropython, MAPS[kind], algorithm)
            twin = planner.job.twin
            terms = Terms(twin.vertices, twin._edges, twin._longest, twin._bound, planner.front)
            assert allocated(micropython, algorithm, 0, 1) <= formula_bytes(algorithm, terms) + 512


@pytest.mark.parametrize(
    "size", [(30, 21), (49, 49), (65, 81), (256, 257), (530, 481), (1024, 1024)]
)
def test_the_default_planner_takes_a_few_bits_a_cell(micropython, size):
    for diagonal, bits, extra in ((False, 2.5, 2048), (True, 5, 4096)):
        planner_on(micropython, empty(*size, diagonal=diagonal), "guided")
        assert allocated(micropython, "auto", 0, 1) <= size[0] * size[1] * bits / 8 + extra


def test_a_named_planner_that_finds_no_room_is_a_memory_error():
    """The host then asks for less. The board has only that planner's modules."""
    require(find_micropython(), "no MicroPython unix port is installed")
    with connect(Target(heap=64 * 1024)) as board:
        board.require("maps_grid", "planner", "options", "astar_detour")
        with pytest.raises(NoRoom):
            board.run("from bitwave import Grid,Planner;Planner(Grid(400,400),'guided')")


def test_auto_takes_frontier_where_the_heap_has_no_room_for_labels():
    require(find_micropython(), "no MicroPython unix port is installed")
    with connect(Target(heap=192 * 1024)) as board:
        board.provide("Planner(Grid(1024,1024),ram=40000)")
        board.run("from bitwave import Grid,Planner;p=Planner(Grid(1024,1024))")
        assert board.eval("p.algorithm,p.search(0,2048+9)") == ("frontier", 11)


def test_frontier_grows_with_the_side_and_not_with_the_area(micropython):
    small, large = (planner_on(micropython, empty(n, n), "frontier") for n in (324, 1024))
    assert large.working_bytes <= min(32 * 1024, 3.2 * small.working_bytes)


LOCKED = """import micropython
def f(count, goals):
 found = 0
 micropython.heap_lock()
 try:
  for at in range(count):
   start = q[at % 7]
   if at & 1:
    p.search(start, goals if at & 2 else q[at % 5])
   else:
    p.begin(start, q[at % 3])
    while not p.step(50):
     pass
   found += p.cost is not None
 finally:
  micropython.heap_unlock()
 return found"""


def locked_searches(board, map_, algorithm, count, **wish):
    planner_on(board, map_, algorithm, **wish)
    free = [vertex for vertex in range(map_.vertices) if map_.free(vertex)]
    board.run(f"q={Random(0).choices(free, k=7)}\n{LOCKED}")
    return board.eval(f"f({count},q[4:])", 120)


@pytest.mark.parametrize("algorithm", [*FAMILY, "frontier"])
def test_searching_allocates_nothing(micropython, algorithm):
    assert locked_searches(micropython, random_maze(Random(4), 9), algorithm, 12)


@pytest.mark.brief
def test_each_kind_of_kernel_is_right_and_allocates_nothing(micropython):
    random = Random(7)
    jobs = [(random_maze(random, 16), name) for name in ("guided", "frontier", "a2", "a4")]
    jobs += [(random_grid(random, 16, cost, diagonal=True), "guided") for cost in (1, 9)]
    jobs += [(random_graph(random, 20, 1000), name) for name in ("a1", "a8", "a7p")]
    for map_, algorithm in jobs:
        check_random_queries(micropython, map_, algorithm, random, queries=2)
        assert locked_searches(micropython, map_, algorithm, 8)


@pytest.mark.parametrize("front", [None, 1])
@pytest.mark.parametrize("options", [{}, {"diagonal": True}, {"max_cost": 9}])
def test_a_thousand_searches_with_the_heap_locked(micropython, options, front):
    grid = random_grid(Random(13), 22, **options)
    count = 1000 if micropython.kernel == "viper" else 100
    assert locked_searches(micropython, grid, "auto", count, front=front) > count // 10


def test_a_constructor_loads_all_that_a_search_and_its_route_need(micropython):
    micropython.restart()
    micropython.require(*needs("Planner(Grid(1,1))"))
    loaded = "sorted(name for name in __import__('sys').modules if name[:7]=='bitwave')"
    before = micropython.eval(loaded)
    micropython.run("from bitwave import Grid,Planner;m=Grid(9,9);m.block(1,1);p=Planner(m)")
    assert micropython.eval("p.search(0,80),len(list(p.path()))") == (16, 17)
    assert micropython.eval(loaded) == before
