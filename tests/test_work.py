"""Each fast path, held by the work that it saves: (calls, reads and writes in kernels)."""

from random import Random

import pytest

from bitwave_host.benchmarks.flood import seeded_maze
from bitwave_host.maps import Edge, GraphMap
from work import check_work, mesh, scattered

OPEN, GRID, MAZE = scattered(64, 0), scattered(32), seeded_maze(Random(1), 16)
EIGHT, OPEN_EIGHT = scattered(32, 0.15, diagonal=True), scattered(48, 0, diagonal=True)
TERRAIN, ROUGH = scattered(16, max_cost=9), scattered(16, max_cost=9, diagonal=True)
SMALL, ROADS = scattered(12), mesh(8, 8)
LOOP = GraphMap(range(60), [Edge(0, 1, 900, True), Edge(1, 2, -5, True), Edge(2, 1, 4, True)])
ACROSS, ROUTE = "p.search(0,m.vertices-1)", "list(p.path())"
EXPLORE = """while 1:
 x,y=m.xy(u.vertex);h=u.heading
 u.sense(m.has_wall(x,y,h-1&3),m.has_wall(x,y,h),m.has_wall(x,y,h+1&3))
 if not u.act():break"""

JOBS = {
    "four neighbours, open": (OPEN, "p=b.Planner(m)", ACROSS, (5, 2226)),
    "four neighbours, walls": (GRID, "p=b.Planner(m)", ACROSS, (5, 1421)),
    "a short query": (scattered(200, 0), "p=b.Planner(m)", "p.search(0,402)", (5, 198)),
    "a maze": (MAZE, "p=b.Planner(m)", ACROSS, (5, 1026)),
    "a route": (GRID, f"p=b.Planner(m);{ACROSS}", ROUTE, (189, 1017)),
    "jumps": (EIGHT, "p=b.Planner(m)", ACROSS, (25, 31332)),
    "jumps, open": (OPEN_EIGHT, "p=b.Planner(m)", "p.search(49,140)", (6, 898)),
    "terrain": (TERRAIN, "p=b.Planner(m)", ACROSS, (6, 18087)),
    "diagonal terrain": (ROUGH, "p=b.Planner(m)", ACROSS, (6, 23593)),
    "frontier": (SMALL, "p=b.Planner(m,'frontier')", f"{ACROSS};{ROUTE}", (504, 9891)),
    "a4": (scattered(20), "p=b.Planner(m,'a4')", ACROSS, (5078, 35933)),
    "a4, a short query": (OPEN, "p=b.Planner(m,'a4')", "p.search(2000,2002)", (211, 2818)),
    "a5": (SMALL, "p=b.Planner(m,'a5')", ACROSS, (3906, 28399)),
    "a6": (scattered(12, 0), "p=b.Planner(m,'a6')", ACROSS, (4306, 18427)),
    "a8p": (ROADS, "p=b.Planner(m,'a8p')", ACROSS, (7043, 25748)),
    "distances, graph": (ROADS, "p=b.Distances(m)", "p.search(0)", (58, 8309)),
    "distances, grid": (SMALL, "p=b.Distances(m)", "p.search(0)", (70, 8571)),
    "distances, terrain": (TERRAIN, "p=b.Distances(m)", "p.search(0)", (100, 20369)),
    "a negative cycle": (
        LOOP,
        "p=b.Distances(m)",
        "try:p.search(0)\nexcept b.NegativeCycle:pass",
        (786, 24985),
    ),
    "limited routes": (ROADS, "p=b.LimitedRoutes(m,40)", "p.search(0)", (103, 9723)),
    "projection": (MAZE, "p=b.Projection(m)", "p.search(0)", (68, 12560)),
    "a tree of three": (SMALL, "p=b.Steiner(m,3)", "p.search([0,1,143])", (431, 20217)),
    "a tree of four": (ROADS, "p=b.Steiner(m,4)", "p.search([0,2,17,63])", (801, 42747)),
    "a contest flood": (MAZE, "f=b.Field(m);f.flood(0)", "f.flood(119)", (4, 1570)),
    "a unit flood": (GRID, "f=b.Field(m)", "f.flood(0)", (16, 9151)),
    "a weighted flood": (ROUGH, "f=b.Field(m)", "f.flood(0)", (8137, 35516)),
    "a mouse": (seeded_maze(Random(1), 6), "u=b.Mouse(6,6)", EXPLORE, (1999, 2762)),
    "turns at a price": (OPEN, "p=b.TurnPlanner(m,2)", "p.search(2000,2003)", (353, 7624)),
}


@pytest.mark.parametrize("name", JOBS)
def test_work(name):
    check_work(*JOBS[name])
