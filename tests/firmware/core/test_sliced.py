"""What the four sliced searches promise alike: memory, slices, and checks at the door."""

from random import Random

import pytest

from bitwave_host.device.link import BoardException
from bitwave_host.errors import InputError, NoRoom
from bitwave_host.jobs.analyses.distances import distances_search
from bitwave_host.jobs.analyses.limited import Wanted, limited_search
from bitwave_host.jobs.analyses.projections import projection_search
from bitwave_host.jobs.analyses.trees import tree_search
from bitwave_host.maps import GridMap
from support.searches import hidden_negatives, search_on

GRID = GridMap(30, 20, [1] * 600)
TERRAIN = GridMap(12, 10, [1, 2, 3] * 40, diagonal=True)
GRAPH = hidden_negatives(Random(1), 100, 400, 50)

# Each search, what it is given, and the bytes of its marks by the formula of the manual.
JOBS = {
    "distances": (lambda: distances_search(GRID), 0, 150 + 2 * 1200 + 750 + 4),
    "negative distances": (lambda: distances_search(GRAPH), 0, 25 + 2 * 100 + 175 + 4),
    "limited": (lambda: limited_search(GRID, Wanted(9)), 0, 2 * 75 + 10 * 300 + 4),
    "projection": (lambda: projection_search(GRID), 0, 150 + 288),
    "weighted projection": (lambda: projection_search(TERRAIN), 0, 120 * (1 + 1 + 3)),
    "three terminals": (lambda: tree_search(GRID, 3), [0, 29, 590], 150 + 1200 + 3 * 750 + 4),
    "four terminals": (lambda: tree_search(TERRAIN, 4), [0, 9, 60, 115], 30 + 120 + 7 * 270 + 4),
}

LOCKED = """
def locked(argument):
 from micropython import heap_lock,heap_unlock
 heap_lock()
 try:p.search(argument)
 finally:heap_unlock()
"""

# Each class, the arguments after the map, a search's argument, and a reading with its value.
CLASSES = [
    ("Distances", (), 0, lambda search: search.cost(2)),
    ("LimitedRoutes", (7,), 0, lambda search: search.cost(2)),
    ("Projection", (), 0, lambda search: search.cost(2)),
    ("Steiner", (3,), [0, 1, 2], lambda search: len(list(search.edges()))),
]


@pytest.mark.parametrize("name", JOBS)
def test_memory_is_known_beforehand_and_a_search_takes_no_more(micropython, name):
    make, argument, marks = JOBS[name]
    search = make()
    search_on(micropython, search)  # the first of a kind loads its kernels
    remote = search_on(micropython, search)
    assert micropython.eval("len(p._marks)") == marks
    assert search.working_bytes - 640 <= remote.working_bytes <= search.working_bytes
    micropython.run(LOCKED)
    micropython.run(f"locked({argument})", 60)
    assert micropython.eval("p.step()")


def test_a_search_that_does_not_fit_names_its_bytes(micropython):
    micropython.require("maps_grid", "levin_steiner")
    micropython.run("from bitwave import Grid,Steiner;m=Grid(64,64)")
    with pytest.raises(NoRoom, match=f"needs {micropython.eval('Steiner.need(m,14)')} bytes"):
        micropython.run("Steiner(m,14)")


@pytest.mark.parametrize(("kind", "arguments", "start", "reading"), CLASSES)
def test_the_smallest_slices_and_a_map_that_changes(bitwave, kind, arguments, start, reading):
    maze = bitwave.Maze(3, 3)
    search = getattr(bitwave, kind)(maze, *arguments)
    for early in (search.step, lambda: reading(search)):
        with pytest.raises(RuntimeError, match="no search"):
            early()
    search.begin(start)
    for _ in range(3):
        assert not search.step(1)
    maze.set_wall(1, 0, bitwave.EAST)
    while not search.step(1):
        pass
    assert reading(search) == 4
    maze.set_wall(1, 0, bitwave.EAST, False)
    with pytest.raises(RuntimeError, match="out of date"):
        reading(search)
    search.search(start)
    assert reading(search) == 2


@pytest.mark.parametrize(("kind", "arguments"), [each[:2] for each in CLASSES[:3]])
def test_checks_at_the_door(bitwave, kind, arguments):
    with pytest.raises(TypeError, match="Grid, Maze or Graph"):
        getattr(bitwave, kind)([[0, 1]], *arguments)
    grid = bitwave.Grid(3, 3)
    grid.block(1, 1)
    search = getattr(bitwave, kind)(grid, *arguments)
    for start in (-1, 9, 4, "0", None):
        with pytest.raises(ValueError):
            search.search(start)
    search.search(0)
    assert search.cost(4) is None
    with pytest.raises(ValueError, match="vertex"):
        search.cost(9)


