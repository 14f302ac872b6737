"""The default engine for steps of one length: A* by levels of f, eight cells at a time.

With unit steps, f = g + Manhattan distance stays the same on a step toward the start and grows by
2 on a step away (Hadlock's detour number). So no heap is needed, and a run of cells shares a label.
The f of two neighbours can differ in only three ways, so as in lemma 3.2, f mod 3 is enough.

Each byte of the map has a word of labels: the low bits of f mod 3 + 1 in one byte, the high bits
in the other, with 0 for unreached. An entry of the ring is (row, column of 8 cells, cells to try).
From _HEAD to _TAIL the ring holds levels f, f + 1 and f + 2, with a 0 after each of the first two.
"""

import micropython
from micropython import const

from ..core.checks import bit_length
from .window import frame, widen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, object, ptr8, ptr16, ptr32

_NONE = const(0x3FFFFFFF)
_SLICE = const(4096)
_OUT = const(1)
_EDGE = const(3)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_BEGUN = const(5)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_X = const(9)
_Y = const(10)
_LEFT = const(11)
_RIGHT = const(12)
_TOP = const(13)
_BOTTOM = const(14)
_MARGIN = const(15)
_CLEAN_LEFT = const(16)
_CLEAN_RIGHT = const(17)
_CLEAN_TOP = const(18)
_CLEAN_BOTTOM = const(19)
_ROW = const(20)
_SHIFT = const(21)
_COLUMNS = const(22)
_ROWS = const(23)
_FLOODED = const(8)


# The slots of this engine alone. _COST is the level f.
_HEAD = const(0)
_TAIL = const(2)
_ACROSS = const(24)  # the map's width
_FIRST = const(25)  # the level of the nearest goal
_WRAP = const(26)  # the ring's size less one
_STOP = const(27)  # the last level to do before asking the driver
_LOST = const(28)  # entries of the levels below this were thrown away
_ROW_SHIFT = const(29)
_NORTH_WALLS = const(30)  # their offset in a maze's data; 0 for a grid
_LAST_CELLS = const(31)  # the cells of the last column that exist
_SWEEP = const(32)  # the next word to look at for lost cells, up to _SWEEP_END
_SWEEP_END = const(33)
_SOUGHT = const(34)  # the word of 8 cells with the label that the sweep looks for
_SWEEPS = const(35)  # the sweeps that this level still needs

_PAUSED = const(7)  # the phase in which the ring has no more of the present level
_FIRST_MARGIN = const(12)
_MOST_PUSHES = const(6)  # the room in the ring that one entry may need
_SPREAD = const(0x81)  # times a label, this copies its high bit into the next byte
_PLANES = const(0x101)  # and this keeps one cell's bit in each


@micropython.viper
def _aim(s: ptr32, ring: ptr32, start: int, goal: int) -> object:
    """Set up a search with this one goal."""
    s[_PHASE] = _BEGUN
    s[_START] = start
    row = start // s[_ACROSS]
    column = start % s[_ACROSS]
    y = goal // s[_ACROSS]
    x = goal % s[_ACROSS]
    s[_X] = column
    s[_Y] = row
    ring[0] = y << s[_ROW_SHIFT] | x >> 3 << 8 | 1 << (x & 7)
    s[_LEFT] = x if x < column else column
    s[_RIGHT] = x + column - s[_LEFT]
    s[_TOP] = y if y < row else row
    s[_BOTTOM] = y + row - s[_TOP]
    level = s[_RIGHT] - s[_LEFT] + s[_BOTTOM] - s[_TOP]
    s[_COST] = s[_FIRST] = level
    s[_MARGIN] = _FIRST_MARGIN
    s[_STOP] = level + (2 * _FIRST_MARGIN - 1)
    ring[1] = ring[2] = s[_HEAD] = s[_LOST] = s[_ROW] = s[_CLEAN_BOTTOM] = 0
    s[_SWEEP_END] = s[_SWEEPS] = 0
    s[_TAIL] = 3


