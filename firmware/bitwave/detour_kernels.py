"""The kernels of `detour`: A* by levels of f, eight cells at a time, on labels mod 3.

With unit steps, f = g + Manhattan distance stays the same on a step toward the start and grows by
2 on a step away (Hadlock's detour number). So no heap is needed, and a run of cells shares a label.
The f of two neighbours can differ in only three ways, so as in lemma 3.2, f mod 3 is enough.

Each byte of the map has a word of labels: the low bits of f mod 3 + 1 in one byte, the high bits
in the other, with 0 for unreached. An entry of the ring is (row, column of 8 cells, cells to try).
From _HEAD to _TAIL the ring holds levels f, f + 1 and f + 2, with a 0 after each of the first two.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from viper import object, ptr8, ptr16, ptr32

_HEAD = const(0)
_OUT = const(1)
_TAIL = const(2)
_PLACE = const(3)  # while the route is read: the cell's f << 2 | the side of the last step
_PHASE = const(4)
_START = const(5)
_COST = const(6)  # the level f
_X = const(9)  # the start, which the wave aims at
_Y = const(10)
_LEFT = const(11)
_RIGHT = const(12)
_TOP = const(13)
_BOTTOM = const(14)
_MARGIN = const(15)
_CLEAN_LEFT = const(16)
_CLEAN_RIGHT = const(17)
_CLEAN_BOTTOM = const(19)
_ROW = const(20)
_COLUMNS = const(22)
_HEIGHT = const(23)
_WIDTH = const(24)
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

_FOUND = const(1)
_BEGUN = const(5)
_PAUSED = const(7)
_FLOODED = const(8)
_FIRST_MARGIN = const(12)


@micropython.viper
def aim(s: ptr32, ring: ptr32, start: int, goal: int) -> object:
    """Set up a search with this one goal."""
    s[_PHASE] = _BEGUN
    s[_START] = start
    row = start // s[_WIDTH]
    column = start % s[_WIDTH]
    y = goal // s[_WIDTH]
    x = goal % s[_WIDTH]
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
def spread(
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
    label = (s[_COST] % 3 + 1) * 129 & 257
    solid = 0 if north else 255  # whether a set bit of the map is a cell, or the wall to its east
    while budget:
        if ((head - tail & wrap) - 6) >> 30:  # no room for what an entry may add
            s[_PHASE] = _FLOODED
            break
        entry = ring[head]
        if not entry:
            at = s[_SWEEP]
            if not (at - s[_SWEEP_END]) >> 30:
                if (s[_STOP] - 1 - s[_COST] | (tail - head & wrap) - 3) >> 30:
                    s[_PHASE] = _PAUSED
                    break
                s[_COST] = s[_COST] + 1
                label = (s[_COST] % 3 + 1) * 129 & 257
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
            if (cells - 1 | column - s[_CLEAN_LEFT] | s[_CLEAN_RIGHT] - 1 - column) >> 30:
                continue
            row = at // columns
            entry = row << s[_ROW_SHIFT] | column << 8
            # In the last sweep, every step out of level f - 2 is of level f.
            late = s[_SWEEPS] - 1 >> 30 & 255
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
        if not column + 1 - columns:
            free &= s[_LAST_CELLS]

        # Run along the row toward the start. `east` and `west` are the cells that go that way.
        east = west = late
        if not late:
            way = s[_X] - (column << 3)
            west = 255
            if not way >> 30:
                east = 255
                west = 0
                if not way >> 3:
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
            if cells & (east ^ west ^ 255) and not row - s[_Y]:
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
        if cells & east_open & 128 and column + 1 - columns:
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
        if row + 1 - s[_HEIGHT]:
            way = marks[at + columns]
            way = cells & (way | way >> 8 | walls[at + (north or columns)]) ^ cells
            if way:
                way += entry + (1 << s[_ROW_SHIFT])
                if (row - s[_Y]) >> 30 | late:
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
                if (s[_Y] - row) >> 30 | late:
                    head = (head - 1) & wrap
                    ring[head] = way
                else:
                    ring[tail] = way
                    tail = (tail + 1) & wrap
    s[_HEAD] = head
    s[_TAIL] = tail
    return budget


@micropython.viper
def source(s: ptr32, marks: ptr16, walls: ptr8, vertex: int) -> int:
    """A neighbour from which the wave entered a cell of the route; -1 if there is none.

    It has the same f if the step from it was toward the start, and f - 2 if it was away. The side
    of the last step is tried first, so that routes run straight.
    """
    width = s[_WIDTH]
    x = vertex % width
    y = vertex // width
    side = s[_PLACE] & 3
    level = s[_PLACE] >> 2 or s[_COST]
    s[_OUT] = 1
    last = side + 4
    while side - last:
        u = (0b10_01_00_01 >> (side << 1 & 6) & 3) - 1
        v = (0b01_10_01_00 >> (side << 1 & 6) & 3) - 1
        way = level + (((x - s[_X]) * u + (y - s[_Y]) * v) >> 30 << 1)
        s[_PLACE] = (way << 2 | side & 3) & 0xFFFFFFF
        side += 1
        wall = (s[_NORTH_WALLS] * (v & 1) + (y + (v >> 1)) * s[_COLUMNS] << 3) + x + (u >> 1)
        u += x
        v += y
        if not (u | v | width - 1 - u | s[_HEIGHT] - 1 - v) >> 30:
            way = (marks[v * s[_COLUMNS] + (u >> 3)] >> (u & 7) ^ (way % 3 + 1) * 129) & 257
            if not (way or s[_NORTH_WALLS] and walls[wall >> 3] >> (wall & 7) & 1):
                return v * width + u
    return -1
