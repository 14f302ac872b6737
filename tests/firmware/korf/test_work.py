"""Each fast path of this room, held by the work that it saves."""

from support.work import ACROSS, ROUTE, SMALL, held_to

JOBS = {
    "frontier": (SMALL, "p=b.Planner(m,'frontier')", f"{ACROSS};{ROUTE}", (505, 10168)),
}
test_work = held_to(JOBS)
