"""Fills Levin's table of coordinates.

The first terminal is the root. Row S, for each set S of the others, holds for each vertex the cost
of a tree that leads from it to all of S. With three terminals, row 3 holds the costs from the root
instead, for the direct rule of section 2.

An entry above that of a terminal outside S is left unfinished. No shortest tree can need it, since
S could be hung from that terminal for less.

The sums of formula (3) join the ring in bands of rising cost, and are held until then. If all
joined at once, each would send out a wave for the next to correct, in quadratic time. One wave does
that to itself on a long map, so what it labels far above the band is held too.
"""

import micropython
from micropython import const

from ..core.checks import bit_length
from ..core.packed import fill, get, put
from ..fifo.ring import seed, spread

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Job, Map, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_IN = const(2)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_LABEL_BITS = const(9)
_BEGUN = const(5)
_SPREADING = const(6)
_WANT = const(7)
_LEAST = const(3)
_LABELS = const(10)
_RING = const(11)
_SIZE = const(13)
_HEAD = const(14)
_WAITING = const(15)
_FAR = const(17)
_CURSOR = const(19)
_CEILING = const(11)
_HELD = const(1)

# The slots beside the ring's. _COST is the least sum so far, and in the end the tree's cost.
_SWEEP = const(0)  # how far the present band has been gathered
_BAND = const(1)  # its greatest cost
_DEPTH = const(2)  # the next band's range of costs
_TABLE = const(20)  # row S starts at this byte plus (S - 1) * _STRIDE
_STRIDE = const(21)
_SET = const(22)  # the row in hand
_PART = const(23)  # the next split to try at _CURSOR, or 0 for the first
_FORK = const(24)  # where the tree of all terminals starts: the root, or the direct rule's vertex
_LIMIT = const(25)  # every tree wanted costs less
_GROUP = const(26)  # the number of terminals
_DEEPEST = const(27)  # no band has a greater range
_TERMINALS = const(28)

_MEETING = const(7)  # the phase of the direct rule
_STRETCH = const(48)  # the scans between two looks at the terminals


@micropython.viper
def _merge(s: ptr32, m: ptr8, b: ptr32, marks: object, budget: int) -> object:
    """Formula (3) at the next vertices."""
    width = s[_LABEL_BITS]
    mask = _NONE >> (30 - width)
    stride = s[_STRIDE]
    whole_set = s[_SET]
    others = whole_set & (whole_set - 1)  # one terminal stays on the second side of every split
    part = s[_PART]
    best = s[_COST]
    while budget > 0 and s[_CURSOR] < s[_SIZE]:
        if not part:
            part = others
            best = mask
        at = s[_CURSOR] * width
        column = s[_TABLE] - stride + (at >> 3)
        at &= 7
        while part and budget:
            budget -= 1
            i = column + part * stride
            cost = (m[i] | m[i + 1] << 8 | m[i + 2] << 16) >> at & mask
            if width > 17:
                cost |= ((m[i + 3] | m[i + 4] << 8) & mask >> (24 - at)) << (24 - at)
            if cost < best:
                i = column + (whole_set ^ part) * stride
                rest = (m[i] | m[i + 1] << 8 | m[i + 2] << 16) >> at & mask
                if width > 17:
                    rest |= ((m[i + 3] | m[i + 4] << 8) & mask >> (24 - at)) << (24 - at)
                if cost + rest < best:
                    best = cost + rest
            part = (part - 1) & others
        if not part:
            v = s[_CURSOR]
            s[_CURSOR] = v + 1
            if best < mask and best <= b[_CEILING]:
                put(marks, (s[_LABELS] << 3) + v * width, width, best)
                m[v >> 2] = m[v >> 2] & (0xFF ^ 3 << (v << 1 & 6)) | _HELD << (v << 1 & 6)
                if best < s[_LEAST]:
                    s[_LEAST] = best
    s[_PART] = part
    s[_COST] = best


@micropython.viper
def _gather(s: ptr32, m: ptr8, b: ptr32, marks: object, budget: int) -> object:
    """Make grey the held vertices that lie in the band, and black those above the ceiling."""
    size = s[_SIZE]
    bits = 8 if size <= 0x100 else 16 if size <= 0x10000 else 24
    v = s[_SWEEP]
    while v < size and budget > 0:
        budget -= 1
        colours = m[v >> 2]
        if not colours & (colours >> 1 ^ 0x55) & 0x55:
            v |= 3
        elif colours >> (v << 1 & 6) & 3 == _HELD:
            cost = int(get(marks, (s[_LABELS] << 3) + v * s[_LABEL_BITS], s[_LABEL_BITS]))
            if cost > b[_CEILING]:
                m[v >> 2] = colours ^ 3 << (v << 1 & 6)
            elif cost <= s[_BAND]:
                m[v >> 2] = colours ^ _HELD << (v << 1 & 6)
                put(marks, (s[_RING] << 3) + s[_WAITING] * bits, bits, v)
                s[_WAITING] = s[_WAITING] + 1
            elif cost < s[_LEAST]:
                s[_LEAST] = cost
        v += 1
    s[_SWEEP] = v


