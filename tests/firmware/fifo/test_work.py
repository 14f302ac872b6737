"""Each fast path of this room, held by the work that it saves."""

from bitwave_host.maps import Edge, GraphMap
from support.work import ROADS, SMALL, TERRAIN, held_to

LOOP = GraphMap(range(60), [Edge(0, 1, 900, True), Edge(1, 2, -5, True), Edge(2, 1, 4, True)])

JOBS = {
    "distances, graph": (ROADS, "p=b.Distances(m)", "p.search(0)", (102, 9039)),
    "distances, grid": (SMALL, "p=b.Distances(m)", "p.search(0)", (71, 8458)),
    "distances, terrain": (TERRAIN, "p=b.Distances(m)", "p.search(0)", (226, 23331)),
    "a negative cycle": (
        LOOP,
        "p=b.Distances(m)",
        "try:p.search(0)\nexcept b.NegativeCycle:pass",
        (847, 24749),
    ),
}
test_work = held_to(JOBS)
