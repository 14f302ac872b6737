"""How `best_first` finds the nearest of very many goals.

A wave from all of them can have a front as large as the map. When that does not fit the queue, a
plain wave from the start picks the goal, and the search begins again with that one alone. Meanwhile
the first bit of a cell's trail says whether it is a goal.
"""

import micropython
from micropython import const

from .best_first_queue import insert

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_TO = const(0)
_OUT = const(1)
_WIDTH = const(0)
_DIAGONAL = const(5)
_TRAIL = const(24)
_X_BITS = const(30)
_LONE_GOAL = const(39)
_MAP = const(40)
_STEP_TAG_BITS = const(5)
_DUE = const(1)
_ITEM = const(2)
_UNUSED = const(11)
_USED = const(12)
_MOST_USED = const(13)
_TONIGHT = const(14)
_DAY_BITS = const(15)
_LAST_BUCKET = const(16)
_TILT = const(17)
_MOST_TILT = const(18)
_BUCKETS = const(71)

_FEW_GOALS = const(8)  # the front of so many is no worse than that of the plain wave
_ARC_WORK = const(3)  # what closing a cell in this way takes from the budget


@micropython.viper
def scout(planner: object, state: object, marks: ptr8, budget: int) -> int:
    """Dijkstra's search by the map's arcs, until _LONE_GOAL is known. Returns the budget left."""
    s = ptr32(state)
    arc = planner._arc
    shape = planner.graph._shape
    data = planner.graph.data
    width = s[_MAP + _WIDTH]
    while budget > 0 and 0 < s[_USED] <= s[_MOST_USED] and 0 < s[_TILT] < s[_MOST_TILT]:
        bucket = _BUCKETS + (s[_TONIGHT] >> s[_DAY_BITS] & s[_LAST_BUCKET])
        entry = s[bucket]
        level = s[entry + _DUE]
        if level > s[_TONIGHT]:
            s[_TONIGHT] = s[_TONIGHT] + (1 << s[_DAY_BITS])
            s[_TILT] = s[_TILT] + 1
            continue
        s[bucket] = s[entry]
        s[entry] = s[_UNUSED]
        s[_UNUSED] = entry
        s[_USED] = s[_USED] - 1
        y = s[entry + _ITEM] >> _STEP_TAG_BITS >> s[_X_BITS]
        v = y * width + (s[entry + _ITEM] >> _STEP_TAG_BITS ^ y << s[_X_BITS])
        if marks[v >> 3] >> (v & 7) & 1:
            continue
        marks[v >> 3] |= 1 << (v & 7)
        at = (s[_TRAIL] << 3) + v * (3 if s[_MAP + _DIAGONAL] else 2)
        if marks[at >> 3] >> (at & 7) & 1:
            s[_LONE_GOAL] = v
            break
        budget -= _ARC_WORK
        k = int(arc(state, shape, data, v, 0))
        while k:
            to = s[_TO]
            if not marks[to >> 3] >> (to & 7) & 1:
                y = to // width
                cell = y << s[_X_BITS] | to - y * width
                insert(state, level + s[_OUT], cell << _STEP_TAG_BITS)
            k = int(arc(state, shape, data, v, k))
    return budget
