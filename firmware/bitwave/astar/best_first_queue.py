"""The queue of `best_first`: Brown's calendar queue, in the words of the state after its slots.

A day is 2**_DAY_BITS values of f. Each bucket is a list, in order of f, of the entries whose day
has its low bits; among equals the newest comes first, since it is nearer to the start. So any
length of day is right, and a fitting one makes each entry cost a few steps. The kernels have
`insert`, and the taking of the first entry, written out: a call costs more than a cell does.

Entries are packed where that is quicker, or the queue is cramped. There is then a bucket for every
day that can be due at once, so an entry needs only its time of day. One word has that at its top,
the link at its bottom, and the item between. Where those are too long, entries are halves: two
share a third word for their items' low bits, and links count entries and not words.
"""

import micropython
from micropython import const

from ..core.checks import bit_length

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Words, object, ptr32

_NONE = const(0x3FFFFFFF)
_DIAGONAL = const(5)
_HEXAGONS = const(9)
_MAP = const(40)
_STAGE_BITS = const(2)
_STEP_TAG_BITS = const(5)

# An entry is three words: the next one in its list, and these.
_DUE = const(1)  # its f
_ITEM = const(2)  # its cell << _TAG_BITS | a tag of the kernel's; a cell is y << _X_BITS | x
_LOW_BITS = const(15)  # of a packed one
_LOW_MASK = const(0x7FFF)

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
_QUEUE_END = const(62)  # of its own words
_MAY_PACK = const(63)  # the _LINK_BITS for a search with one goal
_PACKED_DAY_BITS = const(65)  # and its _DAY_BITS, if it does pack
_HALVES = const(70)  # _NONE if packed entries are halves, and else 0
_BUCKETS = const(71)

_SPARE = const(8)  # entries for the steps out of one cell
_LEAST_TILT = const(256)  # so much is put up with, even in an empty queue


def plan_packing(s: Words, cell_bits: int, rise: int, cramped: bool) -> None:
    """`rise` is the most by which the f of two entries can differ.

    The kernel for eight neighbours knows only halves, and that for hexagons knows none.
    """
    day_bits = bit_length(rise // s[_LAST_BUCKET]) if rise > s[_LAST_BUCKET] else 0
    eight = s[_MAP + _DIAGONAL] and not s[_MAP + _HEXAGONS]
    item_bits = cell_bits + (_STEP_TAG_BITS if eight else _STAGE_BITS)
    link_bits = bit_length(len(s))
    halves = eight or (day_bits + item_bits + link_bits > 30 and not s[_MAP + _HEXAGONS])
    if halves:
        item_bits = max(item_bits - _LOW_BITS, 0)
        link_bits = bit_length(2 * len(s) // 3)
    pays = cramped or not (day_bits or halves)
    s[_MAY_PACK] = link_bits if pays and day_bits + item_bits + link_bits <= 30 else 0
    s[_PACKED_DAY_BITS] = day_bits
    s[_HALVES] = _NONE if halves else 0


@micropython.viper
def extend(s: ptr32, first: int, end: int) -> object:
    """Make unused entries of those words, three at a time."""
    count = (2 if s[_HALVES] else 3) if s[_LINK_BITS] else 1
    unused = s[_UNUSED]
    for group in range((first + 2) // 3, end // 3):
        word = 3 * group
        link = 2 * group if count == 2 else word
        s[word] = unused
        s[word + 1] = link
        s[word + 2] = link + 1
        unused = link + count - 1
        s[_MOST_USED] = s[_MOST_USED] + count
    s[_UNUSED] = unused


@micropython.viper
def arrange(state: object, link_bits: int) -> object:
    """Make an empty queue in its own words."""
    s = ptr32(state)
    s[_LINK_BITS] = link_bits
    s[_LIST_END + _DUE] = _NONE
    s[_USED] = s[_MOST_USED] = 0
    end = _BUCKETS + s[_LAST_BUCKET] + 1
    for bucket in range(_BUCKETS, end):
        s[bucket] = _LIST_END
    extend(state, end, s[_QUEUE_END])
    s[_MOST_USED] = s[_MOST_USED] - _SPARE


@micropython.viper
def insert(s: ptr32, f: int, item: int) -> object:
    if f > s[_CUTOFF]:
        s[_DROPPED] = 1
        return
    if not s[_USED] or f < s[_TONIGHT]:
        s[_TONIGHT] = f | (1 << s[_DAY_BITS]) - 1
    before = _BUCKETS + (f >> s[_DAY_BITS] & s[_LAST_BUCKET])
    behind = s[before]
    entry = s[_UNUSED]
    s[_USED] = s[_USED] + 1
    if s[_LINK_BITS]:
        time = (f & (1 << s[_DAY_BITS]) - 1) << 30 - s[_DAY_BITS]
        while behind != _LIST_END and time > s[behind + (behind >> 1 & s[_HALVES])]:
            before = behind + (behind >> 1 & s[_HALVES])
            behind = s[before] & (1 << s[_LINK_BITS]) - 1
        word = entry + (entry >> 1 & s[_HALVES])
        s[_UNUSED] = s[word]
        if s[_HALVES]:
            shift = (entry & 1) * _LOW_BITS
            third = word + 2 - (entry & 1)
            s[third] ^= ((s[third] >> shift ^ item) & _LOW_MASK) << shift
            item >>= _LOW_BITS
        s[word] = time | item << s[_LINK_BITS] | behind
    else:
        while f > s[behind + _DUE]:
            before = behind
            behind = s[before]
            s[_TILT] = s[_TILT] - int(s[_TILT] > 0)
        s[_UNUSED] = s[entry]
        s[entry] = behind
        s[entry + _DUE] = f
        s[entry + _ITEM] = item
    s[before] ^= behind ^ entry


@micropython.viper
def drain(s: ptr32) -> object:
    """Empty the queue, in less time than `arrange` takes."""
    left = s[_USED]
    day = s[_TONIGHT] >> s[_DAY_BITS] & s[_LAST_BUCKET]
    unused = s[_UNUSED]
    link_mask = (1 << s[_LINK_BITS]) - 1 or _NONE
    halves = s[_HALVES] if s[_LINK_BITS] else 0
    while left:
        entry = s[_BUCKETS + day]
        s[_BUCKETS + day] = _LIST_END
        day = (day + 1) & s[_LAST_BUCKET]
        while entry != _LIST_END:
            word = (entry >> 1 & halves) + entry
            behind = s[word] & link_mask
            s[word] = unused
            unused = entry
            entry = behind
            left -= 1
    s[_UNUSED] = unused
    s[_USED] = 0
