"""Inputs that could cost far more than their neighbours do, held by counting slices of work."""

from itertools import pairwise
from random import Random

import pytest

from bitwave_host.benchmarks.flood import seeded_maze
from bitwave_host.errors import FrontOverflow
from bitwave_host.maps import GridMap
from bitwave_host.maps.packing import pack
from bitwave_host.reference.routes import check_route
from support.work import scattered, work

_SLICE = 64
COUNTED = f"""def counted(start,goal):
 p.begin(start,goal)
 slices=1
 while not p.step({_SLICE}):slices+=1
 return slices*{_SLICE}"""


@pytest.fixture
def viper(opened):
    """Counts are the same in every form, and this is the quickest."""
    return opened("viper")


def equip(board, map_, planner="Planner(m)"):
    if isinstance(map_, str):
        board.provide(planner.replace("(m", f"({map_}"))
        board.run(f"p=0;m={map_}")
    else:
        board.put_map(pack(map_))
        board.provide(planner)
    board.run(f"p=0;p={planner}\n{COUNTED}")


@pytest.mark.parametrize("front", [None, 1])
@pytest.mark.parametrize(
    "map_", [scattered(128, 0), seeded_maze(Random(2), 128)], ids=["open", "maze"]
)
def test_any_number_of_goals_costs_a_few_waves_more(viper, map_, front):
    """A slice counts a byte of a sweep as it does a vertex, though that takes far less time."""
    equip(viper, map_, f"Planner(m,front={front})")
    last = map_.vertices - 1
    one = viper.eval(f"counted(0,{last})")
    random = Random(3)
    for goals in [last] * 1024, *(random.choices(range(n, last), k=1024) for n in (999, 14000)):
        viper.put_list("q", goals)
        viper.run("q=list(q)")
        assert viper.eval("counted(0,q)") <= one + (12 if front else 3) * map_.vertices
        check_route(map_, 0, goals, *viper.eval("p.cost,list(p.path())"))


def test_a_thousand_goals_take_fewer_accesses_than_a_plain_wave():
    grid, goals = scattered(64, 0), "q=[m.vertices-1-v*7%2048 for v in range(1024)]"
    _, wave = work(grid, "p=b.Planner(m,'a5')", "p.search(0,m.vertices-1)")
    assert work(grid, f"p=b.Planner(m);{goals}", "p.search(0,q)")[1] <= wave


SHAPES = ["Grid(256,256)", "Grid(256,256,True,'squeeze')", "HexGrid(256,256)"]
SHAPES += ["Grid(256,256,max_cost=3,wrap='xy')"]


@pytest.mark.parametrize(
    ("map_", "options"),
    [(each, "") for each in SHAPES]
    + [(SHAPES[0], each) for each in ("'a4'", "'a5'", "'a8'", "'frontier'", "size=2")],
)
def test_a_walled_in_end_costs_no_more_than_its_room(viper, map_, options):
    equip(viper, map_, f"Planner(m,{options})")
    viper.require("maps_filling")
    for side in (2, 9, 40):
        viper.run(f"m.clear();m.fill(99,99,{side + 2},{side + 2});m.fill(100,100,{side},{side},1)")
        most = 1024 + 2 * side * side + 64 * side
        for ends, more in ("25700,2554", 0), ("2554,25700", 4096), ("25700,range(1024)", 12288):
            count, cost = viper.eval(f"counted({ends}),p.cost")
            assert cost is None and count <= most + more, (side, ends)
        assert viper.eval("p.search(25700,2554)") is None


def work_as_memory_shrinks(board, map_):
    """For each `ram` that will do, a quarter less than the one before."""
    equip(board, map_)
    counts, ram = [], 24000
    with pytest.raises((MemoryError, FrontOverflow), match="needs|outgrew"):
        while True:
            board.provide(f"Planner(m,ram={ram})")
            board.run(f"p=Planner(m,ram={ram})")
            counts.append(board.eval("counted(0,m.vertices-1)"))
            ram = ram * 3 // 4
    assert len(counts) > 3
    return counts


GROUNDS = {
    "terrain": scattered(96, 0.1, 9),
    "costly terrain": scattered(96, 0.1, 255),
    "diagonal": scattered(96, 0.1, 1, True),
    "diagonal terrain": scattered(96, 0.1, 9, True),
    "costly diagonal terrain": scattered(96, 0.1, 255, True),
}


@pytest.mark.parametrize("ground", GROUNDS)
def test_a_quarter_less_memory_costs_at_most_five_times_the_work(viper, ground):
    counts = work_as_memory_shrinks(viper, GROUNDS[ground])
    assert all(later <= 5 * sooner for sooner, later in pairwise(counts))


def test_on_a_plain_grid_it_may_cost_one_wave(viper):
    """With two bits a cell a search may run straight to its goal; with fewer it has to flood."""
    map_ = scattered(96, 0.2)
    counts = work_as_memory_shrinks(viper, map_)
    assert all(later <= max(5 * sooner, map_.vertices) for sooner, later in pairwise(counts))


@pytest.mark.parametrize("front", [None, 1])
@pytest.mark.parametrize("shape", [(300, 170), (20, 2500), (17000, 3)], ids=str)
def test_labels_that_earlier_searches_left_in_other_bands_mislead_no_search(viper, shape, front):
    random = Random(shape[0])
    walls = 0.04 if shape[1] < 9 else 0.2
    grid = GridMap(*shape, bytes(random.random() > walls for _ in range(shape[0] * shape[1])))
    equip(viper, grid, f"Planner(m,'guided',front={front})")
    free = [*filter(grid.free, range(grid.vertices))]
    for spread in (len(free), 40, 2000, len(free), 9, 4000):
        at = random.randrange(len(free))
        count = random.choice([2, 4])
        start, *goals = (free[(at + random.randrange(spread)) % len(free)] for _ in range(count))
        check_route(grid, start, goals, *viper.eval(f"p.search({start},{goals}),list(p.path())"))
