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
_LOG_END = const(29)  # the last at which a jump fits; 0 if the grid does not allow jumps
_X_BITS = const(30)
_TAG_BITS = const(31)
_BOUND = const(32)
_CURSOR = const(33)  # the next goal to attend to, or how many bytes have been wiped
_LONE_GOAL = const(39)  # _NONE if there are several
_STAGED = const(59)  # 1 if the kernel leaves a cell in stages; otherwise entries arrive at cells
_MAP = const(40)  # a copy of the map's shape, in ten slots: each pointer costs a kernel time
_AHEAD = const(50)  # nine slots for a kernel's table

# Tags.
_STAGE_BITS = const(2)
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
    s[_FAR_X] = s[_FAR_X] | dx
    s[_FAR_Y] = s[_FAR_Y] | dy
    if hexagons & _BY_ROWS:
        dx = (dx + dy) >> 1
    elif hexagons:
        dy = (dx + dy) >> 1
    if s[_MAP + _JOINED] & 1 and dx + dx > s[_MAP + _WIDTH]:
        dx = s[_MAP + _WIDTH] - dx
    if s[_MAP + _JOINED] & 2 and dy + dy > s[_MAP + _HEIGHT]:
        dy = s[_MAP + _HEIGHT] - dy
    straight = s[_MAP + _STRAIGHT]
    extra = s[_MAP + _DIAGONAL] - straight if s[_MAP + _DIAGONAL] else 1
    return dx * straight + dy * extra if dx > dy else dy * straight + dx * extra


@micropython.viper
def wipe(s: ptr32, at: int, marks: ptr8, budget: int) -> int:
    """Clear the closed bits in the box, from byte `at` on. Returns where it stopped; 0 if done."""
    width = s[_MAP + _WIDTH]
    height = s[_MAP + _HEIGHT]
    left = s[_AIM_X] - s[_FAR_X] - 1
    right = s[_AIM_X] + s[_FAR_X] + 1
    top = s[_AIM_Y] - s[_FAR_Y] - 1
    bottom = s[_AIM_Y] + s[_FAR_Y] + 1
    over_x = s[_MAP + _JOINED] & int((left | width - 1 - right) < 0)
    over_y = s[_MAP + _JOINED] >> 1 & int((top | height - 1 - bottom) < 0)
    left = 0 if over_x or left < 0 else left
    right = width - 1 if over_x or right >= width else right
    top = 0 if over_y or top < 0 else top
    bottom = height - 1 if over_y or bottom >= height else bottom
    first = top * width + left
    last = bottom * width + right
    run = right - left
    if width - run < 64:  # the gaps between the rows are not worth skipping
        run = last - first
    elif at << 3 > first:
        first += ((at << 3) - first) // width * width
    budget <<= _WIPED_BITS
    while first + run <= last:
        if at < first >> 3:
            at = first >> 3
        end = ((first + run) >> 3) + 1
        stop = end if end - at < budget else at + budget
        if at < stop:
            budget -= stop - at
            while at - stop:
                marks[at] = 0
                at += 1
        if at < end:
            return at
        first += width
    return 0
