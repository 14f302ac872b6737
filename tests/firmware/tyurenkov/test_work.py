"""Each fast path of this room, held by the work that it saves."""

from support.work import ACROSS, OPEN, ROADS, SMALL, held_to, scattered

JOBS = {
    "a4": (scattered(20), "p=b.Planner(m,'a4')", ACROSS, (5077, 35952)),
    "a4, a short query": (OPEN, "p=b.Planner(m,'a4')", "p.search(2000,2002)", (210, 2837)),
    "a5": (SMALL, "p=b.Planner(m,'a5')", ACROSS, (3905, 28418)),
    "a6": (scattered(12, 0), "p=b.Planner(m,'a6')", ACROSS, (4308, 18160)),
    "a8p": (ROADS, "p=b.Planner(m,'a8p')", ACROSS, (7045, 25467)),
}
test_work = held_to(JOBS)
