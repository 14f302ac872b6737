"""Levin: the shortest tree through a group of terminals.

The first terminal is the root. Row S of the table, for each set S of the others, holds for every
vertex the cost of the shortest tree that leads from it to all of S. With three terminals, row 3
holds the costs from the root instead, for the direct rule of section 2.
"""

import micropython
from micropython import const

from .batches import equip, fill
from .checks import bit_length, whole
from .fifo_sizes import ring_bytes
from .packed import get
from .ring import lay_out, relax, seed, spread
from .sliced import Sliced, a_map, heap_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

    from viper import object, ptr8, ptr32

_PHASE = const(4)
_START = const(5)
_BEST = const(6)  # the least sum so far, at one vertex or for the direct rule at any
_LABELS = const(9)
_WIDTH = const(10)
_SIZE = const(13)
_WAITING = const(15)
_DROPPED = const(18)
_CURSOR = const(19)
_TABLE = const(20)  # row S starts at this byte plus (S - 1) * _STRIDE
_STRIDE = const(21)
_SET = const(22)  # the row in hand
_PART = const(23)  # the next split to try at _CURSOR, or 0 for the first
_FORK = const(24)  # where the tree of all terminals starts: the root, or the direct rule's vertex
_BOUND = const(25)
_GROUP = const(26)  # the number of terminals
_TERMINALS = const(27)

# Slots of the batch.
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_WANT = const(7)
_BASE = const(9)
_SCALE = const(10)
_ARCS = const(28)
_END = const(124)

_IDLE = const(0)
_BEGUN = const(5)
_MERGING = const(6)
_SPREADING = const(7)
_MEETING = const(8)
_NONE = const(0x3FFFFFFF)


def _limit(graph: Any, bound: int | None) -> int:
    """Every tree wanted costs less. A weight of 0 counts as a little more, so no walk circles."""
    limit = graph._bound if bound is None else whole("bound", bound, 0, _NONE) + 1
    return min(limit, graph._bound) * (graph._zeros + 1)


def _sizes(graph: Any, terminals: int, bound: int | None) -> tuple[int, int]:
    if a_map(graph)._shortest < 0:
        raise ValueError("a shortest tree cannot take negative weights")
    width = bit_length(_limit(graph, bound))
    if width > 29 or graph._longest * (graph._zeros + 1) >> 29:
        raise OverflowError("costs could pass a board's 2**30; scale them down, or give bound=")
    rows = (1 << (whole("the number of terminals", terminals, 1, 0x1000) - 1)) - 1
    table = rows * ((graph.vertices * width + 7) >> 3)
    return ring_bytes(graph.vertices) + table, _TERMINALS + terminals


@micropython.viper
def _merge(s: ptr32, m: ptr8, b: ptr32, budget: int) -> int:
    """Formula (3) at the next vertices, as pairs for `relax`. Returns their end."""
    width = s[_WIDTH]
    mask = _NONE >> (30 - width)
    stride = s[_STRIDE]
    whole_set = s[_SET]
    others = whole_set & (whole_set - 1)  # one terminal stays on the second side of every split
    part = s[_PART]
    best = s[_BEST]
    end = _ARCS
    while budget > 0 and end < _END and s[_CURSOR] < s[_SIZE]:
        if not part:
            part = others
            best = mask
        at = s[_CURSOR] * width
        column = s[_TABLE] - stride + (at >> 3)
        at &= 7
        while part and budget:
            budget -= 1
            i = column + part * stride
            cost = (m[i] | m[i + 1] << 8 | m[i + 2] << 16) >> at & mask
            if width > 17:
                cost |= ((m[i + 3] | m[i + 4] << 8) & mask >> (24 - at)) << (24 - at)
            if cost < best:
                i = column + (whole_set ^ part) * stride
                rest = (m[i] | m[i + 1] << 8 | m[i + 2] << 16) >> at & mask
                if width > 17:
                    rest |= ((m[i + 3] | m[i + 4] << 8) & mask >> (24 - at)) << (24 - at)
                if cost + rest < best:
                    best = cost + rest
            part = (part - 1) & others
        if not part:
            if best < mask:
                b[end] = s[_CURSOR]
                b[end + 1] = best
                end += 2
            s[_CURSOR] = s[_CURSOR] + 1
    s[_PART] = part
    s[_BEST] = best
    b[_BASE] = 0
    return end


