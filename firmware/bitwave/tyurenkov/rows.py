"""The labels of the front alone, in evenly spaced fields: what a6 to a8 and their primes share.

Labels are whole (a6), or relative to the front's least (a7, a8), and then lie in 0 to ℓ by (10).
"""

import micropython
from micropython import const

from ..core.packed import get, put
from .seek import seek
from .wave import prepare_wave

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map, Plan, object, ptr32

_NONE = const(0x3FFFFFFF)
_COST = const(6)
_LABEL_BITS = const(9)
_CURSOR = const(14)
_LEAST = const(15)
_STRETCH = const(256)

# The slots that these engines add to the wave's. _CURSOR counts bits past _FIRST.
_FIRST = const(17)  # the bit offset of the first label
_USED = const(18)  # the bits from there to the end of the last row
_STRIDE = const(19)
_BASE = const(20)  # the field value that stands for _COST
_EDGES = const(21)  # the bit offset of the edge marks
_RELATIVE = const(22)  # 1 if labels are relative
_PLACES = const(23)  # of the list


def prepare_rows(planner: Plan[Map], bound: int) -> None:
    prepare_wave(planner, bound, 1)
    planner._state[_RELATIVE] = planner._row.label_kind == "relative"


@micropython.viper
def lowest(state: object, marks: object) -> int:
    """The offset of a label on the present level; else -1 or -2 as from `take`."""
    s = ptr32(state)
    first = s[_FIRST]
    stride = s[_STRIDE]
    width = s[_LABEL_BITS]
    base = s[_BASE]
    least = s[_LEAST]
    at = first + s[_CURSOR]
    end = first + s[_USED]
    if at < end:
        if end > at + _STRETCH * stride:
            end = at + _STRETCH * stride
        high = _NONE if least == _NONE else base + least - 1 if least else base
        at = int(seek(marks, at, end, stride, width, base, high))
        s[_CURSOR] = at - first
        if at < end:
            ahead = int(get(marks, at, width)) - base
            if not ahead:
                return at
            s[_LEAST] = ahead
            s[_CURSOR] = at - first + stride
        return -1
    if least == _NONE:
        return -2
    s[_COST] = s[_COST] + least
    s[_CURSOR] = 0
    s[_LEAST] = _NONE
    if not s[_RELATIVE]:
        s[_BASE] = base + least
    elif least:
        at = int(seek(marks, first, end, stride, width, base, _NONE))
        while at < end:
            put(marks, at, width, int(get(marks, at, width)) - least)
            at = int(seek(marks, at + stride, end, stride, width, base, _NONE))
    return -1


@micropython.viper
def relabel(s: ptr32, marks: object, at: int, length: int) -> object:
    put(marks, at, s[_LABEL_BITS], s[_BASE] + length)
    if length < s[_LEAST]:
        s[_LEAST] = length
