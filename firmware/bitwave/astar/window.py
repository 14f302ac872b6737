"""Clears labels just ahead of a search, so that a short query on a large map stays cheap.

The window is the box round the start and the goals, plus a margin that grows as the search needs.
Outside it, the buffer holds whatever earlier searches left.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Words, ptr16, ptr32

# The slots that both engines of this room have.
_X = const(9)  # the start, which the wave aims at
_Y = const(10)
_LEFT = const(11)  # the box, in cells, inclusive
_RIGHT = const(12)
_TOP = const(13)
_BOTTOM = const(14)
_MARGIN = const(15)
_CLEAN_LEFT = const(16)  # what is clear so far, in words and rows; the ends are exclusive
_CLEAN_RIGHT = const(17)
_CLEAN_TOP = const(18)
_CLEAN_BOTTOM = const(19)
_ROW = const(20)  # the next row to clear
_SHIFT = const(21)  # a word holds 2**_SHIFT cells
_COLUMNS = const(22)  # words in a row
_ROWS = const(23)

_FLOODED = const(8)  # the phase in which the queue is full


@micropython.viper
def widen(s: ptr32, marks: ptr16, budget: int) -> int:
    """Clear what the margin has gained. Returns 0 when done, and 1 if the budget ran out first."""
    left = (s[_LEFT] - s[_MARGIN]) >> s[_SHIFT] if s[_LEFT] > s[_MARGIN] else 0
    top = s[_TOP] - s[_MARGIN] if s[_TOP] > s[_MARGIN] else 0
    right = ((s[_RIGHT] + s[_MARGIN]) >> s[_SHIFT]) + 1
    if right > s[_COLUMNS]:
        right = s[_COLUMNS]
    bottom = s[_BOTTOM] + s[_MARGIN] + 1
    if bottom > s[_ROWS]:
        bottom = s[_ROWS]
    row = s[_ROW] or top
    while row < bottom:
        s[_ROW] = row
        if budget < 0:
            return 1
        base = row * s[_COLUMNS]
        at = base + left
        end = base + right
        budget -= 1 + ((right - left) >> 5)
        if row < s[_CLEAN_BOTTOM] and row >= s[_CLEAN_TOP]:  # the middle is clear already
            gap = base + s[_CLEAN_LEFT]
            while at != gap:
                marks[at] = 0
                at += 1
            at = base + s[_CLEAN_RIGHT]
        while at != end:
            marks[at] = 0
            at += 1
        row += 1
    s[_ROW] = 0
    s[_CLEAN_LEFT] = left
    s[_CLEAN_RIGHT] = right
    s[_CLEAN_TOP] = top
    s[_CLEAN_BOTTOM] = bottom
    return 0


def frame(s: Words, x: int, y: int) -> None:
    """Stretch the box to hold a cell."""
    s[_LEFT] = min(s[_LEFT], x)
    s[_RIGHT] = max(s[_RIGHT], x)
    s[_TOP] = min(s[_TOP], y)
    s[_BOTTOM] = max(s[_BOTTOM], y)
