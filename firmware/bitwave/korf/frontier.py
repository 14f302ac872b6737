"""The engine with no bits a cell. It keeps only the front, and finds the route by halves.

The search gives the cost and the goal. For the route, waves from the two ends meet in a middle
cell, then the same is done for the first half, and so on; each half keeps to the cells that could
lie on it. The queue begins with a stack of (cell, cost from there) for the halves still to do.

A layer is a sorted run of entries, cell << 4 | sides, where a side is set if it is open and the
wave did not come through it. Cells are coloured like a chessboard, so every neighbour lies in the
layer before or the layer after: with those sides shut, the wave can never leak back.
"""

import micropython
from micropython import const

from ..core.checks import bit_length
from ..core.reading import outgrown
from .sieve import coarsen, sift

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_SHORT_CUTS = const(1)
_TO = const(0)
_OUT = const(1)
_EDGE = const(3)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_FULL = const(3)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_WAYPOINTS = const(54)


# The slots of the state.
_X = const(9)  # cells too far from this one for a route of the length wanted are left out
_Y = const(10)
_X_BITS = const(11)  # a cell is y << _X_BITS | x
_FIRST = const(12)  # the layer runs from here to before _END
_END = const(13)
_QUEUE_END = const(14)
_TOP = const(15)  # of the stack of halves


@micropython.viper
def _advance(s: ptr32, shape: ptr32, walls: ptr8, queue: ptr32, seed: int, reach: int) -> int:
    """Put the next layer in the present one's place; an empty one is followed by `seed` alone.

    The cells beyond the four sides are four sorted streams, so a merge finds each new cell once.
    Returns the layer's size, or -1 if the queue is full.
    """
    first = s[_FIRST]
    end = out = s[_END]
    row = 1 << s[_X_BITS]
    pitch = shape[_ROW_BYTES] << 3
    north = 0 if shape[_CELL_BITS] else pitch * shape[_HEIGHT]
    # Sides are 1 for -x, 2 for +x, 4 for -y and 8 for +y. Each stream has a place and a next cell.
    at1 = at2 = at4 = at8 = first
    next1 = next2 = next4 = next8 = _NONE
    used = 15
    while True:
        if used & 1:
            while at1 < end and not queue[at1] & 1:
                at1 += 1
            next1 = (queue[at1] >> 4) - 1 if at1 < end else _NONE
            at1 += 1
        if used & 2:
            while at2 < end and not queue[at2] & 2:
                at2 += 1
            next2 = (queue[at2] >> 4) + 1 if at2 < end else _NONE
            at2 += 1
        if used & 4:
            while at4 < end and not queue[at4] & 4:
                at4 += 1
            next4 = (queue[at4] >> 4) - row if at4 < end else _NONE
            at4 += 1
        if used & 8:
            while at8 < end and not queue[at8] & 8:
                at8 += 1
            next8 = (queue[at8] >> 4) + row if at8 < end else _NONE
            at8 += 1
        cell = next1 if next1 < next2 else next2
        if next4 < cell:
            cell = next4
        if next8 < cell:
            cell = next8
        if cell == _NONE:
            if out > first:
                break
            cell = seed
        used = int(next1 == cell) | int(next2 == cell) << 1
        used |= int(next4 == cell) << 2 | int(next8 == cell) << 3
        y = cell >> s[_X_BITS]
        x = cell & row - 1
        far = (x - s[_X] if x > s[_X] else s[_X] - x) + (y - s[_Y] if y > s[_Y] else s[_Y] - y)
        if far > reach and used:
            continue
        if out == s[_QUEUE_END]:
            return -1
        sides = 0
        here = y * pitch + x
        if x and not used & 2:
            sides = walls[(here - 1) >> 3] >> ((here - 1) & 7) & 1 ^ 1
        if x + 1 < shape[_WIDTH] and not used & 1:
            at = here if north else here + 1
            sides |= (walls[at >> 3] >> (at & 7) & 1 ^ 1) << 1
        if y and not used & 8:
            sides |= (walls[(here - pitch + north) >> 3] >> (x & 7) & 1 ^ 1) << 2
        if y + 1 < shape[_HEIGHT] and not used & 4:
            sides |= (walls[(here + (north or pitch)) >> 3] >> (x & 7) & 1 ^ 1) << 3
        queue[out] = cell << 4 | sides
        out += 1
    while end < out:
        queue[first] = queue[end]
        first += 1
        end += 1
    s[_END] = first
    return first - s[_FIRST]


@micropython.viper
def _holds(queue: ptr32, cell: int, end: int, start: int) -> int:
    """Whether the layer from `start` to before `end` has this cell."""
    while start < end:
        middle = (start + end) >> 1
        if queue[middle] >> 4 == cell:
            return 1
        if queue[middle] >> 4 < cell:
            start = middle + 1
        else:
            end = middle
    return 0


@micropython.viper
def _common(s: ptr32, queue: ptr32, start: int) -> int:
    """A cell that is in the layer and in the one that lies before it from `start`; else -1."""
    one = start
    other = s[_FIRST]
    while one < s[_FIRST] and other < s[_END]:
        if queue[one] >> 4 == queue[other] >> 4:
            return queue[one] >> 4
        if queue[one] < queue[other]:
            one += 1
        else:
            other += 1
    return -1


