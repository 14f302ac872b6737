"""Each fast path of this room, held by the work that it saves."""

import pytest

from bitwave_host.maps import GridMap
from support.work import ACROSS, GRID, OPEN, ROUTE, SMALL, held_to, work

FRONTIER = "p=b.Planner(m,'frontier')"
COLUMN = GridMap(1, 1000, [1] * 1000)
JOBS = {
    "frontier": (SMALL, FRONTIER, f"{ACROSS};{ROUTE}", (248, 7274)),
    "a search": (GRID, FRONTIER, ACROSS, (140, 20156)),
    "a straight route": (COLUMN, f"{FRONTIER};{ACROSS}", ROUTE, (5003, 29990)),
}
test_work = held_to(JOBS)


@pytest.mark.parametrize("goals", ["[4095]*200", "range(3896,4096)", "range(63,4096,64)"])
def test_many_goals_cost_less_than_one_wave_more(goals):
    one, many = (work(OPEN, f"{FRONTIER};g={each}", "p.search(0,g)") for each in (4095, goals))
    assert sum(many) < 1.2 * sum(one)
    assert many[0] < one[0] + 16 * 200
