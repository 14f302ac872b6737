"""What `best_first` does when its queue is full, or the length of its days does not fit."""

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
_BOUND = const(32)
_STAGED = const(59)
_MAP = const(40)
_AHEAD = const(50)
_STAGE_BITS = const(2)
_LEAVING = const(1)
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
_LIST_END = const(20)
_SHED = const(60)
_LINK_BITS = const(61)
_BUCKETS = const(65)
_LEAST_TILT = const(256)

_LIST_START = const(0)  # a slot that is borrowed from an arc's report
_SIDES = const(0b01011010)  # the ways to four neighbours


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
def _enclosed(s: ptr32, marks: ptr8, item: int) -> int:
    """Whether a cell that waits for a stage is known to have no open neighbour."""
    width = s[_MAP + _WIDTH]
    y = item >> _STAGE_BITS >> s[_X_BITS]
    x = item >> _STAGE_BITS ^ y << s[_X_BITS]
    if (x - 1 | y - 1 | width - 2 - x | s[_MAP + _HEIGHT] - 2 - y) < 0:
        return 0
    ways = _SIDES
    if s[_MAP + _HEXAGONS]:
        ways = s[_AHEAD + (((y if s[_MAP + _HEXAGONS] & _BY_ROWS else x) & 1) << 2)]
    at = y * width + x - 1
    closed = (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7)
    closed = (closed & 1) << 3 | (closed & 4) << 2
    at -= width
    closed |= (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7) & 7
    at += width + width
    closed |= (marks[at >> 3] | marks[(at >> 3) + 1] << 8) >> (at & 7) << 5
    return int(ways & closed == ways)


@micropython.viper
def _sift(state: object, labels: object, entry: int, keep: int) -> int:
    """Keep the first `keep` entries of a list that can close a cell. Returns them, last first.

    A cell that a kept entry arrives at is left closed, so that a second arrival is stale too.
    """
    s = ptr32(state)
    marks = ptr8(labels)
    kept = _LIST_END
    s[_USED] = 0
    this = entry
    while this - _LIST_END:
        item = s[this + _ITEM]
        v = stale = arrives = 0
        if s[_STAGED]:
            stale = int(_enclosed(state, labels, item))
        elif item & _STEPS if s[_LOG] else item & _LEAVING ^ _LEAVING:
            y = item >> s[_TAG_BITS] >> s[_X_BITS]
            v = y * s[_MAP + _WIDTH] + (item >> s[_TAG_BITS] ^ y << s[_X_BITS])
            arrives = 1 << (v & 7)
            stale = marks[v >> 3] & arrives
        behind = s[this]
        if stale or s[_USED] == keep:
            if not stale and s[this + _DUE] <= s[_CUTOFF]:
                s[_CUTOFF] = s[this + _DUE]
                s[_SHED] = 1
            s[this] = s[_UNUSED]
            s[_UNUSED] = this
        else:
            marks[v >> 3] |= arrives
            s[this] = kept
            kept = this
            s[_USED] = s[_USED] + 1
        this = behind
    return kept


@micropython.viper
def _sift_packed(state: object, labels: object, keep: int) -> object:
    """The same for packed entries, which can stay in their buckets."""
    s = ptr32(state)
    link_mask = (1 << s[_LINK_BITS]) - 1
    left = s[_USED]
    s[_USED] = 0
    f = s[_TONIGHT] - 1
    while left:
        f += 1
        before = _BUCKETS + (f & s[_LAST_BUCKET])
        while s[before] & link_mask != _LIST_END:
            entry = s[before] & link_mask
            left -= 1
            if not int(_enclosed(state, labels, s[entry] >> s[_LINK_BITS])):
                if s[_USED] < keep:
                    s[_USED] = s[_USED] + 1
                    before = entry
                    continue
                s[_CUTOFF] = f if f < s[_CUTOFF] else s[_CUTOFF]
                s[_SHED] = 1
            s[before] = s[before] ^ entry | s[entry] & link_mask
            s[entry] = s[_UNUSED]
            s[_UNUSED] = entry


@micropython.viper
def refile(state: object, labels: object) -> int:
    """Make room in a queue that is full, and refit the day if it has tilted. Returns the work.

    Stale entries go first. If too few are, the worse ones go too, and the cutoff says so.
    """
    s = ptr32(state)
    marks = ptr8(labels)
    full = s[_USED] > s[_MOST_USED]
    idle = s[_TILT] >= s[_MOST_TILT]
    # The last day must end before _NONE, which is the f of a list's end.
    longer = idle and s[_DAY_BITS] < 24 and s[_BOUND] | (2 << s[_DAY_BITS]) - 1 < _NONE
    shorter = s[_TILT] == 0 and s[_DAY_BITS] > 0
    work = 1
    keep = s[_MOST_USED] - (s[_MOST_USED] >> 3) - 1 if full else s[_USED]
    if s[_LINK_BITS]:
        if full:
            work += s[_USED]
            _sift_packed(state, labels, keep)
    elif full or idle or shorter:
        work += s[_USED]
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
