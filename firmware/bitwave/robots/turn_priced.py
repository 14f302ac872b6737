"""The cheapest route when a turn has a cost: the weighted flood, over cells and axes.

Once under way, a best route never turns about, so opposite headings can share a vertex: two to a
cell, or four with diagonals. Only the start needs its true heading. It is one vertex, and each of
its arcs includes the turn that it takes.
"""

import micropython
from micropython import const

from ..floods.weighted import WeightedFlood
from ..maps.compass import straightest
from ..maps.lattice_arcs import arc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..core.contracts import Cells, object, ptr32

_TO = const(0)
_OUT = const(1)
_IN = const(2)
_STRAIGHT = const(4)
_DIAGONAL = const(5)

# The slots beside the flood's.
_ORIGIN = const(13)  # the start's cell
_FACING = const(14)  # 8 for any
_PRICE = const(15)
_SHIFT = const(16)  # a vertex is cell << _SHIFT | axis
_SCALE = const(17)  # lengths are multiplied by this

_AXES = const(0b11_10_11_10_01_00_01_00)  # two bits a direction


@micropython.viper
def _arc(state: object, shape: object, data: object, v: int, k: int) -> int:
    """As `lattice_arcs.arc`. Arcs 0 to 7 are steps, and from 8 on they are turns to each axis."""
    s = ptr32(state)
    shift = s[_SHIFT]
    cell = v >> shift
    axis = v - (cell << shift)
    start = s[_ORIGIN]
    while k < 8:
        direction = k
        k += 1
        along = _AXES >> 2 * direction & 3
        if cell != start and along != axis:
            continue
        if int(arc(state, shape, data, cell, direction)) != k:
            continue
        if s[_TO] == start:
            along = 0
            direction ^= 2
        price = 0
        if (cell == start or s[_TO] == start) and s[_FACING] < 8 and direction != s[_FACING]:
            price = s[_PRICE] << int(direction ^ 2 == s[_FACING])
        s[_OUT] = s[_OUT] * s[_SCALE] + price
        s[_IN] = s[_IN] * s[_SCALE] + price
        s[_TO] = s[_TO] << shift | along
        return k
    along = k - 8 + int(k - 8 == axis)
    if cell == start or along >> shift:
        return 0
    s[_TO] = cell << shift | along
    s[_OUT] = s[_IN] = s[_PRICE]
    return along + 9


class _AxisFlood(WeightedFlood):
    def plant(self, vertex: int) -> None:
        shift = self.state[_SHIFT]
        for axis in range(1 << shift):
            WeightedFlood.plant(self, vertex << shift | axis)


class PricedTurns:
    """An engine for `RouteSearch`."""

    def __init__(self, graph: Cells, price: int, scale: int) -> None:
        shift = 2 if graph._shape[_DIAGONAL] else 1
        longest = graph._longest * scale + 2 * price
        shortest = min(graph._shape[_STRAIGHT] * scale, price)
        self._flood = flood = _AxisFlood(graph, graph.vertices << shift, longest, shortest)
        flood.arcs = _arc
        flood.state[_PRICE] = price
        flood.state[_SHIFT] = shift
        flood.state[_SCALE] = scale
        self.cost: int | None = None

    def begin(self, start: int, goals: Sequence[int], facing: int) -> None:
        s = self._flood.state
        s[_ORIGIN] = start
        s[_FACING] = facing if facing >= 0 else 8
        self._flood.aim(goals)
        self._flood.begin(start << s[_SHIFT])

    def step(self, budget: int) -> bool:
        done = self._flood.step(budget)
        self.cost = self._flood.cost
        return done

    def after(self, vertex: int, direction: int) -> int:
        flood = self._flood
        first = vertex << flood.state[_SHIFT]
        if vertex == flood.state[_ORIGIN]:
            return straightest(flood.downhill(first), max(direction, 0))
        choices = flood.downhill(first | _AXES >> 2 * direction & 3)
        for axis in range(4):
            if not choices & 0xFF and choices >> 8 + axis & 1:
                choices = flood.downhill(first | axis)
        return straightest(choices, direction)
