"""Levin: the shortest tree through a group of terminals, rebuilt from the table alone."""

from micropython import const

from ..core.checks import a_map, bit_length, whole
from ..core.sliced import Sliced, heap_bytes
from ..fifo.ring import lay_out
from ..fifo.sizes import ring_bytes
from ..maps.batches import equip
from .table import advance, begin, entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ..core.contracts import Map

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_PHASE = const(4)
_COST = const(6)
_LABEL_BITS = const(9)
_IDLE = const(0)
_LABELS = const(10)
_SCALE = const(10)
_TABLE = const(20)
_STRIDE = const(21)
_SET = const(22)
_FORK = const(24)
_LIMIT = const(25)
_GROUP = const(26)
_TERMINALS = const(27)


def _limit(graph: Map, bound: int | None) -> int:
    """Every tree wanted costs less. A weight of 0 counts as a little more, so no walk circles."""
    limit = graph._bound if bound is None else whole("bound", bound, 0, _NONE) + 1
    return min(limit, graph._bound) * (graph._zeros + 1)


def _sizes(graph: Map, terminals: int, bound: int | None) -> tuple[int, int]:
    if a_map(graph)._shortest < 0:
        raise ValueError("a shortest tree cannot take negative weights")
    width = bit_length(_limit(graph, bound))
    if width > 29 or graph._longest * (graph._zeros + 1) >> 29:
        raise OverflowError("costs could pass a board's 2**30; scale them down, or give bound=")
    rows = (1 << (whole("the number of terminals", terminals, 1, 0x1000) - 1)) - 1
    table = rows * ((graph.vertices * width + 7) >> 3)
    return ring_bytes(graph.vertices) + table, _TERMINALS + terminals


class Steiner(Sliced):
    """The exact shortest tree through terminals of a Grid, Maze or Graph.

        steiner = Steiner(grid, 3)
        cost = steiner.search([grid.vertex(0, 0), grid.vertex(8, 0), grid.vertex(4, 5)])
        for u, v in steiner.edges():
            print(grid.xy(u), grid.xy(v))

    `terminals` is the most that a search will have; memory doubles with each, and time triples.
    `bound` promises that no tree wanted costs more, which narrows the table's entries. On terrain
    or one-way arcs, the tree is the cheapest that leads from the first terminal to all the others.

    Raises ValueError for negative weights, MemoryError with the bytes needed, and OverflowError if
    costs could outgrow a board's integers. A search allocates nothing.
    """

    def __init__(self, graph: Map, terminals: int, bound: int | None = None) -> None:
        Sliced.__init__(self, graph, _sizes(graph, terminals, bound))
        self.cost: int | None = None
        s = self._state
        s[_LIMIT] = _limit(graph, bound)
        equip(self, _IN)
        lay_out(self, bit_length(s[_LIMIT]), False, graph._zeros + 1)
        s[_TABLE] = s[_LABELS]
        s[_STRIDE] = (graph.vertices * s[_LABEL_BITS] + 7) >> 3

    @staticmethod
    def need(graph: Map, terminals: int, bound: int | None = None) -> int:
        """The most bytes of heap that the constructor takes."""
        return heap_bytes(_sizes(graph, terminals, bound))

    def search(self, terminals: Sequence[int]) -> int | None:
        """The cost of the shortest tree through a list of vertices, or None if there is no tree.

        Raises ValueError for too few or too many, for no such vertex or one inside a wall, and
        OverflowError if no tree is found within a `bound`.
        """
        Sliced.search(self, terminals)
        return self.cost

    def begin(self, terminals: Sequence[int]) -> None:
        """Start a search that `step` carries out. Then `cost` holds what `search` would return."""
        s = self._state
        s[_PHASE] = _IDLE
        self.cost = None
        if isinstance(terminals, set):
            terminals = tuple(terminals)
        s[_GROUP] = whole("the number of terminals", len(terminals), 1, len(s) - _TERMINALS)
        for index in range(s[_GROUP]):
            s[_TERMINALS + index] = self._vertex(terminals[index])
        Sliced.begin(self, terminals[0])

    def edges(self) -> Iterator[tuple[int, int]]:
        """Yield the tree's edges as (u, v), with u nearer the first terminal; none if no tree.

        Raises RuntimeError unless a search of the map as it now stands has finished, or if a new
        search or a change to the map takes the tree away while it is being read. So to block
        the cells of a net, make a list of its edges first.
        """
        serial = self._finished()
        s = self._state
        if self.cost is None or s[_GROUP] == 1:
            return
        # Section 5: a tree either begins with an edge or is two trees, and the table says which.
        direct = s[_GROUP] == 3
        pending = [(row, s[_FORK]) for row in ((1, 2, 3) if direct else (s[_SET],))]
        while pending:
            self._finished(serial)
            row, v = pending.pop()
            backward = direct and row == 3
            u = self._toward(row, v, _IN if backward else _OUT)
            if u >= 0:
                pending.append((row, u))
                yield (u, v) if backward else (v, u)
            elif entry(self, row, v):
                part = (row - 1) & row
                while entry(self, part, v) + entry(self, row ^ part, v) != entry(self, row, v):
                    part = (part - 1) & row
                pending += [(part, v), (row ^ part, v)]

    def _toward(self, row: int, v: int, way: int) -> int:
        """A neighbour whose entry is less by just the edge between them; else -1."""
        b = self._queue
        cost = entry(self, row, v)
        k = 0
        while True:
            k = self._arc(b, self.graph._shape, self.graph.data, v, k)
            if not k:
                return -1
            if b[way] != _NONE and (b[way] * b[_SCALE] or 1) == cost - entry(self, row, b[_TO]):
                return b[_TO]

    def _reset(self) -> None:
        s = self._state
        for index in range(s[_GROUP]):
            if not self.graph._free(s[_TERMINALS + index]):
                raise ValueError("a terminal is inside a wall")
        begin(self)

    def _advance(self, budget: int) -> bool:
        if not advance(self, budget):
            return False
        s = self._state
        scale = self._queue[_SCALE]
        if s[_COST] < s[_LIMIT]:
            self.cost = s[_COST] // scale
        elif s[_LIMIT] // scale < self.graph._bound:
            s[_PHASE] = _IDLE
            raise OverflowError(
                "no tree costs %d or less; raise the bound" % (s[_LIMIT] // scale - 1)
            )
        return True
