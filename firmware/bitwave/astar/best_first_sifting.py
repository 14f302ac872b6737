"""What `best_first` does when its queue is full, or the length of its days does not fit."""

import micropython
from micropython import const

from .best_first_queue import insert

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_WIDTH = const(0)
_HEIGHT = const(1)
_HEXAGONS = const(9)
_BY_ROWS = const(1)
_LOG = const(28)
_X_BITS = const(30)
_TAG_BITS = const(31)
_BOUND = const(32)
_MAP = const(40)
_AHEAD = const(50)
_STAGE_BITS = const(2)
_LEAVING = const(1)
_STEPS = const(0xF8)
_DUE = const(1)
_ITEM = const(2)
_LOW_BITS = const(15)
_LOW_MASK = const(0x7FFF)
_UNUSED = const(11)
_USED = const(12)
_TONIGHT = const(14)
_DAY_BITS = const(15)
_LAST_BUCKET = const(16)
_TILT = const(17)
_MOST_TILT = const(18)
_CUTOFF = const(19)
_LIST_END = const(20)
_SHED = const(60)
_LINK_BITS = const(61)
_HALVES = const(70)
_BUCKETS = const(71)
_LEAST_TILT = const(256)

_SIDES = const(0b01011010)  # the ways to four neighbours


@micropython.viper
def sift(s: ptr32, marks: ptr8, keep: int) -> object:
    """Throw away the entries that cannot close a cell, and all but the first `keep` of the rest.

    In a first round, a cell that a kept entry arrives at is closed, so that a later arrival is
    stale too. A second round opens those again.
    """
    width = s[_MAP + _WIDTH]
    hexagons = s[_MAP + _HEXAGONS]
    packed = s[_LINK_BITS]
    link_mask = (1 << packed) - 1 or _NONE
    day_bits = s[_DAY_BITS]
    arrivals = int(s[_TAG_BITS] != _STAGE_BITS)
    for second in range(1 + arrivals):
        left = s[_USED]
        s[_USED] = 0
        day = new_year = s[_TONIGHT] >> day_bits
        soonest = _NONE  # the first day after this round of the buckets that has an entry
        before = _BUCKETS + (day & s[_LAST_BUCKET])
        while left:
            entry = word = s[before] & link_mask
            if packed and entry != _LIST_END:
                word += entry >> 1 & s[_HALVES]
                f = day << day_bits | s[word] >> 30 - day_bits
                item = (s[word] & _NONE >> day_bits) >> packed
                if s[_HALVES]:
                    item <<= _LOW_BITS
                    item |= s[word + 1] >> _LOW_BITS if entry & 1 else s[word + 2] & _LOW_MASK
            else:
                item = s[word + _ITEM]
                f = s[word + _DUE]
            if f >> day_bits > day:
                soonest = f >> day_bits if f >> day_bits < soonest else soonest
                day += 1
                if day - new_year > s[_LAST_BUCKET]:
                    day = new_year = soonest
                    soonest = _NONE
                    s[_TILT] = s[_MOST_TILT]  # each year passes all that is kept: lengthen the days
                before = _BUCKETS + (day & s[_LAST_BUCKET])
                continue
            if f >> day_bits < day:  # kept in an earlier year
                before = word
                continue
            left -= 1
            y = item >> s[_TAG_BITS] >> s[_X_BITS]
            x = item >> s[_TAG_BITS] ^ y << s[_X_BITS]
            v = y * width + x
            stale = arrives = 0
            if arrivals and (item & _STEPS != 0 if s[_LOG] else item & _LEAVING == 0):
                arrives = 1 << (v & 7)
                stale = marks[v >> 3] & arrives
            elif not second and 0 < x < width - 1 and 0 < y < s[_MAP + _HEIGHT] - 1:
                ways = 255 if arrivals else _SIDES
                if hexagons:
                    ways = s[_AHEAD + (((y if hexagons & _BY_ROWS else x) & 1) << 2)]
                at = v - 1
                closed = (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7)
                closed = (closed & 1) << 3 | (closed & 4) << 2
                at -= width
                closed |= (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7) & 7
                at += width + width
                closed |= (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7) << 5
                stale = int(ways & closed == ways)
            if second or not (stale or s[_USED] == keep):
                marks[v >> 3] ^= arrives
                s[_USED] = s[_USED] + 1
                before = word
                continue
            if not stale and f <= s[_CUTOFF]:
                s[_CUTOFF] = f
                s[_SHED] = 1
            s[before] = s[before] ^ entry ^ s[word] & link_mask
            s[word] = s[_UNUSED]
            s[_UNUSED] = entry


@micropython.viper
def refit(state: object) -> int:
    """Change the length of a day, if the queue has tilted and that can help. Returns the work."""
    s = ptr32(state)
    # The last day must end before _NONE, which is the f of a list's end.
    longer = s[_TILT] > 0 and s[_DAY_BITS] < 24 and s[_BOUND] | (2 << s[_DAY_BITS]) - 1 < _NONE
    shorter = s[_TILT] == 0 and s[_DAY_BITS] > 0
    work = 1
    if not s[_LINK_BITS] and (longer or shorter):
        work += s[_USED]
        taken = _LIST_END  # a list of all entries, those of each bucket last first
        for bucket in range(_BUCKETS, _BUCKETS + s[_LAST_BUCKET] + 1):
            while s[bucket] != _LIST_END:
                entry = s[bucket]
                s[bucket] = s[entry]
                s[entry] = taken
                taken = entry
        s[_USED] = 0
        s[_DAY_BITS] = s[_DAY_BITS] + (1 if longer else -1)
        while taken != _LIST_END:
            entry = taken
            taken = s[entry]
            s[entry] = s[_UNUSED]
            s[_UNUSED] = entry
            insert(state, s[entry + _DUE], s[entry + _ITEM])
    s[_TILT] = 8 * s[_USED] + _LEAST_TILT
    s[_MOST_TILT] = 2 * s[_TILT]
    return work
