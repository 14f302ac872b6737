"""a3 and a4: a bit φ for each vertex says whether it is on the front."""

import micropython
from micropython import const

from ..core.packed import get
from .modular import after, begin, note, offer, prepare, rise
from .wave import step

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

    __all__ = ["after", "begin", "offer", "prepare", "step"]

_LABEL_BITS = const(9)
_MODULUS = const(17)
_RESIDUE = const(18)
_LABELS = const(19)
_END = const(20)
_CURSOR = const(14)
_STRETCH = const(256)


@micropython.viper
def take(state: object, marks: object) -> int:
    """Sweep the φ-bits, a byte at a time where they are empty, for a label on the present level."""
    phi = ptr8(marks)
    s = ptr32(state)
    v = s[_CURSOR]
    end = s[_END]
    if v >= end:
        return int(rise(state))
    if end > v + 8 * _STRETCH:
        end = v + 8 * _STRETCH
    while v < end:
        bits = phi[v >> 3] >> (v & 7)
        if not bits:
            v |= 7
        elif bits & 1:
            label = int(get(marks, s[_LABELS] + v * s[_LABEL_BITS], s[_LABEL_BITS]))
            ahead = (label - 1 - s[_RESIDUE]) % s[_MODULUS]
            if not ahead:
                phi[v >> 3] = phi[v >> 3] ^ 1 << (v & 7)
                s[_CURSOR] = v + 1
                return v
            note(state, v, ahead)
        v += 1
    s[_CURSOR] = v
    return -1
