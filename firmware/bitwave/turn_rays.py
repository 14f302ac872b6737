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

from .compass import offset
from .flood import clear, flood_for
from .packed import get, put
from .vertex_set import add, following, remove, summary_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from viper import object, ptr32

_START = const(0)
_ROUND = const(1)
_CURSOR = const(2)  # how far clearing, the round's sweep, or turning the marks about has come
_TOP = const(3)
_WIDTH = const(4)  # of a mark
_OPENINGS = const(5)  # the directions in which the start casts in rounds 0, 1 and 2, a byte each
_MARK = const(6)  # that of the ray which is being followed back
_WORDS = const(7)

_FLOODING = const(0)
_CLEARING = const(1)
_CASTING = const(2)
_RETURNING = const(3)


@micropython.viper
def _cast(s: ptr32, marks: object, flood: object, budget: int) -> int:
    """Returns the first goal that a ray meets, or -1 for "go on"."""
    top = s[_TOP]
    first = 72 * top
    width = s[_WIDTH]
    now = s[_ROUND] % 3 + 1
    while budget > 0:
        budget -= 1
        source = int(following(marks, top, s[_CURSOR]))
        s[_CURSOR] = source + 1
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

    def __init__(self, graph: Any) -> None:
        self._flood = flood_for(graph)
        s = self._state = array("i", range(_WORDS))
        s[_TOP] = summary_bytes(graph.vertices)
        s[_WIDTH] = 5 if graph._shape[5] else 4
        self._marks = bytearray(9 * s[_TOP] + ((graph.vertices * s[_WIDTH] + 7) >> 3))
        self.cost: int | None = None
        self._phase = _FLOODING
        self._end = -1

    def begin(self, start: int, goals: Any, facing: int) -> None:
        s = self._state
        s[_START] = self._end = start
        s[_ROUND] = s[_CURSOR] = 0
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
            end = min(s[_CURSOR] + 64 * budget, len(marks))
            clear(marks, s[_CURSOR], end)
            s[_CURSOR] = end % len(marks)
            if end == len(marks):
                add(marks, s[_TOP], s[_START])
                self._phase = _CASTING
        elif self._phase == _CASTING:
            goal = _cast(s, marks, self._flood, budget)
            if goal >= 0:
                s[_CURSOR] = self._end = goal
                s[_MARK] = get(marks, self._place(goal), s[_WIDTH])
                self._phase = _RETURNING
        else:
            return self._return(1 + (budget >> 3))
        return False

    def after(self, vertex: int, direction: int) -> int:
        if vertex == self._end:
            return -1
        return get(self._marks, self._place(vertex), self._state[_WIDTH]) >> 2

    def _place(self, vertex: int) -> int:
        return 72 * self._state[_TOP] + vertex * self._state[_WIDTH]

    def _return(self, steps: int) -> bool:
        """Follow the rays back, and mark each cell with the direction in which the route leaves."""
        s = self._state
        for _ in range(steps):
            vertex = s[_CURSOR] = s[_CURSOR] - offset(self._flood.graph.width, s[_MARK] >> 2)
            mark = get(self._marks, self._place(vertex), s[_WIDTH])
            put(self._marks, self._place(vertex), s[_WIDTH], s[_MARK])
            if vertex == s[_START]:
                return True
            if (mark ^ s[_MARK]) & 3:  # an earlier round's: the ray began here
                s[_MARK] = mark
        return False
