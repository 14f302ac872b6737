"""The kernels of `weighted`: Tyurenkov's a4, with a band of levels to each sweep.

The front is a set of bits, so there is no queue to overflow. No vertex within the shortest step of
the front's least label can improve another, so one sweep settles them all.

The set is cut into blocks of 256 vertices, and each block has two words of `links`. The first
chains the blocks that may hold members, and the second those that hold labels. So neither a sweep
nor clearing looks at a part of the map to which the wave has not come. A link is the index of the
next block's first word plus _LINK, or _LAST at the end of a chain, or 0 outside it.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_COST = const(6)
_LABEL_BITS = const(9)
_NO_ROUTE = const(2)
_NEXT = const(4)
_COUNT = const(5)
_PLACE = const(6)
_VERTICES = const(12)
_ARCS = const(28)

_LAST = const(1)  # the link that ends a chain
_LINK = const(2)

# The slots of this flood. No label in the front is less than the level, which is in _COST.
_BAND = const(2)  # the shortest step
_MODULUS = const(3)
_LIMIT = const(8)  # no vertex gets a greater cost
_LEAST = const(10)  # how far above the level the next band starts, as far as the sweep has seen
_SWEEP = const(11)  # the chain that this sweep has yet to pass
_WAITING = const(12)  # and that for the next sweep
_TOUCHED = const(13)  # the chain of blocks with labels
_CURSOR = const(14)  # the vertex at which the sweep goes on, if it is in the middle of a block
_REPLAY = const(15)  # 1 if the labels are final, and the wave only passes over them again
_SETTLED = const(16)  # counts the vertices that have left the front
_CUT_SHORT = const(17)  # 1 if a vertex went without a label because of _LIMIT
_WAYS = const(18)  # the arcs that the map has, a bit each
_OPENED = const(19)  # the slot, from _AHEADS on, of the vertex whose arcs are being relaxed
_AHEADS = const(20)  # how far above the level each vertex of the batch is
_WEIGHTED_WORDS = const(36)


@micropython.viper
def gather(front: ptr8, v: int, s: ptr32, labels: ptr8, links: ptr32, b: ptr32) -> int:
    """Move vertices of the band from the front to the batch. `v` brings in the budget.

    Theorem 2.1: they have their final labels. Returns the budget left.
    """
    budget = v
    v = s[_CURSOR]
    count = _VERTICES
    width = s[_LABEL_BITS]
    mask = _NONE >> (30 - width)
    base = s[_COST] % s[_MODULUS] + 1  # the label of the level
    while count < _ARCS and budget > 0:
        if not v & 255:
            if s[_SWEEP] == _LAST:
                if count > _VERTICES:
                    break
                if s[_LEAST] == _NONE:
                    s[_PHASE] = _NO_ROUTE
                    break
                s[_COST] = s[_COST] + s[_LEAST]
                base = s[_COST] % s[_MODULUS] + 1
                s[_LEAST] = _NONE
                s[_SWEEP] = s[_WAITING]
                s[_WAITING] = _LAST
                continue
            at = s[_SWEEP] - _LINK
            s[_SWEEP] = links[at]
            links[at] = 0
            v = at << 7
        budget -= 1
        rest = front[v >> 3] >> (v & 7)
        if not rest:
            v = (v >> 3) + 1
            while v & 31 and not front[v]:
                v += 1
            v <<= 3
            if not v & 255:
                continue
            rest = front[v >> 3]
        while not rest & 1:
            rest >>= 1
            v += 1
        at = v * width
        have = 8 - (at & 7)
        ahead = labels[at >> 3] >> (at & 7) & mask
        while have < width:
            ahead |= (labels[(at + have) >> 3] & mask >> have) << have
            have += 8
        ahead -= base
        if ahead < 0:
            ahead += s[_MODULUS]
        if ahead < s[_BAND]:
            front[v >> 3] ^= 1 << (v & 7)
            b[count] = v
            s[count + _AHEADS - _VERTICES] = ahead
            count += 1
        else:
            if ahead < s[_LEAST]:
                s[_LEAST] = ahead
            at = v >> 8 << 1
            if not links[at]:
                links[at] = s[_WAITING]
                s[_WAITING] = at + _LINK
        v += 1
    s[_CURSOR] = v
    s[_SETTLED] = s[_SETTLED] + count - _VERTICES
    s[_OPENED] = _AHEADS - 1
    b[_NEXT] = _VERTICES
    b[_COUNT] = count
    b[_PLACE] = 0
    return budget


@micropython.viper
def relax(labels: ptr8, at: int, s: ptr32, front: ptr8, links: ptr32, b: ptr32) -> int:
    """Offer labels along the batch's arcs, which end at `at`. Returns 0 if one is too long."""
    end = at
    turn = _ARCS
    width = s[_LABEL_BITS]
    mask = _NONE >> (30 - width)
    modulus = s[_MODULUS]
    base = s[_COST] % modulus + 1
    while turn < end:
        u = b[turn]
        offer = b[turn + 1]
        turn += 2
        if offer > modulus >> 1:
            if offer != _NONE:
                return 0
            s[_OPENED] = s[_OPENED] + 1
            continue
        at = u * width
        have = 8 - (at & 7)
        old = labels[at >> 3] >> (at & 7) & mask
        while have < width:
            old |= (labels[(at + have) >> 3] & mask >> have) << have
            have += 8
        if old and not (s[_REPLAY] or front[u >> 3] >> (u & 7) & 1):
            continue
        offer += s[s[_OPENED]]
        label = base + offer
        if label > modulus:
            label -= modulus
        if s[_REPLAY]:
            if label != old:
                continue
        elif offer > s[_LIMIT] - s[_COST]:
            s[_CUT_SHORT] |= int(old == 0)
            continue
        elif old and old - base + (modulus if old < base else 0) <= offer:
            continue
        label ^= old
        labels[at >> 3] ^= (label & 0xFF) << (at & 7) & 0xFF
        label >>= 8 - (at & 7)
        while label:
            at += 8
            labels[at >> 3] ^= label & 0xFF
            label >>= 8
        front[u >> 3] |= 1 << (u & 7)
        if offer < s[_LEAST]:
            s[_LEAST] = offer
        block = u >> 8 << 1
        if not links[block]:
            links[block] = s[_WAITING]
            s[_WAITING] = block + _LINK
            if not links[block + 1]:
                links[block + 1] = s[_TOUCHED]
                s[_TOUCHED] = block + _LINK
    return 1


@micropython.viper
def clear(labels: ptr8, at: int, s: ptr32, front: ptr8, links: ptr32, budget: int) -> int:
    """Empty the front in the blocks of the chain from `at` on; unless in a replay, the labels too.

    Returns the link at which to go on.
    """
    link = at
    while link != _LAST and budget > 0:
        block = link - _LINK
        link = links[block + 1]
        links[block] = 0
        at = block << 4
        end = at + 32
        while at < end:
            front[at] = 0
            at += 1
        if not s[_REPLAY]:
            links[block + 1] = 0
            s[_TOUCHED] = link
            end *= s[_LABEL_BITS]
            at = end - 32 * s[_LABEL_BITS]
            while at < end:
                labels[at] = 0
                at += 1
        budget -= s[_LABEL_BITS]
    s[_SWEEP] = s[_WAITING] = _LAST
    s[_LEAST] = _NONE
    s[_CURSOR] = s[_COST] = s[_SETTLED] = s[_CUT_SHORT] = 0
    return link
