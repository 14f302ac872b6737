"""A map that is only a rule: a function that gives the steps from a vertex."""

import gc
from array import array

from micropython import const

from ..core.checks import guard, vertex_of, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any

    from ..core.contracts import Words

    Steps = Callable[[int], Iterable[Sequence[int]]]

_NONE = const(0x3FFFFFFF)
_MAX_VERTICES = const(0x1000000)
_EDITS = const(7)
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_MAX_WEIGHT = const(0x1FFFFFFF)

_LISTS_AND_TUPLES = (list, tuple)


class _Rules:
    """A Space's `data`: its function, and the steps of the vertex that was last asked for."""

    def __init__(self, steps: Steps, vertices: int, max_cost: int, two_way: bool) -> None:
        self.steps = steps
        self.vertices = vertices
        self.max_cost = max_cost
        self.two_way = two_way
        self.vertex = -1
        self.found: Any = ()
        self.leaving = _leaving

    def step(self, s: Words, v: int, k: int) -> int:
        if not k or v != self.vertex:
            self.vertex = -1
            found = self.steps(v)
            if found is None:
                raise TypeError("steps(%d) must yield (vertex, cost), and returned None" % v)
            self.found = found if isinstance(found, _LISTS_AND_TUPLES) else list(found)
            self.vertex = v
        if k >= len(self.found):
            return 0
        step = self.found[k]
        try:
            near, cost = step
        except (TypeError, ValueError):
            raise ValueError("steps(%d) must yield (vertex, cost), not %r" % (v, step))
        if not (isinstance(near, int) and 0 <= near < self.vertices):
            whole("steps(%d): a vertex" % v, near, 0, self.vertices - 1)
        if not (isinstance(cost, int) and 1 <= cost <= self.max_cost):
            whole("steps(%d): a cost" % v, cost, 1, self.max_cost)
        s[_TO] = near
        s[_OUT] = cost
        return k + 1

    def step_with_return(self, s: Words, v: int, k: int) -> int:
        """The way back may cost more or less, as on terrain, so it is looked up."""
        k = self.step(s, v, k)
        if k:
            near = s[_TO]
            cost = s[_OUT]
            s[_IN] = _NONE
            back = self.step(s, near, 0)
            while back:
                if s[_TO] == v:
                    s[_IN] = min(s[_IN], s[_OUT])
                back = self.step(s, near, back)
            if s[_IN] == _NONE:
                raise ValueError("two_way is set, but no step leads from %d to %d" % (near, v))
            s[_TO] = near
            s[_OUT] = cost
        return k


def _count_edit(shape: Words) -> None:
    shape[_EDITS] = (shape[_EDITS] + 1) & 0xFFFFFFF


def _leaving(s: Words, shape: Words, rules: _Rules, v: int, k: int, back: bool = False) -> int:
    """As `arc`, but leaves `_IN` alone unless `back`.

    An error leaves a search with a vertex half done. It counts as an edit, so that starts again.
    """
    try:
        return rules.step_with_return(s, v, k) if back else rules.step(s, v, k)
    except BaseException:
        _count_edit(shape)
        raise


def arc(s: Words, shape: Words, rules: _Rules, v: int, k: int) -> int:
    """As `lattice_arcs.arc`, without edge numbers. One-way steps are seen only as they leave."""
    s[_IN] = 1 if rules.two_way else _NONE
    return _leaving(s, shape, rules, v, k, rules.two_way and rules.max_cost > 1)


class Space:
    """The vertices 0 to `vertices` - 1, joined by a rule. Nothing is stored for any of them.

        def steps(floor):
            if floor < 9:
                yield floor + 1, 2  # the stairs
            yield 0, 1  # the slide

        space = Space(10, steps, max_cost=2)

    `steps(vertex)` yields (vertex, cost) for each step that leaves it, or returns a list or tuple
    of those. A cost is an integer from 1 to `max_cost`. `two_way` promises that every step can be
    taken back, at any cost, which lets a search do with a few bits a vertex.

    Raises ValueError for an argument out of range. So does a search that meets a bad step.
    """

    _arcs = "maps.space"
    _cells = False
    _edges = 0
    _zeros = 0
    _shortest = 1
    _fixed = ("vertices", "steps", "max_cost", "two_way", "data")
    __setattr__ = guard
    _vertex = vertex_of

    def __init__(
        self, vertices: int, steps: Steps, max_cost: int = 1, two_way: bool = False
    ) -> None:
        if not callable(steps):
            raise TypeError("steps must be a function of a vertex")
        self.vertices = whole("vertices", vertices, 1, _MAX_VERTICES)
        self.max_cost = self._longest = whole("max_cost", max_cost, 1, _MAX_WEIGHT)
        self.steps = steps
        self.two_way = bool(two_way)
        self._one_way = 0 if two_way else 1
        self._bound = (vertices - 1) * max_cost + 1
        self._shape = array("i", range(_EDITS + 1))
        self.data: Any = _Rules(steps, vertices, max_cost, self.two_way)
        gc.collect()  # so that a planner's code lies low, and leaves one piece of heap for labels

    def mark_changed(self) -> None:
        """Say that `steps` now gives other answers, so that searches start again."""
        _count_edit(self._shape)

    def _free(self, vertex: int) -> int:
        return 1
