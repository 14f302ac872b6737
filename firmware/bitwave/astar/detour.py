"""The default engine for steps of one length: A* by levels of f, eight cells at a time.

With unit steps, f = g + Manhattan distance stays the same on a step toward the start and grows by
2 on a step away (Hadlock's detour number). So no heap is needed, and a run of cells shares a label.
The f of two neighbours can differ in only three ways, so as in lemma 3.2, f mod 3 is enough.

Each byte of the map has 16 bits of labels: the low bits of f mod 3 + 1, and then the high bits,
with 0 for unreached. An entry of the ring is (row, column of 8 cells, cells to try). From _HEAD to
_TAIL the ring holds levels f, f + 1 and f + 2, with a 0 after each of the first two.

This module drives the search. `detour_wave` spreads it, and `detour_route` reads it back.
"""

from struct import pack_into

import micropython
from micropython import const

from ..core.checks import INTEGER, bit_length, whole
from .detour_route import read_route as read_route
from .detour_route import trace as trace
from .detour_wave import spread, sweep

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, object, ptr8, ptr16, ptr32

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_BEGUN = const(5)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_LARGEST_BAND = const(2048)

# The slots of this engine. _COST is the level f.
_RING_HEAD = const(0)
_RING_TAIL = const(2)
_AIM_X = const(9)  # the start, which the wave aims at
_AIM_Y = const(10)
_ACROSS = const(11)  # the map's width
_STRIPS = const(12)  # the bytes in a row of the map
_LAST_ROW = const(13)
_LAST_CELLS = const(14)  # the cells of the last column that exist
_NORTH_WALLS = const(15)  # their offset in a maze's data; 0 for a grid
_ROW_SHIFT = const(16)  # where an entry has its row
_RING_MASK = const(17)  # the ring's size less one
_BAND = const(18)  # labels are cleared for so many bytes of the map at a time
_CLEAN_FROM = const(19)  # the bytes whose labels are clear so far; the end is exclusive
_CLEAN_TO = const(20)
_WANTED = const(21)  # a byte outside them, whose labels the wave needs
_LOST = const(22)  # entries of the levels below this were thrown away
_LAST_GOAL = const(23)  # the greatest level at which a goal waits, or 0
_GOAL_LEVELS = const(24)  # bit f mod 30 is set if one waits at level f
_SWEEPS = const(25)  # the sweeps that this level still needs
_SWEPT = const(26)  # the byte that the first of them has come to
_ONLY_GOAL = const(27)  # or the last of several
_GOALS_FROM = const(28)  # the bytes among which several lie; the end is exclusive
_GOALS_TO = const(29)

# The sweeps, a bit each. In the ring, that bit comes before each entry that a sweep has found.
_GOALS = const(0x100)  # for the goals of this level
_SETTLED = const(0x200)  # for every cell of this level
_BEHIND = const(0x400)  # for every cell of level f - 2

# Its phases. In _BEGUN, labels are cleared for _WANTED.
_SWEEPING = const(7)
_RING_FULL = const(8)

_APART = const(0x81)  # a label times this, and `_BITS`, has its two bits where a cell's lie
_BITS = const(0x101)

_BAND_WORK = const(16)  # what clearing one takes from the budget


def prepare(planner: Plan[Cells]) -> None:
    s = planner._state
    shape = planner.graph._shape
    size = shape[_ROW_BYTES] * shape[_HEIGHT]
    s[_ACROSS] = shape[_WIDTH]
    s[_STRIPS] = shape[_ROW_BYTES]
    s[_LAST_ROW] = shape[_HEIGHT] - 1
    s[_LAST_CELLS] = 255 >> (-shape[_WIDTH] & 7)
    s[_NORTH_WALLS] = 0 if shape[_CELL_BITS] else size
    s[_ROW_SHIFT] = 8 + bit_length(shape[_ROW_BYTES] - 1)
    s[_RING_MASK] = (1 << bit_length(len(planner._queue)) - 1) - 1
    whole("height", shape[_HEIGHT], 1, 1 << 30 - s[_ROW_SHIFT])  # an entry must hold the row
    s[_BAND] = (size - 1) // ((size - 1) // _LARGEST_BAND + 1) + 1
    planner._blank = "%ds" % (2 * s[_BAND])