def prepare(planner: Plan[Cells], front: int, bound: int) -> None:
    planner._state[_X_BITS] = bit_length(planner.graph.width - 1)
    planner._state[_QUEUE_END] = len(planner._queue)


@micropython.viper
def _cell(s: ptr32, width: int, vertex: int) -> int:
    return vertex // width << s[_X_BITS] | vertex % width


def begin(planner: Plan[Cells]) -> None:
    s = planner._state
    s[_FIRST] = s[_END] = _WAYPOINTS
    s[_COST] = s[_X] = s[_Y] = s[_TOP] = 0


@micropython.viper
def step(planner: object, budget: int) -> object:
    state = planner._state
    s = ptr32(state)
    graph = planner.graph
    queue = planner._queue
    start = _cell(state, graph.width, s[_START])
    while budget > 0:
        size = int(_advance(state, graph._shape, graph.data, queue, start, _NONE))
        if _SHORT_CUTS and size < 0 and coarsen(planner):
            continue
        # If a wall is rubbed out unannounced, the wave can leak back, and circle for ever.
        if size <= 0 or s[_COST] > int(graph.vertices):
            s[_PHASE] = _FULL if size < 0 else _NO_ROUTE
            s[_COST] = s[_QUEUE_END] - _WAYPOINTS
            return
        index = 0
        if not _SHORT_CUTS or sift(planner, state, queue):
            goal = int(planner._goal(0))
            while goal >= 0:
                queue[0] = _cell(state, graph.width, goal)
                if _holds(queue, queue[0], s[_END], s[_FIRST]):
                    queue[1] = 0
                    s[_PHASE] = _FOUND
                    return
                index += 1
                goal = int(planner._goal(index))
        s[_COST] += 1
        budget -= size + 8 * index


def _wave(
    planner: Plan[Cells], first: int, source: int, target: int, layers: int, length: int
) -> None:
    """Leave at `first` the cells `layers` from `source` on a way of `length` to `target`."""
    s = planner._state
    graph = planner.graph
    s[_FIRST] = s[_END] = first
    s[_Y] = target >> s[_X_BITS]
    s[_X] = target ^ s[_Y] << s[_X_BITS]
    for layer in range(layers + 1):
        size = _advance(s, graph._shape, graph.data, planner._queue, source, length - layer)
        if size < 0:
            raise outgrown(s[_QUEUE_END] - _WAYPOINTS)
        if not size:
            return


@micropython.viper
def _direct(s: ptr32, shape: ptr32, walls: ptr8, here: int, target: int, length: int) -> int:
    """Whether `length` steps, each toward the target and along x if it can be, get there.

    If so they need no waves, and _TO is the first. The reader's place is the target for which this
    is known already, plus one.
    """
    y = here >> s[_X_BITS]
    x = here ^ y << s[_X_BITS]
    dy = (target >> s[_X_BITS]) - y
    dx = (target & (1 << s[_X_BITS]) - 1) - x
    known = s[_EDGE] == target + 1
    s[_EDGE] = 0
    if length < 1 or length != (dx if dx > 0 else 0 - dx) + (dy if dy > 0 else 0 - dy):
        return 0
    pitch = shape[_ROW_BYTES] << 3
    north = 0 if shape[_CELL_BITS] else pitch * shape[_HEIGHT]
    first = -1
    while dx or dy:
        sign = 1 if dx > 0 else -1
        at = y * pitch + x + (sign >> 1 if north else sign)
        if dx and not walls[at >> 3] >> (at & 7) & 1:
            x += sign
            dx -= sign
        else:
            sign = 1 if dy > 0 else -1
            at = (y + (sign >> 1 if north else sign)) * pitch + x + north
            if not dy or walls[at >> 3] >> (at & 7) & 1:
                return 0
            y += sign
            dy -= sign
        if first < 0:
            s[_TO] = first = y * shape[_WIDTH] + x
            if known:
                break
    s[_EDGE] = target + 1
    return 1


@micropython.viper
def after(planner: object, vertex: int, rest: int) -> int:
    state = planner._state
    s = ptr32(state)
    graph = planner.graph
    stack = ptr32(planner._queue)
    here = int(_cell(state, graph.width, vertex))
    s[_OUT] = 1
    while True:
        top = s[_TOP]
        length = rest - stack[top + 1]
        if _SHORT_CUTS and _direct(state, graph._shape, graph.data, here, stack[top], length):
            return s[_TO]
        middle = -1
        if length > 0:
            _wave(planner, _WAYPOINTS, here, stack[top], (length + 1) >> 1, length)
            _wave(planner, s[_END], stack[top], here, length >> 1, length)
            middle = int(_common(state, planner._queue, _WAYPOINTS))
        if middle < 0:  # the waypoint is behind us, or was left by another reading of the route
            if not top:
                return -1
            s[_TOP] = top - 2
        elif length <= 2:
            y = middle >> s[_X_BITS]
            return y * int(graph.width) + (middle ^ y << s[_X_BITS])
        else:
            s[_TOP] = top + 2
            stack[top + 2] = middle
            stack[top + 3] = rest - ((length + 1) >> 1)
