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
    "four neighbours, open": (OPEN, "p=b.Planner(m)", ACROSS, (5, 2161)),
    "four neighbours, walls": (GRID, "p=b.Planner(m)", ACROSS, (5, 1388)),
    "a short query": (scattered(200, 0), "p=b.Planner(m)", "p.search(0,402)", (5, 182)),
    "a maze": (MAZE, "p=b.Planner(m)", ACROSS, (5, 1009)),
    "a route": (GRID, f"p=b.Planner(m);{ACROSS}", ROUTE, (191, 1015)),
    "jumps": (EIGHT, "p=b.Planner(m)", ACROSS, (26, 31266)),
    "jumps, open": (OPEN_EIGHT, "p=b.Planner(m)", "p.search(49,140)", (6, 862)),
    "terrain": (TERRAIN, "p=b.Planner(m)", ACROSS, (6, 18070)),
    "diagonal terrain": (ROUGH, "p=b.Planner(m)", ACROSS, (6, 23576)),
}
test_work = held_to(JOBS)
