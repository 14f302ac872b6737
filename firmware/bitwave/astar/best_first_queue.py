"""The queue of `best_first`: Brown's calendar queue, in the words of the state after its slots.

A day is 2**_DAY_BITS values of f. Each bucket is a list, in order of f, of the entries whose day
has its low bits; among equals the newest comes first, since it is nearer to the start. So any
length of day is right, and a fitting one makes each entry cost a few steps. The kernels have
`insert`, and the taking of the first entry, written out: a call costs more than a cell does.

Where there is a bucket for every f that can be due at once, and a link fits beside an item, an
entry is packed into one word: item << _LINK_BITS | link. Its f is then known from its bucket.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr32

_NONE = const(0x3FFFFFFF)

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
_SHED = const(60)  # 1 if some have been for want of room
_LINK_BITS = const(61)  # 0 unless entries are packed
_QUEUE_END = const(62)
_MAY_PACK = const(63)  # the _LINK_BITS for a search with one goal
_BUCKETS = const(65)

_SPARE = const(8)  # entries for the steps out of one cell
_LEAST_TILT = const(256)  # so much is put up with, even in an empty queue


@micropython.viper
def arrange(s: ptr32, link_bits: int) -> object:
    """Make an empty queue."""
    s[_LINK_BITS] = link_bits
    s[_LIST_END + _DUE] = _NONE
    s[_USED] = entries = 0
    size = 1 if link_bits else 3
    end = 1 << link_bits if link_bits and 1 << link_bits < s[_QUEUE_END] else s[_QUEUE_END]
    word = _BUCKETS
    while word <= _BUCKETS + s[_LAST_BUCKET]:
        s[word] = _LIST_END
        word += 1
    s[_UNUSED] = word
    while word + size <= end:
        s[word] = word + size
        word += size
        entries += 1
    s[_MOST_USED] = entries - _SPARE


@micropython.viper
def insert(s: ptr32, f: int, item: int) -> object:
    if f > s[_CUTOFF]:
        s[_DROPPED] = 1
        return
    if not s[_USED] or f < s[_TONIGHT]:
        s[_TONIGHT] = f | (1 << s[_DAY_BITS]) - 1
    before = _BUCKETS + (f >> s[_DAY_BITS] & s[_LAST_BUCKET])
    entry = s[_UNUSED]
    s[_UNUSED] = s[entry]
    s[_USED] = s[_USED] + 1
    if s[_LINK_BITS]:
        s[entry] = item << s[_LINK_BITS] | s[before]
    else:
        while s[s[before] + _DUE] < f:
            before = s[before]
            s[_TILT] = s[_TILT] - int(s[_TILT] > 0)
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
    link_mask = (1 << s[_LINK_BITS]) - 1 or _NONE
    while left:
        entry = s[_BUCKETS + day]
        s[_BUCKETS + day] = _LIST_END
        day = (day + 1) & s[_LAST_BUCKET]
        while entry - _LIST_END:
            behind = s[entry] & link_mask
            s[entry] = unused
            unused = entry
            entry = behind
            left -= 1
    s[_UNUSED] = unused
    s[_USED] = 0
