"""The inner loop of every scan: find a packed field whose value lies in a range."""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import ptr8

_NONE = const(0x3FFFFFFF)


@micropython.viper
def seek(data: ptr8, at: int, end: int, stride: int, width: int, low: int, high: int) -> int:
    """The first offset of at, at + stride, ... with a value from `low` to `high`; else `end`.

    If `low` is the greater, the range wraps round and leaves out 0. `packed.get` is written out
    here because a call costs ten times what reading the field does.
    """
    mask = _NONE >> (30 - width)
    while at < end:
        have = 8 - (at & 7)
        value = data[at >> 3] >> (at & 7) & mask
        while have < width:
            value |= (data[(at + have) >> 3] & mask >> have) << have
            have += 8
        if value >= low:
            if value <= high or low > high:
                return at
        elif low > high and value and value <= high:
            return at
        at += stride
    return end