@micropython.viper
def begin(planner: object) -> object:
    """One goal enters the ring. Several are labelled, and each waits there for its own level."""
    s = ptr32(planner._state)
    ring = ptr32(planner._queue)
    goal = goals = planner._goals
    count = 0 if goals.__class__ is INTEGER else int(len(goals))
    s[_AIM_Y] = s[_START] // s[_ACROSS]
    s[_AIM_X] = s[_START] - s[_AIM_Y] * s[_ACROSS]
    ring[0] = ring[1] = s[_RING_HEAD] = s[_LOST] = s[_LAST_GOAL] = s[_GOAL_LEVELS] = 0
    s[_SWEEPS] = s[_SWEPT] = 0
    s[_RING_TAIL] = 2
    if count:
        walls = ptr8(planner.graph.data)
        marks = ptr16(planner._marks)
        s[_GOALS_FROM] = _NONE
        s[_GOALS_TO] = 0
    index = 0
    while True:
        if count:
            goal = goals[index]
            if goal.__class__ is not INTEGER:
                goal = planner._goal(index)
        x = s[_ONLY_GOAL] = int(goal)
        y = x // s[_ACROSS]
        x -= y * s[_ACROSS]
        at = y * s[_STRIPS] + (x >> 3)
        bit = 1 << (x & 7)
        level = x - s[_AIM_X] if x > s[_AIM_X] else s[_AIM_X] - x
        level += y - s[_AIM_Y] if y > s[_AIM_Y] else s[_AIM_Y] - y
        if not index:
            s[_CLEAN_FROM] = s[_CLEAN_TO] = at - at % s[_BAND]
        if not index or level < s[_COST]:
            s[_COST] = level
        s[_WANTED] = at
        if count <= 1:
            s[_RING_HEAD] = s[_RING_MASK]
            ring[s[_RING_MASK]] = y << s[_ROW_SHIFT] | x >> 3 << 8 | bit
            return None
        while at < s[_CLEAN_FROM] or at >= s[_CLEAN_TO]:
            step(planner, 1)
            s[_PHASE] = _BEGUN
        if s[_NORTH_WALLS] or not walls[at] & bit:
            marks[at] |= bit * ((level % 3 + 1) * _APART & _BITS)
            s[_GOAL_LEVELS] |= 1 << level % 30
            s[_SWEEPS] = _GOALS
            if level > s[_LAST_GOAL]:
                s[_LAST_GOAL] = level
            if at < s[_GOALS_FROM]:
                s[_GOALS_FROM] = at
            if at >= s[_GOALS_TO]:
                s[_GOALS_TO] = at + 1
        index += 1
        if index == count:
            s[_PHASE] = _SPREADING
            return None


@micropython.viper
def step(planner: object, budget: int) -> object:
    state = planner._state
    s = ptr32(state)
    while budget > 0 and s[_PHASE] >= _BEGUN:
        phase = s[_PHASE]
        s[_PHASE] = _SPREADING
        if phase == _SPREADING:
            budget = int(
                spread(0, 0, state, planner._marks, planner.graph.data, planner._queue, budget)
            )
        elif phase == _SWEEPING:
            budget = int(sweep(state, planner._marks, planner._queue, budget))
        else:
            budget -= _BAND_WORK
            if phase == _RING_FULL:
                _shed(planner)
                continue
            # Clear the next band of labels, so that a short query costs little on any map.
            # Outside the bands that are clear lies whatever earlier searches left.
            at = s[_CLEAN_TO]
            if s[_WANTED] < s[_CLEAN_FROM]:
                at = s[_CLEAN_FROM] = s[_CLEAN_FROM] - s[_BAND]
            else:
                s[_CLEAN_TO] = at + s[_BAND]
            pack_into(planner._blank, planner._marks, at + at, b"")


def _shed(planner: Plan[Cells]) -> None:
    """Make room in the ring: drop the later levels, and most of the present one if it is large."""
    s = planner._state
    ring = planner._queue
    mask = s[_RING_MASK]
    end = s[_RING_HEAD]
    while ring[end & mask]:
        end += 1
    if (end - s[_RING_HEAD]) * 2 > mask - 4:
        end = s[_RING_HEAD] + (mask >> 2)  # its newest entries are the nearest to the start
        end += ring[(end - 1) & mask] & 255 == 0  # a sweep's bit stays with its entry
        ring[end & mask] = 0
        s[_SWEEPS] = _SETTLED | _BEHIND
        s[_SWEPT] = 0
    ring[(end + 1) & mask] = 0
    s[_RING_TAIL] = (end + 2) & mask
    s[_LOST] = s[_COST] + 3
