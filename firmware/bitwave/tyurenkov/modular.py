"""A label for every vertex, modulo M, and the route read back from the labels (a1 to a5).

Section 3: labels of neighbours differ by at most ℓ, so M = 2ℓ + 1 loses nothing. Full labels are
the case of an M so large that they never wrap. A field holds the label plus one, or 0 for
"unreached". The φ-bits, if any, come first in the buffer.
"""

import micropython
from micropython import const

from ..core.packed import get, put
from .wave import begin_wave, prepare_wave

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map, Plan, object, ptr32

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_OUT = const(1)
_COST = const(6)
_LABEL_BITS = const(9)
_SCALE = const(10)
_BOUND = const(12)
_LONGEST = const(13)
_CURSOR = const(14)
_LEAST = const(15)

# The slots that these engines add to the wave's.
_MODULUS = const(17)
_RESIDUE = const(18)  # _COST mod M: the paper's i
_LABELS = const(19)  # the bit at which labels start; 0 if there is no φ
_END = const(20)  # the sweep stops before this vertex
_LOW = const(21)  # the next sweep covers the vertices from _LOW to before _HIGH
_HIGH = const(22)
_REACH = const(23)  # the greatest label given


def prepare(planner: Plan[Map], front: int, bound: int) -> None:
    graph = planner.graph
    row = planner._row
    # On a cycle of length 0 the backtrace could circle for ever. Scaling the lengths so that all
    # zero edges together weigh less than one unit keeps the order of routes, and removes the zeros.
    prepare_wave(planner, bound, graph._zeros + 1)
    s = planner._state
    s[_MODULUS] = s[_LONGEST] + min(
        s[_BOUND], s[_LONGEST] + 1 if row.label_kind == "modular" else _NONE
    )
    s[_LABELS] = graph.vertices if row.front_kind == "phi" else 0


def begin(planner: Plan[Map]) -> None:
    begin_wave(planner)
    s = planner._state
    s[_RESIDUE] = s[_END] = s[_HIGH] = s[_REACH] = 0
    s[_LOW] = _NONE


@micropython.viper
def note(s: ptr32, v: int, ahead: int) -> object:
    """Have the next sweep visit v, whose label is `ahead` of the present level."""
    if ahead < s[_LEAST]:
        s[_LEAST] = ahead
    if v < s[_LOW]:
        s[_LOW] = v
    if v >= s[_HIGH]:
        s[_HIGH] = v + 1


@micropython.viper
def offer(state: object, marks: object, v: int, length: int) -> int:
    """Lemma 3.1: a label can improve only if it is unset, or over `length` and at most ℓ ahead."""
    s = ptr32(state)
    at = s[_LABELS] + v * s[_LABEL_BITS]
    label = int(get(marks, at, s[_LABEL_BITS]))
    if label:
        ahead = (label - 1 - s[_RESIDUE]) % s[_MODULUS]
        if ahead <= length or ahead > s[_LONGEST]:
            return 0
    put(marks, at, s[_LABEL_BITS], (s[_RESIDUE] - s[_MODULUS] + length) % s[_MODULUS] + 1)
    if s[_LABELS]:
        put(marks, v, 1, 1)
    if s[_COST] + length > s[_REACH]:
        s[_REACH] = s[_COST] + length
    note(state, v, length)
    return 1


@micropython.viper
def rise(s: ptr32) -> int:
    """End a sweep and go to the next level (lemma 3.3). Returns as `take` does."""
    least = s[_LEAST]
    if least > s[_REACH] - s[_COST]:
        return -2
    s[_COST] = s[_COST] + least
    s[_RESIDUE] = (s[_RESIDUE] - s[_MODULUS] + least) % s[_MODULUS]
    s[_LEAST] = _NONE
    s[_CURSOR] = s[_LOW]
    s[_END] = s[_HIGH]
    if s[_LABELS] or s[_LONGEST] == 1:  # only then does one sweep note the whole front
        s[_LOW] = _NONE
        s[_HIGH] = 0
    return -1


def after(planner: Plan[Map], v: int, rest: int) -> int:
    """Lemma 3.2: the next vertex is one whose label is less by the length of the step to it."""
    s = planner._state
    marks = planner._marks
    graph = planner.graph
    width = s[_LABEL_BITS]
    here = get(marks, s[_LABELS] + v * width, width)
    k = planner._arc(s, graph._shape, graph.data, v, 0)
    while k:
        there = get(marks, s[_LABELS] + s[_TO] * width, width)
        if there and s[_OUT] <= rest and (here - there) % s[_MODULUS] == (s[_OUT] * s[_SCALE] or 1):
            return s[_TO]
        k = planner._arc(s, graph._shape, graph.data, v, k)
    return -1