@micropython.viper
def _meet(s: ptr32, marks: object, end: int) -> object:
    """The direct rule, up to vertex `end`: the least sum of the costs to three terminals."""
    width = s[_LABEL_BITS]
    stride = s[_STRIDE] << 3
    v = s[_CURSOR]
    while v < end:
        at = (s[_TABLE] << 3) + v * width
        cost = int(get(marks, at, width))
        if cost < s[_COST]:
            cost += int(get(marks, at + stride, width))
            if cost < s[_COST]:
                cost += int(get(marks, at + 2 * stride, width))
                if cost < s[_COST]:
                    s[_COST] = cost
                    s[_FORK] = v
        v += 1
    s[_CURSOR] = v


@micropython.viper
def _lower_ceiling(s: ptr32, b: ptr32, marks: object) -> object:
    """To the least entry of a terminal outside the set. The direct rule's third row has none."""
    outside = s[_SET] << 1 ^ _NONE if b[_WANT] == _IN else 0
    index = 0
    while index < s[_GROUP]:
        if outside >> index & 1:
            at = (s[_LABELS] << 3) + s[_TERMINALS + index] * s[_LABEL_BITS]
            cost = int(get(marks, at, s[_LABEL_BITS]))
            if cost < b[_CEILING]:
                b[_CEILING] = cost
        index += 1


@micropython.viper
def _fill_row(s: ptr32, job: object, budget: int) -> int:
    """Merge, then spread as (4) to (7) do. Returns what is left of the budget: 0 if not done."""
    state = job._state
    marks = job._marks
    batch = job._queue
    while budget > 0:
        if s[_CURSOR] < s[_SIZE]:
            _merge(state, marks, batch, marks, 32 * _STRETCH)
        elif s[_SWEEP] < s[_SIZE]:
            _gather(state, marks, batch, marks, 16 * _STRETCH)
        elif s[_WAITING]:
            spread(state, marks, batch, job, _STRETCH)
        elif s[_LEAST] != _NONE:
            s[_BAND] = s[_LEAST] + s[_DEPTH]
            s[_FAR] = s[_BAND] + s[_DEEPEST]
            s[_DEPTH] = s[_DEPTH] << 2 | 3 if s[_DEPTH] < s[_DEEPEST] >> 2 else s[_DEEPEST]
            s[_LEAST] = _NONE
            s[_SWEEP] = s[_HEAD] = 0
        else:
            return budget
        _lower_ceiling(state, batch, marks)
        budget -= _STRETCH
    return 0


@micropython.viper
def highest(s: ptr32, marks: object) -> int:
    """The greatest entry that the search gave."""
    width = s[_LABEL_BITS]
    most = 0
    row = (1 << (s[_GROUP] - 1)) - 1
    while row:
        row -= 1
        v = s[_SIZE]
        while v:
            v -= 1
            cost = int(get(marks, ((s[_TABLE] + row * s[_STRIDE]) << 3) + v * width, width))
            if cost > most and cost != _NONE >> (30 - width):
                most = cost
    return most


def entry(job: Job[Map], row: int, vertex: int) -> int:
    s = job._state
    at = 8 * (s[_TABLE] + (row - 1) * s[_STRIDE]) + vertex * s[_LABEL_BITS]
    return get(job._marks, at, s[_LABEL_BITS])


def begin(job: Job[Map]) -> None:
    s = job._state
    s[_CURSOR] = s[_SET] = s[_COST] = 0
    s[_FORK] = s[_START]


def _open_row(job: Job[Map], row: int) -> None:
    s = job._state
    direct = row == 3 and s[_GROUP] == 3
    s[_SET] = row
    s[_LABELS] = s[_TABLE] + (row - 1) * s[_STRIDE]
    s[_CURSOR] = s[_PART] = s[_DEPTH] = 0
    s[_SWEEP] = s[_SIZE]
    s[_LEAST] = _NONE
    job._queue[_WANT] = _OUT if direct else _IN
    job._queue[_CEILING] = _NONE
    if direct or not row & (row - 1):
        s[_CURSOR] = s[_SIZE]
        s[_FAR] = s[_DEEPEST]
        seed(job, s[_START] if direct else s[_TERMINALS + bit_length(row)], 0)


def advance(job: Job[Map], budget: int) -> bool:
    """Work on the table. True once `_COST` is the answer."""
    s = job._state
    last = (1 << (s[_GROUP] - 1)) - 1
    if not last:
        return True
    if s[_PHASE] == _MEETING:
        _meet(s, job._marks, min(s[_CURSOR] + budget, s[_SIZE]))
        return s[_CURSOR] == s[_SIZE]
    if s[_PHASE] == _BEGUN:
        size = s[_TABLE] + last * s[_STRIDE]
        s[_CURSOR] = fill(job._marks, s[_CURSOR], budget, size, 0xFF)
        if s[_CURSOR] == size:
            s[_PHASE] = _SPREADING
            _open_row(job, 1)
        return False
    budget = _fill_row(s, job, budget)
    while budget and s[_SET] < last:
        _open_row(job, s[_SET] + 1)
        budget = _fill_row(s, job, budget)
    if not budget:
        return False
    if last != 3:
        s[_COST] = entry(job, last, s[_START])
        return True
    s[_COST] = s[_LIMIT]
    s[_CURSOR] = 0
    s[_PHASE] = _MEETING
    return False
