"""The engine of a Planner with `size` or `open_ends`. A second Planner searches the `Places`."""

from array import array

import micropython
from micropython import const

from ..core.checks import stale, store, whole
from ..maps.places import Places
from ..maps.stepping import check

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ..core.contracts import Words, object, ptr32

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_SERIAL = const(8)
_IDLE = const(0)
_BEGUN = const(5)
_SPREADING = const(6)
_READER_SERIAL = const(0)
_CHECKED = const(2)
_WANTS_CELLS = const(3)

_OWN_SLOTS = const(9)  # the words of state that every Planner has
_SHORT_ROUTE = const(512)  # vertices
# The heap that this Planner and each copy of the grid ask for, data aside, with 64-bit words.
_OWN_BYTES = const(1536)
_COPY_BYTES = const(1024)


def own_bytes(data: int, wrap: str, open_ends: bool, size: int) -> int:
    """What the rules take besides the search, on a grid with so many bytes of data."""
    return (data + _COPY_BYTES) * (2 if wrap and open_ends and size > 1 else 1) + _OWN_BYTES


def equip(planner: Any, kind: Any, options: tuple[Any, ...], open_ends: bool, size: int) -> None:
    """`kind` is Planner, and `options` are its arguments from `algorithm` to `bound`."""
    grid = planner.graph
    algorithm, ram, front, bound = options
    places = Places(grid, size, open_ends)
    taken = own_bytes(len(grid.data), grid.wrap, open_ends, size)
    try:
        room = None if ram is None else max(whole("ram", ram, 0, _NONE) - taken, 0)
        planner._inner = kind(places.map, algorithm, room, front, bound)
    except MemoryError as error:
        raise MemoryError("%s, after %d for size and open_ends" % (error, taken))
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
    if not inner.graph._free(s[_START]):
        raise ValueError("the start is inside a wall, or the unit does not fit there")
    # The two count searches alike, so that one cursor serves both.
    ptr32(inner._state)[_SERIAL] = (s[_SERIAL] - 1) & 0xFFFFFFF
    inner._launch(s[_START], planner._goals, 0)
    s[_PHASE] = _BEGUN


@micropython.viper
def step(planner: object, budget: int) -> object:
    """The outer Planner knows what to make of each phase, errors too."""
    inner = planner._inner
    s = ptr32(planner._state)
    within = ptr32(inner._state)
    if s[_PHASE] == _BEGUN and within[_PHASE] >= _BEGUN:
        inner._engine.step(inner, budget)  # the first slice is the engine's alone, as in `_launch`
    else:
        inner._advance(budget)
    s[_PHASE] = within[_PHASE] if within[_PHASE] < _BEGUN else _SPREADING
    s[_COST] = within[_COST]


@micropython.native
def trace(planner: Any, out: Any, at_once: int) -> int:
    inner = planner._inner
    count = inner._engine.trace(inner, out, at_once)
    places = planner._places
    places.reader[_CHECKED] = 0
    if not check(places.reader, out, count, planner.graph.data, places):
        raise stale()
    return count


@micropython.native
def _vertices(inner: Any, cursor: Words) -> Any:
    """The inner route. Nothing edits its map, so a short one is read at once, in half the time."""
    most = inner._state[_COST] // inner.graph.straight + 1
    if most > _SHORT_ROUTE:
        return inner._engine.read_route(inner, cursor, 0)
    route = array("i", bytes(4 * most))
    count = inner._engine.trace(inner, route, 1)
    return route if count == most else route[:count]


@micropython.native
def read_route(planner: Any, cursor: Words, cells: int) -> Iterator[Any]:
    serial = cursor[_READER_SERIAL]
    if planner._has_route(serial):
        grid = planner.graph
        places = planner._places
        reader = places.reader[:]
        reader[_CHECKED] = 0
        reader[_WANTS_CELLS] = cells
        state = planner._state
        checked = check
        for vertex in _vertices(planner._inner, cursor):
            cell = state[_SERIAL] == serial and checked(reader, vertex, 0, grid.data, places)
            if not cell:
                raise stale()
            yield cell if cells else vertex
