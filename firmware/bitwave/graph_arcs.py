"""The neighbours of a vertex of a Graph. The contract is that of `lattice_arcs.arc`."""

import micropython
from micropython import const

from .packed import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from viper import object, ptr32

_TO = const(0)
_OUT = const(1)
_IN = const(2)
_EDGE = const(3)
_NONE = const(0x3FFFFFFF)


@micropython.viper
def arc(s: ptr32, shape: ptr32, data: object, v: int, k: int) -> int:
    """Report the next arc of v. With negative weights, lengths come less the graph's least."""
    width = shape[0]
    if not k:
        k = int(get(data, v * width, width))
    if k >= int(get(data, (v + 1) * width, width)):
        return 0
    at = shape[4] + k * shape[3]
    width = shape[1] + 2
    head = int(get(data, at, width))
    length = int(get(data, at + width, shape[2])) + shape[5]
    width += shape[2]
    s[_TO] = head >> 2
    s[_OUT] = length if head & 1 else _NONE
    s[_IN] = length if head & 2 else _NONE
    s[_EDGE] = int(get(data, at + width, shape[3] - width))
    return k + 1
