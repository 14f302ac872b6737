"""The kernel of `best_first` for eight neighbours without terrain: Harabor and Grastien's jumps.

A straight step runs on until a wall ends beside it, and only there is a cell queued. An entry's
tag is the jump's steps << 3 | its angle, in eighths of a turn from +y toward +x; a goal has no
steps. The item that closes a cell goes to a log, which takes the place of the trail.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import ptr8, ptr32

_START = const(5)
_COST = const(6)
_FOUND = const(1)
_WIDTH = const(0)
_HEIGHT = const(1)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)
_FAR_X = const(22)
_FAR_Y = const(23)
_ROW_BITS = const(25)
_OUTCOME = const(27)
_LOG = const(28)
_WINDOW_END = const(29)
_X_BITS = const(30)
_MAP = const(40)
_JUMP_TAG_BITS = const(8)
_STEPS = const(0xF8)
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
_CUTOFF = const(19)
_DROPPED = const(20)
_BUCKETS = const(71)
_AIM_X = const(9)
_AIM_Y = const(10)

# Two bits an angle, each an offset plus one.
_ANGLE_X = const(0b00_00_00_01_10_10_10_01)
_ANGLE_Y = const(0b10_01_00_00_00_01_10_10)
_LONGEST_JUMP = const(31)


@micropython.viper
def spread(s: ptr32, n: int, marks: ptr8, cells: ptr8, budget: int) -> int:
    """As `best_first_four.spread`. It also stops when the log is full."""
    width = s[_MAP + _WIDTH]
    last_x = width - 1
    last_y = s[_MAP + _HEIGHT] - 1
    row = s[_ROW_BITS]
    straight = s[_MAP + _STRAIGHT]
    extra = s[_MAP + _DIAGONAL] - straight
    strict = s[_MAP + _FREE_SIDES] >> 1
    y_shift = s[_X_BITS] + _JUMP_TAG_BITS
    # The queue, as `best_first_queue` has it.
    day_bits = s[_DAY_BITS]
    last_bucket = s[_LAST_BUCKET]
    tonight = s[_TONIGHT]
    bucket = _BUCKETS + (tonight >> day_bits & last_bucket)
    unused = s[_UNUSED]
    room = s[_MOST_USED] - s[_USED]
    tilt = s[_TILT]
    while room >= 0 and tilt >= 0 and budget >= 0 and s[_LOG] + 3 <= s[_WINDOW_END]:
        entry = s[bucket]
        level = s[entry + _DUE]
        if level > tonight:
            if room == s[_MOST_USED] or tilt >= s[_MOST_TILT]:
                break
            tonight += 1 << day_bits
            bucket = _BUCKETS + (tonight >> day_bits & last_bucket)
            tilt += 1
            continue
        s[bucket] = s[entry]
        s[entry] = unused
        unused = entry
        room += 1
        budget -= 1
        item = s[entry + _ITEM]
        y = item >> y_shift
        x = (item ^ y << y_shift) >> _JUMP_TAG_BITS
        v = y * width + x
        if item & _STEPS:
            if marks[v >> 3] >> (v & 7) & 1:
                continue
            marks[v >> 3] |= 1 << (v & 7)
            n = s[_LOG]
            s[_LOG] = n + 4
            marks[n] = item & 255
            marks[n + 1] = item >> 8 & 255
            marks[n + 2] = item >> 16 & 255
            marks[n + 3] = item >> 24
            if v == s[_START]:
                s[_COST] = level
                s[_OUTCOME] = _FOUND
                break

        # A bit for each angle with a wall or the map's edge; then the steps that are allowed.
        here = y * row + x
        left = here - 1 if x else here
        right = here + 1 if x < last_x else here
        up = 0 - row if y else 0
        down = row if y < last_y else 0
        n = (left & 7) + here - left
        above = (cells[(left + up) >> 3] << 1 | cells[(right + up) >> 3] << 9) >> n
        beside = (cells[left >> 3] << 1 | cells[right >> 3] << 9) >> n
        below = (cells[(left + down) >> 3] << 1 | cells[(right + down) >> 3] << 9) >> n
        walls = below >> 1 & 3 | beside & 4 | (above & 4) << 1 | (above & 2) << 3
        walls |= ((below & 1) << 2 | (beside & 1) << 1 | above & 1) << 5
        walls |= (0 if up else 0x38) | (0 if down else 0x83)
        walls |= (0 if x else 0xE0) | (0x0E if x == last_x else 0)
        ways = walls ^ 255
        n = ways << 8 | ways
        if strict:
            ways &= n >> 1 & n >> 7 | 0x55
        elif s[_MAP + _FREE_SIDES]:
            ways &= n >> 1 | n >> 7 | 0x55
        if item & _STEPS:
            # Leave out the cells that the one before reaches as cheaply by another way. The
            # masks are turned so that bit 0 is straight on.
            n = (walls << 8 | walls) >> (item & 7)
            behind = (n >> 3 & 1) * 6 | (n >> 5 & 1) * 0xC0  # the ways round a wall's end
            if item & 1:
                n = 0x83 if strict else 0x83 | behind
            else:
                n = 1 | (behind if strict else n >> 1 & 2 | n << 1 & 0x80)
            n <<= item & 7
            ways &= n | n >> 8

        dx = x - s[_AIM_X] if x > s[_AIM_X] else s[_AIM_X] - x
        dy = y - s[_AIM_Y] if y > s[_AIM_Y] else s[_AIM_Y] - y
        s[_FAR_X] = s[_FAR_X] | dx
        s[_FAR_Y] = s[_FAR_Y] | dy
        level -= dx * straight + dy * extra if dx > dy else dy * straight + dx * extra
        angle = -1
        while ways:
            angle += 1
            steps = ways & 1
            ways >>= 1
            if not steps:
                continue
            dx = (_ANGLE_X >> (angle + angle) & 3) - 1
            dy = (_ANGLE_Y >> (angle + angle) & 3) - 1
            if not angle & 1:
                # Run to the first of: a wall's end, the start, the longest jump. Else a dead end.
                if dx:
                    space = last_x - x if dx > 0 else x
                    reach = (s[_AIM_X] - x) * dx if y == s[_AIM_Y] else 0
                    one = here + up
                    other = here + down
                else:
                    space = last_y - y if dy > 0 else y
                    reach = (s[_AIM_Y] - y) * dy if x == s[_AIM_X] else 0
                    one = left
                    other = right
                if reach < 1 or reach > _LONGEST_JUMP:
                    reach = _LONGEST_JUMP
                stride = dx + dy * row
                n = here
                steps = behind = 0
                while True:
                    sides = cells[one >> 3] >> (one & 7) & 1
                    sides |= (cells[other >> 3] >> (other & 7) & 1) << 1
                    if behind & (sides ^ 3):
                        steps -= strict ^ 1  # where corners are cut, the turn comes earlier
                        break
                    if steps == reach:
                        break
                    behind = sides if steps | strict else 0
                    n += stride
                    if steps == space or cells[n >> 3] >> (n & 7) & 1:
                        if s[_MAP + _FREE_SIDES] or not behind:  # else a diagonal may squeeze by
                            steps = 0
                        break
                    steps += 1
                    one += stride
                    other += stride
                if not steps:
                    continue
            dx = x + dx * steps
            dy = y + dy * steps
            item = dy << y_shift | dx << _JUMP_TAG_BITS | steps << 3 | angle
            dx = dx - s[_AIM_X] if dx > s[_AIM_X] else s[_AIM_X] - dx
            dy = dy - s[_AIM_Y] if dy > s[_AIM_Y] else s[_AIM_Y] - dy
            n = dx * straight + dy * extra if dx > dy else dy * straight + dx * extra
            n += s[_MAP + _STRAIGHT + (angle & 1)] * steps
            if n > s[_CUTOFF] - level:
                s[_DROPPED] = 1
            else:
                n += level
                place = _BUCKETS + (n >> day_bits & last_bucket)
                behind = s[place]
                while n > s[behind + _DUE]:
                    place = behind
                    behind = s[place]
                    tilt -= 1
                s[place] = entry = unused
                unused = s[entry]
                s[entry] = behind
                s[entry + _DUE] = n
                s[entry + _ITEM] = item
                room -= 1
    s[_TONIGHT] = tonight
    s[_UNUSED] = unused
    s[_USED] = s[_MOST_USED] - room
    s[_TILT] = tilt if tilt > 0 else 0
    return budget
