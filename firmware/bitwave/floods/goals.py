"""The goals of a flood: one or many, as vertices or as cells."""

from builtins import isinstance  # a global is found sooner than a builtin

import micropython

from ..core.checks import INTEGER, PAIRS, vertex_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from ..core.contracts import Cells, End, object

_SEQUENCES = (list, tuple, range)


def _is_cell(end: Any) -> bool:
    return isinstance(end, PAIRS) and len(end) == 2 and not isinstance(end[0], PAIRS)


@micropython.viper
def _all_below(goals: object, count: object, zero: object) -> int:
    """Whether all are vertices. Raises TypeError for one that is no integer."""
    bits = zero
    for goal in goals:
        bits |= goal
        if goal >= count:
            return 0
    return 1 if bits >= zero else 0


class Goals:
    """The caller's own list, so that nothing is allocated. Kernels check each item again.

    To a kernel, a goal is `int(convert(goal) if convert else goal)`.
    """

    def __init__(self, graph: Cells) -> None:
        self.graph = graph
        self.goals: Sequence[Any] = ()
        self.convert: Callable[[Any], int] | None = None
        self.serial = 0  # counts the aims, so that a route cannot be read from a later flood
        self._single = [0]
        self._convert = self._vertex  # a bound method is allocated, so make it once

    @micropython.native
    def aim(self, goals: Any, start: Any = None) -> None:
        """Take new goals; if they are refused, the earlier ones stay.

        A bare pair is a cell if `start` is one, and otherwise two vertices.
        """
        convert = None
        if isinstance(goals, int) and 0 <= goals < self.graph.vertices:
            self._single[0] = goals
            goals = self._single
        elif isinstance(start, PAIRS) and _is_cell(goals):
            self._single[0] = vertex_of(self.graph, goals, "goal")
            goals = self._single
        else:
            if not isinstance(goals, _SEQUENCES):
                try:
                    goals = tuple(goals)
                except TypeError:
                    goals = (goals,)
            if not goals:
                raise ValueError("there must be at least one goal")
            try:
                plain = isinstance(goals[0], int) and _all_below(goals, self.graph.vertices, 0)
            except TypeError:
                plain = False
            if not plain:
                convert = self._convert
                for goal in goals:
                    convert(goal)
        self.goals = goals
        self.convert = convert
        self.serial = (self.serial + 1) & 0xFFFFFFF

    @micropython.native
    def _vertex(self, goal: End) -> int:
        """As `vertex_of`, in a fifth of the time for a pair."""
        graph = self.graph
        try:
            if not isinstance(goal, INTEGER):
                x, y = goal
                if x | y >= 0 and x < graph.width and y < graph.height:
                    return y * graph.width + x
        except (TypeError, ValueError):
            pass
        return vertex_of(graph, goal, "goal")

    @micropython.native
    def holds(self, vertex: int) -> bool:
        convert = self.convert
        if not convert:
            return vertex in self.goals
        for goal in self.goals:  # noqa: SIM110  (a generator would allocate)
            if convert(goal) == vertex:
                return True
        return False


def spoilt() -> ValueError:
    return ValueError("a goal in the list was changed to one that is off the map")
