"""A set of vertices that cannot overflow, at 1⅛ bits a vertex, in the first bytes of a buffer.

Those bytes start with `top` bytes of summary: a bit for each byte that follows, set if that byte
may hold a member. So a sweep over a thin front skips 64 vertices at a time.
"""

import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .contracts import object, ptr8


def summary_bytes(count: int) -> int:
    """`top`, for the vertices below `count`. The whole set takes nine times that."""
    return (count + 63) >> 6


@micropython.viper
def add(bits: ptr8, top: int, v: int) -> object:
    bits[top + (v >> 3)] |= 1 << (v & 7)
    bits[v >> 6] |= 1 << (v >> 3 & 7)


@micropython.viper
def remove(bits: ptr8, top: int, v: int) -> object:
    at = top + (v >> 3)
    bits[at] &= 1 << (v & 7) ^ 0xFF
    if not bits[at]:
        bits[v >> 6] &= 1 << (v >> 3 & 7) ^ 0xFF


@micropython.viper
def following(bits: ptr8, top: int, v: int) -> int:
    """The least member from v on, or -1."""
    while v >> 6 < top:
        if not bits[v >> 6] >> (v >> 3 & 7):
            v = (v >> 6) + 1
            while v < top and not bits[v]:
                v += 1
            v <<= 6
            continue
        rest = bits[top + (v >> 3)] >> (v & 7)
        if rest:
            while not rest & 1:
                rest >>= 1
                v += 1
            return v
        v = (v | 7) + 1
    return -1
