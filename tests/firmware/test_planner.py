"""What Planner promises whatever the algorithm: errors, slices, bounds and the choice by memory."""

from contextlib import suppress
from random import Random

import pytest

from bitwave_host.build.cpython import firmware
from bitwave_host.build.derive import closure
from bitwave_host.errors import InputError
from bitwave_host.maps import GridMap
from bitwave_host.maps.seeded import random_graph, random_grid, random_maze
from support import FAMILY, planner_on

ON_GRIDS = [*FAMILY, "guided", "frontier"]


@pytest.fixture
def grid(bitwave):
    """A wall with a gap at the bottom: 0 to 8 costs 16."""
    grid = bitwave.Grid(9, 5)
    for y in range(4):
        grid.block(4, y)
    return grid


@pytest.mark.parametrize("algorithm", ["guided", "a4"])
def test_no_such_vertex_and_no_route_differ(bitwave, grid, algorithm):
    planner = bitwave.Planner(grid, algorithm)
    for start, goal in [
        (45, 0),
        (0, 45),
        (-1, 0),
        (0, -1),
        (0, [1, 45]),
        (0, []),
        (0.0, 1),
        (0, "1"),
    ]:
        with pytest.raises(ValueError, match="must be an integer from 0 to 44"):
            planner.search(start, goal)
    with pytest.raises(ValueError, match="start is inside a wall"):
        planner.search(4, 0)
    with pytest.raises(RuntimeError, match="no search has finished"):
        list(planner.path())
    assert (planner.search(0, 4), planner.cost, list(planner.path())) == (None, None, [])
    assert [planner.search(0, goals) for goals in ([4, 8], (8,), {8}, range(7, 9))] == [
        16,
        16,
        16,
        15,
    ]


@pytest.mark.parametrize("options", [{"diagonal": True}, {"max_cost": 3}])
def test_a_goal_inside_a_wall_has_no_route(bitwave, options):
    grid = bitwave.Grid(9, 9, **options)
    grid.block(1, 0)
    assert bitwave.Planner(grid).search(0, 1) is None


@pytest.mark.parametrize("algorithm", ON_GRIDS)
def test_a_search_in_slices_starts_again_when_the_map_changes(bitwave, grid, algorithm):
    planner = bitwave.Planner(grid, algorithm)
    with pytest.raises(RuntimeError, match="no search has begun"):
        planner.step()
    planner.begin(0, 8)
    assert not planner.step(1)
    assert not planner.step(1)
    grid.unblock(4, 0)
    while not planner.step(1):
        assert planner.cost is None
    assert (planner.cost, list(planner.path())) == (8, list(range(9)))


@pytest.mark.parametrize("options", [{"diagonal": True}, {"max_cost": 3}, {}])
def test_slices_of_one_give_what_a_whole_search_does(bitwave, options):
    random = Random(1)
    grid = bitwave.Grid(40, 30, **options)
    for _ in range(300):
        grid.block(random.randrange(1, 39), random.randrange(30))
    planner = bitwave.Planner(grid, front=1)
    cost = planner.search(0, 1199)
    planner.begin(0, 1199)
    slices = sum(1 for _ in iter(lambda: planner.step(1), True))
    assert planner.cost == cost is not None
    assert slices > 20


@pytest.mark.parametrize("algorithm", ON_GRIDS)
def test_a_route_may_be_blocked_as_it_is_read_but_not_outlive_its_search(bitwave, grid, algorithm):
    planner = bitwave.Planner(grid, algorithm)
    planner.search(0, 8)
    old = planner.path()
    next(old)
    planner.search(0, 8)
    with pytest.raises(RuntimeError, match="out of date"):
        list(old)
    wire = [vertex for vertex in planner.path() if not grid.block(*grid.xy(vertex))]
    assert (len(wire), wire[0], wire[-1]) == (17, 0, 8)


@pytest.mark.parametrize("algorithm", [*ON_GRIDS, "fifo"])
def test_a_route_does_not_outlive_a_change_to_the_map(bitwave, grid, algorithm):
    planner = bitwave.Planner(grid, algorithm)
    planner.search(0, 3)
    grid.block(2, 0)
    with pytest.raises(RuntimeError, match="out of date"):
        next(planner.path())


@pytest.mark.parametrize("algorithm", ["guided", "frontier", "a8"])
def test_two_readings_of_one_route_do_not_disturb_each_other(bitwave, grid, algorithm):
    planner = bitwave.Planner(grid, algorithm)
    planner.search(0, 8)
    first = planner.path()
    head = [next(first) for _ in range(5)]
    assert len(list(planner.path())) == len(head + list(first)) == 17


@pytest.mark.parametrize("algorithm", FAMILY)
def test_a_bound_that_is_too_low_is_an_error_and_not_no_route(bitwave, grid, algorithm):
    assert bitwave.Planner(grid, algorithm, bound=16).search(0, 8) == 16
    with pytest.raises(OverflowError, match="no route costs 15 or less"):
        bitwave.Planner(grid, algorithm, bound=15).search(0, 8)


