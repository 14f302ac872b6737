"""A binary heap of (label, vertex) that never overflows: when full, it forgets its costlier half.

No label in the heap is above `_HORIZON`, and none that it forgot or turned away is below. Once it
is empty, the search must offer it the whole front again. It lies in `_queue`, after the batch.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr32

_NONE = const(0x3FFFFFFF)

# The caller's slots of the batch.
_LAST = const(8)  # the last entry in use. They are 2, 4, 6 ..., and below i are 2i and 2i + 2
_MOST = const(9)  # the last that there is room for
_HORIZON = const(10)  # _NONE while nothing is forgotten

_KEY = const(124)  # entry i has its label at _KEY + i
_ITEM = const(125)  # and its vertex here


@micropython.viper
def push(b: ptr32, at: int, batch: object, first: int, end: int) -> object:
    """Offer the pairs from `first` to `end`. `at` is here to get a register."""
    while first < end:
        key = b[first]
        item = b[first + 1]
        first += 2
        if b[_LAST] == b[_MOST] and key < b[_HORIZON]:
            _halve(batch, batch)
        if key < b[_HORIZON]:
            b[_LAST] = at = b[_LAST] + 2
            above = at >> 2 << 1
            while above and b[above + _KEY] > key:
                b[at + _KEY] = b[above + _KEY]
                b[at + _ITEM] = b[above + _ITEM]
                at = above
                above = at >> 2 << 1
            b[at + _KEY] = key
            b[at + _ITEM] = item


@micropython.viper
def _halve(b: ptr32, batch: object) -> object:
    """Find the median label by bisection, and keep the entries up to it."""
    half = b[_LAST] >> 2
    low = b[_KEY + 2]
    high = low
    at = b[_LAST]
    while at:
        if b[at + _KEY] > high:
            high = b[at + _KEY]
        at -= 2
    ties = half  # the places that are left for labels equal to `low`
    while low < high:
        middle = low + ((high - low) >> 1)
        left = half
        at = b[_LAST]
        while at:
            if b[at + _KEY] <= middle:
                left -= 1
            at -= 2
        if left > 0:
            low = middle + 1
            ties = left
        else:
            high = middle
    end = _KEY + 2
    while at < b[_LAST]:
        at += 2
        if b[at + _KEY] == low:
            ties -= 1
        if b[at + _KEY] < low or (b[at + _KEY] == low and ties >= 0):
            b[end] = b[at + _KEY]
            b[end + 1] = b[at + _ITEM]
            end += 2
    b[_LAST] = 0
    b[_HORIZON] = _NONE
    push(batch, 0, batch, _KEY + 2, end)
    b[_HORIZON] = low
