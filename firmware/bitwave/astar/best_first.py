"""The default engine for terrain, diagonals, hexagons and wrap: A* with no cost stored for a cell.

The wave spreads from the goals, so a step costs what the cell that it leaves does. A queue entry
carries f, and a closed cell keeps only the direction from which the wave came. This module goes
through the phases of a search; the work is done by the one kernel that suits the map.

A search jumps where the grid allows. If it has lost an entry that it needs, or its log is full, it
starts again by single steps, and then no size of queue can stop it: see `best_first_recovery`.
"""

import micropython
from micropython import const

from .. import _load
from ..core.checks import GROUPS, PAIRS, bit_length
from ..core.packed import get
from .best_first_marks import estimate, wipe
from .best_first_queue import arrange, drain, insert
from .best_first_recovery import walk
from .best_first_route import trace as trace
from .best_first_sifting import refile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_CLIPPED = const(4)
_BEGUN = const(5)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_HEXAGONS = const(9)
_LONGEST_JUMP = const(31)
_FAR_X = const(22)
_FAR_Y = const(23)
_TRAIL = const(24)
_ROW_BITS = const(25)
_COST_MASK = const(26)
_OUTCOME = const(27)
_LOG = const(28)
_LOG_END = const(29)
_X_BITS = const(30)
_TAG_BITS = const(31)
_BOUND = const(32)
_CURSOR = const(33)
_LONE_GOAL = const(39)
_STAGED = const(59)
_MAP = const(40)
_AHEAD = const(50)
_STAGE_BITS = const(2)
_STEP_TAG_BITS = const(5)
_LEAVING = const(1)
_FROM_NOWHERE = const(16)
_JUMP_TAG_BITS = const(8)
_USED = const(12)
_MOST_USED = const(13)
_DAY_BITS = const(15)
_LAST_BUCKET = const(16)
_TILT = const(17)
_MOST_TILT = const(18)
_CUTOFF = const(19)
_DROPPED = const(20)
_SHED = const(60)
_LINK_BITS = const(61)
_QUEUE_END = const(62)
_MAY_PACK = const(63)
_BUCKETS = const(64)
_LEAST_TILT = const(256)
_WALK_CELL = const(34)
_WALKED = const(35)
_WALK_WAY = const(36)
_ALIVE = const(37)
_FLOOR = const(38)
_AIM_X = const(9)
_AIM_Y = const(10)

# Its phases. In _BEGUN it wipes the closed bits, at either end of a search.
_AIMING = const(7)
_AIMING_AGAIN = const(8)  # to do without jumps
_SOWING = const(9)  # each of these four is a pass over the goals
_OPENING = const(10)
_ROOTING = const(11)
_CLOSING = const(12)


def prepare(planner: Plan[Cells], words: int, bound: int) -> None:
    s = planner._state
    graph = planner.graph
    shape = graph._shape
    for at in range(_AHEAD - _MAP):
        s[_MAP + at] = shape[at]
    s[_BOUND] = bound
    s[_X_BITS] = bit_length(graph.width - 1)
    s[_ROW_BITS] = shape[_ROW_BYTES] << 3
    s[_COST_MASK] = (1 << shape[_CELL_BITS]) - 1
    s[_TRAIL] = (graph.vertices + 7) >> 3
    s[_OUTCOME] = _NONE
    s[_LOG_END] = 0
    planner._arc = _load(graph._arcs).arc
    if shape[_DIAGONAL]:
        kernel = _load("astar.best_first_six" if shape[_HEXAGONS] else "astar.best_first_steps")
        kernel.tabulate(s)
    else:
        kernel = _load("astar.best_first_four")
    planner._fan = kernel.spread
    s[_STAGED] = 1 if shape[_HEXAGONS] or not shape[_DIAGONAL] else 0
    buckets = 8
    while 24 * buckets <= words or (buckets <= s[_COST_MASK] + 1 and 16 * buckets <= words):
        buckets *= 2
    cell_bits = s[_X_BITS] + bit_length(graph.height - 1)
    link_bits = 30 - cell_bits - _STAGE_BITS
    gains = 3 * ((1 << link_bits) - _BUCKETS - buckets) > words  # even if links cannot reach all
    s[_MAY_PACK] = link_bits if s[_STAGED] and buckets > s[_COST_MASK] + 1 and gains else 0
    s[_LAST_BUCKET] = buckets - 1
    s[_QUEUE_END] = words
    arrange(s, s[_MAY_PACK])
    fits = cell_bits + _JUMP_TAG_BITS <= 30
    if shape[_CELL_BITS] == 1 and graph._arcs == "maps.lattice_arcs" and fits:
        planner._jump = _load("astar.best_first_jumps").spread
        s[_LOG_END] = max(len(planner._marks) - 4, 0)


