"""The fast paths of `best_first` and its cliffs, held by counted work."""

from dataclasses import replace
from random import Random

import pytest

from bitwave_host.jobs.planning import Job, Wish
from bitwave_host.maps import GridMap
from support.work import ACROSS, GRID, ROUTE, TERRAIN, held_to, scattered, work

EVEN = GridMap(12, 12, [3] * 144, True)
COSTLY = scattered(12, 0, 50000)
CROWDED = replace(scattered(12, 0, 9, True), wrap="xy")
JOBS = {
    "hexagons": (replace(GRID, layout="odd-r"), "p=b.Planner(m)", ACROSS, (13, 6125)),
    "wrap": (replace(GRID, wrap="x"), "p=b.Planner(m)", ACROSS, (13, 6464)),
    "even ground": (EVEN, "p=b.Planner(m)", ACROSS, (36, 11581)),
    "days that must grow": (COSTLY, "p=b.Planner(m)", ACROSS, (93, 18928)),
    "a full queue": (scattered(11, 0, 9, True), "p=b.Planner(m,front=1)", ACROSS, (50, 19372)),
    "more goals than the queue holds": (
        scattered(64, 0.15, diagonal=True),
        "p=b.Planner(m);q=list(range(2048,4096))",
        "p.search(0,q)",
        (7167, 277659),
    ),
    "a lost front": (CROWDED, "p=b.Planner(m,front=1)", "p.search(0,78)", (983, 61942)),
    "a route": (TERRAIN, f"p=b.Planner(m);{ACROSS}", "p.route([0]*99)", (5, 286)),
}
test_work = held_to(JOBS)

RULES = [{}, {"layout": "even-q"}, {"diagonal": True}, {"wrap": "xy"}]


def effort(*job):
    calls, accesses = work(*job)
    return 20 * calls + accesses


@pytest.mark.parametrize(
    ("rules", "most"), [(RULES[0], 9), (RULES[0], 255), (RULES[1], 9)], ids=str
)
def test_a_quarter_less_memory_is_at_most_five_times_the_work(rules, most):
    """From the least that will do, and with the waves that reading the route may take."""
    map_ = replace(scattered(28, 0, most), **rules)
    least = Job(map_, Wish()).working_bytes("guided", 1)
    cramped, roomy = (
        effort(map_, f"p=b.Planner(m,'guided',{ram})", f"{ACROSS};{ROUTE}")
        for ram in (least, 4 * least // 3)
    )
    assert cramped <= 5 * roomy


@pytest.mark.parametrize(("rules", "most"), [(RULES[0], 5), (RULES[1], 1), (RULES[2], 1)], ids=str)
def test_many_goals_cost_at_most_a_wave_more(rules, most):
    map_ = replace(scattered(24, 0.1, most), **rules)
    wave = effort(map_, "p=b.Distances(m)", "p.search(0)")
    goals = Random(0).choices([v for v in range(576) if 8 < v % 24 < 16 and v > 200], k=300)
    one, many = (effort(map_, "p=b.Planner(m)", f"p.search(0,{g})") for g in (goals[0], goals))
    assert many <= one + wave


def test_goals_whose_front_outgrows_the_queue_cost_at_most_a_wave_more():
    map_, planner = scattered(24, 0, 9), "p=b.Planner(m,front=200)"
    goals = Random(0).sample(range(288, 576), 90)
    one, many = (effort(map_, planner, f"p.search(0,{each})") for each in (288, goals))
    assert many <= one + effort(map_, "p=b.Planner(m,'a3')", ACROSS)


@pytest.mark.parametrize("rules", RULES[1:], ids=str)
def test_a_short_query_is_as_cheap_on_a_large_map(rules):
    efforts = [
        effort(
            GridMap(side, side, bytes([1] * (side * side - 1) + [3]), **rules),
            "p=b.Planner(m,front=200)",
            f"p.search((0,0),({side - 3 if 'wrap' in rules else 3},4))",
        )
        for side in (40, 160)
    ]
    assert efforts[1] <= 1.3 * efforts[0]
