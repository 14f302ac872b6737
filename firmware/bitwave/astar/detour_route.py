"""The route of `detour`, read from its labels. `core.reading` has the general form."""

from array import array
from builtins import isinstance, len  # a kernel finds a global sooner than a builtin
from struct import pack_into

import micropython
from micropython import const

from ..core.checks import INTEGER, fitted, room

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ..core.contracts import Words, object, ptr8, ptr16, ptr32

_START = const(5)
_COST = const(6)
_SERIAL = const(8)
_READER_SERIAL = const(0)
_READER_COUNT = const(1)
_READER_VERTEX = const(2)
_READER_PLACE = const(4)
_AIM_X = const(9)
_AIM_Y = const(10)
_ACROSS = const(11)
_STRIPS = const(12)
_LAST_ROW = const(13)
_NORTH_WALLS = const(15)
_ONLY_GOAL = const(27)

# What `_follow` is to do: move a cursor by one step, or write the whole route.
_ONE_VERTEX = const(0)
_ONE_CELL = const(1)
_INTO_HALVES = const(2)  # these two are the sizes of an item, which a pointer can write
_INTO_WORDS = const(4)
_INTO_ANYTHING = const(5)


@micropython.viper
def _follow(out: object, task: int, s: ptr32, marks: ptr8, walls: ptr8, planner: object) -> object:
    """Returns the vertex or the cell, if that is the task; None after the last step.

    Each step goes to a neighbour from which the wave came. That has the same f if the wave's step
    was toward the start, and f - 2 if it was away. The route runs straight for as long as it can.
    This names no global, which makes each call a tenth quicker.
    """
    count = side = 0
    vertex = s[_START]
    if task == _INTO_HALVES:
        halves = ptr16(out)
    elif task != _INTO_ANYTHING:
        words = ptr32(out)
        if task <= _ONE_CELL and words[_READER_COUNT]:
            count = words[_READER_COUNT]
            vertex = words[_READER_VERTEX]
            side = words[_READER_PLACE]
            if words[_READER_SERIAL] != s[_SERIAL]:
                raise planner._stale()
    turns = 0
    while count <= s[_COST]:
        y = vertex // s[_ACROSS]
        x = vertex - y * s[_ACROSS]
        at = (y * s[_STRIPS] << 3) + x  # the cell's bit in the map
        label = marks[at >> 3 << 1] >> (x & 7) & 1 | (marks[at >> 2 | 1] >> (x & 7) & 1) << 1
        # The sides are +x, +y, -x and -y. A run ends at the edge, or level with the start.
        sign = 1 - (side & 2) if count else 0
        if side & 1:
            stride = sign * s[_STRIPS] << 3
            skip = sign * s[_ACROSS]
            nearing = (s[_AIM_Y] - y) * sign
            run = y if sign < 0 else s[_LAST_ROW] - y
        else:
            stride = skip = sign
            nearing = (s[_AIM_X] - x) * sign
            run = x if sign < 0 else s[_ACROSS] - 1 - x
        if nearing > 0 or not count:
            run = nearing or 1
        wall = 0
        if s[_NORTH_WALLS]:  # in a maze, the wall belongs to the lesser of the two cells
            wall = (s[_NORTH_WALLS] << 3) * (side & 1) - (stride if sign > 0 else 0)
        side = (side + 1) & 3
        turns += 1
        if turns > 5:
            raise planner._stale()
        while run:
            at += stride
            if nearing > 0:
                label = 1 if label == 3 else label + 1
            bit = at & 7
            if (marks[at >> 3 << 1] >> bit & 1 | (marks[at >> 2 | 1] >> bit & 1) << 1) != label:
                break
            if walls[(at + wall) >> 3] >> ((at + wall) & 7) & 1 and (count or not s[_NORTH_WALLS]):
                break
            vertex += skip
            # Labels that an unannounced change has spoilt may lead elsewhere than to a goal.
            if count == s[_COST]:
                run = 1
                if vertex != s[_ONLY_GOAL] and not planner._is_goal(vertex):
                    raise planner._stale()
            if task == _INTO_HALVES:
                halves[count] = vertex
            elif task == _INTO_WORDS:
                words[count] = vertex
            elif task == _INTO_ANYTHING:
                out[count] = vertex
            else:
                words[_READER_COUNT] = count + 1
                words[_READER_VERTEX] = vertex
                words[_READER_PLACE] = (side - 1) & 3
                if not task:
                    return out[_READER_VERTEX]
                if side & 1:
                    return x + sign, y
                return x, y + sign
            count += 1
            run -= 1
            turns = 0
            if not run:
                side = (side - 1) & 3
    return None


@micropython.viper
def trace(planner: object, out: object, at_once: int) -> int:
    state = planner._state
    graph = planner.graph
    task = _ONE_VERTEX
    if at_once:
        s = ptr32(state)
        count = s[_COST] + 1
        task = _INTO_ANYTHING
        if count <= int(len(out)) and count >= 8 and isinstance(out, array):
            out[1] = 0
            pack_into("<HHI", out, 0, 0, 2, 4)  # so item 1 is now its own size, if that is 2 or 4
            size = int(out[1])
            out[0] = 0
            if size == 4 or (size == 2 and s[_ACROSS] * (s[_LAST_ROW] + 1) <= 0x8000):
                task = size
        if task == _INTO_ANYTHING:
            fitted(count, room(out, graph.vertices))
    vertex = _follow(out, task, state, planner._marks, graph.data, planner)
    if at_once:
        return count
    return int(vertex) if isinstance(vertex, INTEGER) else -1


@micropython.native
def read_route(planner: Any, cursor: Words, cells: int) -> Iterator[Any]:
    if planner._has_route(cursor[_READER_SERIAL]):
        follow = _follow
        state = planner._state
        marks = planner._marks
        graph = planner.graph
        while True:
            item = follow(cursor, cells, state, marks, graph.data, planner)
            if item is None:
                return
            yield item
