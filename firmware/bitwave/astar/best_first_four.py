"""The kernel of `best_first` for four neighbours: over terrain, or on a grid that wraps.

Every step out of a cell costs the same, and changes the estimate by one. So a cell is left in
stages: 0 toward the start, and 2, with an f that is two more, away from it. (Stage 1 is for the
step across the far side of an odd ring, which leaves the estimate as it is.) When a stage is due,
no cheaper way to those neighbours can be left, so they are closed at once. The queue then holds
one entry for each cell of the front, tagged with its stage.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_WIDTH = const(0)
_HEIGHT = const(1)
_CELL_BITS = const(3)
_JOINED = const(8)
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
_STAGE_BITS = const(2)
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
_HALVES = const(70)
_BUCKETS = const(71)
_AIM_X = const(9)
_AIM_Y = const(10)

# A bit for each direction, and one for coming back to the cell itself.
_PLUS_Y = const(1)
_PLUS_X = const(2)
_MINUS_Y = const(4)
_MINUS_X = const(8)
_LATER = const(16)


@micropython.viper
def spread(s: ptr32, n: int, marks: ptr8, cells: ptr8, budget: int) -> int:
    """Close cells until the start is one, or the queue or the budget stops it. Returns the rest.

    `n` is a parameter only so that it gets a register.
    """
    width = s[_MAP + _WIDTH]
    last_x = width - 1
    last_y = s[_MAP + _HEIGHT] - 1
    bits = s[_MAP + _CELL_BITS]
    straddles = 8 % bits
    y_shift = s[_X_BITS] + _STAGE_BITS
    x_mask = (1 << s[_X_BITS]) - 1
    # Past an edge lies the opposite cell, or else the cell itself, which is closed.
    lap_x = last_x * (s[_MAP + _JOINED] & 1)
    lap_y = last_y * (s[_MAP + _JOINED] >> 1) * width
    half_x = width >> 1 if lap_x else _NONE
    half_y = (last_y + 1) >> 1 if lap_y else _NONE
    plain_x = plain_y = -1  # up to these distances, the box and the way round need no thought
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
    halves = s[_HALVES]
    bare = 0 if day_bits | halves else packed  # entries are only an item and a link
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
        if bare:
            n = s[entry]
            s[entry] = unused
            s[bucket] = n & link_mask
            n >>= bare
        elif packed:
            at = (entry >> 1 & halves) + entry
            n = s[at]
            s[at] = unused
            s[bucket] = n & link_mask
            level = level >> day_bits << day_bits | n >> 30 - day_bits
            n = (n & _NONE >> day_bits) >> packed
            if halves:
                n <<= _LOW_BITS
                n |= s[at + 1] >> _LOW_BITS if entry & 1 else s[at + 2] & _LOW_MASK
        else:
            n = s[entry + _ITEM]
            s[bucket] = s[entry]
            s[entry] = unused
        unused = entry
        room += 1
        budget -= 1
        taken = n
        x = n >> _STAGE_BITS & x_mask
        y = n >> y_shift
        n = y
        v = n * width + x

        n = v
        n = n + width if y < last_y else n - lap_y
        ways = marks[n >> 3] >> (n & 7) & 1
        n = v + 1 if x < last_x else v - lap_x
        ways = (marks[n >> 3] >> (n & 7) & 1) << 1 | ways
        n = v
        n = n - width if y else n + lap_y
        ways = (marks[n >> 3] >> (n & 7) & 1) << 2 | ways
        n = v - 1 if x else v + lap_x
        ways = ((marks[n >> 3] >> (n & 7) & 1) << 3 | ways) ^ 15
        if not ways:
            continue
        if not taken & 2:
            delay = 2 - (taken & 1)
            across = _PLUS_X
            n = s[_AIM_X] - x
            if n <= 0:
                across = _MINUS_X if n else 0
                n = 0 - n
            if n > plain_x:
                s[_FAR_X] = s[_FAR_X] | (n if n <= half_x else width - n)
                plain_x = s[_FAR_X] if s[_FAR_X] < half_x else half_x - 1
                if n >= half_x:  # the way round is shorter, or within one of it
                    n += n - width
                    if n > 0:
                        across ^= _PLUS_X | _MINUS_X
                    if not n or (n < 2 and taken & 1):
                        across = _PLUS_X | _MINUS_X
                    elif n < 2:
                        delay = 1
            down = _PLUS_Y
            n = s[_AIM_Y] - y
            if n <= 0:
                down = _MINUS_Y if n else 0
                n = 0 - n
            if n > plain_y:
                s[_FAR_Y] = s[_FAR_Y] | (n if n <= half_y else last_y + 1 - n)
                plain_y = s[_FAR_Y] if s[_FAR_Y] < half_y else half_y - 1
                if n >= half_y:
                    n += n - last_y - 1
                    if n > 0:
                        down ^= _PLUS_Y | _MINUS_Y
                    if not n or (n < 2 and taken & 1):
                        down = _PLUS_Y | _MINUS_Y
                    elif n < 2:
                        delay = 1
            n = (across | down) & ways
            ways = n | _LATER if n != ways else n

        while ways:
            if ways & 15:
                to_x = x
                to_y = y
                if ways & _PLUS_Y:
                    k = 0
                    to_y = y + 1 if y < last_y else 0
                elif ways & _PLUS_X:
                    k = 1
                    to_x = x + 1 if x < last_x else 0
                elif ways & _MINUS_Y:
                    k = 2
                    to_y = y - 1 if y else last_y
                else:
                    k = 3
                    to_x = x - 1 if x else last_x
                ways = ways - 1 & ways
                n = to_y * s[_ROW_BITS] + to_x * bits
                cost = cells[n >> 3] >> (n & 7)
                if straddles:
                    have = 8 - (n & 7)
                    while have < bits:
                        cost |= cells[(n + have) >> 3] << have
                        have += 8
                n = to_y * width + to_x
                marks[n >> 3] |= 1 << (n & 7)
                v = s[_TRAIL] + (n >> 2)
                if not borrowed or s[_WINDOW] <= v < s[_WINDOW_END]:
                    have = n << 1 & 6
                    marks[v] ^= ((marks[v] >> have ^ k) & 3) << have
                cost = cost & s[_COST_MASK] ^ 1
                if not cost:
                    continue
                if n == s[_START]:
                    s[_COST] = level
                    s[_OUTCOME] = _FOUND
                    tilt = -1  # which ends the loop
                    break
                item = to_y << y_shift | to_x << _STAGE_BITS
                n = cost - 1 + level
            else:
                ways = 0
                n = delay
                item = n + taken
                n += level
            if n > s[_CUTOFF]:
                s[_DROPPED] = 1
                continue
            room -= 1
            entry = unused
            if bare:
                unused = s[entry]
                place = _BUCKETS + (n & last_bucket)
                s[entry] = item << bare | s[place]
                s[place] = entry
                continue
            place = _BUCKETS + (n >> day_bits & last_bucket)
            behind = s[place]
            if packed:
                n = (n & (1 << day_bits) - 1) << 30 - day_bits
                while behind != _LIST_END and n > s[(behind >> 1 & halves) + behind]:
                    place = (behind >> 1 & halves) + behind
                    behind = s[place] & link_mask
                s[place] ^= behind ^ entry
                at = (entry >> 1 & halves) + entry
                unused = s[at]
                s[at] = (item >> _LOW_BITS if halves else item) << packed | behind | n
                if halves:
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
