"""Each fast path of this room, held by the work that it saves."""

from bitwave_host.maps import Edge, GraphMap
from support.work import ROADS, SMALL, TERRAIN, held_to

LOOP = GraphMap(range(60), [Edge(0, 1, 900, True), Edge(1, 2, -5, True), Edge(2, 1, 4, True)])

JOBS = {
    "distances, graph": (ROADS, "p=b.Distances(m)", "p.search(0)", (58, 8309)),
    "distances, grid": (SMALL, "p=b.Distances(m)", "p.search(0)", (70, 8576)),
    "distances, terrain": (TERRAIN, "p=b.Distances(m)", "p.search(0)", (100, 20374)),
    "a negative cycle": (
        LOOP,
        "p=b.Distances(m)",
        "try:p.search(0)\nexcept b.NegativeCycle:pass",
        (784, 24985),
    ),
}
test_work = held_to(JOBS)
