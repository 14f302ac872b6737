"""Among the shortest routes, one with the fewest turns.

A flood leaves exactly the shortest routes leading downhill. Then rays are cast downhill from the
start, round by round, as in Mikami and Tabuchi's line search: round k casts from the cells that
round k - 1 reached first, so it reaches the cells that take k turns. A cell's mark holds its round
modulo 3, plus one, and above those two bits the direction of its ray. The set of cells that have
yet to cast comes first in the same buffer.
"""

from array import array

import micropython
from micropython import const

from ..core.packed import fill, get, put
from ..core.vertex_set import add, following, remove, summary_bytes
from ..floods.flood import flood_for
from ..maps.compass import offset

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..core.contracts import Cells, object, ptr32

_START = const(5)
_DIAGONAL = const(5)

# The slots of the state, beside _START.
_MARK = const(0)  # that of the ray which is being followed back
_ROUND = const(1)
_PROGRESS = const(2)  # how far clearing, the round's sweep, or turning the marks about has come
_SUMMARY = const(3)  # the set's `top`
_MARK_BITS = const(4)
_OPENINGS = const(6)  # the directions in which the start casts in rounds 0, 1 and 2, a byte each
_RAY_WORDS = const(7)

# The phases.
_FLOODING = const(0)
_CLEARING = const(1)
_CASTING = const(2)
_RETURNING = const(3)


@micropython.viper
def _cast(s: ptr32, marks: object, flood: object, budget: int) -> int:
    """Returns the first goal that a ray meets, or -1 for "go on"."""
    top = s[_SUMMARY]
    first = 72 * top
    width = s[_MARK_BITS]
    now = s[_ROUND] % 3 + 1
    while budget > 0:
        budget -= 1
        source = int(following(marks, top, s[_PROGRESS]))
        s[_PROGRESS] = source + 1
        if source < 0:
            s[_ROUND] = s[_ROUND] + 1
            now = now % 3 + 1
            budget -= top >> 8
            continue
        if source == s[_START]:
            choices = s[_OPENINGS] >> 8 * s[_ROUND]
        elif int(get(marks, first + source * width, 2)) == now:
            continue
        else:
            choices = 0xFF
        if source != s[_START] or s[_ROUND] == 2:
            remove(marks, top, source)
        choices &= int(flood.downhill(source))
        direction = 0
        while choices >> direction:
            v = source
            onward = choices
            stride = int(offset(flood.graph.width, direction)) if choices >> direction & 1 else 0
            while onward >> direction & 1:
                budget -= 1
                v += stride
                mark = int(get(marks, first + v * width, 2))
                if mark and mark != now:  # an earlier round's cell casts this ray itself
                    break
                if not mark:
                    put(marks, first + v * width, width, direction << 2 | now)
                    add(marks, top, v)
                onward = int(flood.downhill(v))
                if not onward:
                    return v
            direction += 1
    return -1


class FewestTurns:
    """An engine for `RouteSearch`."""

    def __init__(self, graph: Cells) -> None:
        self._flood = flood_for(graph)
        s = self._state = array("i", range(_RAY_WORDS))
        s[_SUMMARY] = summary_bytes(graph.vertices)
        s[_MARK_BITS] = 5 if graph._shape[_DIAGONAL] else 4
        self._marks = bytearray(9 * s[_SUMMARY] + ((graph.vertices * s[_MARK_BITS] + 7) >> 3))
        self.cost: int | None = None
        self._phase = _FLOODING
        self._end = -1

    def begin(self, start: int, goals: Sequence[int], facing: int) -> None:
        s = self._state
        s[_START] = self._end = start
        s[_ROUND] = s[_PROGRESS] = 0
        s[_OPENINGS] = 0xFF
        if facing >= 0:
            back = 1 << (facing ^ 2)
            s[_OPENINGS] = 1 << facing | (0xFF ^ back) << 8 | back << 16
        self._flood.aim(goals)
        self._flood.begin(start)
        self._phase = _FLOODING

    def step(self, budget: int) -> bool:
        s = self._state
        marks = self._marks
        if self._phase == _FLOODING:
            if self._flood.step(budget):
                self.cost = self._flood.cost
                self._phase = _CLEARING
                return not self.cost
        elif self._phase == _CLEARING:
            end = fill(marks, s[_PROGRESS], budget, len(marks), 0)
            s[_PROGRESS] = end % len(marks)
            if end == len(marks):
                add(marks, s[_SUMMARY], s[_START])
                self._phase = _CASTING
        elif self._phase == _CASTING:
            goal = _cast(s, marks, self._flood, budget)
            if goal >= 0:
                s[_PROGRESS] = self._end = goal
                s[_MARK] = get(marks, self._place(goal), s[_MARK_BITS])
                self._phase = _RETURNING
        else:
            return self._return(1 + (budget >> 3))
        return False

    def after(self, vertex: int, direction: int) -> int:
        if vertex == self._end:
            return -1
        return get(self._marks, self._place(vertex), self._state[_MARK_BITS]) >> 2

    def _place(self, vertex: int) -> int:
        return 72 * self._state[_SUMMARY] + vertex * self._state[_MARK_BITS]

    def _return(self, steps: int) -> bool:
        """Follow the rays back, and mark each cell with the direction in which the route leaves."""
        s = self._state
        for _ in range(steps):
            vertex = s[_PROGRESS] = s[_PROGRESS] - offset(self._flood.graph.width, s[_MARK] >> 2)
            mark = get(self._marks, self._place(vertex), s[_MARK_BITS])
            put(self._marks, self._place(vertex), s[_MARK_BITS], s[_MARK])
            if vertex == s[_START]:
                return True
            if (mark ^ s[_MARK]) & 3:  # an earlier round's: the ray began here
                s[_MARK] = mark
        return False
