"""Levin: the shortest tree through a group of terminals, rebuilt from the table alone."""

from micropython import const

from ..core.checks import a_map, bit_length, stale, whole
from ..core.sliced import Sliced, both_ways, heap_bytes
from ..fifo.ring import lay_out
from ..fifo.sizes import ring_bytes
from ..maps.batches import equip
from .table import advance, begin, entry, highest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

    from ..core.contracts import Map

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_PHASE = const(4)
_COST = const(6)
_LABEL_BITS = const(9)
_IDLE = const(0)
_FOUND = const(1)
_BATCH_WORDS = const(124)
_LABELS = const(10)
_SCALE = const(10)
_TABLE = const(20)
_STRIDE = const(21)
_SET = const(22)
_FORK = const(24)
_LIMIT = const(25)
_GROUP = const(26)
_DEEPEST = const(27)
_TERMINALS = const(28)


def _limit(graph: Map, bound: int | None) -> int:
    """Every tree wanted costs less, and the sum of two is a board's integer.

    A weight of 0 counts as a little more, so that no walk circles.
    """
    limit = graph._bound if bound is None else whole("bound", bound, 0, _NONE) + 1
    scale = graph._zeros + 1
    return min(limit, graph._bound, (_NONE >> 1) // scale) * scale


def _deepest(graph: Map) -> int:
    """The range of a band: some dozens of steps, and more on a large map, whose sweeps cost more.

    Where all steps cost the same, one wave never corrects itself.
    """
    steps = 1 << max(5, bit_length(graph.vertices) // 2 - 2)
    usual = (graph._bound // graph.vertices + 1) * (graph._zeros + 1)
    return _NONE >> 2 if graph._shortest == graph._longest else min(steps * usual, _NONE >> 2)


def _sizes(graph: Map, terminals: int, bound: int | None) -> tuple[int, int, int]:
    if a_map(graph)._shortest < 0:
        raise ValueError("a shortest tree cannot take negative weights")
    both_ways(graph, "Steiner")
    width = bit_length(_limit(graph, bound))
    rows = (1 << (whole("the number of terminals", terminals, 1, 0x1000) - 1)) - 1
    table = rows * ((graph.vertices * width + 7) >> 3)
    return ring_bytes(graph.vertices) + table, _TERMINALS + terminals, _BATCH_WORDS


class Steiner(Sliced):
    """The exact shortest tree through terminals of any map but a one-way Space.

        steiner = Steiner(grid, 3)
        cost = steiner.search([(0, 0), (8, 0), (4, 5)])
        for u, v in steiner.edges():
            print(grid.xy(u), grid.xy(v))

    `terminals` is the most that a search will have; memory doubles with each, and time triples.
    `bound` promises that no tree wanted costs more, which narrows the table's entries. On terrain
    or one-way arcs, the tree is the cheapest that leads from the first terminal to all the others.

    Raises ValueError for negative weights, and MemoryError with the bytes needed. A search
    allocates nothing.
    """

    def __init__(self, graph: Map, terminals: int, bound: int | None = None) -> None:
        Sliced.__init__(self, graph, _sizes(graph, terminals, bound))
        s = self._state
        s[_LIMIT] = _limit(graph, bound)
        equip(self, _IN)
        lay_out(self, bit_length(s[_LIMIT]), False, graph._zeros + 1)
        s[_DEEPEST] = _deepest(graph)
        s[_TABLE] = s[_LABELS]
        s[_STRIDE] = (graph.vertices * s[_LABEL_BITS] + 7) >> 3

    @staticmethod
    def need(graph: Map, terminals: int, bound: int | None = None) -> int:
        """The most bytes of heap that the constructor takes."""
        return heap_bytes(_sizes(graph, terminals, bound))

    @property
    def cost(self) -> int | None:
        """What the last search found."""
        s = self._state
        found = s[_PHASE] == _FOUND and s[_COST] < s[_LIMIT]
        return s[_COST] // self._queue[_SCALE] if found else None

    def search(self, terminals: Sequence[Any]) -> int | None:
        """The cost of the shortest tree through a list of vertices or cells, or None for no tree.

        Raises ValueError for too few or too many, for no such vertex or one inside a wall, and
        OverflowError if no tree is found within a `bound`, or below 2**29.
        """
        Sliced.search(self, terminals)
        return self.cost

    def begin(self, terminals: Sequence[Any]) -> None:
        """Start a search that `step` carries out. Then `cost` holds what `search` would return."""
        s = self._state
        s[_PHASE] = _IDLE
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
        return self._edges(self._serial())

    def _edges(self, serial: int) -> Iterator[tuple[int, int]]:
        self._finished(serial)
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
                edge = (u, v) if backward else (v, u)
                self._check(edge)
                yield edge
            elif entry(self, row, v):
                part = self._split(0 if backward else row, v)
                pending += [(part, v), (row ^ part, v)]

    def _split(self, row: int, v: int) -> int:
        """A part of the set whose tree, with that of the rest, makes up the entry."""
        part = (row - 1) & row
        while part:
            if entry(self, part, v) + entry(self, row ^ part, v) == entry(self, row, v):
                return part
            part = (part - 1) & row
        raise stale()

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
        limit = s[_LIMIT] // scale
        if s[_COST] < s[_LIMIT] or limit == self.graph._bound:
            return True
        # If no sum of three entries, and no step from one, came near the limit, it cut off nothing.
        if highest(s, self._marks) // scale + 1 < (limit - self.graph._longest - 1) // 3:
            return True
        s[_PHASE] = _IDLE
        advice = "raise the bound" if s[_LIMIT] + scale <= _NONE >> 1 else "scale the weights down"
        raise OverflowError("no tree costs %d or less; %s" % (limit - 1, advice))
