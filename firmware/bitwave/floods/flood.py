"""A wave from the goals over a grid or maze, which the field, the mouse, turns and nearest share.

A label is the cost to the nearest goal modulo 2ℓ + 1, plus one; 0 is "unreached". Labels of
neighbours differ by at most ℓ, so that is enough to tell which steps lead downhill (Tyurenkov's
lemma 3.2). Steps are named by direction, as in `compass`.
"""

from array import array

from micropython import const

from .. import _load
from ..core.checks import bit_length, whole
from ..core.packed import fill, get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from ..core.contracts import Cells, Ends

_NONE = const(0x3FFFFFFF)
_SLICE = const(4096)
_EDITS = const(7)
_LABEL_BITS = const(9)

# The slots of a flood's state, beside `arc`'s and _LABEL_BITS. A subclass has the others.
_LEVEL = const(4)  # the cost that the wave has come to
_STOP = const(5)  # the wave ends early at this vertex
_FIRST = const(7)  # the bit at which labels start

# What `spread` returns.
_GOING = const(0)
_STOPPED = const(1)  # the stop vertex has its label, and _LEVEL is its cost
_SPENT = const(2)  # the front is empty


_SEQUENCES = (list, tuple)


def lattice(graph: Cells, user: str) -> Cells:
    """Return the map, or raise TypeError unless it is a Grid or Maze."""
    if not getattr(graph, "_cells", False):
        raise TypeError("%s needs a Grid or Maze" % user)
    return graph


def flood_for(graph: Cells) -> "Flood":
    """The packed flood that suits the map."""
    if graph._longest == 1:
        return _load("floods.unit").UnitFlood(graph)
    return _load("floods.weighted").WeightedFlood(graph)


class Goals:
    """The goals of a flood, as a sequence, even when there is one."""

    def __init__(self, graph: Cells) -> None:
        self.graph = graph
        self.goals: Sequence[int] = ()
        self.stamp = -1  # the map's edit count when the flood began
        self._single = [0]

    def aim(self, goals: Any) -> None:
        """Take new goals. If they are refused, the earlier ones stay."""
        last = self.graph.vertices - 1
        if isinstance(goals, int):
            self._single[0] = whole("goal", goals, 0, last)
            self.goals = self._single
            return
        if not isinstance(goals, _SEQUENCES):
            try:
                goals = tuple(goals)
            except TypeError:
                goals = (goals,)
        if not goals:
            raise ValueError("there must be at least one goal")
        for goal in goals:
            if not (isinstance(goal, int) and 0 <= goal <= last):  # a call for each would be felt
                whole("goal", goal, 0, last)
        self.goals = goals


class Flood(Goals):
    """What the packed floods have in common. A subclass supplies:

    reset()          empty the front
    plant(vertex)    make a free cell a goal
    spread(budget)   do some work; return _GOING, _STOPPED, or _SPENT
    downhill(vertex) the first steps of all best routes from there, a bit each; 0 at a goal
    """

    reset: Callable[[], None]
    plant: Callable[[int], None]
    spread: Callable[[int], int]
    downhill: Callable[[int], int]

    def __init__(self, graph: Cells, count: int, longest: int, spare: int, words: int) -> None:
        """Labels for `count` vertices, after `spare` bytes that are cleared with them."""
        Goals.__init__(self, graph)
        width = bit_length(2 * longest + 1)
        if longest > _NONE >> 2 or count > (_NONE - 8 * spare - 7) // width:
            raise OverflowError("labels would pass a board's 2**30; scale the costs down")
        self.labels = bytearray(spare + ((count * width + 7) >> 3))
        self.state = array("i", range(words))
        self.state[_LABEL_BITS] = width
        self.state[_FIRST] = 8 * spare
        self.cost: int | None = None  # of the stop vertex
        self.done = False
        self._cleared = 0  # bytes; -1 once the goals are in

    def begin(self, stop: int = _NONE) -> None:
        """Start a flood from the goals."""
        self.resume(stop)
        self._cleared = 0

    def resume(self, stop: int) -> None:
        """Start a flood for which the caller clears the labels and plants the goals."""
        self.state[_LEVEL] = 0
        self.state[_STOP] = stop
        self.stamp = self.graph._shape[_EDITS]
        self.cost = None
        self.done = False
        self._cleared = -1
        self.reset()

    def step(self, budget: int) -> bool:
        """Do about `budget` vertices' worth of work. True once the flood is over."""
        at = self._cleared
        if at >= 0:
            self._cleared = fill(self.labels, at, budget, len(self.labels), 0)
            if self._cleared < len(self.labels):
                return False
            graph = self.graph
            for goal in self.goals:  # checked again, since the caller may have changed the list
                if graph._free(whole("goal", goal, 0, graph.vertices - 1)):
                    self.plant(goal)
            self._cleared = -1
        if not self.done:
            outcome = self.spread(budget)
            if outcome == _STOPPED:
                self.cost = self.state[_LEVEL]
            self.done = outcome != _GOING
        return self.done

    def finish(self) -> int | None:
        while not self.step(_SLICE):
            pass
        return self.cost

    def run(self, goals: Ends) -> None:
        self.aim(goals)
        self.begin()
        self.finish()

    def reached(self, vertex: int) -> int:
        width = self.state[_LABEL_BITS]
        return get(self.labels, self.state[_FIRST] + vertex * width, width)
