"""The wave of `detour`, which explains the labels and the ring."""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import ptr8, ptr16, ptr32

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_BEGUN = const(5)
_RING_HEAD = const(0)
_RING_TAIL = const(2)
_AIM_X = const(9)
_AIM_Y = const(10)
_STRIPS = const(12)
_LAST_ROW = const(13)
_LAST_CELLS = const(14)
_NORTH_WALLS = const(15)
_ROW_SHIFT = const(16)
_RING_MASK = const(17)
_CLEAN_FROM = const(19)
_CLEAN_TO = const(20)
_WANTED = const(21)
_LOST = const(22)
_LAST_GOAL = const(23)
_GOAL_LEVELS = const(24)
_SWEEPS = const(25)
_SWEPT = const(26)
_GOALS_FROM = const(28)
_GOALS_TO = const(29)
_GOALS = const(0x100)
_BEHIND = const(0x400)
_SWEEPING = const(7)
_RING_FULL = const(8)
_APART = const(0x81)
_BITS = const(0x101)

_MOST_PUSHES = const(6)  # the room in the ring that one entry may need


@micropython.viper
def spread(
    way: int, cells: int, s: ptr32, marks: ptr16, walls: ptr8, ring: ptr32, budget: int
) -> int:
    """Settle cells until the phase changes or the budget ends. Returns the budget left.

    `way` and `cells` are parameters only so that they get the registers. Calling a function for
    each entry would cost more than the entry does, so this stays in one piece.
    """
    head = s[_RING_HEAD]
    tail = s[_RING_TAIL]
    mask = s[_RING_MASK]
    strips = s[_STRIPS]
    north = s[_NORTH_WALLS]
    solid = 0 if north else 255  # whether a set bit of the map is a cell, or the wall to its east
    below = north or strips  # from a byte of the map to the walls below it
    next_row = 1 << s[_ROW_SHIFT]
    label = (s[_COST] % 3 + 1) * _APART & _BITS  # this level's
    # Between these, the rows on both sides have clear labels.
    first = s[_CLEAN_FROM] + strips if s[_CLEAN_FROM] else 0
    end = s[_CLEAN_TO] - strips if s[_CLEAN_TO] < strips * (s[_LAST_ROW] + 1) else _NONE
    swept = 0
    while budget:
        if (head - tail) & mask < _MOST_PUSHES:
            s[_PHASE] = _RING_FULL
            break
        entry = ring[head]
        if not entry & 255:
            if entry:
                swept = entry
                head = (head + 1) & mask
                continue
            if s[_SWEEPS]:
                s[_PHASE] = _SWEEPING
                break
            budget -= 1
            way = s[_COST] = s[_COST] + 1
            if way < s[_LOST]:
                s[_SWEEPS] = _BEHIND
            elif way > s[_LAST_GOAL] and (tail - head) & mask == 2:
                s[_PHASE] = _NO_ROUTE
                break
            if way <= s[_LAST_GOAL] and s[_GOAL_LEVELS] >> way % 30 & 1:
                s[_SWEEPS] |= _GOALS
            label = label >> 8 | (label ^ label << 8) & 0x100  # 1, 2, 3 and round again
            ring[tail] = 0
            tail = (tail + 1) & mask
            head = (head + 1) & mask
            continue
        row = entry >> s[_ROW_SHIFT]
        column = (entry & next_row - 1) >> 8
        at = row * strips + column
        if at < first or at >= end:
            s[_WANTED] = (at - strips if at > strips else 0) if at < first else at + strips
            s[_PHASE] = _BEGUN
            break
        head = (head + 1) & mask
        way = marks[at]
        east_open = walls[at]
        free = (way | way >> 8 | east_open & solid) & 255 ^ 255
        cells = entry & (255 if swept else free)
        if not cells:
            continue
        budget -= 1
        entry = entry >> 8 << 8
        east_open = east_open ^ 255 | solid
        if column + 1 == strips:
            free &= s[_LAST_CELLS]
            east_open &= 127

        # Which cells step east and west, and whether up and down, within this level.
        east = west = 255
        toward = swept & _BEHIND  # every step that is left from level f - 2 leads into level f
        swept = 0
        if not toward:
            way = s[_AIM_X] - (column << 3)
            east = 0
            if way >= 0:
                east = 255 if way > 7 else (1 << way) - 1
                west = 0 if way > 7 else 254 << way & 255
                way = (east & east_open) << 1 & free | cells
                cells |= (way + cells ^ way) & way  # the carry runs to the end of the free cells
            if west:
                way = west >> 1 & east_open & free
                cells |= cells >> 1 & way
                way &= way >> 1
                cells |= cells >> 2 & way
                cells |= cells >> 4 & way & way >> 2
            marks[at] = cells * label | marks[at]
            if row == s[_AIM_Y] and cells & (east ^ west ^ 255):
                s[_PHASE] = _FOUND
                break

        # Step out of the run: within this level to the front of the ring, and else to the back.
        way = ((cells & east_open) << 1 | cells >> 1 & east_open) & free & (cells ^ 255)
        if way:
            if toward:
                head = (head - 1) & mask
                ring[head] = entry | way
            else:
                ring[tail] = entry | way
                tail = (tail + 1) & mask
        if cells & east_open & 128 and not (marks[at + 1] | walls[at + 1] & solid) & _BITS:
            if east & 128:
                head = (head - 1) & mask
                ring[head] = entry + 257
            else:
                ring[tail] = entry + 257
                tail = (tail + 1) & mask
        if cells & 1 and column and not (marks[at - 1] | walls[at - 1]) & _BITS << 7:
            if west & 1:
                head = (head - 1) & mask
                ring[head] = entry - 128
            else:
                ring[tail] = entry - 128
                tail = (tail + 1) & mask
        if row != s[_LAST_ROW]:
            way = marks[at + strips]
            way = (walls[at + below] | way | way >> 8) & cells ^ cells
            if way:
                if row < s[_AIM_Y] or toward:
                    head = (head - 1) & mask
                    ring[head] = entry + next_row + way
                else:
                    ring[tail] = entry + next_row + way
                    tail = (tail + 1) & mask
        if row:
            at -= strips
            way = marks[at]
            way = (walls[at + north] | way | way >> 8) & cells ^ cells
            if way:
                if row > s[_AIM_Y] or toward:
                    head = (head - 1) & mask
                    ring[head] = entry - next_row + way
                else:
                    ring[tail] = entry - next_row + way
                    tail = (tail + 1) & mask
    s[_RING_HEAD] = (head - 1) & mask if swept else head
    s[_RING_TAIL] = tail
    return budget


