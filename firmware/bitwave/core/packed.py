"""Unsigned fields of 0 to 30 bits at any bit offset of a byte buffer, low bit first.

No intermediate value needs more than 30 bits, so the bytecode form allocates nothing on a board.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .contracts import object, ptr8

_NONE = const(0x3FFFFFFF)


@micropython.viper
def get(data: ptr8, at: int, width: int) -> int:
    mask = _NONE >> (30 - width)
    have = 8 - (at & 7)
    value = data[at >> 3] >> (at & 7) & mask
    while have < width:
        value |= (data[(at + have) >> 3] & mask >> have) << have
        have += 8
    return value


@micropython.viper
def put(data: ptr8, at: int, width: int, value: int) -> object:
    while width > 0:
        shift = at & 7
        mask = (_NONE >> (30 - width) & 0xFF) << shift & 0xFF
        data[at >> 3] = data[at >> 3] & (mask ^ 0xFF) | (value & 0xFF) << shift & mask
        shift = 8 - shift
        value >>= shift
        width -= shift
        at += shift


@micropython.viper
def fill(data: ptr8, at: int, budget: int, end: int, value: int) -> int:
    """Set bytes toward `end`, 64 for each unit of budget. Returns where it stopped."""
    if end > at + 64 * budget:
        end = at + 64 * budget
    while at < end:
        data[at] = value
        at += 1
    return end
