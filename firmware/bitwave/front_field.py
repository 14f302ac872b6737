"""a6p, a7p and a8p: no list; φ and the label share one field a vertex (section 5).

The buffer holds the fields, then the edge marks.
"""

import micropython
from micropython import const

from . import _load
from .edge_marks import after
from .packed import get, put
from .rows import lowest, prepare_rows, relabel
from .wave import begin_wave, step

TYPE_CHECKING = False
if TYPE_CHECKING:
    from viper import object, ptr32

    from .planner import Planner

    __all__ = ["after", "step"]

_WIDTH = const(12)
_FIRST = const(17)
_USED = const(18)
_STRIDE = const(19)
_BASE = const(20)
_EDGES = const(21)

# A field is 0 for an unreached vertex, and otherwise:
_SETTLED = const(1)
_LABEL_0 = const(2)  # on the front, with the label that it has above this


route = _load("edge_marks")


def prepare(planner: Planner, front: int, bound: int) -> None:
    prepare_rows(planner, bound)
    s = planner._state
    s[_FIRST] = 0
    s[_STRIDE] = s[_WIDTH]
    s[_USED] = s[_EDGES] = planner.graph.vertices * s[_WIDTH]


def begin(planner: Planner) -> None:
    begin_wave(planner)
    planner._state[_BASE] = _LABEL_0


@micropython.viper
def take(state: object, marks: object) -> int:
    at = int(lowest(state, marks))
    if at < 0:
        return at
    width = ptr32(state)[_WIDTH]
    put(marks, at, width, _SETTLED)
    return at // width


@micropython.viper
def offer(state: object, marks: object, v: int, length: int) -> int:
    s = ptr32(state)
    field = int(get(marks, v * s[_WIDTH], s[_WIDTH]))
    if field and field <= s[_BASE] + length:  # a settled vertex is below every label
        return 0
    relabel(state, marks, v * s[_WIDTH], length)
    return 2 if field else 1