@micropython.viper
def sweep(s: ptr32, marks: ptr16, ring: ptr32, budget: int) -> int:
    """Put cells that have labels already into the ring, to be left again. Returns the budget left.

    As in a5, the labels alone tell the front; cells of older levels have nowhere left to go. No
    cell is farther from the start than its f, so only that diamond is searched. Its edge holds the
    goals of this level, and the goals that must wait lie outside.
    """
    kind = s[_SWEEPS] & 0 - s[_SWEEPS]
    labels = (((s[_COST] + kind // _BEHIND) % 3 + 1) * _APART & _BITS) * 255
    strips = s[_STRIPS]
    at = s[_GOALS_FROM] if kind == _GOALS else s[_CLEAN_FROM]
    end = s[_GOALS_TO] if kind == _GOALS else s[_CLEAN_TO]
    if s[_SWEPT] > at:
        at = s[_SWEPT]
    head = s[_RING_HEAD]
    room = ((head - s[_RING_TAIL]) & s[_RING_MASK]) >> 3 or 1  # entries; the wave needs the rest
    while at < end and room and budget:
        budget -= 1
        row = at // strips
        column = at - row * strips
        reach = s[_COST] - (row - s[_AIM_Y] if row > s[_AIM_Y] else s[_AIM_Y] - row)
        left = s[_AIM_X] - reach - (column << 3)  # the diamond's ends, counted from this byte
        right = left + reach + reach
        skip = strips
        if reach >= 0 and left > 7:
            skip = left >> 3
        elif reach >= 0 and right >= 0:
            cells = marks[at] ^ labels
            cells = (cells | cells >> 8) ^ 255
            cells &= (255 << left if left > 0 else 255) & (255 if right > 7 else (2 << right) - 1)
            if cells:
                ring[(head - 1) & s[_RING_MASK]] = row << s[_ROW_SHIFT] | column << 8 | cells
                head = (head - 2) & s[_RING_MASK]
                ring[head] = kind
                room -= 1
            skip = right >> 3 if kind == _GOALS and right > 7 else 1
        at += skip if skip < strips - column else strips - column
    if at >= end:
        s[_SWEEPS] ^= kind
        at = 0
    s[_SWEPT] = at
    s[_RING_HEAD] = head
    return budget
