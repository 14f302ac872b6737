"""The engine of a Planner with `size` or `open_ends`. A second Planner searches the `Places`."""

import micropython
from micropython import const

from ..core.checks import stale, store, whole
from ..maps.places import Places, allows

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import object, ptr32

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_SERIAL = const(8)
_IDLE = const(0)
_SPREADING = const(6)
_READER_COUNT = const(1)
_READER_VERTEX = const(2)

_OWN_SLOTS = const(9)  # the words of state that every Planner has
_OWN_BYTES = const(1536)  # the heap that this Planner and the copies of the map take, data aside


def equip(planner: Any, kind: Any, options: tuple[Any, ...], open_ends: bool, size: int) -> None:
    """`kind` is Planner, and `options` are its arguments from `algorithm` to `bound`."""
    places = Places(planner.graph, size, open_ends)
    algorithm, ram, front, bound = options
    taken = places.bytes + _OWN_BYTES
    if ram is not None and whole("ram", ram, 0, _NONE) < taken:
        raise MemoryError("size and open_ends need %d bytes besides the search's own" % taken)
    planner._inner = kind(places.map, algorithm, ram and ram - taken, front, bound)
    planner._places = places
    planner._open_ends = open_ends
    store(planner, "algorithm", planner._inner.algorithm)
    planner._make(planner.algorithm, "rules.engine", b"", 0, _OWN_SLOTS)


@micropython.viper
def begin(planner: object) -> object:
    s = ptr32(planner._state)
    inner = planner._inner
    s[_PHASE] = _IDLE  # in case the unit does not fit at the start
    planner._places.update(s[_START], planner._goals)
    # The two count searches alike, so that one cursor serves both.
    ptr32(inner._state)[_SERIAL] = (s[_SERIAL] - 1) & 0xFFFFFFF
    inner._launch(s[_START], planner._goals, 0)
    s[_PHASE] = _SPREADING


@micropython.viper
def step(planner: object, budget: int) -> object:
    """The outer Planner knows what to make of each phase, errors too."""
    inner = planner._inner
    s = ptr32(planner._state)
    within = ptr32(inner._state)
    inner._advance(budget)
    s[_PHASE] = within[_PHASE]
    s[_COST] = within[_COST]


@micropython.viper
def trace(planner: object, out: object, at_once: int) -> int:
    """The inner route, with each step checked on the real map, which may have changed since."""
    inner = planner._inner
    places = planner._places
    before = -1
    if not at_once and ptr32(out)[_READER_COUNT]:
        before = ptr32(out)[_READER_VERTEX]
    result = int(inner._engine.trace(inner, out, at_once))
    for at in range(result if at_once else int(result >= 0)):
        vertex = int(out[at]) if at_once else result
        if not allows(places, before, vertex):
            raise stale()
        before = vertex
    return result
