"""Finds out whether a start is walled in, by keeping one hand on the wall.

A wave from the goal learns that only when it has flooded all that it can reach. This walks from the
start straight toward the goal. Where a wall is in the way, it follows that wall until it is nearer
to the goal than before. If the goal can be reached, some cell along the wall is nearer; so if the
walk comes round to where it met the wall, the goal cannot. It needs no labels, and never leaves the
start's own region. That holds on a plane, so the walk gives up at an edge that wraps round.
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
_JOINED = const(8)
_HEXAGONS = const(9)
_BY_ROWS = const(1)

# The last words of a Planner's state, counted back from its end.
_WALKER = const(1)  # the vertex << 3 | the direction to try, turning from +x toward +y
_MET = const(2)  # the same where the wall was met, or _NONE while the way is clear
_SOUGHT_GOAL = const(3)  # the index of the goal; _NONE once one has been reached
_WALK_SERIAL = const(4)  # the search that these belong to
_FARTHEST = const(5)  # the most straight steps that the walk has been from the start
_ENCLOSED = const(6)  # 1 once the start's whole region is known to lie within that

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
    layout = shape[_HEXAGONS]
    goal_x = goal % width
    goal_y = goal // width
    start_x = s[_START] % width
    start_y = s[_START] // width
    x = goal_x - start_x
    y = goal_y - start_y
    apart = (x if x > 0 else 0 - x) + (y if y > 0 else 0 - y)
    if s[end - _ENCLOSED] and apart > s[end - _FARTHEST]:
        s[end - _SOUGHT_GOAL] += 1
        return budget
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
            if apart > s[end - _FARTHEST]:  # the goal lies outside the round, so the start is in it
                s[end - _ENCLOSED] = 1
            break
        u = x + (_ROUND_X >> (k + k) & 3) - 1
        v = y + (_ROUND_Y >> (k + k) & 3) - 1
        code = 1
        off = int(u < 0 or u == width) + 2 * int(v < 0 or v == shape[_HEIGHT])
        if off & shape[_JOINED]:
            s[end - _SOUGHT_GOAL] = _NONE
            break
        if layout and k & 1:  # a hexagon has the two diagonals on the side to which it is shifted
            shifted = ((y if layout & _BY_ROWS else x) & 1) ^ layout >> 2
            off |= (u - x if layout & _BY_ROWS else v - y) + 1 ^ 2 * shifted
        if not off:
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
            u = x - start_x if x > start_x else start_x - x
            u += y - start_y if y > start_y else start_y - y
            if u > s[end - _FARTHEST]:
                s[end - _FARTHEST] = u
            k = (k - 3) & 7 if layout else (k - 2) & 6  # back toward the wall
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
        s[end - _SOUGHT_GOAL] = s[end - _FARTHEST] = s[end - _ENCLOSED] = 0
    while budget > 0 and s[end - _SOUGHT_GOAL] != _NONE:
        goal = int(planner._goal(s[end - _SOUGHT_GOAL]))
        if goal < 0:
            return True
        budget = int(_walk(state, end, graph._shape, graph.data, goal, budget)) - 2
    return False
