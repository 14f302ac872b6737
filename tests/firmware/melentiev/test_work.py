"""Each fast path of this room, held by the work that it saves."""

from support.work import MAZE, held_to

JOBS = {
    "projection": (MAZE, "p=b.Projection(m)", "p.search(0)", (69, 12560)),
}
test_work = held_to(JOBS)
