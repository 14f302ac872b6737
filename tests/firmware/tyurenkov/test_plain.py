"""The forms for plain grids and mazes, at the seams of their words and under edits."""

from random import Random

import pytest

from bitwave_host.maps import GridMap
from bitwave_host.reference.formulas import Terms, formula_bytes
from bitwave_host.reference.routes import check_route
from support import FAMILY, planner_on

PLAIN = [name for name in FAMILY if name != "a1"]


def scattered(random, width, height, walls=0.25):
    return GridMap(width, height, [int(random.random() > walls) for _ in range(width * height)])


@pytest.mark.parametrize("algorithm", ["a4", "a5"])
def test_every_remainder_of_width_and_height(board, algorithm):
    """Several goals are of both colours of the chessboard, which the tiles treat apart."""
    random = Random(algorithm)
    for width in range(17, 33):
        grid = scattered(random, width, 5 + width % 7)
        planner = planner_on(board, grid, algorithm)
        free = [*filter(grid.free, range(grid.vertices))]
        for count in (1, 4):
            start, goals = random.choice(free), random.sample(range(grid.vertices), count)
            route = planner.route(start, goals)
            check_route(grid, start, goals, route.cost, route.path)


def test_which_form_runs(bitwave):
    def form(map_, algorithm):
        return bitwave.Planner(map_, algorithm)._engine.__name__.rpartition("tyurenkov_")[2]

    for size in ((32, 32), (49, 49), (65, 81), (101, 127), (501, 499)):
        assert form(bitwave.Grid(*size), "a4") == "plain_tiles"
    assert form(bitwave.Grid(1, 999), "a4") == form(bitwave.Maze(9, 9), "a4") == "plain_cells"
    assert form(bitwave.Maze(9, 9), "a5") == "plain_strips"
    assert form(bitwave.Grid(999, 999), "a5") == "plain_cells"
    for options in ({"wrap": "x"}, {"diagonal": True}, {"max_cost": 2}):
        assert form(bitwave.Grid(9, 9, **options), "a4") == "front_bits"


TAKEN = """def f(w,h,a):
 m=Grid(w,h);gc.collect();gc.disable();n=gc.mem_alloc()
 Planner(m,a).search(0,1);n=gc.mem_alloc()-n;gc.enable();return n"""


def test_no_width_or_height_takes_more_than_v_and_512_bytes(micropython):
    sizes = [(w, h) for w in (1, 3, 17, 33, 41, 65, 127) for h in (2, 33, 41, 65, 125, 257)]
    for algorithm in PLAIN:
        for width in (1, 72):
            micropython.provide(f"Planner(Grid({width},999),{algorithm!r})")
        micropython.run(f"{TAKEN}\nf(1,999,{algorithm!r});f(72,999,{algorithm!r})")
        micropython.run(f"f(32,32,{algorithm!r})")
        taken = micropython.eval(f"[f(w,h,{algorithm!r}) for w,h in {sizes}]", 60)
        for (width, height), size in zip(sizes, taken, strict=True):
            cells, outline = width * height, width + height
            terms = Terms(cells, 2 * cells - outline, 1, cells, min(cells, 4 * outline))
            assert size <= formula_bytes(algorithm, terms) + 512, (algorithm, width, height)


@pytest.mark.parametrize("algorithm", [*PLAIN, "frontier"])
@pytest.mark.parametrize("size", [(1, 300), (300, 1), (3, 100)])
def test_long_and_narrow(bitwave, algorithm, size):
    grid = bitwave.Grid(*size)
    planner = bitwave.Planner(grid, algorithm)
    assert planner.search(grid.vertices - 1, 0) == sum(size) - 2
    assert len(list(planner.path())) == sum(size) - 1


@pytest.mark.parametrize("algorithm", ["a6", "a8"])
def test_the_list_holds_just_as_many_as_it_says(bitwave, algorithm):
    grid = bitwave.Grid(9, 9)
    assert bitwave.Planner(grid, algorithm, front=10).search(80, 0) == 16
    for goals in (0, range(9)):
        with pytest.raises(MemoryError, match="outgrew 8 places"):
            bitwave.Planner(grid, algorithm, front=8).search(80, goals)


@pytest.mark.parametrize("algorithm", [*FAMILY, "frontier"])
@pytest.mark.parametrize("kind", ["grid", "maze", "terrain"])
def test_drawing_into_data_never_gives_an_illegal_step(bitwave, algorithm, kind):
    """Unannounced, between slices and between steps. Over terrain it draws costs above max_cost."""
    random = Random(algorithm)
    max_cost = 2 if kind == "terrain" and algorithm not in ("a2", "frontier") else 1
    whole_routes = 0
    for _ in range(8):
        map_ = bitwave.Maze(10, 6) if kind == "maze" else bitwave.Grid(10, 6, max_cost=max_cost)

        def draw(chance, data=map_.data):
            if random.random() < chance:
                data[random.randrange(len(data))] ^= 1 << random.randrange(8)

        for _ in range(15):
            draw(1)
        start, goals = random.choice([*filter(map_._free, range(60))]), random.sample(range(60), 2)
        planner = bitwave.Planner(map_, algorithm)
        planner.begin(start, goals)
        assert any(planner.step(4) or draw(0.3) for _ in range(9999))
        last = None
        try:
            for vertex in planner.path():
                assert map_._free(vertex)
                if last is not None:
                    heading = (10, 1, -10, -1).index(vertex - last)
                    assert last // 10 == vertex // 10 or last % 10 == vertex % 10
                    assert kind != "maze" or not map_.has_wall(*map_.xy(last), heading)
                last = vertex
                draw(0.5)
        except RuntimeError:
            continue
        assert last in [*goals, None]
        whole_routes += last is not None
    assert whole_routes


LOCKED = """import micropython
def f(goals, route):
 micropython.heap_lock()
 try:
  cost, count = p.search(0, goals), p.route(route)
 finally:
  micropython.heap_unlock()
 return cost, count"""


@pytest.mark.parametrize("algorithm", ["a4", "a5", "a8", "frontier"])
def test_a_whole_job_on_a_grid_allocates_nothing(micropython, algorithm):
    planner_on(micropython, GridMap(16, 12, [1] * 192), algorithm)
    micropython.run(LOCKED)
    assert micropython.eval("[f(g,bytearray(30)) for g in (191,[190,191])]") == [(26, 27), (25, 26)]
