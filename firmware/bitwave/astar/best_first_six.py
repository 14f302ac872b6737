"""The kernel of `best_first` for hexagons. It leaves a cell in stages, as `best_first_four` does.

Seen from the start, a hexagon has three coordinates that add up to 0, and the estimate is half the
sum of their sizes. A step raises one and lowers another. If it takes both toward 0 it belongs to
stage 0, if one to stage 1, and otherwise to stage 2.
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
_HEXAGONS = const(9)
_BY_ROWS = const(1)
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
_STAGE_BITS = const(2)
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
_LIST_END = const(20)
_LINK_BITS = const(61)
_BUCKETS = const(71)
_ABOVE = const(0b00000111)
_BEFORE = const(0b00101001)
_BEYOND = const(0b10010100)
_BELOW = const(0b11100000)
_DE_BRUIJN = const(0b00011101)
_WAY_DIRECTIONS = const(0x31745026)
_AIM_X = const(9)
_AIM_Y = const(10)

# The slots from _AHEAD on: four for an even line, and four for an odd one.
_AXIS_LINE = const(1)  # after all its ways: those that raise a coordinate | lower it << 8
_AXIS_SUM = const(2)  # the same for the other two coordinates
_AXIS_REST = const(3)

_AGAIN = const(256)  # among ways, for coming back to the cell itself


@micropython.viper
def tabulate(s: ptr32) -> object:
    hexagons = s[_MAP + _HEXAGONS]
    for odd in range(2):
        lean = 1 if odd ^ hexagons >> 2 else -1
        table = _AHEAD + 4 * odd
        s[table] = s[table + _AXIS_LINE] = s[table + _AXIS_SUM] = s[table + _AXIS_REST] = 0
        for way in range(8):
            k = _WAY_DIRECTIONS >> (_DE_BRUIJN << way >> 3 & 28) & 7
            along = ((_DX if hexagons & _BY_ROWS else _DY) >> (k + k) & 3) - 1
            line = ((_DY if hexagons & _BY_ROWS else _DX) >> (k + k) & 3) - 1
            along += along - lean * (line & 1)  # in half cells
            if along != -3 * lean:
                s[table] = s[table] | 1 << way
                for axis in range(_AXIS_LINE, _AXIS_REST + 1):
                    change = 0 - line if axis == _AXIS_LINE else line + along
                    change = line - along if axis == _AXIS_REST else change
                    slot = table + axis
                    s[slot] = s[slot] | (1 if change > 0 else 256 if change else 0) << way


@micropython.viper
def spread(s: ptr32, n: int, marks: ptr8, cells: ptr8, budget: int) -> int:
    """As `best_first_four.spread`."""
    width = s[_MAP + _WIDTH]
    last_x = width - 1
    last_y = s[_MAP + _HEIGHT] - 1
    bits = s[_MAP + _CELL_BITS]
    straddles = 8 % bits
    y_shift = s[_X_BITS] + _STAGE_BITS
    x_mask = (1 << s[_X_BITS]) - 1
    by_rows = s[_MAP + _HEXAGONS] & _BY_ROWS
    even = s[_MAP + _HEXAGONS] >> 2
    aim_shifted = ((s[_AIM_Y] if by_rows else s[_AIM_X]) & 1) ^ even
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
        n = s[entry]
        if packed:
            s[bucket] = n & link_mask
            if day_bits:
                level = level >> day_bits << day_bits | n >> 30 - day_bits
                n &= _NONE >> day_bits
            n >>= packed
        else:
            s[bucket] = n
            n = s[entry + _ITEM]
        s[entry] = unused
        unused = entry
        room += 1
        budget -= 1
        taken = n
        x = n >> _STAGE_BITS & x_mask
        y = n >> y_shift
        table = _AHEAD + (((y if by_rows else x) & 1) << 2)
        ways = s[table]
        n = v = y * width + x - (1 if x else 0)
        closed = (marks[n >> 3] | marks[(n >> 3) + 1] << 8) >> (n & 7)
        closed = (closed & 1) << 3 | (closed & 4) << 2 if x else (closed & 2) << 2
        if y:
            n -= width
            closed = (marks[n >> 3] | marks[(n >> 3) + 1] << 8) >> (n & 7) & 7 | closed
        else:
            ways &= 255 ^ _ABOVE
        if y < last_y:
            n = v + width
            closed = (marks[n >> 3] | marks[(n >> 3) + 1] << 8) >> (n & 7) << 5 | closed
        else:
            ways &= 255 ^ _BELOW
        if not x:  # the rows were read from the cell's own column
            closed <<= 1
            ways &= 255 ^ _BEFORE
        if x == last_x:
            ways &= 255 ^ _BEYOND
        ways = (closed ^ -1) & ways
        if not ways:
            continue
        if not taken & 2:
            along = x - s[_AIM_X]
            line = y - s[_AIM_Y]
            s[_FAR_X] = s[_FAR_X] | (along if along > 0 else 0 - along)
            s[_FAR_Y] = s[_FAR_Y] | (line if line > 0 else 0 - line)
            if by_rows:
                along += along + (y & 1 ^ even) - aim_shifted
            else:
                n = along
                along = line + line + (x & 1 ^ even) - aim_shifted
                line = n
            # The ways that raise a coordinate that is below 0, and that lower one that is above.
            rising = falling = 0
            if line > 0:
                rising = s[table + _AXIS_LINE]
            elif line:
                falling = s[table + _AXIS_LINE] >> 8
            n = along + line
            if n < 0:
                rising |= s[table + _AXIS_SUM]
            elif n:
                falling |= s[table + _AXIS_SUM] >> 8
            n = line - along
            if n < 0:
                rising |= s[table + _AXIS_REST]
            elif n:
                falling |= s[table + _AXIS_REST] >> 8
            delay = 2 - (taken & 1)
            n = (rising | falling if taken & 1 else rising & falling) & ways
            if (rising | falling) & ways ^ n:
                delay = 1
            ways = n | _AGAIN if n != ways else n

        while ways:
            if ways & 255:
                n = 0 - ways & ways
                ways = n ^ ways
                k = _WAY_DIRECTIONS >> (n * _DE_BRUIJN >> 3 & 28) & 7
                n = k << 1
                to_x = (_DX >> n & 3) - 1 + x
                to_y = (_DY >> n & 3) - 1 + y
                n = to_y * s[_ROW_BITS] + to_x * bits
                cost = cells[n >> 3] >> (n & 7)
                if straddles:
                    have = 8 - (n & 7)
                    while have < bits:
                        cost |= cells[(n + have) >> 3] << have
                        have += 8
                n = to_y * width + to_x
                marks[n >> 3] |= 1 << (n & 7)
                v = s[_TRAIL] + (3 * n >> 3)
                if not borrowed or s[_WINDOW] <= v < s[_WINDOW_END]:
                    have = 3 * n & 7
                    have = (((marks[v] | marks[v + 1] << 8) >> have ^ k) & 7) << have
                    marks[v] ^= have & 255
                    marks[v + 1] ^= have >> 8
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
            unused = s[entry]
            if packed and not day_bits:
                place = _BUCKETS + (n & last_bucket)
                s[entry] = item << packed | s[place]
                s[place] = entry
                continue
            place = _BUCKETS + (n >> day_bits & last_bucket)
            behind = s[place]
            if packed:
                n = (n & (1 << day_bits) - 1) << 30 - day_bits
                while behind != _LIST_END and n > s[behind]:
                    place = behind
                    behind = s[place] & link_mask
                s[entry] = item << packed | behind | n
                s[place] ^= behind ^ entry
                continue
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
