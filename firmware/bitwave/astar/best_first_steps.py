"""The kernel of `best_first` for single steps to eight neighbours.

An entry arrives at a cell, and its tag is twice the direction of that step. The estimate is
consistent, so the first to arrive has the cell's least g and closes it, and later ones are stale.
A costly cell then waits in the queue, with _LEAVING added to that tag, until the cheapest step out
of it could be due: by then most of its neighbours are closed, and need no entry.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_WIDTH = const(0)
_HEIGHT = const(1)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)
_JOINED = const(8)
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)
_FAR_X = const(22)
_FAR_Y = const(23)
_TRAIL = const(24)
_ROW_BITS = const(25)
_COST_MASK = const(26)
_OUTCOME = const(27)
_WINDOW = const(66)
_WINDOW_END = const(29)
_BORROWED = const(67)
_X_BITS = const(30)
_MAP = const(40)
_AHEAD = const(50)
_STEP_TAG_BITS = const(5)
_LEAVING = const(1)
_FROM_NOWHERE = const(16)
_DUE = const(1)
_ITEM = const(2)
_LOW_BITS = const(15)
_LOW_MASK = const(0x7FFF)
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
_LIST_END = const(20)
_LINK_BITS = const(61)
_BUCKETS = const(71)
_AIM_X = const(9)
_AIM_Y = const(10)

# Ways are a bit for each neighbour, in reading order. These are the three on each side.
_ABOVE = const(0b00000111)
_BEFORE = const(0b00101001)
_BEYOND = const(0b10010100)
_BELOW = const(0b11100000)

# Multiplied by this de Bruijn number, each of eight bits has its own value in bits 5 to 7.
_DE_BRUIJN = const(0b00011101)
_WAY_DIRECTIONS = const(0x31745026)  # a digit for each of those values


@micropython.viper
def tabulate(s: ptr32) -> object:
    """For each direction of arrival: the ways on | the ways on over even ground << 8.

    The cell before reaches its own four neighbours more cheaply. Where all nine cells cost the
    same, only straight on and the two halves of a diagonal are needed, as with jumps.
    """
    s[_AHEAD + (_FROM_NOWHERE >> 1)] = 0xFFFF
    for arrival in range(8):
        dx = (_DX >> (arrival + arrival) & 3) - 1
        dy = (_DY >> (arrival + arrival) & 3) - 1
        ways = 0
        for way in range(8):
            k = _WAY_DIRECTIONS >> (_DE_BRUIJN << way >> 3 & 28) & 7
            x = (_DX >> (k + k) & 3) - 1
            y = (_DY >> (k + k) & 3) - 1
            if (x + dx) * (x + dx) + (y + dy) * (y + dy) > 1:
                ways |= 1 << way
            if (x == dx or not x) and (y == dy or not y):
                ways |= 256 << way
        s[_AHEAD + arrival] = ways


@micropython.viper
def spread(s: ptr32, n: int, marks: ptr8, cells: ptr8, budget: int) -> int:
    """As `best_first_four.spread`."""
    width = s[_MAP + _WIDTH]
    height = s[_MAP + _HEIGHT]
    row = s[_ROW_BITS]
    bits = s[_MAP + _CELL_BITS]
    straddles = 8 % bits
    straight = s[_MAP + _STRAIGHT]
    extra = s[_MAP + _DIAGONAL] - straight
    joined = s[_MAP + _JOINED]
    y_shift = s[_X_BITS] + _STEP_TAG_BITS
    x_mask = (1 << s[_X_BITS]) - 1
    inner_x = width - 2
    inner_y = height - 2
    # Three cells in a row are compared at once where three bytes hold them, up to this bit.
    trio = 1 | 1 << bits | 1 << 2 * bits if bits < 7 or bits == 8 else 0
    trio_mask = trio * s[_COST_MASK]
    last_trio = (height - 1) * row - 24 if trio else 0
    borrowed = s[_BORROWED]
    # The queue, as `best_first_queue` has it.
    day_bits = s[_DAY_BITS]
    last_bucket = s[_LAST_BUCKET]
    tonight = s[_TONIGHT]
    bucket = _BUCKETS + (tonight >> day_bits & last_bucket)
    unused = s[_UNUSED]
    room = s[_MOST_USED] - s[_USED]
    tilt = s[_TILT]
    packed = s[_LINK_BITS]
    link_mask = (1 << packed) - 1
    while room >= 0 and tilt >= 0 and budget >= 0:
        entry = s[bucket]
        level = tonight if packed and entry != _LIST_END else s[entry + _DUE]
        if level > tonight:
            if room == s[_MOST_USED] or tilt >= s[_MOST_TILT]:
                break
            tonight += 1 << day_bits
            bucket = _BUCKETS + (tonight >> day_bits & last_bucket)
            tilt += 1
            continue
        if packed:
            at = (entry >> 1) + entry
            n = s[at]
            s[at] = unused
            s[bucket] = n & link_mask
            level = level >> day_bits << day_bits | n >> 30 - day_bits
            n = (n & _NONE >> day_bits) >> packed << _LOW_BITS
            n |= s[at + 1] >> _LOW_BITS if entry & 1 else s[at + 2] & _LOW_MASK
        else:
            n = s[entry + _ITEM]
            s[bucket] = s[entry]
            s[entry] = unused
        unused = entry
        room += 1
        budget -= 1
        item = n
        tag = n & 31
        x = n >> _STEP_TAG_BITS & x_mask
        y = n >> y_shift
        n = y * width + x
        if not tag & _LEAVING:
            if marks[n >> 3] >> (n & 7) & 1:
                continue
            marks[n >> 3] |= 1 << (n & 7)
        v = n
        n = spot = y * row + x * bits
        cost = cells[n >> 3] >> (n & 7)
        if straddles:
            have = 8 - (n & 7)
            while have < bits:
                cost |= cells[(n + have) >> 3] << have
                have += 8
        cost = cost & s[_COST_MASK] ^ 1
        if not cost:
            continue
        ways = s[_AHEAD + (tag >> 1)]
        corners = s[_MAP + _FREE_SIDES]
        rim = x == 0 or y == 0 or x > inner_x or y > inner_y
        wait = 0
        if not tag & _LEAVING:
            n = 3 * v
            at = (n >> 3) + s[_TRAIL]
            if not borrowed or s[_WINDOW] <= at < s[_WINDOW_END]:
                n = (((marks[at] | marks[at + 1] << 8) >> (n & 7) ^ tag >> 1) & 7) << (n & 7)
                marks[at] ^= n & 255
                marks[at + 1] ^= n >> 8
            if v == s[_START]:
                s[_COST] = level
                s[_OUTCOME] = _FOUND
                break
            wait = (cost - 1) * straight
            if not rim and spot < last_trio:  # amid even ground there are few ways on, and no walls
                same = (cost ^ 1) * trio
                n = spot - bits - row
                rows = 3
                while rows:
                    at = n >> 3
                    at = (cells[at] | cells[at + 1] << 8 | cells[at + 2] << 16) >> (n & 7)
                    if at & trio_mask != same:
                        break
                    rows -= 1
                    n += row
                else:
                    ways >>= 8
                    corners = wait = 0
        if wait:
            ways = 1  # the one entry that goes back
        else:
            if rim:
                n = 0 if joined & 1 else (0 if x else _BEFORE) | (_BEYOND if x > inner_x else 0)
                if not joined & 2:
                    n |= (0 if y else _ABOVE) | (_BELOW if y > inner_y else 0)
                ways &= n ^ 255
            else:
                n = v - 1
                at = (marks[n >> 3] | marks[(n >> 3) + 1] << 8) >> (n & 7)
                closed = (at & 1) << 3 | (at & 4) << 2
                n -= width
                closed |= (marks[n >> 3] | marks[(n >> 3) + 1] << 8) >> (n & 7) & 7
                n = v - 1 + width
                closed |= (marks[n >> 3] | marks[(n >> 3) + 1] << 8) >> (n & 7) << 5
                ways = (closed & 255 ^ 255) & ways
            if not ways:
                continue

            n = x - s[_AIM_X]
            if n < 0:
                n = 0 - n
            dy = y - s[_AIM_Y]
            if dy < 0:
                dy = 0 - dy
            if joined:
                n = width - n if joined & 1 and n + n > width else n
                dy = height - dy if joined & 2 and dy + dy > height else dy
            s[_FAR_X] = n | s[_FAR_X]
            s[_FAR_Y] = s[_FAR_Y] | dy
            n = n * straight + dy * extra if n > dy else n * extra + dy * straight
            # What a straight and a diagonal step add to f, but for the estimate where they end.
            rise = (straight if tag & _LEAVING else straight * cost) - n
            slanted_rise = extra * cost + rise

        while ways:
            if wait:
                ways = 0
                n = wait
                item += _LEAVING
            else:
                n = 0 - ways & ways
                ways = n ^ ways
                n = tag = (_WAY_DIRECTIONS >> (n * _DE_BRUIJN >> 3 & 28) & 7) << 1
                to_x = (_DX >> n & 3) - 1 + x
                to_y = (_DY >> n & 3) - 1 + y
                if rim:
                    to_x = width - 1 if to_x < 0 else to_x if to_x < width else 0
                    to_y = height - 1 if to_y < 0 else to_y if to_y < height else 0
                if n & 8 and corners:
                    walls = 0  # of the two cells beside the step
                    n = (to_x - x) * bits + spot
                    other = (to_y - y) * row + spot
                    while True:
                        at = cells[n >> 3] >> (n & 7)
                        if straddles:
                            have = 8 - (n & 7)
                            while have < bits:
                                at |= cells[(n + have) >> 3] << have
                                have += 8
                        if at & s[_COST_MASK] == 1:
                            walls += 1
                        if n == other:
                            break
                        n = other
                    if walls and walls + corners > 2:
                        continue
                n = to_x - s[_AIM_X]
                if n < 0:
                    n = 0 - n
                dy = to_y - s[_AIM_Y]
                if dy < 0:
                    dy = 0 - dy
                if joined:
                    n = width - n if joined & 1 and n + n > width else n
                    dy = height - dy if joined & 2 and dy + dy > height else dy
                n = n * straight + dy * extra if n > dy else n * extra + dy * straight
                n += slanted_rise if tag & 8 else rise
                item = to_y << y_shift | to_x << _STEP_TAG_BITS | tag
            if n > s[_CUTOFF] - level:
                s[_DROPPED] = 1
                continue
            n += level
            room -= 1
            entry = unused
            place = _BUCKETS + (n >> day_bits & last_bucket)
            behind = s[place]
            if packed:
                n = (n & (1 << day_bits) - 1) << 30 - day_bits
                while behind != _LIST_END and n > s[(behind >> 1) + behind]:
                    place = (behind >> 1) + behind
                    behind = s[place] & link_mask
                s[place] ^= behind ^ entry
                at = (entry >> 1) + entry
                unused = s[at]
                s[at] = item >> _LOW_BITS << packed | behind | n
                n = (entry & 1) * _LOW_BITS
                at += 2 - (entry & 1)
                s[at] ^= ((s[at] >> n ^ item) & _LOW_MASK) << n
                continue
            unused = s[entry]
            while n > s[behind + _DUE]:
                place = behind
                behind = s[place]
                tilt -= 1
            s[place] = entry
            s[entry] = behind
            s[entry + _DUE] = n
            s[entry + _ITEM] = item
    s[_TONIGHT] = tonight
    s[_UNUSED] = unused
    s[_USED] = s[_MOST_USED] - room
    s[_TILT] = tilt if tilt > 0 else 0
    return budget
