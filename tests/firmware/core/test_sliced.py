"""What the four sliced searches promise alike: memory, slices, and checks at the door."""

from random import Random

import pytest

from bitwave_host.errors import NoRoom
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
    "weighted projection": (lambda: projection_search(TERRAIN), 0, 30 + 2 * 120 + 270 + 4),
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
