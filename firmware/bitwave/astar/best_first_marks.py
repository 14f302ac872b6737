"""The state and the marks of `best_first`, and what each of its parts does with them.

The marks begin with a bit for each cell, "closed". These are clear between searches: each search
wipes the box that it has reached, so a short query stays cheap on a large map. Then comes the
trail, which is never cleared: for each closed cell, the direction in which the wave entered it.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import ptr8, ptr32

_WIDTH = const(0)
_HEIGHT = const(1)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_JOINED = const(8)
_HEXAGONS = const(9)
_BY_ROWS = const(1)
_AIM_X = const(9)
_AIM_Y = const(10)

# The slots after the queue's.
_FAR_X = const(22)  # no closed cell is further from the start than this plus one
_FAR_Y = const(23)
_TRAIL = const(24)  # the byte at which the trail starts
_ROW_BITS = const(25)
_COST_MASK = const(26)
_OUTCOME = const(27)  # the phase that follows the wiping; 0 in a search, _NONE after one
_LOG = const(28)  # the next byte of the log of jumps; 0 when stepping
_WINDOW = const(66)  # the trail is kept for the cells that begin in this byte or later,
_WINDOW_END = const(29)  # and before this one
_BORROWED = const(67)  # 1 if that is not all of it: see `best_first_lending`
_RESUMED = const(68)  # the waves that have been spread since the search, to read its route
_X_BITS = const(30)
_TAG_BITS = const(31)
_BOUND = const(32)
_CURSOR = const(33)  # the next goal to attend to, or how many rows have been wiped
_BEFORE_SCOUTING = const(64)  # so many more goals make `best_first_scouting` worth its while
_LONE_GOAL = const(39)  # the one that is sought; _NONE if there are several
_ABLE = const(59)  # the means that this planner has
_MEANS = const(69)  # those that have not failed in this search
_MAP = const(40)  # a copy of the map's shape, in ten slots: each pointer costs a kernel time
_AHEAD = const(50)  # nine slots for a kernel's table

# Means, a bit each.
_JUMPS = const(1)
_LENDS = const(2)

# Tags.
_STAGE_BITS = const(2)  # for a kernel that leaves a cell in stages; other entries arrive at cells
_STEP_TAG_BITS = const(5)
_LEAVING = const(1)
_FROM_NOWHERE = const(16)  # in place of twice a direction, for a goal
_JUMP_TAG_BITS = const(8)
_STEPS = const(0xF8)

_WIPED_BITS = const(6)  # 2**6 bytes are wiped for each unit of budget


@micropython.viper
def estimate(s: ptr32, x: int, y: int) -> int:
    """The cost from a cell to the start over open ground. The box grows to hold the cell."""
    dx = x - s[_AIM_X]
    dy = y - s[_AIM_Y]
    hexagons = s[_MAP + _HEXAGONS]
    lean = 1 - (hexagons >> 2 << 1)
    if hexagons & _BY_ROWS:  # counted in half cells
        dx += dx + ((y & 1) - (s[_AIM_Y] & 1)) * lean
    elif hexagons:
        dy += dy + ((x & 1) - (s[_AIM_X] & 1)) * lean
    dx = dx if dx > 0 else 0 - dx
    dy = dy if dy > 0 else 0 - dy
    if s[_MAP + _JOINED] & 1 and dx + dx > s[_MAP + _WIDTH]:
        dx = s[_MAP + _WIDTH] - dx
    if s[_MAP + _JOINED] & 2 and dy + dy > s[_MAP + _HEIGHT]:
        dy = s[_MAP + _HEIGHT] - dy
    s[_FAR_X] = s[_FAR_X] | dx
    s[_FAR_Y] = s[_FAR_Y] | dy
    if hexagons & _BY_ROWS:
        dx = (dx + dy) >> 1
    elif hexagons:
        dy = (dx + dy) >> 1
    straight = s[_MAP + _STRAIGHT]
    extra = s[_MAP + _DIAGONAL] - straight if s[_MAP + _DIAGONAL] else 1
    return dx * straight + dy * extra if dx > dy else dy * straight + dx * extra


@micropython.viper
def wipe(s: ptr32, at: int, marks: ptr8, budget: int) -> int:
    """Go on clearing the closed bits in the box. Returns 1 if the budget ran out first.

    Bytes are cleared whole, and the box may reach round a joined edge.
    """
    width = s[_MAP + _WIDTH]
    height = s[_MAP + _HEIGHT]
    left = s[_AIM_X] - s[_FAR_X] - 1
    right = s[_AIM_X] + s[_FAR_X] + 1
    if not s[_MAP + _JOINED] & 1:
        left = left if left > 0 else 0
        right = right if right < width else width - 1
    top = s[_AIM_Y] - s[_FAR_Y] - 1
    bottom = s[_AIM_Y] + s[_FAR_Y] + 1
    if not s[_MAP + _JOINED] & 2:
        top = top if top > 0 else 0
        bottom = bottom if bottom < height else height - 1
    columns = right + 1 - left if right - left < width else width
    rows = bottom + 1 - top if bottom - top < height else height
    left = left % width if columns < width else 0
    beyond = left + columns - width  # the columns past the edge, if any
    right = width - 1 if beyond > 0 else left + columns - 1
    row = (top + s[_CURSOR]) % height * width
    rows -= s[_CURSOR]
    turns = (budget << _WIPED_BITS) // ((columns >> 3) + 4) + 1
    turns = turns if turns < rows else rows
    s[_CURSOR] = s[_CURSOR] + turns
    rows -= turns
    while turns:
        at = (row + left) >> 3
        last = (row + right) >> 3
        while at <= last:
            marks[at] = 0
            at += 1
        if beyond > 0:
            at = row >> 3
            while at << 3 < row + beyond:
                marks[at] = 0
                at += 1
        row = row + width if row + width < width * height else 0
        turns -= 1
    return int(rows > 0)
