"""The cheapest route when a turn has a cost: the weighted flood, over cells and axes.

Once under way, a best route never turns about, so opposite headings can share a vertex: two to a
cell, or four with diagonals. Only the start needs its true heading. It is one vertex, and each of
its arcs includes the turn that it takes.
"""

import micropython
from micropython import const

from ..floods.weighted import WeightedFlood, follow
from ..maps.batches import _any_fan
from ..maps.lattice_arcs import arc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..core.contracts import Cells, object, ptr32

_TO = const(0)
_OUT = const(1)
_IN = const(2)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_BARRED = const(-3)
_LONGEST_STEP = const(0xFFFFFFF)
_WAYS = const(18)

# The slots of the flood's batch that are left to its user.
_ORIGIN = const(8)  # the start's cell
_FACING = const(9)  # 8 for any
_PRICE = const(10)
_SCALE = const(11)  # lengths are multiplied by this

_AXES = const(0b11_10_11_10_01_00_01_00)  # two bits a direction


@micropython.viper
def _arc(state: object, shape: object, data: object, v: int, k: int) -> int:
    """As `lattice_arcs.arc`. Arcs 0 to 7 are steps, and from 8 on they are turns to each axis."""
    s = ptr32(state)
    shift = 2 if ptr32(shape)[_DIAGONAL] else 1  # a vertex is cell << shift | axis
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
        most = _LONGEST_STEP // s[_SCALE] + 1  # any step beyond that ends the search
        s[_OUT] = (s[_OUT] if s[_OUT] < most else most) * s[_SCALE] + price
        s[_IN] = (s[_IN] if s[_IN] < most else most) * s[_SCALE] + price
        s[_TO] = s[_TO] << shift | along
        return k
    along = k - 8 + int(k - 8 == axis)
    if cell == start or along >> shift:
        return 0
    s[_TO] = cell << shift | along
    s[_OUT] = s[_IN] = s[_PRICE]
    return along + 9


@micropython.viper
def _follow(parts: object, v: int, facing: int, steps: int) -> int:
    """One step from cell to cell, with the turn before it."""
    state, shape, _, _, _, _, batch, _ = parts
    b = ptr32(batch)
    shift = 2 if ptr32(shape)[_DIAGONAL] else 1
    axis = 0 if v == b[_ORIGIN] else _AXES >> 2 * facing & 3
    step = int(follow(parts, v << shift | axis, facing, 1))
    if step >= 0 and step & 8:
        step = int(follow(parts, step >> 4, facing, 1))
        s = ptr32(state)
        s[_OUT] = s[_OUT] + b[_PRICE]
    return _BARRED if step < 0 or step & 8 else step >> 4 + shift << 4 | step & 7


class PricedTurns:
    """An engine for `RouteSearch`."""

    def __init__(self, graph: Cells, price: int, scale: int) -> None:
        shift = 2 if graph._shape[_DIAGONAL] else 1
        longest = graph._longest * scale + 2 * price
        shortest = min(graph._shape[_STRAIGHT] * scale, price)
        self.goals = self.flood = flood = WeightedFlood(graph, _IN, shift, longest, shortest)
        flood.state[_WAYS] |= 0xF00
        flood._fan = _any_fan
        flood._queue[_PRICE] = price
        flood._queue[_SCALE] = scale
        flood.parts[-1] = _arc
        self.parts: Sequence[Any] = flood.parts
        self.follow = _follow

    def begin(self, start: int, facing: int) -> None:
        flood = self.flood
        flood._queue[_ORIGIN] = start
        flood._queue[_FACING] = facing if facing >= 0 else 8
        flood.begin(start << flood._shift)

    def step(self, budget: int) -> bool:
        return self.flood.step(budget)

    def ends_at(self, vertex: int) -> bool:
        return self.goals.holds(vertex)
