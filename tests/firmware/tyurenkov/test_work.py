"""Each fast path of this room, held by the work that it saves."""

import pytest

from bitwave_host.maps import GridMap
from support.work import ACROSS, GRID, MAZE, OPEN, ROADS, ROUTE, SMALL, held_to, scattered, work

WHOLE = f"{ACROSS};{ROUTE}"
TALL = GridMap(4, 200, [1] * 800)
JOBS = {
    "a4": (GRID, "p=b.Planner(m,'a4')", WHOLE, (138, 7757)),
    "a4, a short query": (OPEN, "p=b.Planner(m,'a4')", "p.search(2000,2002)", (8, 1559)),
    "a4, both colours": (
        GRID,
        "p=b.Planner(m,'a4')",
        "p.search(0,[1022,1023])",
        (696, 13952),
    ),
    "a4 in a maze": (MAZE, "p=b.Planner(m,'a4')", WHOLE, (221, 10120)),
    "a4 on a graph": (ROADS, "p=b.Planner(m,'a4')", WHOLE, (2843, 13778)),
    "a5": (GRID, "p=b.Planner(m,'a5')", WHOLE, (273, 17516)),
    "a5 on a tall map": (TALL, "p=b.Planner(m,'a5')", WHOLE, (833, 23815)),
    "a5 on a graph": (ROADS, "p=b.Planner(m,'a5')", ACROSS, (3250, 17313)),
    "a2": (SMALL, "p=b.Planner(m,'a2')", WHOLE, (131, 6247)),
    "a6": (scattered(12, 0), "p=b.Planner(m,'a6')", WHOLE, (87, 6743)),
    "a6 on a graph": (ROADS, "p=b.Planner(m,'a6')", ACROSS, (3525, 13112)),
    "a8": (SMALL, "p=b.Planner(m,'a8')", WHOLE, (87, 6187)),
    "a8p": (ROADS, "p=b.Planner(m,'a8p')", ACROSS, (6997, 26055)),
}
test_work = held_to(JOBS)


@pytest.mark.parametrize("algorithm", ["a4", "a5", "a8", "a8p"])
@pytest.mark.parametrize("map_", [SMALL, ROADS], ids=["grid", "graph"])
def test_a_goal_that_is_named_again_costs_a_few_steps(algorithm, map_):
    prepare = f"""p=b.Planner(m,{algorithm!r})
class Goals(tuple):
    def __contains__(self, vertex):
        raise AssertionError("a search went through all the goals for one vertex")
g=Goals([*range(m.vertices-8,m.vertices)]*%d)"""
    few, many = (work(map_, prepare % times, "p.search(0,g)") for times in (1, 26))
    assert sum(many) - sum(few) < 40 * 200
