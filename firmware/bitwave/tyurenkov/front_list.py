"""a6, a7 and a8: labels are kept only in a list of the front (section 4).

The buffer holds two bits φ a vertex, the edge marks, and the list: rows of a label and a vertex.
"""

import micropython
from micropython import const

from ..core.checks import bit_length
from ..core.packed import get, put
from .edge_marks import after, link, prune, tidy
from .rows import lowest, prepare_rows, relabel
from .seek import seek
from .wave import begin_wave, step

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map, Plan, object, ptr32

    __all__ = ["after", "begin", "link", "prepare", "prune", "step", "tidy"]

_PHASE = const(4)
_COST = const(6)
_LABEL_BITS = const(9)
_FULL = const(3)
_BEGUN = const(5)
_FIRST = const(17)
_USED = const(18)
_STRIDE = const(19)
_BASE = const(20)
_EDGES = const(21)
_PLACES = const(23)
_LONGEST = const(13)
_BETTER = const(4)

# φ is 0 for an unreached vertex, and otherwise:
_FRONT = const(1)
_SETTLED = const(2)


def prepare(planner: Plan[Map], front: int, bound: int) -> None:
    prepare_rows(planner, bound)
    graph = planner.graph
    s = planner._state
    s[_EDGES] = 2 * graph.vertices
    s[_FIRST] = s[_EDGES] + graph._edges * planner._row.edge_bits
    s[_STRIDE] = s[_LABEL_BITS] + bit_length(graph.vertices - 1)
    s[_PLACES] = front


def begin(planner: Plan[Map]) -> None:
    begin_wave(planner)
    planner._state[_USED] = planner._state[_BASE] = 0


@micropython.viper
def take(state: object, marks: object) -> int:
    """Strike out a row of least label; the last row moves into its place."""
    at = int(lowest(state, marks))
    if at < 0:
        return at
    s = ptr32(state)
    width = s[_LABEL_BITS]
    k = s[_STRIDE] - width
    v = int(get(marks, at + width, k))
    s[_USED] = s[_USED] - s[_STRIDE]
    last = s[_FIRST] + s[_USED]
    put(marks, at, width, get(marks, last, width))
    put(marks, at + width, k, get(marks, last + width, k))
    put(marks, v + v, 2, _SETTLED)
    return v


@micropython.viper
def offer(state: object, marks: object, v: int, length: int) -> int:
    """Conditions (20) and (21)."""
    phi = int(get(marks, v + v, 2))
    s = ptr32(state)
    # No front label is more than ℓ ahead, so the longest edges need no search of the list. Nor
    # does a goal that is named again.
    if phi == _SETTLED or (phi == _FRONT and (length == s[_LONGEST] or s[_PHASE] == _BEGUN)):
        return 0
    width = s[_LABEL_BITS]
    stride = s[_STRIDE]
    at = s[_FIRST] + s[_USED]
    change = 1
    if phi == _FRONT:
        at = int(seek(marks, s[_FIRST] + width, at, stride, stride - width, v, v)) - width
        ahead = int(get(marks, at, width)) - s[_BASE]
        if ahead <= length:
            return 0
        change = _BETTER + ahead
    elif s[_USED] == s[_PLACES] * stride:
        s[_COST] = s[_PLACES]
        return _FULL
    else:
        s[_USED] = s[_USED] + stride
        put(marks, at + width, stride - width, v)
        put(marks, v + v, 2, _FRONT)
    relabel(state, marks, at, length)
    return change
