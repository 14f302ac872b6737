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
_DIAGONAL = const(5)
_LOG = const(28)
_X_BITS = const(30)
_TAG_BITS = const(31)
_MAP = const(40)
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
_SHED = const(59)  # 1 if some have been for want of room
_BUCKETS = const(60)

_SPARE = const(8)  # entries for the steps out of one cell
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
def drain(s: ptr32) -> int:
    """Empty the queue. Returns how many entries it had: they are now the first unused ones."""
    count = left = s[_USED]
    day = s[_TONIGHT] >> s[_DAY_BITS] & s[_LAST_BUCKET]
    unused = s[_UNUSED]
    while left:
        entry = s[_BUCKETS + day]
        s[_BUCKETS + day] = _LIST_END
        day = (day + 1) & s[_LAST_BUCKET]
        while entry != _LIST_END:
            behind = s[entry]
            s[entry] = unused
            unused = entry
            entry = behind
            left -= 1
    s[_UNUSED] = unused
    s[_USED] = 0
    return count


@micropython.viper
def _drop_stale(s: ptr32, marks: ptr8, count: int) -> int:
    """Give _NONE as f to each drained entry that can close no cell. Returns how many are left."""
    width = s[_MAP + _WIDTH]
    entry = s[_UNUSED]
    kept = count
    while count:
        item = s[entry + _ITEM]
        y = item >> s[_TAG_BITS] >> s[_X_BITS]
        x = item >> s[_TAG_BITS] ^ y << s[_X_BITS]
        v = y * width + x
        stale = 0
        if s[_MAP + _DIAGONAL]:
            if item & _STEPS if s[_LOG] else item & _LEAVING ^ _LEAVING:  # it arrives at its cell
                stale = marks[v >> 3] >> (v & 7)
        elif (x - 1 | y - 1 | width - 2 - x | s[_MAP + _HEIGHT] - 2 - y) >= 0:
            stale = marks[(v - 1) >> 3] >> (v - 1 & 7) & marks[(v + 1) >> 3] >> (v + 1 & 7)
            stale &= marks[(v - width) >> 3] >> (v - width & 7)
            stale &= marks[(v + width) >> 3] >> (v + width & 7)
        if stale & 1:
            s[entry + _DUE] = _NONE
            kept -= 1
        entry = s[entry]
        count -= 1
    return kept


@micropython.viper
def _cut(s: ptr32, count: int, keep: int) -> object:
    """Lower the cutoff so that `keep` of the drained entries stay, and mark others as stale."""
    # Bisect for the greatest f below which they all fit. What room is left goes to that f.
    low = s[_TONIGHT] >> s[_DAY_BITS] << s[_DAY_BITS]
    high = s[_CUTOFF]
    reach = 1 << s[_DAY_BITS]  # it grows, since `high` may be far beyond every entry
    ties = 0
    while low <= high:
        middle = low + (reach if reach < (high - low) >> 1 else (high - low) >> 1)
        reach = (middle - low) << 1 | 1
        below = level = 0
        entry = s[_UNUSED]
        left = count
        while left:
            below += int(s[entry + _DUE] < middle)
            level += int(s[entry + _DUE] == middle)
            entry = s[entry]
            left -= 1
        if below > keep:
            high = middle - 1
        else:
            s[_CUTOFF] = middle
            ties = below + level - keep
            low = middle + 1
    entry = s[_UNUSED]
    while ties > 0:  # the oldest come first
        if s[entry + _DUE] == s[_CUTOFF]:
            s[entry + _DUE] = _NONE
            ties -= 1
        entry = s[entry]
    s[_SHED] = 1


@micropython.viper
def refile(state: object, marks: object) -> int:
    """Make room in a queue that is full, and refit the day if it has tilted. Returns the work.

    Stale entries go first. If too few are, the worse ones go too, and the cutoff says so.
    """
    s = ptr32(state)
    full = s[_USED] > s[_MOST_USED]
    longer = s[_TILT] >= s[_MOST_TILT] and s[_DAY_BITS] < 24
    shorter = s[_TILT] == 0 and s[_DAY_BITS] > 0
    count = 0
    if full or longer or shorter:
        count = int(drain(state))
        kept = int(_drop_stale(state, marks, count))
        if full and kept > s[_MOST_USED] - (s[_MOST_USED] >> 3):
            _cut(state, count, s[_MOST_USED] - (s[_MOST_USED] >> 2))
        s[_DAY_BITS] = s[_DAY_BITS] + int(longer) - int(shorter)
        # `insert` takes the first unused entry, so each goes back into its own words.
        entry = s[_UNUSED]
        dropped = 0
        left = count
        while left:
            behind = s[entry]
            if s[entry + _DUE] <= s[_CUTOFF]:
                s[_UNUSED] = entry
                insert(state, s[entry + _DUE], s[entry + _ITEM])
            else:
                s[entry] = dropped
                dropped = entry
            entry = behind
            left -= 1
        while dropped:
            behind = s[dropped]
            s[dropped] = entry
            entry = dropped
            dropped = behind
        s[_UNUSED] = entry
    s[_TILT] = 8 * s[_USED] + _LEAST_TILT
    s[_MOST_TILT] = 2 * s[_TILT]
    return count + 1