@micropython.viper
def begin(planner: object) -> object:
    state = planner._state
    s = ptr32(state)
    goals = planner._goals
    link_bits = 0 if isinstance(goals, GROUPS) and int(len(goals)) > 1 else s[_MAY_PACK]
    ended = s[_OUTCOME] == _NONE  # if not, Ctrl-C may have stopped a kernel in bytecode half way
    if link_bits != s[_LINK_BITS] or not ended:
        arrange(state, link_bits)
    if ended:
        s[_PHASE] = _AIMING
    else:
        s[_FAR_X] = s[_FAR_X] | _LONGEST_JUMP << 1
        s[_FAR_Y] = s[_FAR_Y] | _LONGEST_JUMP << 1
        s[_OUTCOME] = _AIMING
        s[_CURSOR] = 0
        s[_PHASE] = _BEGUN


@micropython.viper
def _aim(s: ptr32) -> object:
    s[_AIM_Y] = s[_START] // s[_MAP + _WIDTH]
    s[_AIM_X] = s[_START] - s[_AIM_Y] * s[_MAP + _WIDTH]
    s[_FAR_X] = s[_FAR_Y] = s[_OUTCOME] = s[_CURSOR] = s[_DROPPED] = s[_SHED] = s[_WALK_CELL] = 0
    jumping = s[_LOG_END] if s[_PHASE] == _AIMING else 0
    s[_LOG] = s[_TRAIL] if jumping else 0
    s[_TAG_BITS] = _STAGE_BITS if s[_STAGED] else _JUMP_TAG_BITS if jumping else _STEP_TAG_BITS
    s[_CUTOFF] = s[_BOUND] - 1
    s[_TILT] = _LEAST_TILT
    s[_MOST_TILT] = 2 * _LEAST_TILT
    s[_DAY_BITS] = 0
    while s[_MAP + _STRAIGHT] >> s[_DAY_BITS] >= 16:
        s[_DAY_BITS] = s[_DAY_BITS] + 1
    s[_PHASE] = _SOWING


