"""The route of `best_first`, from its trail or its log. `core.reading` says what `trace` does."""

import micropython
from micropython import const

from ..core.checks import fitted, room, stale

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_START = const(5)
_COST = const(6)
_SERIAL = const(8)
_READER_SERIAL = const(0)
_READER_COUNT = const(1)
_READER_VERTEX = const(2)
_READER_REST = const(3)
_READER_PLACE = const(4)
_WIDTH = const(0)
_HEIGHT = const(1)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)
_JOINED = const(8)
_HEXAGONS = const(9)
_BY_ROWS = const(1)
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)
_LONGEST_JUMP = const(31)
_TRAIL = const(24)
_ROW_BITS = const(25)
_COST_MASK = const(26)
_LOG = const(28)
_WINDOW = const(66)
_WINDOW_END = const(29)
_BORROWED = const(67)
_RESUMED = const(68)
_X_BITS = const(30)
_LONE_GOAL = const(39)
_MAP = const(40)

# A reader's place is the _RESUMED of the wave whose trail it follows. After jumps, it is a
# jump's byte in the log, and in so many bits below that the steps to go.
_STEP_BITS = const(5)


@micropython.viper
def _logged(s: ptr32, marks: ptr8, cell: int, before: int) -> int:
    """The place of the jump to a cell. Each jump comes after the one that it starts from."""
    while before > s[_TRAIL]:
        before -= 4
        if marks[before + 1] | marks[before + 2] << 8 | marks[before + 3] << 16 == cell:
            return before << _STEP_BITS | marks[before] >> 3
    raise stale()


@micropython.viper
def trace(planner: object, out: object, at_once: int) -> int:
    """Each step goes against the wave, and must be legal on the map as it is now.

    If costs have changed, the steps do not add up, and that shows by the goal at the latest.
    """
    state = planner._state
    labels = planner._marks
    graph = planner.graph
    s = ptr32(state)
    marks = ptr8(labels)
    cells = ptr8(graph.data)
    width = s[_MAP + _WIDTH]
    bits = s[_MAP + _CELL_BITS]
    hexagons = s[_MAP + _HEXAGONS]
    jumped = s[_LOG]
    windowed = 0 if jumped else s[_BORROWED]
    count = size = 0
    vertex = s[_START]
    rest = s[_COST]
    place = jumped << _STEP_BITS
    if at_once:
        size = int(room(out, graph.vertices))
    else:
        cursor = ptr32(out)
        count = cursor[_READER_COUNT]
        if count:
            if cursor[_READER_SERIAL] != s[_SERIAL]:
                raise stale()
            vertex = cursor[_READER_VERTEX]
            rest = cursor[_READER_REST]
            place = cursor[_READER_PLACE]
    y = vertex // width
    x = vertex - y * width
    if rest and not jumped and place != s[_RESUMED]:  # another reading has gone further
        rest = int(planner._engine.resume(planner, vertex, rest))
        place = s[_RESUMED]
        windowed = 1
    while rest or not count:
        from_x = x
        from_y = y
        k = lacking = 0
        if count:
            if jumped:
                if not place & _LONGEST_JUMP:
                    place = int(_logged(state, labels, y << s[_X_BITS] | x, place >> _STEP_BITS))
                place -= 1
                k = marks[place >> _STEP_BITS]
                k = k >> 1 & 3 | (k & 1) << 2
            elif s[_MAP + _DIAGONAL]:
                at = s[_TRAIL] + (3 * vertex >> 3)
                k = (marks[at] | marks[at + 1] << 8) >> (3 * vertex & 7) & 7
            else:
                k = marks[s[_TRAIL] + (vertex >> 2)] >> (vertex << 1 & 6) & 3
            dx = 1 - (_DX >> (k + k) & 3)
            dy = 1 - (_DY >> (k + k) & 3)
            if k > 3:
                lacking = s[_MAP + _FREE_SIDES]
                shifted = ((y if hexagons & _BY_ROWS else x) & 1) ^ hexagons >> 2
                if hexagons and (dx if hexagons & _BY_ROWS else dy) != 2 * shifted - 1:
                    raise stale()
            x += dx
            y += dy
            if x < 0 or y < 0 or x >= width or y >= s[_MAP + _HEIGHT]:
                x %= width if s[_MAP + _JOINED] & 1 else _NONE
                y %= s[_MAP + _HEIGHT] if s[_MAP + _JOINED] & 2 else _NONE
                if x >= width or y >= s[_MAP + _HEIGHT]:
                    raise stale()
            if vertex == s[_LONE_GOAL]:  # whose trail means nothing
                raise stale()
            vertex = y * width + x

        # The cell ahead, and then as many of the two beside a diagonal as it takes.
        at = y * s[_ROW_BITS] + x * bits
        turn = 0
        while True:
            cost = cells[at >> 3] >> (at & 7)
            have = 8 - (at & 7)
            while have < bits:
                cost |= cells[(at + have) >> 3] << have
                have += 8
            cost = cost & s[_COST_MASK] ^ 1
            if turn:
                lacking -= int(cost > 0)
            elif count:
                rest -= cost * s[_MAP + _STRAIGHT + (k >> 2)]
            if rest < 0 or not cost | turn or (lacking and turn == 2):
                raise stale()
            if not lacking:
                break
            at = y * s[_ROW_BITS] + from_x * bits if turn else from_y * s[_ROW_BITS] + x * bits
            turn += 1
        if not rest and vertex != s[_LONE_GOAL] and not planner._is_goal(vertex):
            raise stale()
        if windowed and rest:  # now, before the caller can block this cell
            at = s[_TRAIL] + (vertex * (3 if s[_MAP + _DIAGONAL] else 2) >> 3)
            if at < s[_WINDOW] or at >= s[_WINDOW_END]:
                rest = int(planner._engine.resume(planner, vertex, rest))
                place = s[_RESUMED]
        count += 1
        if not at_once:
            cursor[_READER_COUNT] = count
            cursor[_READER_VERTEX] = vertex
            cursor[_READER_REST] = rest
            cursor[_READER_PLACE] = place
            return vertex
        if count <= size:
            out[count - 1] = vertex
    return int(fitted(count, size)) if at_once else -1
