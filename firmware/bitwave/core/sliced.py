"""What Distances, LimitedRoutes, Projection and Steiner share: buffers, and work in slices."""

from array import array

from micropython import const

from .checks import guard, stale, whole
from .steps import walk_cost

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from .contracts import Buffer, Kernel, Map

_SLICE = const(4096)
_EDITS = const(7)
_PHASE = const(4)
_START = const(5)
_STAMP = const(7)
_SERIAL = const(8)
_IDLE = const(0)
_FOUND = const(1)
_BEGUN = const(5)

_OBJECTS = const(768)  # a search's objects, and rounding to heap blocks, with 64-bit words
_MOST_BYTES = const(0x7FFFFFF)  # keeps every bit offset below 2**30


def heap_bytes(sizes: tuple[int, int, int]) -> int:
    """The most heap that so many bytes of marks, words of state and words of queue take."""
    return sizes[0] + 4 * (sizes[1] + sizes[2]) + _OBJECTS


def both_ways(graph: Map, what: str) -> None:
    """Raise ValueError unless the map can tell which arcs enter a vertex."""
    if graph._one_way and not graph._edges:
        raise ValueError("%s needs a two_way Space" % what)


class Sliced:
    """A search from one start. `search` runs it whole; `begin` and `step` run it in slices."""

    _reset: Callable[[], None]  # a subclass has these two
    _advance: Callable[[int], bool]
    _marks: Buffer
    _arc: Kernel
    _fan: Kernel
    _fixed = ("graph",)
    __setattr__ = guard

    def __init__(self, graph: Map, sizes: tuple[int, int, int]) -> None:
        self.graph = graph
        try:
            if sizes[0] > _MOST_BYTES:
                raise MemoryError
            self._marks = bytearray(sizes[0])
            self._state = array("i", range(sizes[1]))
            self._queue = array("i", range(sizes[2]))
        except MemoryError:
            self._marks = bytearray()
            raise MemoryError("the search needs %d bytes" % heap_bytes(sizes))
        self._state[_PHASE] = _IDLE

    def search(self, start: Any) -> Any:
        """Search from `start`. Raises ValueError if it is no vertex, or is inside a wall."""
        self.begin(start)
        while not self.step(_SLICE):
            pass

    def begin(self, start: Any) -> None:
        """Start a search that `step` carries out. The argument is that of `search`."""
        s = self._state
        s[_PHASE] = _IDLE
        s[_START] = self._vertex(start)
        self._restart()

    def step(self, budget: int = 256) -> bool:
        """Do about `budget` vertices' worth of work. True once the search is over.

        If the map changed, the search starts again. Raises RuntimeError if none has begun.
        """
        s = self._state
        if s[_PHASE] >= _BEGUN:
            if s[_STAMP] != self.graph._shape[_EDITS]:
                self._restart()
            if self._advance(whole("budget", budget, 1, 0xFFFFFF)):
                s[_PHASE] = _FOUND
        elif s[_PHASE] == _IDLE:
            raise RuntimeError("no search has begun")
        return s[_PHASE] == _FOUND

    def _restart(self) -> None:
        s = self._state
        s[_PHASE] = _IDLE
        s[_SERIAL] = (s[_SERIAL] + 1) & 0xFFFFFFF
        if not self.graph._free(s[_START]):
            raise ValueError("the start is inside a wall")
        self._reset()
        s[_STAMP] = self.graph._shape[_EDITS]
        s[_PHASE] = _BEGUN

    def _vertex(self, vertex: Any) -> int:
        return self.graph._vertex(vertex)

    def _check(self, route: Sequence[int], cost: int | None = None) -> None:
        """Raise RuntimeError unless a route is legal on the map as it is now, and of that cost."""
        if self.graph._cells or not self.graph._edges:  # a Graph never changes
            now = walk_cost(self, route)
            if now < 0 or (cost is not None and now != cost):
                raise stale()

    def _serial(self) -> int:
        """For a generator to be bound to this search when it is made."""
        return self._state[_SERIAL]

    def _finished(self, serial: int = -1) -> int:
        """The number of the search that may be read, which must be `serial` if that is given."""
        s = self._state
        changed = s[_PHASE] == _FOUND and s[_STAMP] != self.graph._shape[_EDITS]
        if changed or (serial >= 0 and serial != s[_SERIAL]):
            raise stale()
        if s[_PHASE] != _FOUND:
            raise RuntimeError("no search has finished")
        return s[_SERIAL]
