"""The route of `detour`, read from its labels. `core.reading` says what `trace` does."""

from array import array
from struct import pack_into

import micropython
from micropython import const

from ..core.checks import fitted, room, stale

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr16, ptr32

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

_SHORT_ROUTE = const(12)  # vertices; for fewer, finding the size of an item does not pay


@micropython.viper
def _item_bytes(out: object, count: int, graph: object) -> int:
    """Check a buffer. Returns 2 or 4 if a pointer of that width can write it, which is quicker."""
    length = int(len(out))
    if length >= count and count > _SHORT_ROUTE and isinstance(out, array):
        out[1] = 0
        pack_into("<HHI", out, 0, 0, 2, 4)  # so item 1 is now its own size, if that is 2 or 4
        size = int(out[1])
        if size == 4 or size == 2 and int(graph.vertices) <= 0x8000:
            return size
    room(out, graph.vertices)
    fitted(count, length)
    return 0


@micropython.viper
def trace(planner: object, out: object, at_once: int) -> int:
    """Each step goes to a neighbour from which the wave came.

    That has the same f if the wave's step was toward the start, and f - 2 if it was away. The side
    of the last step is tried first, so that routes run straight.
    """
    s = ptr32(planner._state)
    marks = ptr8(planner._marks)
    graph = planner.graph
    walls = ptr8(graph.data)
    strips = s[_STRIPS]
    count = size = side = 0
    vertex = s[_START]
    if at_once:
        size = int(_item_bytes(out, s[_COST] + 1, graph))
        if size == 2:
            halves = ptr16(out)
        elif size:
            words = ptr32(out)
    else:
        cursor = ptr32(out)
        count = cursor[_READER_COUNT]
        if count:
            if cursor[_READER_SERIAL] != s[_SERIAL]:
                raise stale()
            if count > s[_COST]:
                return -1
            vertex = cursor[_READER_VERTEX]
            side = cursor[_READER_PLACE]
    y = vertex // s[_ACROSS]
    x = vertex - y * s[_ACROSS]
    at = y * strips + (x >> 3)
    label = marks[at + at] >> (x & 7) & 1 | (marks[at + at + 1] >> (x & 7) & 1) << 1
    if not count and not s[_NORTH_WALLS] and walls[at] >> (x & 7) & 1:
        raise stale()
    while True:
        tries = 4 if count else 0
        while tries:
            # The sides are +x, +y, -x and -y.
            sign = 1 - (side & 2)
            u = x if side & 1 else x + sign
            v = y + sign if side & 1 else y
            if u >= 0 and v >= 0 and u < s[_ACROSS] and v <= s[_LAST_ROW]:
                at = v * strips + (u >> 3)
                bit = u & 7
                found = marks[at + at] >> bit & 1 | (marks[at + at + 1] >> bit & 1) << 1
                away = (y - s[_AIM_Y] if side & 1 else x - s[_AIM_X]) * sign < 0
                if found == ((1 if label == 3 else label + 1) if away else label):
                    if s[_NORTH_WALLS]:  # the wall belongs to the lesser of the two cells
                        if not side & 2:
                            at = y * strips + (x >> 3)
                            bit = x & 7
                        at += s[_NORTH_WALLS] * (side & 1)
                    if not walls[at] >> bit & 1:
                        x = u
                        y = v
                        label = found
                        break
            side = (side + 1) & 3
            tries -= 1
            if not tries:
                raise stale()
        vertex = y * s[_ACROSS] + x
        if count == s[_COST] and not planner._is_goal(vertex):
            raise stale()
        if not at_once:
            cursor[_READER_COUNT] = count + 1
            cursor[_READER_VERTEX] = vertex
            cursor[_READER_PLACE] = side
            return vertex
        if size == 2:
            halves[count] = vertex
        elif size:
            words[count] = vertex
        else:
            out[count] = vertex
        count += 1
        if count > s[_COST]:
            return count
