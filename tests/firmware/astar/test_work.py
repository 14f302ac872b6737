"""Each fast path of this room, held by the work that it saves."""

from support.work import (
    ACROSS,
    EIGHT,
    GRID,
    MAZE,
    OPEN,
    OPEN_EIGHT,
    ROUGH,
    ROUTE,
    TERRAIN,
    held_to,
    scattered,
)

JOBS = {
    "four neighbours, open": (OPEN, "p=b.Planner(m)", ACROSS, (6, 1399)),
    "four neighbours, walls": (GRID, "p=b.Planner(m)", ACROSS, (6, 1110)),
    "a short query": (scattered(200, 0), "p=b.Planner(m)", "p.search(0,402)", (6, 116)),
    "a maze": (MAZE, "p=b.Planner(m)", ACROSS, (6, 872)),
    "a route": (GRID, f"p=b.Planner(m);{ACROSS}", ROUTE, (130, 1838)),
    "jumps": (EIGHT, "p=b.Planner(m)", ACROSS, (22, 34169)),
    "jumps, open": (OPEN_EIGHT, "p=b.Planner(m)", "p.search(49,140)", (12, 892)),
    "terrain": (TERRAIN, "p=b.Planner(m)", ACROSS, (13, 6383)),
    "diagonal terrain": (ROUGH, "p=b.Planner(m)", ACROSS, (26, 16898)),
}
test_work = held_to(JOBS)
