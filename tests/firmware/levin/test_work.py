"""Each fast path of this room, held by the work that it saves."""

from support.work import ROADS, SMALL, held_to

JOBS = {
    "a tree of three": (SMALL, "p=b.Steiner(m,3)", "p.search([0,1,143])", (436, 20245)),
    "a tree of four": (ROADS, "p=b.Steiner(m,4)", "p.search([0,2,17,63])", (807, 42830)),
}
test_work = held_to(JOBS)
