"""Building a Graph on the device, beyond what fits its stage or its heap."""

from random import Random

import pytest

from bitwave_host.build.cpython import Firmware
from bitwave_host.device.processes import find_micropython
from bitwave_host.device.targets import Target, connect
from bitwave_host.maps import Edge, GraphMap
from bitwave_host.maps.packing import pack
from support import require


class Again:
    """Edges with no length, which may differ from one reading to the next."""

    def __init__(self, *readings):
        self.readings = list(readings)

    def __iter__(self):
        return iter(self.readings.pop(0) if len(self.readings) > 1 else self.readings[0])


@pytest.mark.parametrize("count", [15, 16, 17, 48])
@pytest.mark.parametrize("heap", [10**6, 200])
def test_edges_in_several_stages_and_vertices_in_several_windows(count, heap):
    random = Random(count)
    weights = [-(2**29) + 1, 2**29 - 1, *(random.randint(-9, 9) for _ in range(count))]
    links = [(random.randrange(40), random.randrange(40, 90), w) for w in weights[:count]]
    host = GraphMap(range(90), [Edge(*link, at >= 9) for at, link in enumerate(links)])
    firmware = Firmware(checked=True)

    def scarce(size):
        if size > heap:
            raise MemoryError
        return bytes(size)

    firmware.module("maps_graph_builder").bytes = scarce
    for edges, arcs in ((Again(links[:9]), Again(links[9:])), (links[:9], links[9:])):
        assert firmware.package.Graph(90, edges, arcs).data == pack(host).data


@pytest.mark.parametrize("reading", [1, 2])
def test_edges_that_change_between_readings_are_refused(bitwave, reading):
    edges = [(v, v + 1, 1 + v % 3) for v in range(20)]
    for other in (edges[1:], edges * 3, [(0, 0, 3)] * 20, [(u, v, 10**8) for u, v, _ in edges]):
        with pytest.raises(ValueError, match="pass lists"):
            bitwave.Graph(21, Again(*[edges] * reading, other))


@pytest.mark.parametrize(
    ("edge", "cause"),
    [
        ("(0,2**32+1)", "vertex must be"),
        ("(-1,0)", "vertex must be"),
        ("(None,0)", "vertex must be"),
        ("'ab'", "vertex must be"),
        ("(0,1,2**64+1)", "weight must be"),
        ("(0,1,2**29)", "weight must be"),
        ("(0,1,-2**29)", "weight must be"),
        ("(0,1,None)", "weight must be"),
        ("(0,1,1,1)", "an edge is"),
        ("None", "an edge is"),
    ],
)
def test_a_bad_edge_is_named(board, edge, cause):
    board.provide("Graph(2,[(0,1)])")
    with pytest.raises(Exception, match=cause):
        board.run(f"Graph(3,[[0,1],b'\\1\\2\\7'],[(1,0,-4),{edge}])")


def test_more_vertices_than_the_heap_has_words():
    require(find_micropython(), "no MicroPython unix port is installed")
    with connect(Target(heap=256 * 1024)) as board:
        board.provide("Graph(2,[(0,1)])")
        board.run("m=Graph(100000,[(0,99999,5),(70000,3,2)])", 60)
        host = GraphMap(range(100000), [Edge(0, 99999, 5), Edge(70000, 3, 2)])
        assert bytes(board.stream("m.data")) == pack(host).data