@micropython.viper
def _spread(
    way: int, cells: int, s: ptr32, budget: int, marks: ptr16, walls: ptr8, ring: ptr32
) -> int:
    """Settle cells until the phase changes or the budget ends. Returns the budget left.

    `way` and `cells` are parameters only so that they get the two registers.
    """
    head = s[_HEAD]
    tail = s[_TAIL]
    wrap = s[_WRAP]
    columns = s[_COLUMNS]
    north = s[_NORTH_WALLS]
    label = (s[_COST] % 3 + 1) * _SPREAD & _PLANES
    solid = 0 if north else 255  # whether a set bit of the map is a cell, or the wall to its east
    while budget:
        if (head - tail) & wrap < _MOST_PUSHES:
            s[_PHASE] = _FLOODED
            break
        entry = ring[head]
        if not entry:
            at = s[_SWEEP]
            if at >= s[_SWEEP_END]:
                if s[_COST] >= s[_STOP] or (tail - head) & wrap < 3:
                    s[_PHASE] = _PAUSED
                    break
                s[_COST] = s[_COST] + 1
                label = (s[_COST] % 3 + 1) * _SPREAD & _PLANES
                ring[tail] = 0
                tail = (tail + 1) & wrap
                head = (head + 1) & wrap
                continue
            # Entries were lost. As in a5, the labels alone tell the front: step out again from
            # every cell that has the label sought. Those of older levels have nowhere left to go.
            s[_SWEEP] = at + 1
            way = marks[at] ^ s[_SOUGHT]
            cells = (way | way >> 8) & 255 ^ 255
            budget -= 1
            column = at % columns
            if not cells or column < s[_CLEAN_LEFT] or column >= s[_CLEAN_RIGHT]:
                continue
            row = at // columns
            entry = row << s[_ROW_SHIFT] | column << 8
            # In the last sweep, every step out of level f - 2 is of level f.
            late = 0 if s[_SWEEPS] else 255
        else:
            head = (head + 1) & wrap
            row = entry >> s[_ROW_SHIFT]
            column = (entry ^ row << s[_ROW_SHIFT]) >> 8
            at = row * columns + column
            late = 0
        word = marks[at]
        free = (word | word >> 8 | walls[at] & solid) & 255 ^ 255
        if entry & 255:
            cells = entry & free
            if not cells:
                continue
            budget -= 1
            entry = entry >> 8 << 8
        east_open = walls[at] ^ 255 | solid
        if column + 1 == columns:
            free &= s[_LAST_CELLS]

        # Run along the row toward the start. `east` and `west` are the cells that go that way.
        east = west = late
        if not late:
            way = s[_X] - (column << 3)
            west = 255
            if way >= 0:
                east = 255
                west = 0
                if way < 8:
                    east = (1 << way) - 1
                    west = 254 << way & 255
                way = (east & east_open) << 1 & free | cells
                cells |= (way + cells ^ way) & way  # the carry runs to the end of the free cells
            if west:
                way = west >> 1 & east_open & free
                cells |= cells >> 1 & way
                way &= way >> 1
                cells |= cells >> 2 & way
                cells |= cells >> 4 & way & way >> 2
            marks[at] = word | cells * label
            if cells & (east ^ west ^ 255) and row == s[_Y]:
                s[_PHASE] = _FOUND
                break

        # Step out of the run: toward the start to the front of the ring, away from it to the back.
        way = ((cells & east_open) << 1 | cells >> 1 & east_open) & free & (cells ^ 255)
        if way:
            if late:
                head = (head - 1) & wrap
                ring[head] = entry | way
            else:
                ring[tail] = entry | way
                tail = (tail + 1) & wrap
        if cells & east_open & 128 and column + 1 != columns:
            way = marks[at + 1]
            if not (way | way >> 8 | walls[at + 1] & solid) & 1:
                way = (entry | 255) + 2
                if east & 128:
                    head = (head - 1) & wrap
                    ring[head] = way
                else:
                    ring[tail] = way
                    tail = (tail + 1) & wrap
        if cells & 1 and column:
            way = marks[at - 1]
            if not (way | way >> 8 | walls[at - 1]) & 128:
                if west & 1:
                    head = (head - 1) & wrap
                    ring[head] = entry - 128
                else:
                    ring[tail] = entry - 128
                    tail = (tail + 1) & wrap
        if row + 1 != s[_ROWS]:
            way = marks[at + columns]
            way = cells & (way | way >> 8 | walls[at + (north or columns)]) ^ cells
            if way:
                way += entry + (1 << s[_ROW_SHIFT])
                if row < s[_Y] or late:
                    head = (head - 1) & wrap
                    ring[head] = way
                else:
                    ring[tail] = way
                    tail = (tail + 1) & wrap
        if row:
            way = marks[at - columns]
            way = cells & (way | way >> 8 | walls[at - columns + north]) ^ cells
            if way:
                way += entry - (1 << s[_ROW_SHIFT])
                if row > s[_Y] or late:
                    head = (head - 1) & wrap
                    ring[head] = way
                else:
                    ring[tail] = way
                    tail = (tail + 1) & wrap
    s[_HEAD] = head
    s[_TAIL] = tail
    return budget


