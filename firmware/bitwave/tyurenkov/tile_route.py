"""The route of `plain_tiles`, read from its labels. `core.reading` has the general form."""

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
_CELLS_ACROSS = const(0)
_LAST_Y = const(1)
_TILES_ACROSS = const(2)
_A_GOAL = const(3)
_TILES = const(9)

_READER_Y = const(3)  # a cursor has its row where others have the rest of the cost
_ALL_VERTICES = const(2)  # a task for `_follow`, beside 0 for the next vertex and 1 for its cell


@micropython.viper
def _follow(out: object, task: int, s: ptr32, marks: ptr16, walls: ptr8, planner: object) -> object:
    """By lemma 3.2, each step goes to a label that is one less. Returns None after the last.

    This names no global, which makes each call a tenth quicker.
    """
    width = s[_CELLS_ACROSS]
    across = s[_TILES_ACROSS]
    count = side = 0
    if task != _ALL_VERTICES:
        cursor = ptr32(out)
        count = cursor[_READER_COUNT]
        if cursor[_READER_SERIAL] - s[_SERIAL] and count:
            raise planner._stale()
        y = cursor[_READER_Y]
        x = cursor[_READER_VERTEX] - y * width
        side = cursor[_READER_PLACE]
    while count <= s[_COST]:
        wanted = (s[_COST] - count) % 3 + 1
        tries = 4
        while True:
            # The sides are +y, +x, -y and -x, and that of the last step is tried first.
            if not count:
                v = s[_START] // width
                u = s[_START] - v * width
            elif side & 1:
                u = x + 1 - (side & 2)
                v = y
            else:
                u = x
                v = y + 1 - (side & 2)
            if u | v | width - 1 - u | s[_LAST_Y] - v >= 0:
                at = ((u ^ v) & 1) * 2 * s[_TILES] + (v >> 2) * across + (u >> 3)
                bit = (v & 2) << 2 | u & 7
                label = (marks[at + s[_TILES]] >> bit & 1) << 1 | marks[at] >> bit & 1
                if not label - wanted | walls[v * across + (u >> 3)] >> (u & 7) & 1:
                    break
            side = (side + 1) & 3
            tries -= 1
            if not tries:
                raise planner._stale()
        x = u
        y = v
        at = y * width + x
        # A wall that was rubbed out unannounced still has its label, and may lead astray.
        if not count - s[_COST] and at != s[_A_GOAL] and not planner._is_goal(at):
            raise planner._stale()
        if task != _ALL_VERTICES:
            cursor[_READER_COUNT] = count + 1
            cursor[_READER_VERTEX] = at
            cursor[_READER_Y] = y
            cursor[_READER_PLACE] = side
            if task:
                return x, y
            return out[_READER_VERTEX]
        out[count] = at
        count += 1
    return None


@micropython.viper
def trace(planner: object, out: object, at_once: int) -> int:
    """As `core.reading.trace`."""
    state = planner._state
    count = ptr32(state)[_COST] + 1
    if at_once:
        fitted(count, room(out, planner.graph.vertices))
    task = _ALL_VERTICES if at_once else 0
    vertex = _follow(out, task, state, planner._marks, planner.graph.data, planner)
    return count if at_once else int(vertex) if isinstance(vertex, INTEGER) else -1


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
