"""A wave from the goals over a map of cells, which the field, the mouse and the others share.

A label is the cost to the nearest goal modulo 2ℓ + 1, plus one; 0 is "unreached". Labels of
neighbours differ by at most ℓ, so that is enough to tell which steps lead downhill (Tyurenkov's
lemma 3.2). Steps are named by direction, as in `compass`.
"""

from array import array

import micropython
from micropython import const

from .. import _load
from .goals import Goals

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from ..core.contracts import Cells, Ends, Kernel

_NONE = const(0x3FFFFFFF)
_SLICE = const(4096)
_EDITS = const(7)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_STAMP = const(7)
_IDLE = const(0)
_FOUND = const(1)
_BEGUN = const(5)
_SPREADING = const(6)
_CELL_BITS = const(3)
_DIAGONAL = const(5)


def flood_for(graph: Cells) -> "Flood":
    """The packed flood that suits the map."""
    if graph._longest == 1 and not graph._shape[_DIAGONAL]:
        return _load("floods.unit").UnitFlood(graph)
    return _load("floods.weighted").WeightedFlood(graph)


def under_rules(make: Callable[[Cells], "Flood"], graph: Cells, size: int, open_ends: bool) -> Any:
    """Make a flood for a unit of some size, or with goals that may be blocked."""
    if size == 1 and not (open_ends and graph._shape[_CELL_BITS]):  # only grids have blocked cells
        return make(graph)
    places = _load("maps.places").Places(graph, size, open_ends)
    flood = make(places.map)
    flood.source = graph
    flood.places = places
    return flood


class Flood(Goals):
    """What the packed floods have in common. A subclass supplies `parts`, `follow`, and:

    wipe(budget)         go on clearing the labels; True once they are clear and the front is empty
    sow(goals, convert)  label the free ones among the goals, and put them in the front
    spread(budget)       do some work; at the end, set the phase

    A flood ends as _FOUND once the vertex in slot _START has its label, and then _COST is its cost.
    If the front runs out first, it ends as _NO_ROUTE.
    """

    parts: list[Any]
    follow: Kernel
    wipe: Callable[[int], bool]
    sow: Callable[[Sequence[Any], Any], None]
    spread: Callable[[int], None]

    def __init__(self, graph: Cells, label_bytes: int, label_bits: int, words: int) -> None:
        Goals.__init__(self, graph)
        self.labels = bytearray(label_bytes)
        self.state = array("i", bytes(4 * words))
        self.label_bits = label_bits
        self._wiped = 0
        self.source = graph  # the map whose edits count
        self.places: Any = None  # if there are rules, what makes `graph` from `source`

    @micropython.native
    def begin(self, stop: int = _NONE) -> None:
        """Start a flood from the goals."""
        s = self.state
        if self.places:
            s[_PHASE] = _IDLE
            self.places.update(self._vertex(self.goals[0]), self.goals)
        s[_START] = stop
        s[_COST] = self._wiped = 0
        s[_STAMP] = self.source._shape[_EDITS]
        s[_PHASE] = _BEGUN

    @micropython.native
    def step(self, budget: int) -> bool:
        """Do about `budget` vertices' worth of work. True once the flood is over."""
        s = self.state
        if s[_PHASE] == _BEGUN and self.wipe(budget):
            s[_PHASE] = _IDLE
            self.sow(self.goals, self.convert)
            s[_PHASE] = _SPREADING
        if s[_PHASE] == _SPREADING:
            self.spread(budget)
        return s[_PHASE] < _BEGUN

    def cost(self) -> int | None:
        """That of the vertex at which the flood was to stop."""
        return self.state[_COST] if self.state[_PHASE] == _FOUND else None

    def finish(self) -> int | None:
        while not self.step(_SLICE):
            pass
        return self.cost()

    def run(self, goals: Ends) -> None:
        self.aim(goals)
        self.begin()
        self.finish()

    def outdated(self) -> bool:
        """Whether the flood has to begin again."""
        return self.state[_PHASE] == _IDLE or self.state[_STAMP] != self.source._shape[_EDITS]