@micropython.viper
def _source(s: ptr32, marks: ptr16, walls: ptr8, vertex: int) -> int:
    """A neighbour from which the wave entered a cell of the route; -1 if there is none.

    It has the same f if the step from it was toward the start, and f - 2 if it was away. The side
    of the last step is tried first, so that routes run straight. The place kept is f << 2 | side.
    """
    width = s[_ACROSS]
    x = vertex % width
    y = vertex // width
    side = s[_EDGE] & 3
    level = s[_EDGE] >> 2 or s[_COST]
    s[_OUT] = 1
    last = side + 4
    while side != last:
        u = (0b10_01_00_01 >> (side << 1 & 6) & 3) - 1
        v = (0b01_10_01_00 >> (side << 1 & 6) & 3) - 1
        way = level - 2 if (x - s[_X]) * u + (y - s[_Y]) * v < 0 else level
        s[_EDGE] = (way << 2 | side & 3) & 0xFFFFFFF
        side += 1
        wall = (s[_NORTH_WALLS] * (v & 1) + (y + (v >> 1)) * s[_COLUMNS] << 3) + x + (u >> 1)
        u += x
        v += y
        if u >= 0 and v >= 0 and u < width and v < s[_ROWS]:
            way = (marks[v * s[_COLUMNS] + (u >> 3)] >> (u & 7) ^ (way % 3 + 1) * _SPREAD) & _PLANES
            if not (way or s[_NORTH_WALLS] and walls[wall >> 3] >> (wall & 7) & 1):
                return v * width + u
    return -1


def prepare(planner: Plan[Cells], front: int, bound: int) -> None:
    s = planner._state
    shape = planner.graph._shape
    s[_ACROSS] = shape[_WIDTH]
    s[_ROWS] = shape[_HEIGHT]
    s[_COLUMNS] = shape[_ROW_BYTES]
    s[_SHIFT] = 3
    planner._dash = dash
    s[_WRAP] = (1 << bit_length(len(planner._queue)) - 1) - 1
    s[_ROW_SHIFT] = 8 + bit_length(shape[_ROW_BYTES] - 1)
    s[_NORTH_WALLS] = 0 if shape[_CELL_BITS] else shape[_ROW_BYTES] * shape[_HEIGHT]
    s[_LAST_CELLS] = 255 >> (-shape[_WIDTH] & 7)


def begin(planner: Plan[Cells]) -> None:
    s = planner._state
    goals = planner._goals
    _aim(s, planner._queue, s[_START], planner._goal(0))
    if len(goals) == 1:
        return
    for goal in goals:
        x = goal % s[_ACROSS]
        y = goal // s[_ACROSS]
        frame(s, x, y)
        s[_COST] = s[_FIRST] = min(s[_FIRST], abs(x - s[_X]) + abs(y - s[_Y]))
    s[_HEAD] = 1  # each goal enters at its own level instead
    s[_STOP] = 0


