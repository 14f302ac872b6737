"""How `best_first` stays quick in little memory: a full queue borrows from the trail.

The wave needs only the closed bits and the queue; the trail is for the route. So the trail gives up
its ends, and keeps a window round the start. Where the route leaves that, a new wave is spread to
the cell that it has come to. Each wave is smaller than the one before, and few are needed.

For this the marks are a view of the words of the state that follow the queue's own.
"""

import micropython
from micropython import const

from .best_first_queue import extend

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr32

_NONE = const(0x3FFFFFFF)
_START = const(5)
_DIAGONAL = const(5)
_TRAIL = const(24)
_LOG = const(28)
_WINDOW = const(66)
_WINDOW_END = const(29)
_BORROWED = const(67)
_LONE_GOAL = const(39)
_MAP = const(40)
_USED = const(12)
_MOST_USED = const(13)
_LINK_BITS = const(61)
_QUEUE_END = const(62)
_HALVES = const(70)

_ENTRY_BYTES = const(12)  # the window's edges are multiples of this


@micropython.viper
def borrow(state: object) -> int:
    """Lengthen a queue that has little room beside the trail's. Returns 1 if it has.

    Little room means sifting often, and a small window means many waves.
    """
    s = ptr32(state)
    first = s[_WINDOW]
    end = s[_WINDOW_END] + 1
    size = end - first
    each = (6 if s[_HALVES] else 4) if s[_LINK_BITS] else _ENTRY_BYTES
    queue = s[_MOST_USED] * each
    more = queue >> 1 if queue < size >> 2 else size >> 3
    free = queue - s[_USED] * each
    if free > more and free > queue >> 4:
        return 0
    if s[_LOG]:
        start = s[_LOG]
        middle = first
    else:  # the window leans toward the goal
        bits = 3 if s[_MAP + _DIAGONAL] else 2
        start = s[_TRAIL] + (s[_START] * bits >> 3)
        lean = 0 if s[_LONE_GOAL] == _NONE else (s[_LONE_GOAL] - s[_START]) * bits >> 4
        most = size >> 2 if size > 8 * _ENTRY_BYTES else 0
        middle = start + (most if lean > most else lean if lean + most > 0 else 0 - most)
    if end - middle > middle - first:
        lent_end = end
        end = lent = (end - more - 1) // _ENTRY_BYTES * _ENTRY_BYTES
    else:
        lent = first
        first = lent_end = (first + more + _ENTRY_BYTES) // _ENTRY_BYTES * _ENTRY_BYTES
    # An eighth of the closed bits' bytes is about a twentieth of the trail's.
    if start < first or start >= end - 1 or end - first < s[_TRAIL] >> 3:
        return 0
    s[_BORROWED] = 1
    s[_WINDOW] = first
    s[_WINDOW_END] = end - 1
    extend(state, s[_QUEUE_END] + ((lent + 3) >> 2), s[_QUEUE_END] + (lent_end >> 2))
    return 1
