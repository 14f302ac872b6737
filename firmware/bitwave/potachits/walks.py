"""Reads routes from the layers of LimitedRoutes, one by one and in order of cost.

A pass goes depth first from the goal backward. With j edges left at a vertex, layer j gives the
exact least cost of finishing, so a branch is entered only if it holds a route cheap enough. The
least cost that was turned away starts the next pass. Nothing grows with the number of routes.
"""

from array import array

import micropython
from micropython import const

from ..core.packed import get
from ..core.steps import too_costly

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ..core.contracts import Route, Words, object, ptr32
    from .limited import LimitedRoutes

_NONE = const(0x3FFFFFFF)
_SLICE = const(4096)
_TO = const(0)
_IN = const(2)
_START = const(5)
_LABEL_BITS = const(9)
_TABLE = const(10)
_STRIDE = const(11)
_LIMIT = const(12)
_SIZE = const(13)
_LAYER = const(14)
_ZERO = const(15)
_SHIFT = const(16)
_FEWEST = const(22)

# The slots of a walk, after those for `arc`. Costs are labels: _ZERO is added.
_DEPTH = const(4)
_LOW = const(5)  # the pass finds routes that cost from _LOW to _HIGH
_HIGH = const(6)
_BEYOND = const(7)  # no other route above _LOW costs less
_SIMPLE = const(8)
# From here, the goal first: a vertex and its cost to the goal. The slot after the last pair holds
# the least neighbour still to try, or _NONE on arrival.
_PATH = const(9)

# What `_descend` returns.
_BUSY = const(0)
_ARRIVED = const(1)
_OVER = const(2)
_OUT_OF_RANGE = const(3)  # the end of a route has a cost that no label can hold

_TOO_COSTLY = const(0x3FFFFFFE)  # stands for every cost from here on


@micropython.viper
def _descend(s: ptr32, w: ptr32, walk: object, job: object, budget: int) -> int:
    """Go on to the next route. Neighbours are tried in order, so parallel arcs count once."""
    arc = job._arc
    marks = job._marks
    data = job.graph.data
    shape = job.graph._shape
    width = s[_LABEL_BITS]
    while budget > 0:
        budget -= 1
        top = _PATH + 2 * w[_DEPTH]
        v = w[top]
        spent = w[top + 1]
        if w[top + 2] == _NONE:
            w[top + 2] = 0
            if v == s[_START] and spent >= w[_LOW] and w[_DEPTH] >= s[_FEWEST]:
                if spent <= w[_HIGH]:
                    return _ARRIVED
                if spent < w[_BEYOND]:
                    w[_BEYOND] = spent
        best = _NONE
        least = 0
        left = s[_LIMIT] - w[_DEPTH] - 1
        k = 0
        if left >= 0 and not (w[_SIMPLE] and v == s[_START]):
            k = int(arc(walk, shape, data, v, 0))
        layer = (s[_TABLE] + (left if left < s[_LAYER] else s[_LAYER]) * s[_STRIDE]) << 3
        while k:
            budget -= 1
            u = w[_TO]
            if w[_IN] != _NONE and u >= w[top + 2] and u <= best:
                label = int(get(marks, layer + u * width, width))
                at = top if w[_SIMPLE] else 0
                while at >= _PATH and w[at] != u:
                    at -= 2
                if at < _PATH and label != _NONE >> (30 - width):
                    cost = w[_IN] - s[_SHIFT]
                    total = _TOO_COSTLY
                    if cost < _TOO_COSTLY - spent and cost + spent >= 0:
                        cost += spent
                        if label - s[_ZERO] < _TOO_COSTLY - cost:
                            total = label - s[_ZERO] + cost
                    elif s[_SHIFT]:
                        return _OUT_OF_RANGE
                    if total > w[_HIGH]:
                        if total < w[_BEYOND]:
                            w[_BEYOND] = total
                    elif u < best or cost < least:
                        best = u
                        least = cost
            k = int(arc(walk, shape, data, v, k))
        if best != _NONE:
            w[top + 2] = best
            w[top + 3] = least
            w[top + 4] = _NONE
            w[_DEPTH] = w[_DEPTH] + 1
        elif w[_DEPTH]:
            w[top] = v + 1
            w[_DEPTH] = w[_DEPTH] - 1
        else:
            return _OVER
    return _BUSY


def _hold(held: list[Route], found: Route, pool: int, walk: Words, zero: int) -> None:
    """Keep a route in order for the end of the pass. A full pool gives up its highest cost."""
    at = 0
    end = len(held)
    while at < end:
        middle = (at + end) >> 1
        if held[middle][0] > found[0]:
            end = middle
        else:
            at = middle + 1
    held.insert(at, found)
    if len(held) > pool:
        highest = held[-1][0]
        while held and held[-1][0] == highest:
            held.pop()
        walk[_HIGH] = highest + zero - 1
        walk[_BEYOND] = min(walk[_BEYOND], highest + zero)


def walks(
    job: LimitedRoutes, serial: int, goal: int, ranked: bool, simple: bool, pool: int
) -> Iterator[Route | None]:
    """Yield (cost, vertices), or None between slices of work."""
    s = job._state
    zero = s[_ZERO]
    job._finished(serial)
    least = job.cost(goal)
    low = _NONE if least is None or (simple and s[_FEWEST] >= s[_SIZE]) else least + zero
    walk = array("i", range(_PATH + 2 * s[_LIMIT] + 3))
    walk[_SIMPLE] = 1 if simple else 0
    window = 0
    wanted = True
    while wanted and low != _NONE:
        if low == _TOO_COSTLY:
            raise too_costly(job.graph)
        window = min(window, _TOO_COSTLY - 1 - low)
        walk[_DEPTH] = 0
        walk[_LOW] = low
        walk[_HIGH] = low + window
        walk[_PATH] = goal
        walk[_PATH + 1] = zero
        walk[_PATH + 2] = walk[_BEYOND] = _NONE
        held: list[Route] = []
        while True:
            job._finished(serial)
            outcome = _descend(s, walk, walk, job, _SLICE >> 2)
            if outcome == _OUT_OF_RANGE:
                raise too_costly(job.graph)
            if outcome == _ARRIVED:
                top = _PATH + 2 * walk[_DEPTH]
                found = walk[top + 1] - zero, [walk[at] for at in range(top, _PATH - 1, -2)]
                if walk[top + 1] == low:
                    wanted = ranked
                    job._check(found[1], found[0])
                    yield found
                    continue
                _hold(held, found, pool, walk, zero)
            yield None
            if outcome == _OVER:
                break
        for found in held:
            job._finished(serial)
            job._check(found[1], found[0])
            yield found
        if ranked and pool:
            filled = walk[_HIGH] < low + window
            window = walk[_HIGH] - low if filled else 2 * min(window, _NONE >> 1) + 1
        low = walk[_BEYOND]
