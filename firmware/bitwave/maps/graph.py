"""A graph of edges and one-way arcs, as bit-packed adjacency lists."""

from array import array

import micropython
from micropython import const

from .. import _load
from ..core.checks import bit_length, guard, store, vertex_of, whole
from ..core.packed import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..core.contracts import Buffer, object, ptr32

_NONE = const(0x3FFFFFFF)
_MAX_VERTICES = const(0x1000000)
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_EDGE = const(3)
_START_BITS = const(0)
_VERTEX_BITS = const(1)
_WEIGHT_BITS = const(2)
_RECORD_BITS = const(3)
_RECORDS = const(4)
_LEAST_WEIGHT = const(5)


@micropython.viper
def arc(s: ptr32, shape: ptr32, data: object, v: int, k: int) -> int:
    """As `lattice_arcs.arc`. With negative weights, lengths come less the graph's least."""
    width = shape[_START_BITS]
    if not k:
        k = int(get(data, v * width, width))
    if k >= int(get(data, (v + 1) * width, width)):
        return 0
    at = shape[_RECORDS] + k * shape[_RECORD_BITS]
    width = shape[_VERTEX_BITS] + 2
    head = int(get(data, at, width))
    length = int(get(data, at + width, shape[_WEIGHT_BITS])) + shape[_LEAST_WEIGHT]
    width += shape[_WEIGHT_BITS]
    s[_TO] = head >> 2
    s[_OUT] = length if head & 1 else _NONE
    s[_IN] = length if head & 2 else _NONE
    s[_EDGE] = int(get(data, at + width, shape[_RECORD_BITS] - width))
    return k + 1


class Graph:
    """A fixed graph on the vertices 0 to `vertices` - 1.

        graph = Graph(4, edges=[(0, 1, 5), (1, 3, 2)], arcs=[(0, 2, 4), (2, 3)])

    `edges` go both ways and `arcs` one way. Each is (u, v) or (u, v, weight), with an integer
    weight, 1 by default. Both may be read several times and are not kept, so any object that can be
    iterated again will do. Loops, parallel edges, and zero and negative weights are allowed.

    Raises ValueError for a vertex or weight out of range.

    `data` holds `vertices` + 1 list starts, then a record for each end of each edge: two bits (1 if
    the edge leaves this vertex, 2 if it enters), the neighbour, the weight less `_shortest`, and
    the edge's number. Edges are numbered in the order given, `edges` first.
    """

    data: Buffer
    _arcs = "maps.graph"
    _cells = False
    _fixed = ("vertices", "data")
    __setattr__ = guard
    _vertex = vertex_of

    def __init__(
        self, vertices: int, edges: Sequence[Sequence[int]] = (), arcs: Sequence[Sequence[int]] = ()
    ) -> None:
        self.vertices = whole("vertices", vertices, 1, _MAX_VERTICES)
        if edges or arcs:
            _load("maps.graph_builder").build(self, edges, arcs)
        else:
            self._lay_out((0, 0, 0, 1, 1, 0), None)

    @classmethod
    def _packed(cls, vertices: int, summary: Sequence[int], data: Buffer | None = None) -> "Graph":
        """A graph over data that is packed already, or about to be filled in."""
        graph = cls(1)
        store(graph, "vertices", whole("vertices", vertices, 1, _MAX_VERTICES))
        graph._lay_out(summary, data)
        return graph

    def _lay_out(self, summary: Sequence[int], data: Buffer | None) -> None:
        # The counts of all edges, one-way ones and zero ones; the least and greatest weight; and
        # the sum of the weights' magnitudes, which stops at 2**30 - 1.
        self._edges, self._one_way, self._zeros, self._shortest, self._longest, total = summary
        heaviest = max(self._longest, -self._shortest)
        self._bound = min(total, (self.vertices - 1) * heaviest) + 1
        start = bit_length(2 * self._edges)
        vertex = bit_length(self.vertices - 1)
        spread = self._longest - self._shortest
        weight = bit_length(spread) if spread else 0
        record = 2 + vertex + weight + bit_length(self._edges)
        records = (self.vertices + 1) * start
        bits = whole("the graph's size in bits", records + 2 * self._edges * record, 1, _NONE)
        least = max(self._shortest, 0)
        self._shape = array("i", (start, vertex, weight, record, records, least, 0, 0))
        # Three spare bytes let a kernel read a whole word at any field.
        size = ((bits + 7) >> 3) + 3
        data = bytearray(size) if data is None else _load("maps.foreign").sized(data, size)
        store(self, "data", data)

    def save(self, path: str) -> None:
        """Write a packed file, which `load` and the host's commands open."""
        _load("maps.saving").save(self, path)

    def _free(self, vertex: int) -> int:
        return 1
