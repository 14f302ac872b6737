"""Finds out whether a start is walled in, by keeping one hand on the wall.

A wave from the goal learns that only when it has flooded all that it can reach. This walks from the
start straight toward the goal. Where a wall is in the way, it follows that wall until it is nearer
to the goal than before. If the goal can be reached, some cell along the wall is nearer; so if the
walk comes round to where it met the wall, the goal cannot. It needs no labels, and never leaves the
start's own region.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_START = const(5)
_SERIAL = const(8)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)

# The last words of a Planner's state, counted back from its end.
_WALKER = const(1)  # the vertex << 3 | the direction to try, turning from +x toward +y
_MET = const(2)  # the same where the wall was met, or _NONE while the way is clear
_SOUGHT_GOAL = const(3)  # the index of the goal; _NONE once one has been reached
_WALK_SERIAL = const(4)  # the search that these belong to

# Two bits a direction, each an offset plus one.
_ROUND_X = const(0b10_01_00_00_00_01_10_10)
_ROUND_Y = const(0b00_00_00_01_10_10_10_01)


@micropython.viper
def _walk(s: ptr32, end: int, shape: ptr32, data: ptr8, goal: int, budget: int) -> int:
    """Walk until the goal is reached or proves to be cut off. Returns the budget left."""
    width = shape[_WIDTH]
    bits = shape[_CELL_BITS] or 1
    # Diagonals join nothing that straight steps do not, unless they may squeeze between two walls.
    turn = 1 if shape[_DIAGONAL] and not shape[_FREE_SIDES] else 2
    goal_x = goal % width
    goal_y = goal // width
    met = s[end - _MET]
    x = (met >> 3) % width - goal_x
    y = (met >> 3) // width - goal_y
    nearest = (x if x > 0 else 0 - x) + (y if y > 0 else 0 - y)
    x = (s[end - _WALKER] >> 3) % width
    y = (s[end - _WALKER] >> 3) // width
    k = s[end - _WALKER] & 7
    while budget > 0:
        budget -= 1
        u = x - goal_x if x > goal_x else goal_x - x
        v = y - goal_y if y > goal_y else goal_y - y
        if not u + v:
            s[end - _SOUGHT_GOAL] = _NONE
            break
        if met == _NONE or u + v < nearest:
            met = _NONE
            nearest = u + v
            k = (4 if x > goal_x else 0) if u > v else (6 if y > goal_y else 2)
        elif (y * width + x) << 3 | k == met:
            met = _NONE
            s[end - _SOUGHT_GOAL] += 1
            break
        u = x + (_ROUND_X >> (k + k) & 3) - 1
        v = y + (_ROUND_Y >> (k + k) & 3) - 1
        code = 1
        if u >= 0 and v >= 0 and u < width and v < shape[_HEIGHT]:
            at = (v * shape[_ROW_BYTES] << 3) + u * bits
            if not shape[_CELL_BITS]:  # in a maze, the wall belongs to the lesser of the two cells
                at = y if v == y else (v if v < y else y) + shape[_HEIGHT]
                at = (at * shape[_ROW_BYTES] << 3) + (u if u < x else x)
            code = data[at >> 3] >> (at & 7)
            have = 8 - (at & 7)
            while have < bits:
                code |= data[(at + have) >> 3] << have
                have += 8
        if code & (1 << bits) - 1 != 1:
            x = u
            y = v
            k = (k - 2) & 6  # back toward the wall
        else:
            if met == _NONE:
                met = (y * width + x) << 3 | k
            k = (k + turn) & 7
    s[end - _WALKER] = (y * width + x) << 3 | k
    s[end - _MET] = met
    return budget


@micropython.viper
def walled_in(planner: object, budget: int) -> bool:
    """Walk on for about `budget` steps. True once it is certain that no goal can be reached."""
    state = planner._state
    graph = planner.graph
    s = ptr32(state)
    end = int(len(state))
    if s[end - _WALK_SERIAL] != s[_SERIAL]:
        s[end - _WALK_SERIAL] = s[_SERIAL]
        s[end - _WALKER] = s[_START] << 3
        s[end - _MET] = _NONE
        s[end - _SOUGHT_GOAL] = 0
    while budget > 0 and s[end - _SOUGHT_GOAL] != _NONE:
        goal = int(planner._goal(s[end - _SOUGHT_GOAL]))
        if goal < 0:
            return True
        budget = int(_walk(state, end, graph._shape, graph.data, goal, budget)) - 8
    return False
