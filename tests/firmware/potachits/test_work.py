"""Each fast path of this room, held by the work that it saves."""

from support.work import ROADS, held_to

JOBS = {
    "limited routes": (ROADS, "p=b.LimitedRoutes(m,40)", "p.search(0)", (104, 9663)),
}
test_work = held_to(JOBS)
