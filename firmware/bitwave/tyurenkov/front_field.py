"""a6p, a7p and a8p: no list; φ and the label share one field a vertex (section 5).

The buffer holds the fields, then the edge marks.
"""

import micropython
from micropython import const

from ..core.packed import get, put
from .edge_marks import after, link, prune, tidy
from .rows import lowest, prepare_rows, relabel
from .wave import begin_wave, step

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map, Plan, object, ptr32

    __all__ = ["after", "begin", "link", "prepare", "prune", "step", "tidy"]

_LABEL_BITS = const(9)
_FIRST = const(17)
_USED = const(18)
_STRIDE = const(19)
_BASE = const(20)
_EDGES = const(21)
_BETTER = const(4)

# A field is 0 for an unreached vertex, and otherwise:
_BEHIND = const(1)  # settled
_LABEL_0 = const(2)  # on the front, with the label that it has above this


def prepare(planner: Plan[Map], front: int, bound: int) -> None:
    prepare_rows(planner, bound)
    s = planner._state
    s[_FIRST] = 0
    s[_STRIDE] = s[_LABEL_BITS]
    s[_USED] = s[_EDGES] = planner.graph.vertices * s[_LABEL_BITS]


def begin(planner: Plan[Map]) -> None:
    begin_wave(planner)
    planner._state[_BASE] = _LABEL_0


@micropython.viper
def take(state: object, marks: object) -> int:
    at = int(lowest(state, marks))
    if at < 0:
        return at
    width = ptr32(state)[_LABEL_BITS]
    put(marks, at, width, _BEHIND)
    return at // width


@micropython.viper
def offer(state: object, marks: object, v: int, length: int) -> int:
    s = ptr32(state)
    field = int(get(marks, v * s[_LABEL_BITS], s[_LABEL_BITS]))
    if field and field <= s[_BASE] + length:  # a settled vertex is below every label
        return 0
    relabel(state, marks, v * s[_LABEL_BITS], length)
    return field - s[_BASE] + _BETTER if field else 1
