"""The default engine for steps of one length. The search itself is in `detour_kernels`.

This is the part that runs seldom: more goals, a wider window, and a flooded ring.
"""

from micropython import const

from .checks import INT, bit_length, is_a
from .detour_kernels import aim, source, spread
from .window import frame, widen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .planner import Planner

_HEAD = const(0)
_TAIL = const(2)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_X = const(9)
_Y = const(10)
_MARGIN = const(15)
_CLEAN_TOP = const(18)
_CLEAN_BOTTOM = const(19)
_SHIFT = const(21)
_COLUMNS = const(22)
_HEIGHT = const(23)
_WIDTH = const(24)
_FIRST = const(25)
_WRAP = const(26)
_STOP = const(27)
_LOST = const(28)
_ROW_SHIFT = const(29)
_NORTH_WALLS = const(30)
_LAST_CELLS = const(31)
_SWEEP = const(32)
_SWEEP_END = const(33)
_SOUGHT = const(34)
_SWEEPS = const(35)

_NO_ROUTE = const(2)
_BEGUN = const(5)  # the window is being widened
_SPREADING = const(6)
_FLOODED = const(8)  # the ring is full; and 7 is for a level of which it has no more
_SLICE = const(4096)
_NONE = const(0x3FFFFFFF)


def prepare(planner: Planner, front: int, bound: int) -> None:
    s = planner._state
    shape = planner.graph._shape
    s[_WIDTH] = shape[0]
    s[_HEIGHT] = shape[1]
    s[_COLUMNS] = shape[2]
    s[_SHIFT] = 3
    planner._dash = dash
    s[_WRAP] = (1 << bit_length(len(planner._queue)) - 1) - 1
    s[_ROW_SHIFT] = 8 + bit_length(shape[2] - 1)
    s[_NORTH_WALLS] = 0 if shape[3] else shape[2] * shape[1]
    s[_LAST_CELLS] = 255 >> (-shape[0] & 7)


def begin(planner: Planner) -> None:
    s = planner._state
    goals = planner._goals
    aim(s, planner._queue, s[_START], planner._goal(0))
    if is_a(goals, INT):
        return
    for goal in goals:
        x = goal % s[_WIDTH]
        y = goal // s[_WIDTH]
        frame(s, x, y)
        s[_COST] = s[_FIRST] = min(s[_FIRST], abs(x - s[_X]) + abs(y - s[_Y]))
    s[_HEAD] = 1  # each goal enters at its own level instead
    s[_STOP] = 0


def dash(planner: Planner, start: int, goal: int) -> None:
    """`begin` and a first `step`, with the fewest bytecodes: on a small map they are the cost."""
    s = planner._state
    aim(s, planner._queue, start, goal)
    if not widen(s, planner._marks, _SLICE):
        s[_PHASE] = _SPREADING
        spread(0, 0, s, _SLICE, planner._marks, planner.graph.data, planner._queue)


def step(planner: Planner, budget: int) -> None:
    s = planner._state
    phase = s[_PHASE]
    while budget > 0 and phase >= _BEGUN:
        if phase == _BEGUN:
            if widen(s, planner._marks, budget):
                return
            s[_PHASE] = phase = _SPREADING
        if phase == _SPREADING:
            budget = spread(0, 0, s, budget, planner._marks, planner.graph.data, planner._queue)
        else:
            budget -= 8
            s[_PHASE] = _SPREADING
            s[_STOP] = 0
            (_shed if phase == _FLOODED else _attend)(planner)
        phase = s[_PHASE]


def after(planner: Planner, vertex: int, rest: int) -> int:
    return source(planner._state, planner._marks, planner.graph.data, vertex)


def _shed(planner: Planner) -> None:
    """Make room in the ring: drop the later levels, and the present one too if it is large."""
    s = planner._state
    ring = planner._queue
    wrap = s[_WRAP]
    end = s[_HEAD]
    while ring[end & wrap]:
        end += 1
    if (end - s[_HEAD]) * 2 > wrap - 4:
        s[_HEAD] = end & wrap
        s[_SWEEPS] = 2
        s[_SWEEP_END] = 0
    ring[(end + 1) & wrap] = 0
    s[_TAIL] = (end + 2) & wrap
    s[_LOST] = s[_COST] + 3


def _attend(planner: Planner) -> None:
    """Find more of the present level, or go on to the next."""
    s = planner._state
    level = s[_COST]
    if s[_SWEEPS]:
        # Of two sweeps, the first is for the cells of this level, and the last for those of f - 2.
        s[_SOUGHT] = (((level + s[_SWEEPS] % 2) % 3 + 1) * 129 & 257) * 255
        s[_SWEEPS] -= 1
        s[_SWEEP] = s[_CLEAN_TOP] * s[_COLUMNS]
        s[_SWEEP_END] = s[_CLEAN_BOTTOM] * s[_COLUMNS]
        return
    later = _NONE
    index = 0
    while True:
        goal = planner._goal(index)
        if goal < 0:
            break
        x = goal % s[_WIDTH]
        y = goal // s[_WIDTH]
        index += 1
        own = abs(x - s[_X]) + abs(y - s[_Y])
        if own > level:
            later = min(later, own)
        reached = planner._marks[y * s[_COLUMNS] + (x >> 3)] >> (x & 7) & 257
        if own == level and not reached and planner.graph._free(goal):
            s[_HEAD] = (s[_HEAD] - 1) & s[_WRAP]
            planner._queue[s[_HEAD]] = y << s[_ROW_SHIFT] | x >> 3 << 8 | 1 << (x & 7)
            return
    level += 1
    if level < s[_LOST]:
        s[_SWEEPS] = 1
    elif (s[_TAIL] - s[_HEAD]) & s[_WRAP] == 2:
        level = later
        if later == _NONE:
            s[_PHASE] = _NO_ROUTE
            return
    s[_COST] = level
    planner._queue[s[_TAIL]] = 0
    s[_TAIL] = (s[_TAIL] + 1) & s[_WRAP]
    s[_HEAD] = (s[_HEAD] + 1) & s[_WRAP]
    # A cell is at most half its detour outside the box, and its neighbours are read too.
    if level - s[_FIRST] >= 2 * s[_MARGIN]:
        s[_MARGIN] = level - s[_FIRST]
        s[_PHASE] = _BEGUN
    if not s[_SWEEPS]:
        s[_STOP] = min(later, s[_FIRST] + 2 * s[_MARGIN] - 1)
