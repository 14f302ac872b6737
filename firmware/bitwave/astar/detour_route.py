"""The route of `detour`, read from its labels. `core.reading` has the general form."""

from array import array

import micropython
from micropython import const

from ..core.checks import INTEGER, fitted, room

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from ..core.contracts import Words, object, ptr, ptr8, ptr16, ptr32

_COST = const(6)
_SERIAL = const(8)
_READER_SERIAL = const(0)
_READER_COUNT = const(1)
_READER_VERTEX = const(2)
_READER_REST = const(3)
_READER_PLACE = const(4)
_AIM_X = const(9)
_AIM_Y = const(10)
_ACROSS = const(11)
_STRIPS = const(12)
_LAST_ROW = const(13)
_NORTH_WALLS = const(15)
_ONLY_GOAL = const(27)
_APART = const(0x81)
_BITS = const(0x101)

# What `_follow` is to do: move a cursor by one step, or write the whole route.
_ONE_VERTEX = const(0)
_ONE_CELL = const(1)
_INTO_HALVES = const(2)  # these two are the sizes of an item, which a pointer can write
_INTO_WORDS = const(4)
_INTO_ANYTHING = const(5)


@micropython.viper
def _follow(out: object, task: int, s: ptr32, marks: ptr16, walls: ptr8, planner: object) -> object:
    """Returns the vertex or the cell, if that is the task; None after the last step.

    Each step goes to a neighbour from which the wave came. That has the same f if the wave's step
    was toward the start, and f - 2 if it was away. The route runs straight for as long as it can.
    """
    count = dx = dy = turns = 0
    if task == _INTO_HALVES:
        halves = ptr16(out)
    elif task != _INTO_ANYTHING:
        words = ptr32(out)
    if task <= _ONE_CELL and words[_READER_COUNT]:
        if words[_READER_SERIAL] != s[_SERIAL]:
            raise planner._stale()
        count = words[_READER_COUNT]
        y = words[_READER_REST]
        x = words[_READER_VERTEX] - y * s[_ACROSS]
        label = words[_READER_PLACE] >> 4
        dx = (words[_READER_PLACE] & 3) - 1
        dy = (words[_READER_PLACE] >> 2 & 3) - 1
    else:  # the first step stays on the start
        x = s[_AIM_X]
        y = s[_AIM_Y]
        label = (s[_COST] % 3 + 1) * _APART & _BITS
    while count <= s[_COST]:
        u = x + dx
        v = y + dy
        wanted = label
        if (s[_AIM_X] - x) * dx + (s[_AIM_Y] - y) * dy > 0:
            wanted = label >> 8 | (label ^ label << 8) & 0x100  # as in the wave
        barred = 1
        if u | v >= 0 and u < s[_ACROSS] and v <= s[_LAST_ROW]:
            at = v * s[_STRIPS] + (u >> 3)
            bit = u & 7
            if marks[at] >> bit & _BITS == wanted:
                barred = walls[at] >> bit & 1
                if s[_NORTH_WALLS]:  # in a maze, the wall belongs to the lesser of the two cells
                    bit = (u + x) >> 1
                    at = ((v + y) >> 1) * s[_STRIPS] + (bit >> 3) + (dy & 1) * s[_NORTH_WALLS]
                    barred = walls[at] >> (bit & 7) & (dx | dy) & 1
        if barred:
            dx = y - v  # a quarter turn
            dy = u - x
            turns += 1
            if turns > 3:
                raise planner._stale()
            continue
        x = u
        y = v
        label = wanted
        turns = 0
        vertex = y * s[_ACROSS] + x
        if not count:
            dx = 1
        # Labels that an unannounced change has spoilt may lead elsewhere than to a goal.
        if count == s[_COST] and vertex != s[_ONLY_GOAL] and not planner._is_goal(vertex):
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
            words[_READER_REST] = y
            words[_READER_PLACE] = label << 4 | (dy + 1) << 2 | dx + 1
            return (x, y) if task else out[_READER_VERTEX]
        count += 1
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
        if out.__class__ is array and count > _INTO_WORDS and count <= int(len(out)):
            probe = ptr8(ptr(out))  # where item 1 begins tells the size of an item
            probe[_INTO_HALVES] = probe[_INTO_WORDS] = 0
            out[1] = 1
            if probe[_INTO_WORDS]:
                task = _INTO_WORDS
            elif probe[_INTO_HALVES] and s[_ACROSS] * (s[_LAST_ROW] + 1) <= 0x8000:
                task = _INTO_HALVES
        if task == _INTO_ANYTHING:
            fitted(count, room(out, graph.vertices))
    vertex = _follow(out, task, state, planner._marks, graph.data, planner)
    if at_once:
        return count
    return int(vertex) if vertex.__class__ is INTEGER else -1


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
