"""The queue of `best_first`: Brown's calendar queue, in the words of the state after its slots.

A day is 2**_DAY_BITS values of f. Each bucket is a list, in order of f, of the entries whose day
has its low bits; among equals the newest comes first, since it is nearer to the start. So any
length of day is right, and a fitting one makes each entry cost a few steps. The kernels have
`insert`, and the taking of the first entry, written out: a call costs more than a cell does.
"""

import micropython
from micropython import const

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
_STAGED = const(59)
_MAP = const(40)
_AHEAD = const(50)
_LEAVING = const(1)
_STEPS = const(0xF8)

# An entry is three words: the next one in its list, and these.
_DUE = const(1)  # its f
_ITEM = const(2)  # its cell << _TAG_BITS | a tag of the kernel's; a cell is y << _X_BITS | x

# The queue's slots.
_UNUSED = const(11)  # the list of unused entries
_USED = const(12)
_MOST_USED = const(13)  # with more, the queue is full
_TONIGHT = const(14)  # the last f of the present day, before which there is no entry
_DAY_BITS = const(15)
_LAST_BUCKET = const(16)  # a power of two, less one
_TILT = const(17)  # gains 1 for each empty day, and loses 1 for each entry that an insert passes
_MOST_TILT = const(18)  # it starts at half of this; if it leaves the range, the day is refitted
_CUTOFF = const(19)  # entries with a greater f are thrown away
_DROPPED = const(20)  # 1 if any has been
_LIST_END = const(20)  # ends each bucket; the next slot, which would be its f, holds _NONE
_LIST_START = const(0)  # `refile` borrows the slot of an arc's report
_SHED = const(60)  # 1 if some have been for want of room
_BUCKETS = const(61)

_SPARE = const(8)  # entries for the steps out of one cell
_SIDES = const(0b01011010)  # the ways to four neighbours
_LEAST_TILT = const(256)  # so much is put up with, even in an empty queue


@micropython.viper
def arrange(s: ptr32, buckets: int, entries: int) -> object:
    """Make an empty queue."""
    s[_LAST_BUCKET] = buckets - 1
    s[_LIST_END + _DUE] = _NONE
    s[_USED] = 0
    s[_MOST_USED] = entries - _SPARE
    at = _BUCKETS
    while at < _BUCKETS + buckets:
        s[at] = _LIST_END
        at += 1
    s[_UNUSED] = at
    while entries:
        s[at] = at + 3
        at += 3
        entries -= 1


@micropython.viper
def insert(s: ptr32, f: int, item: int) -> object:
    if f > s[_CUTOFF]:
        s[_DROPPED] = 1
        return
    if not s[_USED] or f < s[_TONIGHT]:
        s[_TONIGHT] = f | (1 << s[_DAY_BITS]) - 1
    before = _BUCKETS + (f >> s[_DAY_BITS] & s[_LAST_BUCKET])
    tilt = s[_TILT]
    while s[s[before] + _DUE] < f:
        before = s[before]
        tilt -= 1
    s[_TILT] = tilt if tilt > 0 else 0
    entry = s[_UNUSED]
    s[_UNUSED] = s[entry]
    s[_USED] = s[_USED] + 1
    s[entry] = s[before]
    s[entry + _DUE] = f
    s[entry + _ITEM] = item
    s[before] = entry


@micropython.viper
def drain(s: ptr32) -> object:
    """Empty the queue."""
    left = s[_USED]
    day = s[_TONIGHT] >> s[_DAY_BITS] & s[_LAST_BUCKET]
    unused = s[_UNUSED]
    while left:
        entry = s[_BUCKETS + day]
        s[_BUCKETS + day] = _LIST_END
        day = (day + 1) & s[_LAST_BUCKET]
        while entry - _LIST_END:
            behind = s[entry]
            s[entry] = unused
            unused = entry
            entry = behind
            left -= 1
    s[_UNUSED] = unused
    s[_USED] = 0


