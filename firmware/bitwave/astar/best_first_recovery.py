"""How `best_first` stays exact with a queue of any size.

A full queue throws its worse entries away, and keeps the cutoff. When the search gets that far,
the front is gathered again from the trail. That forms trees with the goals as roots, and a walk
round a tree needs no stack and knows g at every cell. Meanwhile the goals count as open, so that
none is taken for the child of another cell.

No route will pass through a branch that has no open cell beside it. The walk cuts such a branch
off, by turning its first cell toward a child, so the next walk is only as long as the ways to the
front. (Tyurenkov's `a8` erases dead branches too.)
"""

import micropython
from micropython import const

from .best_first_marks import estimate
from .best_first_queue import insert

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_WIDTH = const(0)
_HEIGHT = const(1)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_JOINED = const(8)
_HEXAGONS = const(9)
_BY_ROWS = const(1)
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)
_TRAIL = const(24)
_ROW_BITS = const(25)
_COST_MASK = const(26)
_X_BITS = const(30)
_TAG_BITS = const(31)
_BOUND = const(32)
_LONE_GOAL = const(39)
_MAP = const(40)
_STAGE_BITS = const(2)
_USED = const(12)
_MOST_USED = const(13)
_TILT = const(17)
_CUTOFF = const(19)
_DROPPED = const(20)

# The walk's slots.
_WALK_CELL = const(34)  # its cell's vertex plus one; 0 between trees
_WALKED = const(35)  # that cell's g
_WALK_WAY = const(36)  # the next direction to look in
_ALIVE = const(37)  # the cells on the way here with a g below this have an open one beyond them
_FLOOR = const(38)  # the cutoff that was reached: every step with a lower f has been taken


@micropython.viper
def _offer(planner: object, x: int, y: int, k: int, to_x: int, to_y: int, g: int) -> int:
    """Queue a step to an open cell, which it reaches at g. Returns 0 if it is of no use."""
    state = planner._state
    s = ptr32(state)
    rest = int(estimate(state, to_x, to_y))
    if rest > s[_CUTOFF] - g:
        s[_DROPPED] = 1
        return 1
    if g + rest < s[_FLOOR]:
        return 0
    graph = planner.graph
    width = s[_MAP + _WIDTH]
    v = to_y * width + to_x
    # Steps into goals could be all that survives in a full queue, for ever.
    near_goal = g + rest == s[_FLOOR] and s[_WALKED] <= int(graph._longest)
    if near_goal and (s[_LONE_GOAL] == v or (s[_LONE_GOAL] == _NONE and planner._is_goal(v))):
        return 0
    if s[_TAG_BITS] == _STAGE_BITS:
        tag = rest + 1 - int(estimate(state, x, y))
    elif k < 4 or int(planner._arc(state, graph._shape, graph.data, y * width + x, k)) == k + 1:
        tag = k + k
        x = to_x
        y = to_y
    else:
        return 0
    insert(state, g + rest, (y << s[_X_BITS] | x) << s[_TAG_BITS] | tag)
    return 1


@micropython.viper
def walk(s: ptr32, marks: ptr8, cells: ptr8, budget: int, planner: object) -> int:
    """Go on round the walker's tree, and queue the steps out of it. Returns the budget left."""
    width = s[_MAP + _WIDTH]
    height = s[_MAP + _HEIGHT]
    bits = s[_MAP + _CELL_BITS]
    directions = 8 if s[_MAP + _DIAGONAL] else 4
    trail = s[_TRAIL] << 3
    trail_bits = 3 if s[_MAP + _DIAGONAL] else 2
    hexagons = s[_MAP + _HEXAGONS]
    joined = s[_MAP + _JOINED]
    y = (s[_WALK_CELL] - 1) // width
    x = s[_WALK_CELL] - 1 - y * width
    g = s[_WALKED]
    k = s[_WALK_WAY]
    child = -1  # the direction that the walk has come back from
    back = 0  # 1 if it has just done so
    while True:
        at = y * s[_ROW_BITS] + x * bits
        cost = cells[at >> 3] >> (at & 7)
        have = 8 - (at & 7)
        while have < bits:
            cost |= cells[(at + have) >> 3] << have
            have += 8
        cost = cost & s[_COST_MASK] ^ 1
        if back:
            g -= cost * s[_MAP + _STRAIGHT + (child >> 2)]
            g = g if g > 0 else 0  # the map may have been drawn on
            s[_ALIVE] = s[_ALIVE] if s[_ALIVE] <= g else g + 1
            back = 0
        if budget <= 0 or s[_USED] > s[_MOST_USED] or not s[_TILT]:
            break
        budget -= 1
        if not cost:
            k = directions
        while k < directions:
            dx = (_DX >> (k + k) & 3) - 1
            dy = (_DY >> (k + k) & 3) - 1
            k += 1
            if hexagons and k > 4:
                shifted = ((y if hexagons & _BY_ROWS else x) & 1) ^ hexagons >> 2
                if (dx if hexagons & _BY_ROWS else dy) != 2 * shifted - 1:
                    continue
            to_x = x + dx
            to_y = y + dy
            if joined & 1:
                to_x = width - 1 if to_x < 0 else to_x if to_x < width else 0
            if joined & 2:
                to_y = height - 1 if to_y < 0 else to_y if to_y < height else 0
            if to_x < 0 or to_y < 0 or to_x >= width or to_y >= height:
                continue
            v = to_y * width + to_x
            closed = marks[v >> 3] >> (v & 7) & 1
            if closed:
                at = trail + v * trail_bits
                at = (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7)
                if (at ^ k - 1) & directions - 1:
                    continue
            length = cost * s[_MAP + _STRAIGHT + ((k - 1) >> 2)]
            if length > s[_BOUND] - g:
                if closed:  # no child, but a wall, whose trail means nothing
                    continue
                length = s[_BOUND] - g
            if closed:
                x = to_x
                y = to_y
                g += length
                k = 0
                child = -1
                break
            s[_WALKED] = g
            budget -= 1
            if int(_offer(planner, x, y, k - 1, to_x, to_y, g + length)):
                s[_ALIVE] = g + 1
        else:
            v = y * width + x
            if not marks[v >> 3] >> (v & 7) & 1:
                s[_WALK_CELL] = 0
                return budget
            at = trail + v * trail_bits
            have = (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7) & directions - 1
            if s[_ALIVE] <= g and child >= 0:
                v = (have ^ child ^ 2) << (at & 7)
                marks[at >> 3] ^= v & 255
                marks[(at >> 3) + 1] ^= v >> 8
            child = have
            k = have + 1
            back = 1
            x -= (_DX >> (have + have) & 3) - 1
            y -= (_DY >> (have + have) & 3) - 1
            x = width - 1 if x < 0 else x if x < width else 0
            y = height - 1 if y < 0 else y if y < height else 0
    s[_WALK_CELL] = y * width + x + 1
    s[_WALKED] = g
    s[_WALK_WAY] = k
    return budget