def test_a_new_search_ends_what_was_being_read(bitwave):
    grid = bitwave.Grid(3, 3)
    limited, projection = bitwave.LimitedRoutes(grid, 4), bitwave.Projection(grid)
    for search, start, read in (
        (limited, 0, lambda: limited.routes(8)),
        (projection, 0, lambda: projection.routes(8)),
        (projection, 0, projection.brackets),
        (steiner := bitwave.Steiner(grid, 2), [0, 8], steiner.edges),
    ):
        search.search(start)
        items = read()
        next(items)
        search.search(start)
        with pytest.raises(RuntimeError, match="out of date"):
            next(items)


def test_a_generator_belongs_to_the_search_that_it_was_made_for(bitwave):
    grid = bitwave.Grid(3, 3)
    for search, start, read in (
        (bitwave.Distances(grid), 0, lambda search: search.cells(8)),
        (bitwave.LimitedRoutes(grid, 4), 0, lambda search: search.routes(8)),
        (bitwave.Projection(grid), 0, lambda search: search.routes(8)),
        (bitwave.Projection(grid), 0, lambda search: search.brackets()),
        (bitwave.Steiner(grid, 2), [0, 8], lambda search: search.edges()),
    ):
        search.search(start)
        items = read(search)
        search.search(start)
        with pytest.raises(RuntimeError, match="out of date"):
            next(items)


def test_a_pair_is_a_cell(bitwave):
    maze = bitwave.Maze(3, 2)
    limited, projection = bitwave.LimitedRoutes(maze, 2), bitwave.Projection(maze)
    for search in (limited, projection):
        search.search((2, 1))
        assert (search.cost((0, 1)), len(list(search.routes((1, 0))))) == (2, 2)
        with pytest.raises(ValueError, match="x must be"):
            search.cost((3, 0))
    assert (projection.count((0, 0)), projection.predecessors((1, 0))) == (3, [2, 4])
    steiner = bitwave.Steiner(maze, 3)
    assert (steiner.search([(0, 0), (2, 0), (1, 1)]), steiner.search((0, 5))) == (3, 3)


@pytest.mark.parametrize(("kind", "arguments", "start"), [each[:3] for each in CLASSES])
def test_members_are_fixed_and_drawn_in_costs_do_no_harm(board, kind, arguments, start):
    board.provide(maker := f"{kind}(Grid(40,1,max_cost=2),*{arguments})")
    board.run(f"p={maker};p.graph.data[:]=b'\\xaa'*10")
    for assignment in ("p.graph=Grid(1,1)", *["p.cost=1"] * (kind == "Steiner")):
        with pytest.raises(BoardException, match="AttributeError"):
            board.run(assignment)
    try:
        board.run(f"p.search({start})")
    except InputError as error:
        assert "above max_cost" in str(error)
    else:
        assert board.eval("p.cost" if kind == "Steiner" else "p.cost(2)") == 6


def test_rough_ground_is_no_overflow(micropython):
    micropython.provide("Distances(m:=Grid(2,2,True,max_cost=9)),Steiner(m,2),LimitedRoutes(m,1)")
    micropython.require("maps_filling")
    micropython.run("m=Grid(20,20,True,max_cost=65535);m.fill(18,18,2,2);m.unblock(19,19)")
    for maker in ("Distances(m)", "LimitedRoutes(m,99,False)"):
        micropython.run(f"p={maker};p.search(0)", 60)
        assert micropython.eval("p.cost(19),p.cost(399)") == (19 * 408, None)
    micropython.run("p=Steiner(m,2)")
    assert micropython.eval("p.search([0,19]),p.search([0,399])", 60) == (19 * 408, None)


@pytest.mark.parametrize("max_cost", [1, 2])
def test_a_wall_drawn_in_unannounced_is_never_on_a_route(bitwave, max_cost):
    """Cell 7 is where each reading begins, so that some have passed it when it becomes a wall."""
    grid = bitwave.Grid(8, 2, max_cost=max_cost)
    for search, start, read in (
        (bitwave.Distances(grid), 8, lambda search: map(search.path, [7, 7])),
        (bitwave.LimitedRoutes(grid, 8), 8, lambda search: search.routes(7)),
        (bitwave.Projection(grid), 8, lambda search: search.routes(7)),
        (bitwave.Projection(grid), 6, lambda search: search.brackets()),
        (bitwave.Steiner(grid, 3), [0, 7, 15], lambda search: search.edges()),
    ):
        grid.clear()
        search.search(start)
        items = read(search)
        for _ in range(2 if start == 6 else 1):
            next(items)
        grid.data[max_cost - 1] |= 0x80 if max_cost == 1 else 0x40
        with pytest.raises(RuntimeError, match="out of date"):
            for item in items:
                assert item != 7 and (isinstance(item, int | str) or 7 not in item)