def test_costs_too_large_for_a_board_are_refused_when_a_search_gets_there(board):
    board.provide("Planner(Graph(2,[(0,1,10**8)]))")
    board.run("from bitwave import Graph,Planner;m=Graph(4,[(v,v+1,4*10**8) for v in range(3)])")
    with pytest.raises(InputError, match=r"no route costs \d+ or less"):
        board.run("Planner(m).search(0,3)")
    assert board.eval("Planner(m).search(0,1)") == 4 * 10**8
    assert board.eval("Planner(m,bound=5*10**8).search(0,1)") == 4 * 10**8


@pytest.mark.parametrize(
    ("algorithm", "links", "cause"),
    [
        ("a4", {"arcs": [(0, 1)]}, "a4 cannot take one-way arcs"),
        ("a5", {"edges": [(0, 1, 0)]}, "a5 cannot take zero weights"),
        ("a2", {"edges": [(0, 1, 2)]}, "a2 needs every step to cost 1"),
        ("a6", {"arcs": [(0, 1, -1)]}, "a6 cannot take negative weights"),
        ("guided", {}, "guided needs a grid or a maze"),
        ("a9", {}, "a9 is not an algorithm"),
    ],
)
def test_an_unsound_algorithm_is_refused_by_name_and_never_chosen(bitwave, algorithm, links, cause):
    graph = bitwave.Graph(900, **links)
    for ram in (None, 10**6):
        with pytest.raises(ValueError, match=cause):
            bitwave.Planner(graph, algorithm, ram)
    unchecked, chosen = firmware().package, {}
    twin = unchecked.Graph(900, **links)
    for ram in range(500, 20000, 50):
        with suppress(MemoryError):
            chosen.setdefault(unchecked.Planner(twin, ram=ram).algorithm, []).append(ram)
    assert chosen
    assert algorithm not in chosen
    for name, rams in chosen.items():  # with checked pointers, at both ends of its range
        assert {bitwave.Planner(graph, ram=rams[at]).algorithm for at in (0, -1)} == {name}


def test_auto_goes_to_leaner_algorithms_as_memory_shrinks(bitwave):
    grid = bitwave.Grid(512, 512)
    chosen = [bitwave.Planner(grid, ram=ram).algorithm for ram in (90_000, 68_000, 60_000, 9_000)]
    assert chosen == ["guided", "guided", "frontier", "frontier"]
    terrain = bitwave.Grid(64, 64, max_cost=3)
    assert [bitwave.Planner(terrain, ram=ram).algorithm for ram in (9000, 2100)] == ["guided", "a5"]
    for longest, paper in ((9, "a4"), (1000, "a6")):
        ring = bitwave.Graph(500, [(v, (v + 1) % 500, longest) for v in range(500)])
        chosen = [bitwave.Planner(ring, ram=ram).algorithm for ram in (None, 5000, 2500, 1000)]
        assert chosen == ["dial", "dijkstra", "tree", paper]


@pytest.mark.parametrize("kind", ["grid", "maze", "diagonal", "terrain", "graph"])
def test_ram_is_never_exceeded_and_a_refusal_says_what_would_fit(micropython, kind):
    random = Random(3)
    map_ = {
        "grid": lambda: random_grid(random, 90),
        "maze": lambda: random_maze(random, 60),
        "diagonal": lambda: random_grid(random, 60, diagonal=True),
        "terrain": lambda: random_grid(random, 60, 7),
        "graph": lambda: random_graph(random, 600, 100, 0, 0.3),
    }[kind]()
    planner = planner_on(micropython, map_)
    micropython.require(*closure(["choice", "core_reading", planner.job.twin._arcs], lazy=True))
    with pytest.raises(Exception, match=r"needs \d+ bytes, and there are 100") as refusal:
        micropython.run("Planner(m,ram=100)")
    least = int(str(refusal.value).split("needs ")[1].split()[0])
    for ram in range(least, 3 * least, least // 6):
        micropython.run(f"p=0;p=Planner(m,ram={ram})")  # the first one of a kind interns names
        micropython.run("p=0;gc.collect();n=gc.mem_alloc()")
        micropython.run(f"p=Planner(m,ram={ram})")
        assert micropython.eval("(gc.collect(),gc.mem_alloc()-n)[1]") <= ram


def test_a_short_query_takes_the_same_work_on_any_size_of_map(board):
    """Work is counted in slices of the least budget, clearing included."""
    for diagonal in (False, True):
        counts = set()
        for side in (128, 400):
            planner_on(board, GridMap(side, side, bytes([1]) * side**2, diagonal))
            board.run("p.search(0,m.vertices-1);p.begin(m.vertex(50,50),m.vertex(57,53))")
            counts.add(board.eval("len([0 for _ in range(999) if not p.step(1)])"))
        assert len(counts) == 1
        assert counts.pop() < 100
