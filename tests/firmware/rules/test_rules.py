"""Big units and open ends, against the reference."""

from random import Random

import pytest

from bitwave_host.maps import GridMap
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_grid, reshaped
from bitwave_host.reference.routes import check_route
from bitwave_host.reference.rules import fitting, under_rules
from support.tilings import on_device

SEARCH = """def f(start, goals):
 try:
  cost = p.search(start, goals)
 except ValueError:
  return None
 route = list(p.path())
 assert route == list(out[:p.route(out)])
 return cost, route"""


def sparse(random, size):
    grid = random_grid(random, 14, random.choice([1, 1, 5]), random.random() < 0.5)
    grid = reshaped(random, grid) if random.random() < 0.5 else grid
    if grid.layout and size > 1:
        return sparse(random, size)
    costs = [cost or int(random.random() > 0.6 / size**2) for cost in grid.costs]
    return type(grid)(**{**vars(grid), "costs": bytes(costs)})


@pytest.mark.parametrize(("size", "open_ends"), [(1, True), (2, False), (3, False), (2, True)])
def test_routes_follow_the_rules(board, size, open_ends):
    random = Random(size + 10 * open_ends)
    routes = 0
    for _ in range(10):
        grid = sparse(random, size)
        made = f"Planner(m,{random.choice(['auto', 'a3'])!r},size={size},open_ends={open_ends})"
        board.put_map(pack(grid))
        board.provide(made)
        board.run(f"from array import array\np={made}\nout=array('H',range(200))\n{SEARCH}")
        for _ in range(5):
            start, *goals = random.choices(range(grid.vertices), k=random.choice([2, 2, 4]))
            places = under_rules(grid, start, goals, open_ends, size)
            found = board.eval(f"f({start},{goals[0] if len(goals) == 1 else goals})")
            assert (found is None) == (not places.free(start))
            if found:
                check_route(places, start, goals, *found)
                routes += bool(found[1])
        assert board.eval("bytes(m.data)") == pack(grid).data
    assert routes > 10


def test_several_sizes_share_a_map_and_see_its_edits(bitwave):
    grid = bitwave.Grid.from_rows(["...#...", ".......", ".......", "...#..."])
    planners = [bitwave.Planner(grid, size=size) for size in (1, 2)]
    assert [each.search((0, 0), (5, 0)) for each in planners] == [7, 7]
    grid.block(3, 1)
    assert [each.search((0, 0), (5, 0)) for each in planners] == [9, None]


def test_a_big_unit_is_not_in_its_own_way(bitwave):
    grid = bitwave.Grid.from_rows(["##...##", "##...##"])
    assert bitwave.Planner(grid, open_ends=True, size=2).search((0, 0), (5, 0)) == 5


@pytest.mark.parametrize("rules", [{"size": 2}, {"open_ends": True}])
def test_a_wall_that_is_drawn_ahead_stops_the_route_and_the_next_search_sees_it(bitwave, rules):
    grid = bitwave.Grid(8, 4)
    planner = bitwave.Planner(grid, **rules)
    assert planner.search((6, 0), (0, 0)) == 6
    route = planner.cells()
    for _ in range(2):
        grid.block(*next(route))
    grid.unblock(5, 0)
    grid.unblock(6, 0)
    planner.search((6, 0), (0, 0))
    route = planner.cells()
    grid.data[0] |= 1 << 3
    assert [next(route) for _ in range(3)] == [(6, 0), (5, 0), (4, 0)]
    with pytest.raises(RuntimeError, match="out of date"):
        next(route)
    assert planner.search((6, 0), (0, 0)) == 8


def test_what_has_no_room_for_a_square_is_refused_by_name(bitwave):
    for map_ in (bitwave.Maze(4, 4), bitwave.Graph(4), bitwave.HexGrid(4, 4)):
        with pytest.raises(ValueError, match=f"not a {type(map_).__name__}"):
            bitwave.Planner(map_, size=2)
        assert bitwave.Planner(map_, open_ends=True).search(0, 0) == 0
    with pytest.raises(ValueError, match="size must be an integer"):
        bitwave.Planner(bitwave.Grid(4, 4), size=0)


def test_nothing_is_allocated_in_a_search(micropython):
    made = "Planner(Grid(70,70),size=2,open_ends=True)"
    micropython.provide(made)
    micropython.run(f"import micropython\np={made}\nout=[0]*200\np.graph.block(0,0)")
    micropython.run(
        "def f(goals):\n micropython.heap_lock()\n try:\n"
        "  return p.search((0,0),goals)+p.route(out)\n finally:\n  micropython.heap_unlock()"
    )
    assert micropython.eval("f([(60,60),(9,9)])") == 18 + 19


@pytest.mark.parametrize("options", ["", "True,max_cost=5,wrap='xy'"])
@pytest.mark.parametrize("rules", ["size=2", "open_ends=True", "size=2,open_ends=True"])
def test_the_rules_keep_within_ram(micropython, options, rules):
    """Garbage counts. It is measured without `ram`, since choosing collects it."""
    micropython.provide(f"Planner(Grid(16,16,{options}),'a5',9999,{rules})")
    micropython.run(
        f"m=Grid(16,16,{options})\ndef taken(ram):\n gc.collect();gc.disable();a=gc.mem_alloc()\n"
        f" try:Planner(m,'a5',ram,{rules}).search(0,9);return gc.mem_alloc()-a\n"
        " except MemoryError:pass\n finally:gc.enable()\ntaken(None)"
    )
    taken = micropython.eval("taken(None)")
    assert micropython.eval(f"taken({taken - 1}),bool(taken({taken * 3 // 2}))") == (None, True)


def test_a_square_of_any_size_fits_where_the_reference_says(bitwave):
    random = Random(5)
    for size in (2, 3, 4, 7, 9, 10, 18, 26):
        width, height = size + random.randint(-1, 20), size + random.randint(0, 5)
        grid = GridMap(
            width, height, bytes(random.random() * size**2 > 0.7 for _ in range(width * height))
        )
        places = bitwave._load("maps_places").Places(on_device(bitwave, grid), size, False)
        places.update(0, 0)
        assert bytes(map(places.map._free, range(grid.vertices))) == fitting(grid, size).costs


def test_a_goal_on_one_edge_opens_no_cell_on_the_other(bitwave):
    grid = bitwave.Grid(6, 6)
    planner = bitwave.Planner(grid, size=2, open_ends=True)
    assert planner.search((0, 4), [(0, 0), (5, 1)]) == 4
    grid.data[1] = grid.data[2] = 1
    with pytest.raises(RuntimeError, match="out of date"):
        list(planner.cells())


def test_a_long_route_is_read_a_step_at_a_time(bitwave):
    planner = bitwave.Planner(bitwave.Grid(600, 2), size=2)
    assert planner.search(0, 598) == 598
    assert list(planner.path()) == list(range(599))
