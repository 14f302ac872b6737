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
    from typing import Any

    from ..core.contracts import Cells, object, ptr32

_NONE = const(0x3FFFFFFF)
_START = const(5)
_DIAGONAL = const(5)
_ARRIVED = const(-1)
_BARRED = const(-3)

# The slots of the state, beside _START.
_MARK = const(0)  # that of the ray which is being followed back
_ROUND = const(1)
_PROGRESS = const(2)  # how far clearing, the round's sweep, or turning the marks about has come
_SUMMARY = const(3)  # the set's `top`
_MARK_BITS = const(4)
_OPENINGS = const(6)  # the directions in which the start casts in rounds 0, 1 and 2, a byte each
_FINISH = const(7)  # the route's last vertex
_CASTERS = const(8)  # the cells that have yet to cast in this round
_RECRUITS = const(9)  # and those for the next
_FIRST_RECRUIT = const(10)  # the least of those, so that a round skips the rest of the map
_RAY_WORDS = const(11)

# The phases.
_FLOODING = const(0)
_CLEARING = const(1)
_CASTING = const(2)
_RETURNING = const(3)


@micropython.viper
def _cast(s: ptr32, marks: object, follow: object, parts: object, budget: int) -> int:
    """Returns the first goal that a ray meets, or -1 for "go on".

    If the rays die out, since the map has changed, it returns the start.
    """
    top = s[_SUMMARY]
    first = 72 * top
    width = s[_MARK_BITS]
    now = s[_ROUND] % 3 + 1
    while budget > 0:
        budget -= 1
        if not s[_CASTERS]:
            if s[_ROUND] < 2:  # the start casts again
                s[_RECRUITS] += 1
                if s[_START] < s[_FIRST_RECRUIT]:
                    s[_FIRST_RECRUIT] = s[_START]
            if not s[_RECRUITS]:
                return s[_START]
            s[_CASTERS] = s[_RECRUITS]
            s[_PROGRESS] = s[_FIRST_RECRUIT]
            s[_RECRUITS] = 0
            s[_FIRST_RECRUIT] = _NONE
            s[_ROUND] += 1
            now = now % 3 + 1
        source = int(following(marks, top, s[_PROGRESS]))
        s[_PROGRESS] = source + 1
        if source == s[_START]:
            choices = s[_OPENINGS] >> 8 * s[_ROUND]
        elif int(get(marks, first + source * width, 2)) == now:
            continue
        else:
            choices = 0xFF
        s[_CASTERS] -= 1
        if source != s[_START] or s[_ROUND] == 2:
            remove(marks, top, source)
        direction = 0
        while direction < (8 if width > 4 else 4):
            step = int(follow(parts, source, direction, 1)) if choices >> direction & 1 else -1
            while step >= 0 and step & 7 == direction:
                budget -= 1
                v = step >> 4
                mark = int(get(marks, first + v * width, 2))
                if (mark and mark != now) or v == s[_START]:  # that cell casts this ray itself
                    break
                if not mark:
                    put(marks, first + v * width, width, direction << 2 | now)
                    add(marks, top, v)
                    s[_RECRUITS] += 1
                    if v < s[_FIRST_RECRUIT]:
                        s[_FIRST_RECRUIT] = v
                step = int(follow(parts, v, direction, 1))
                if step < 0:
                    return v
            direction += 1
    return -1


@micropython.viper
def _turn_about(s: ptr32, marks: object, stride: int, budget: int) -> int:
    """Follow the rays back, and mark each cell with the direction in which the route leaves it.

    Returns 1 at the start.
    """
    width = s[_MARK_BITS]
    while budget > 0 and s[_PROGRESS] != s[_START]:
        budget -= 4
        s[_PROGRESS] = s[_PROGRESS] - int(offset(stride, s[_MARK] >> 2))
        at = 72 * s[_SUMMARY] + s[_PROGRESS] * width
        mark = int(get(marks, at, width))
        put(marks, at, width, s[_MARK])
        if (mark ^ s[_MARK]) & 3:  # an earlier round's: the ray began here
            s[_MARK] = mark
    return int(s[_PROGRESS] == s[_START])


@micropython.viper
def _follow(parts: object, v: int, facing: int, steps: int) -> int:
    """The step that the mark names, if it still leads downhill."""
    state, marks, follow, its_parts = parts
    s = ptr32(state)
    if v == s[_FINISH]:
        return _ARRIVED
    facing = int(get(marks, 72 * s[_SUMMARY] + v * s[_MARK_BITS], s[_MARK_BITS])) >> 2
    step = int(follow(its_parts, v, facing, 1))
    return step if step >= 0 and step & 7 == facing else _BARRED


class FewestTurns:
    """An engine for `RouteSearch`."""

    def __init__(self, graph: Cells) -> None:
        self.goals = self.flood = flood = flood_for(graph)
        s = self._state = array("i", range(_RAY_WORDS))
        s[_SUMMARY] = summary_bytes(graph.vertices)
        s[_MARK_BITS] = 5 if graph._shape[_DIAGONAL] else 4
        self._marks = bytearray(9 * s[_SUMMARY] + ((graph.vertices * s[_MARK_BITS] + 7) >> 3))
        self._phase = _FLOODING
        self.follow = _follow
        self.parts: Sequence[Any] = s, self._marks, flood.follow, flood.parts

    def begin(self, start: int, facing: int) -> None:
        s = self._state
        s[_START] = s[_FINISH] = start
        s[_ROUND] = s[_PROGRESS] = s[_RECRUITS] = 0
        s[_CASTERS] = 1
        s[_FIRST_RECRUIT] = _NONE
        s[_OPENINGS] = 0xFF
        if facing >= 0:
            back = 1 << (facing ^ 2)
            s[_OPENINGS] = 1 << facing | (0xFF ^ back) << 8 | back << 16
        self.flood.begin(start)
        self._phase = _FLOODING

    def step(self, budget: int) -> bool:
        s = self._state
        marks = self._marks
        flood = self.flood
        if self._phase == _FLOODING:
            if flood.step(budget):
                self._phase = _CLEARING
                return not flood.cost()
        elif self._phase == _CLEARING:
            end = fill(marks, s[_PROGRESS], budget, len(marks), 0)
            s[_PROGRESS] = end % len(marks)
            if end == len(marks):
                add(marks, s[_SUMMARY], s[_START])
                self._phase = _CASTING
        elif self._phase == _CASTING:
            goal = _cast(s, marks, flood.follow, flood.parts, budget)
            if goal >= 0:
                s[_PROGRESS] = s[_FINISH] = goal
                s[_MARK] = get(marks, 72 * s[_SUMMARY] + goal * s[_MARK_BITS], s[_MARK_BITS])
                self._phase = _RETURNING
        else:
            return _turn_about(s, marks, flood.graph.width, budget) == 1
        return False

    def ends_at(self, vertex: int) -> bool:
        return self.goals.holds(vertex)