@micropython.viper
def _meet(s: ptr32, marks: object, end: int) -> object:
    """The direct rule, up to vertex `end`: the least sum of the costs to three terminals."""
    width = s[_WIDTH]
    stride = s[_STRIDE] << 3
    v = s[_CURSOR]
    while v < end:
        at = (s[_TABLE] << 3) + v * width
        cost = int(get(marks, at, width))
        if cost < s[_BEST]:
            cost += int(get(marks, at + stride, width))
            if cost < s[_BEST]:
                cost += int(get(marks, at + 2 * stride, width))
                if cost < s[_BEST]:
                    s[_BEST] = cost
                    s[_FORK] = v
        v += 1
    s[_CURSOR] = v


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

    def __init__(self, graph: Any, terminals: int, bound: int | None = None) -> None:
        Sliced.__init__(self, graph, _sizes(graph, terminals, bound))
        self.cost: int | None = None
        s = self._state
        s[_BOUND] = _limit(graph, bound)
        equip(self, _IN)
        lay_out(self, bit_length(s[_BOUND]), False, graph._zeros + 1)
        s[_TABLE] = s[_LABELS]
        s[_STRIDE] = (graph.vertices * s[_WIDTH] + 7) >> 3

    @staticmethod
    def need(graph: Any, terminals: int, bound: int | None = None) -> int:
        """The most bytes of heap that the constructor takes."""
        return heap_bytes(graph, _sizes(graph, terminals, bound))

    def search(self, terminals: Sequence[int]) -> int | None:
        """The cost of the shortest tree through a list of vertices, or None if there is no tree.

        Raises ValueError for too few or too many, for no such vertex or one inside a wall, and
        OverflowError if every tree costs more than `bound`.
        """
        Sliced.search(self, terminals)
        return self.cost

    def begin(self, terminals: Sequence[int]) -> None:
        """Start a search that `step` carries out. Then `cost` holds what `search` would return."""
        s = self._state
        s[_PHASE] = _IDLE
        self.cost = None
        s[_GROUP] = whole("the number of terminals", len(terminals), 1, len(s) - _TERMINALS)
        for index in range(s[_GROUP]):
            s[_TERMINALS + index] = self._vertex(terminals[index])
            if not self.graph._free(terminals[index]):
                raise ValueError("a terminal is inside a wall")
        Sliced.begin(self, terminals[0])

    def edges(self) -> Iterator[tuple[int, int]]:
        """Yield the tree's edges as (u, v), with u nearer the first terminal; none if no tree.

        Raises RuntimeError unless a search of the map as it now stands has finished, or if a new
        search or a change to the map takes the tree away while it is being read.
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
            elif self._entry(row, v):
                part = (row - 1) & row
                while self._entry(part, v) + self._entry(row ^ part, v) != self._entry(row, v):
                    part = (part - 1) & row
                pending += [(part, v), (row ^ part, v)]

    def _entry(self, row: int, vertex: int) -> int:
        s = self._state
        at = 8 * (s[_TABLE] + (row - 1) * s[_STRIDE]) + vertex * s[_WIDTH]
        return get(self._marks, at, s[_WIDTH])

    def _toward(self, row: int, v: int, way: int) -> int:
        """A neighbour whose entry is less by just the edge between them; else -1."""
        b = self._queue
        cost = self._entry(row, v)
        k = 0
        while True:
            k = self._arc(b, self.graph._shape, self.graph.data, v, k)
            if not k:
                return -1
            if b[way] != _NONE and (b[way] * b[_SCALE] or 1) == cost - self._entry(row, b[_TO]):
                return b[_TO]

    def _reset(self) -> None:
        s = self._state
        s[_CURSOR] = s[_SET] = s[_BEST] = 0
        s[_FORK] = s[_START]

    def _advance(self, budget: int) -> bool:
        s = self._state
        marks = self._marks
        last = (1 << (s[_GROUP] - 1)) - 1
        phase = s[_PHASE]
        if phase == _BEGUN:
            size = s[_TABLE] + last * s[_STRIDE]
            end = min(s[_CURSOR] + 64 * budget, size)
            fill(marks, s[_CURSOR], end, 0xFF)
            s[_CURSOR] = end
            return end == size and self._next_row(last)
        if phase == _MERGING:
            relax(s, marks, self._queue, _merge(s, marks, self._queue, 16 * budget))
            if s[_CURSOR] == s[_SIZE]:
                s[_PHASE] = _SPREADING
            return False
        if phase == _MEETING:
            _meet(s, marks, min(s[_CURSOR] + budget, s[_SIZE]))
            return s[_CURSOR] == s[_SIZE] and self._conclude(s[_BEST])
        spread(s, marks, self._queue, self, budget)
        return not s[_WAITING] and self._next_row(last)

    def _next_row(self, last: int) -> bool:
        """Start on what follows a finished row. True if nothing does."""
        s = self._state
        row = s[_SET]
        s[_CURSOR] = s[_PART] = 0
        cost = self._entry(row, s[_START]) if row else 0
        if cost >= s[_BOUND]:
            # One terminal's wave that dropped no label and missed the root proves that no tree is.
            lost = cost == _NONE >> (30 - s[_WIDTH]) and not s[_DROPPED]
            return lost and not row & (row - 1) or self._conclude(cost)
        if row == last == 3:
            s[_BEST] = s[_BOUND]
            s[_PHASE] = _MEETING
            return False
        if row == last:
            return self._conclude(cost)
        row = s[_SET] = row + 1
        s[_LABELS] = s[_TABLE] + (row - 1) * s[_STRIDE]
        s[_PHASE] = _SPREADING
        self._queue[_WANT] = _OUT if row == last == 3 else _IN
        if row == last == 3:
            seed(self, s[_START], 0)
        elif row & (row - 1):
            s[_PHASE] = _MERGING
        else:
            seed(self, s[_TERMINALS + bit_length(row)], 0)
        return False

    def _conclude(self, cost: int) -> bool:
        s = self._state
        scale = self._queue[_SCALE]
        if cost < s[_BOUND]:
            self.cost = cost // scale
        elif s[_BOUND] // scale < self.graph._bound:
            s[_PHASE] = _IDLE
            raise OverflowError(
                "no tree costs %d or less; raise the bound" % (s[_BOUND] // scale - 1)
            )
        return True