def dash(planner: Plan[Cells], start: int, goal: int) -> None:
    """`begin` and a first `step`, with the fewest bytecodes: on a small map they are the cost."""
    s = planner._state
    _aim(s, planner._queue, start, goal)
    if not widen(s, planner._marks, _SLICE):
        s[_PHASE] = _SPREADING
        _spread(0, 0, s, _SLICE, planner._marks, planner.graph.data, planner._queue)


def step(planner: Plan[Cells], budget: int) -> None:
    s = planner._state
    phase = s[_PHASE]
    while budget > 0 and phase >= _BEGUN:
        if phase == _BEGUN:
            if widen(s, planner._marks, budget):
                return
            s[_PHASE] = phase = _SPREADING
        if phase == _SPREADING:
            budget = _spread(0, 0, s, budget, planner._marks, planner.graph.data, planner._queue)
        else:
            budget -= 8
            s[_PHASE] = _SPREADING
            s[_STOP] = 0
            (_shed if phase == _FLOODED else _attend)(planner)
        phase = s[_PHASE]


def after(planner: Plan[Cells], vertex: int, rest: int) -> int:
    return _source(planner._state, planner._marks, planner.graph.data, vertex)


def _shed(planner: Plan[Cells]) -> None:
    """Make room in the ring: drop the later levels, and the present one too if it is large."""
    s = planner._state
    ring = planner._queue
    wrap = s[_WRAP]
    end = s[_HEAD]
    while ring[end & wrap]:
        end += 1
    if (end - s[_HEAD]) * 2 > wrap - 4:
        s[_HEAD] = end & wrap
        s[_SWEEPS] = 2
        s[_SWEEP_END] = 0
    ring[(end + 1) & wrap] = 0
    s[_TAIL] = (end + 2) & wrap
    s[_LOST] = s[_COST] + 3


def _attend(planner: Plan[Cells]) -> None:
    """Find more of the present level, or go on to the next."""
    s = planner._state
    level = s[_COST]
    if s[_SWEEPS]:
        # Of two sweeps, the first is for the cells of this level, and the last for those of f - 2.
        s[_SOUGHT] = (((level + s[_SWEEPS] % 2) % 3 + 1) * _SPREAD & _PLANES) * 255
        s[_SWEEPS] -= 1
        s[_SWEEP] = s[_CLEAN_TOP] * s[_COLUMNS]
        s[_SWEEP_END] = s[_CLEAN_BOTTOM] * s[_COLUMNS]
        return
    later = _NONE
    index = 0
    while True:
        goal = planner._goal(index)
        if goal < 0:
            break
        x = goal % s[_ACROSS]
        y = goal // s[_ACROSS]
        index += 1
        own = abs(x - s[_X]) + abs(y - s[_Y])
        if own > level:
            later = min(later, own)
        reached = planner._marks[y * s[_COLUMNS] + (x >> 3)] >> (x & 7) & _PLANES
        if own == level and not reached and planner.graph._free(goal):
            s[_HEAD] = (s[_HEAD] - 1) & s[_WRAP]
            planner._queue[s[_HEAD]] = y << s[_ROW_SHIFT] | x >> 3 << 8 | 1 << (x & 7)
            return
    level += 1
    if level < s[_LOST]:
        s[_SWEEPS] = 1
    elif (s[_TAIL] - s[_HEAD]) & s[_WRAP] == 2:
        level = later
        if later == _NONE:
            s[_PHASE] = _NO_ROUTE
            return
    s[_COST] = level
    planner._queue[s[_TAIL]] = 0
    s[_TAIL] = (s[_TAIL] + 1) & s[_WRAP]
    s[_HEAD] = (s[_HEAD] + 1) & s[_WRAP]
    # A cell is at most half its detour outside the box, and its neighbours are read too.
    if level - s[_FIRST] >= 2 * s[_MARGIN]:
        s[_MARGIN] = level - s[_FIRST]
        s[_PHASE] = _BEGUN
    if not s[_SWEEPS]:
        s[_STOP] = min(later, s[_FIRST] + 2 * s[_MARGIN] - 1)