@micropython.viper
def _in_order(s: ptr32) -> int:
    """Take every entry out of the buckets. Returns the first of one list of them, in order of f."""
    left = s[_USED]
    day = s[_TONIGHT] >> s[_DAY_BITS]
    last = _LIST_START
    while left:
        soonest = _NONE  # the first day after this round of the buckets that has an entry
        turns = s[_LAST_BUCKET]
        while turns >= 0 and left:
            bucket = _BUCKETS + (day & s[_LAST_BUCKET])
            entry = s[bucket]
            while entry - _LIST_END and s[entry + _DUE] >> s[_DAY_BITS] == day:
                s[last] = entry
                last = entry
                entry = s[entry]
                left -= 1
            s[bucket] = entry
            if s[entry + _DUE] >> s[_DAY_BITS] < soonest:
                soonest = s[entry + _DUE] >> s[_DAY_BITS]
            day += 1 if left else 0
            turns -= 1
        day = soonest
    s[last] = _LIST_END
    return s[_LIST_START]


@micropython.viper
def _sift(s: ptr32, marks: ptr8, entry: int, keep: int) -> int:
    """Keep the first `keep` entries of a list that can close a cell. Returns them, last first.

    A cell that a kept entry arrives at is left closed, so that a second arrival is stale too.
    """
    width = s[_MAP + _WIDTH]
    kept = _LIST_END
    s[_USED] = 0
    while entry - _LIST_END:
        item = s[entry + _ITEM]
        y = item >> s[_TAG_BITS] >> s[_X_BITS]
        x = item >> s[_TAG_BITS] ^ y << s[_X_BITS]
        v = y * width + x
        stale = arrives = 0
        if not s[_STAGED]:
            arrives = int((item & _STEPS if s[_LOG] else item & _LEAVING ^ _LEAVING) != 0)
            stale = marks[v >> 3] >> (v & 7) & arrives
        elif (x - 1 | y - 1 | width - 2 - x | s[_MAP + _HEIGHT] - 2 - y) >= 0:
            ways = s[_AHEAD + (((y if s[_MAP + _HEXAGONS] & _BY_ROWS else x) & 1) << 2)]
            at = v - 1
            closed = (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7)
            closed = (closed & 1) << 3 | (closed & 4) << 2
            at -= width
            closed |= (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7) & 7
            at += width + width
            closed |= (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7) << 5
            stale = int((ways if s[_MAP + _HEXAGONS] else _SIDES) & (closed ^ -1) == 0)
        behind = s[entry]
        if stale or s[_USED] == keep:
            if not stale and s[entry + _DUE] <= s[_CUTOFF]:
                s[_CUTOFF] = s[entry + _DUE]
                s[_SHED] = 1
            s[entry] = s[_UNUSED]
            s[_UNUSED] = entry
        else:
            marks[v >> 3] |= arrives << (v & 7)
            s[entry] = kept
            kept = entry
            s[_USED] = s[_USED] + 1
        entry = behind
    return kept


@micropython.viper
def refile(state: object, labels: object) -> int:
    """Make room in a queue that is full, and refit the day if it has tilted. Returns the work.

    Stale entries go first. If too few are, the worse ones go too, and the cutoff says so.
    """
    s = ptr32(state)
    marks = ptr8(labels)
    full = s[_USED] > s[_MOST_USED]
    longer = s[_TILT] >= s[_MOST_TILT] and s[_DAY_BITS] < 24
    shorter = s[_TILT] == 0 and s[_DAY_BITS] > 0
    work = 1
    if full or longer or shorter:
        work += s[_USED]
        keep = s[_MOST_USED] - (s[_MOST_USED] >> 3) - 1 if full else s[_USED]
        entry = int(_sift(state, labels, _in_order(state), keep))
        s[_DAY_BITS] = s[_DAY_BITS] + int(longer) - int(shorter)
        while entry - _LIST_END:
            item = s[entry + _ITEM]
            if not s[_STAGED] and (item & _STEPS if s[_LOG] else item & _LEAVING ^ _LEAVING):
                y = item >> s[_TAG_BITS] >> s[_X_BITS]
                v = y * s[_MAP + _WIDTH] + (item >> s[_TAG_BITS] ^ y << s[_X_BITS])
                marks[v >> 3] ^= 1 << (v & 7)
            s[_TONIGHT] = s[entry + _DUE] | (1 << s[_DAY_BITS]) - 1
            bucket = _BUCKETS + (s[entry + _DUE] >> s[_DAY_BITS] & s[_LAST_BUCKET])
            behind = s[entry]
            s[entry] = s[bucket]
            s[bucket] = entry
            entry = behind
    s[_TILT] = 8 * s[_USED] + _LEAST_TILT
    s[_MOST_TILT] = 2 * s[_TILT]
    return work
