"""A binary heap of labels that never overflows: when full, it forgets its costliest quarter.

No label in the heap is above `_HORIZON`, and none that it forgot or turned away is below. Once it
is empty, the search must offer it the whole front again. It lies in `_queue`, after any batch.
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
_KEYS = const(11)  # entry i has its label so far past slot i, and its vertex or arc after that


@micropython.viper
def push(b: ptr32, at: int, batch: object, first: int, end: int) -> object:
    """Offer the pairs from `first` to `end`. `at` is here to get a register."""
    keys = b[_KEYS]
    items = keys + 1
    while first < end:
        key = b[first]
        item = b[first + 1]
        first += 2
        if b[_LAST] == b[_MOST] and key < b[_HORIZON]:
            _thin(batch, batch)
        if key < b[_HORIZON]:
            b[_LAST] = at = b[_LAST] + 2
            above = at >> 2 << 1
            while above and b[above + keys] > key:
                b[at + keys] = b[above + keys]
                b[at + items] = b[above + items]
                at = above
                above = at >> 2 << 1
            b[at + keys] = key
            b[at + items] = item


@micropython.viper
def pop(b: ptr32) -> object:
    """Drop the least entry, which is number 2."""
    below = 4
    keys = b[_KEYS]
    last = b[_LAST]
    b[_LAST] = last - 2
    key = b[last + keys]
    at = keys + 2
    while below < last:
        if b[below + keys + 2] < b[below + keys]:
            below += 2
        if b[below + keys] >= key:
            break
        b[at] = b[below + keys]
        b[at + 1] = b[below + keys + 1]
        at = below + keys
        below += below
    b[at] = key
    b[at + 1] = b[last + keys + 1]


@micropython.viper
def _thin(b: ptr32, batch: object) -> object:
    """Keep three quarters of the entries. Bisection finds their greatest label."""
    keys = b[_KEYS]
    keep = b[_LAST] * 3 >> 3
    low = b[keys + 2]
    high = low
    at = b[_LAST]
    while at:
        if b[at + keys] > high:
            high = b[at + keys]
        at -= 2
    ties = keep  # the places that are left for labels equal to `low`
    while low < high:
        middle = low + ((high - low) >> 1)
        left = keep
        at = b[_LAST]
        while at:
            if b[at + keys] <= middle:
                left -= 1
            at -= 2
        if left > 0:
            low = middle + 1
            ties = left
        else:
            high = middle
    end = keys + 2
    while at < b[_LAST]:
        at += 2
        if b[at + keys] == low:
            ties -= 1
        if b[at + keys] < low or (b[at + keys] == low and ties >= 0):
            b[end] = b[at + keys]
            b[end + 1] = b[at + keys + 1]
            end += 2
    b[_LAST] = 0
    b[_HORIZON] = _NONE
    push(batch, 0, batch, keys + 2, end)
    b[_HORIZON] = low
