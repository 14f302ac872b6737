"""a1: relax every edge, again and again, until no label improves."""

import micropython
from micropython import const

from ..core.packed import get, put
from .modular import after, prepare
from .wave import begin_wave as begin
from .wave import step

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr32

    __all__ = ["after", "begin", "prepare", "step"]

_NONE = const(0x3FFFFFFF)
_START = const(5)
_COST = const(6)
_LABEL_BITS = const(9)
_CURSOR = const(14)
_LEAST = const(15)
_SIZE = const(16)


@micropython.viper
def take(state: object, marks: object) -> int:
    """A round goes up the vertices and down again. The start is held back until labels settle.

    _LEAST is 0 if a label has improved in this round.
    """
    s = ptr32(state)
    turn = s[_CURSOR]
    last = 2 * s[_SIZE] - 1
    if turn <= last:
        s[_CURSOR] = turn + 1
        v = turn if turn < s[_SIZE] else last - turn
        if v == s[_START]:
            return -1
    elif s[_LEAST] == _NONE:
        v = s[_START]
    else:
        s[_CURSOR] = 0
        s[_LEAST] = _NONE
        return -1
    label = int(get(marks, v * s[_LABEL_BITS], s[_LABEL_BITS]))
    if not label:
        return -2 if turn > last else -1
    s[_COST] = label - 1
    return v


@micropython.viper
def offer(s: ptr32, marks: object, v: int, length: int) -> int:
    """Inequality (1)."""
    label = int(get(marks, v * s[_LABEL_BITS], s[_LABEL_BITS]))
    if label and label - 1 <= s[_COST] + length:
        return 0
    put(marks, v * s[_LABEL_BITS], s[_LABEL_BITS], s[_COST] + length + 1)
    s[_LEAST] = 0
    return 1
