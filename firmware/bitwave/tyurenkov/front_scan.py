"""a2 and a5: no φ. The front is recognised from the labels alone.

With labels mod 2ℓ + 1, a vertex settled long ago can bear the present label. By lemma 3.1 it
improves no neighbour, so taking it again is slow but harmless. That is the paper's set M_t.
"""

import micropython
from micropython import const

from ..core.packed import get
from .modular import after, begin, offer, prepare, rise
from .seek import seek
from .wave import step

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr32

    __all__ = ["after", "begin", "offer", "prepare", "step"]

_LABEL_BITS = const(9)
_MODULUS = const(17)
_RESIDUE = const(18)
_END = const(20)
_LONGEST = const(13)
_CURSOR = const(14)
_LEAST = const(15)
_STRETCH = const(256)


@micropython.viper
def take(state: object, marks: object) -> int:
    s = ptr32(state)
    v = s[_CURSOR]
    end = s[_END]
    if v >= end:
        return int(rise(state))
    if end > v + _STRETCH:
        end = v + _STRETCH
    width = s[_LABEL_BITS]
    # Only the present label matters, and one that would make the next level nearer.
    span = s[_LEAST] if s[_LEAST] < s[_LONGEST] else s[_LONGEST]
    high = (s[_RESIDUE] - s[_MODULUS] + span - 1) % s[_MODULUS] + 1
    at = int(seek(marks, v * width, end * width, width, width, s[_RESIDUE] + 1, high))
    v = at // width
    if v == end:
        s[_CURSOR] = end
        return -1
    s[_CURSOR] = v + 1
    ahead = (int(get(marks, at, width)) - 1 - s[_RESIDUE]) % s[_MODULUS]
    if ahead:
        s[_LEAST] = ahead
        return -1
    return v