@micropython.viper
def _pass(planner: object, state: object, marks: ptr8, cells: object, budget: int) -> int:
    """Go on with a pass over the goals. Returns the budget left.

    A goal has no direction, so the first bit of its trail can say that its tree has been walked.
    """
    s = ptr32(state)
    goals = planner._goals
    several = int(isinstance(goals, GROUPS))
    count = int(len(goals)) if several else 1
    plain = int(not isinstance(goals[0], PAIRS)) if several and count else 0
    phase = s[_PHASE]
    width = s[_MAP + _WIDTH]
    bits = s[_MAP + _CELL_BITS]
    while s[_CURSOR] < count:
        if budget <= 0 or s[_WALK_CELL] or s[_USED] > s[_MOST_USED] or not s[_TILT]:
            return budget
        budget -= 1
        v = int(goals[s[_CURSOR]]) if plain else -1 if several else int(goals)
        if v < 0 or v >= width * s[_MAP + _HEIGHT]:  # a cell, or the caller has changed the list
            v = int(planner._goal(s[_CURSOR]))
        s[_CURSOR] = s[_CURSOR] + 1
        s[_LONE_GOAL] = v if count == 1 else _NONE
        closed = marks[v >> 3] & 1 << (v & 7)
        walked = (s[_TRAIL] << 3) + v * (3 if s[_MAP + _DIAGONAL] else 2)
        if phase == _OPENING:
            marks[v >> 3] ^= closed
            marks[walked >> 3] &= 1 << (walked & 7) ^ 255
        elif closed:
            continue
        elif phase == _ROOTING:
            if not marks[walked >> 3] & 1 << (walked & 7):
                marks[walked >> 3] |= 1 << (walked & 7)
                s[_WALK_CELL] = v + 1
                s[_WALKED] = s[_WALK_WAY] = s[_ALIVE] = 0
        else:
            y = v // width
            x = v - y * width
            f = int(estimate(state, x, y))
            marks[v >> 3] |= 1 << (v & 7)
            cost = int(get(cells, y * s[_ROW_BITS] + x * bits, bits)) ^ 1
            if cost and v == s[_START]:
                s[_COST] = 0
                s[_OUTCOME] = _FOUND
                return budget
            if cost and phase == _SOWING:
                tag = 0 if s[_STAGED] or s[_LOG] else _FROM_NOWHERE + _LEAVING
                wait = (cost - 1) * s[_MAP + _STRAIGHT]  # at most half of what a board can hold
                insert(state, f + wait, (y << s[_X_BITS] | x) << s[_TAG_BITS] | tag)
    if not s[_WALK_CELL]:
        s[_CURSOR] = 0
        s[_PHASE] = phase + 1 if _OPENING <= phase < _CLOSING else _SPREADING
    return budget


def _run_dry(planner: Plan[Cells]) -> None:
    """The queue is empty, or the log is full."""
    s = planner._state
    if s[_USED] or (s[_LOG] and s[_SHED]):
        s[_OUTCOME] = _AIMING_AGAIN
    elif s[_SHED]:
        s[_FLOOR] = s[_CUTOFF]
        s[_CUTOFF] = s[_BOUND] - 1
        s[_DROPPED] = s[_SHED] = 0
        s[_PHASE] = _OPENING
    else:
        s[_COST] = s[_BOUND]
        s[_OUTCOME] = _CLIPPED if s[_DROPPED] and s[_BOUND] < planner.graph._bound else _NO_ROUTE


@micropython.viper
def step(planner: object, budget: int) -> object:
    state = planner._state
    s = ptr32(state)
    marks = planner._marks
    cells = planner.graph.data
    while budget > 0 and s[_PHASE] >= _BEGUN:
        phase = s[_PHASE]
        if phase == _BEGUN:
            s[_CURSOR] = int(wipe(state, s[_CURSOR], marks, budget))
            if s[_CURSOR]:
                break
            s[_PHASE] = s[_OUTCOME]
            s[_OUTCOME] = _NONE
        elif _AIMING <= phase <= _AIMING_AGAIN:
            _aim(state)
        elif s[_OUTCOME]:
            drain(state)
            s[_CURSOR] = 0
            s[_PHASE] = _BEGUN
        elif s[_USED] > s[_MOST_USED] or s[_TILT] == 0 or s[_TILT] >= s[_MOST_TILT]:
            budget -= int(refile(state, marks))
        elif s[_WALK_CELL]:
            budget = int(walk(state, marks, cells, budget, planner))
        elif phase != _SPREADING:
            budget = int(_pass(planner, state, marks, cells, budget))
        elif not s[_USED] or s[_LOG] > s[_LOG_END]:
            _run_dry(planner)
        elif s[_LOG]:
            budget = int(planner._jump(state, 0, marks, cells, budget - 1)) + 1
        else:
            budget = int(planner._fan(state, 0, marks, cells, budget - 1)) + 1
