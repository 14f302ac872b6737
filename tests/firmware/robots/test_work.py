"""Each fast path of this room, held by the work that it saves."""

from random import Random

import pytest

from bitwave_host.benchmarks.flood import seeded_maze
from support.work import GRID, MAZE, OPEN, ROUGH, held_to, scattered, work

EXPLORE = """while 1:
 x,y=m.xy(u.vertex);h=u.heading
 u.sense(m.has_wall(x,y,h-1&3),m.has_wall(x,y,h),m.has_wall(x,y,h+1&3))
 if not u.act():break"""

JOBS = {
    "a contest flood": (MAZE, "f=b.Field(m);f.flood(0)", "f.flood(119)", (3, 1570)),
    "a field's next step": (MAZE, "f=b.Field(m);f.flood(0)", "f.next(119,118)", (2, 8)),
    "a field's cost": (MAZE, "f=b.Field(m);f.flood(0)", "f.cost(119)", (2, 44)),
    "a wall": (MAZE, "m.set_wall(3,4,1)", "m.set_wall(3,4,1,False)", (2, 10)),
    "a unit flood": (GRID, "f=b.Field(m)", "f.flood(0)", (14, 11856)),
    "a wide front": (scattered(32, 0), "f=b.Field(m)", "f.flood(range(9,1024,83))", (147, 24420)),
    "a weighted flood": (ROUGH, "f=b.Field(m)", "f.flood(0)", (206, 29898)),
    "a mouse": (seeded_maze(Random(1), 6), "u=b.Mouse(6,6)", EXPLORE, (660, 4344)),
    "turns at a price": (OPEN, "p=b.TurnPlanner(m,2)", "p.search(2000,2003)", (175, 3904)),
}
test_work = held_to(JOBS)

POCKET = "m=b.Grid({0},{0});m.fill(20,20,5,5);m.fill(21,21,3,3,1);p=b.{1}"
MANY = {
    "scattered": Random(1).choices(range(1024), k=128),
    "in columns": [v for v in range(1024) if v % 8 == 0],
    "a few": Random(2).choices(range(1024), k=12),
    "everywhere": range(1024),
    "repeated": [5, 900] * 200,
}


@pytest.mark.parametrize(("goals", "max_cost"), [*((goals, 1) for goals in MANY), ("scattered", 3)])
def test_any_number_of_goals_costs_less_than_a_wave_more(goals, max_cost):
    grid = scattered(32, 0.2, max_cost)
    wave = work(grid, "f=b.Field(m)", "f.flood(0)")
    many = work(grid, "f=b.Field(m)", f"f.flood({MANY[goals]})")
    assert many[0] < wave[0] + 200 and many[1] < 2 * wave[1]


def test_nearest_takes_many_goals_in_its_stride():
    prepare = "m.fill(0,12,24,12);p=b.Nearest(m)"
    one = work(scattered(24, 0), prepare, "p.search(0,575)")
    many = work(scattered(24, 0), prepare, "p.search(0,range(432,576))")
    assert many[1] < 1.5 * one[1]


@pytest.mark.parametrize("maker", ["TurnPlanner(m)", "TurnPlanner(m,2)"])
@pytest.mark.parametrize("ends", ["(22,22),(90,90)", "(90,90),(22,22)"])
def test_a_walled_in_end_is_found_out_at_once(maker, ends):
    job = f"assert p.search({ends}) is None"
    small, large = (work(OPEN, POCKET.format(side, maker), job)[1] for side in (128, 512))
    assert large < small + 1024 < 5000


def test_nearest_from_a_walled_in_start_looks_only_at_the_lines_near_it():
    job = "assert p.search((22,22),(90,90))==2"
    assert work(OPEN, POCKET.format(128, "Nearest(m)"), job)[1] < 3 * 128**2


def test_a_tall_map_takes_work_in_proportion():
    short, tall = (
        work(OPEN, f"f=b.Field(b.Grid(1,{height},max_cost=2))", "f.flood(0)")[1]
        for height in (256, 1024)
    )
    assert tall < 4.2 * short


def test_a_turn_on_every_row_of_a_tall_map_takes_work_in_proportion():
    def accesses(height):
        zigzag = f"m=b.Grid(3,{height})\nfor y in range(1,{height},2):m.fill(y%4//2,y,2,1)\n"
        job = f"assert p.search((0,0),(0,{height - 1}))"
        return work(OPEN, zigzag + "p=b.TurnPlanner(m)", job)[1]

    assert accesses(801) < 4.05 * accesses(201)
