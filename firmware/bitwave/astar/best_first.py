"""The default engine for terrain, diagonals, hexagons and wrap: A* with no cost stored for a cell.

The wave spreads from the goals, so a step costs what the cell that it leaves does. A queue entry
carries f, and a closed cell keeps only the direction from which the wave came. This module goes
through the phases of a search; the work is done by the one kernel that suits the map.

A search jumps where the grid allows, and its queue may borrow from the trail. If it has lost an
entry that it needs, or its log is full, it starts again without jumps, and then without borrowing.
Then no size of queue can stop it: see `best_first_recovery`.
"""

import micropython
from micropython import const

from .. import _load
from ..core.checks import GROUPS, PAIRS, bit_length, stale
from ..core.packed import fill, get
from .best_first_lending import borrow
from .best_first_marks import estimate, wipe
from .best_first_queue import arrange, drain, insert, plan_packing
from .best_first_recovery import walk
from .best_first_route import trace as trace
from .best_first_scouting import scout
from .best_first_sifting import refit, sift

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_MAX_VERTICES = const(0x1000000)
_SLICE = const(4096)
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
_WINDOW = const(66)
_WINDOW_END = const(29)
_BORROWED = const(67)
_RESUMED = const(68)
_X_BITS = const(30)
_TAG_BITS = const(31)
_BOUND = const(32)
_CURSOR = const(33)
_BEFORE_SCOUTING = const(64)
_LONE_GOAL = const(39)
_ABLE = const(59)
_MEANS = const(69)
_MAP = const(40)
_AHEAD = const(50)
_JUMPS = const(1)
_LENDS = const(2)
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
_PACKED_DAY_BITS = const(65)
_LEAST_TILT = const(256)
_WALK_CELL = const(34)
_WALKED = const(35)
_WALK_WAY = const(36)
_ALIVE = const(37)
_FLOOR = const(38)
_FEW_GOALS = const(8)
_AIM_X = const(9)
_AIM_Y = const(10)

# Its phases. In _BEGUN it wipes the closed bits, at either end of a search.
_AIMING = const(7)
_AIMING_SCOUT = const(8)
_BLANKING = const(9)  # the trail, for the scout
_SCOUTING = const(10)
_FLAGGING = const(11)  # this and the rest are passes over the goals: for the scout,
_SOWING = const(12)  # to begin the wave,
_OPENING = const(13)  # and to gather its front again
_ROOTING = const(14)
_CLOSING = const(15)


def prepare(planner: Plan[Cells], words: int, buckets: int, lends: bool, bound: int) -> None:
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
    fill(planner._marks, 0, s[_TRAIL], s[_TRAIL], 0)
    s[_OUTCOME] = _NONE
    cell_bits = s[_X_BITS] + bit_length(graph.height - 1)

    planner._arc = _load(graph._arcs).arc
    if shape[_DIAGONAL]:
        kernel = _load("astar.best_first_six" if shape[_HEXAGONS] else "astar.best_first_steps")
        kernel.tabulate(s)
    else:
        kernel = _load("astar.best_first_four")
    planner._fan = kernel.spread
    s[_ABLE] = _LENDS if lends else 0
    plain = shape[_CELL_BITS] == 1 and graph._arcs == "maps.lattice_arcs"
    if plain and cell_bits + _JUMP_TAG_BITS <= 30:
        planner._jump = _load("astar.best_first_jumps").spread
        s[_ABLE] |= _JUMPS

    s[_LAST_BUCKET] = max(1 << bit_length(words // 24), buckets) - 1
    s[_QUEUE_END] = words
    outline = min(graph.width + graph.height, 3 * min(graph.width, graph.height))
    front = outline * (7 if shape[_CELL_BITS] == 1 else 9)  # its usual words, unless it is packed
    cramped = words + lends * (len(planner._marks) >> 4) < front
    plan_packing(s, cell_bits, graph._longest + (shape[_DIAGONAL] or 1), cramped)
    arrange(s, s[_MAY_PACK])
    s[_BORROWED] = 0


@micropython.viper
def begin(planner: object) -> object:
    s = ptr32(planner._state)
    goals = planner._goals
    count = int(len(goals)) if isinstance(goals, GROUPS) else 0
    s[_LONE_GOAL] = _NONE if count > 1 else int(planner._goal(0) if count else goals)
    s[_BEFORE_SCOUTING] = _FEW_GOALS + 1
    s[_RESUMED] = 0
    s[_MEANS] = s[_ABLE]
    s[_PHASE] = _AIMING
    if s[_OUTCOME] != _NONE:  # the last search did not end, and Ctrl-C can stop bytecode anywhere
        s[_BORROWED] = 1
        s[_FAR_X] = s[_FAR_X] | _LONGEST_JUMP << 1
        s[_FAR_Y] = s[_FAR_Y] | _LONGEST_JUMP << 1
        s[_OUTCOME] = _AIMING
        s[_CURSOR] = 0
        s[_PHASE] = _BEGUN


def resume(planner: Plan[Cells], vertex: int, rest: int) -> int:
    """Spread a new wave to a cell of the route, and return its cost. The search's result stays."""
    s = planner._state
    start = s[_START]
    cost = s[_COST]
    bound = s[_BOUND]
    goal = s[_LONE_GOAL]
    waves = s[_RESUMED]
    try:
        s[_START] = vertex
        s[_BOUND] = rest + 1
        begin(planner)
        s[_LONE_GOAL] = goal
        s[_MEANS] &= _LENDS
        while s[_PHASE] >= _BEGUN:
            step(planner, _SLICE)
        if s[_PHASE] != _FOUND:
            raise stale()
        return s[_COST]
    finally:
        s[_RESUMED] = waves + 1
        s[_START] = start
        s[_COST] = cost
        s[_BOUND] = bound
        s[_PHASE] = _FOUND


@micropython.viper
def _aim(state: object, marks: object) -> object:
    """Set up a wave. No cell is closed."""
    s = ptr32(state)
    s[_AIM_Y] = s[_START] // s[_MAP + _WIDTH]
    s[_AIM_X] = s[_START] - s[_AIM_Y] * s[_MAP + _WIDTH]
    s[_FAR_X] = s[_FAR_Y] = s[_OUTCOME] = s[_CURSOR] = s[_DROPPED] = s[_SHED] = s[_WALK_CELL] = 0
    scouts = s[_PHASE] == _AIMING_SCOUT
    s[_LOG] = 0 if scouts or not s[_MEANS] & _JUMPS else s[_TRAIL]
    link_bits = 0 if s[_LOG] or s[_LONE_GOAL] == _NONE else s[_MAY_PACK]
    if s[_BORROWED] or link_bits != s[_LINK_BITS]:
        arrange(state, link_bits)
    elif s[_USED]:
        drain(state)
    s[_BORROWED] = 0
    s[_WINDOW] = s[_TRAIL]
    s[_WINDOW_END] = int(len(marks)) - 1
    s[_CUTOFF] = s[_BOUND] - 1
    s[_TILT] = _LEAST_TILT
    s[_MOST_TILT] = 2 * _LEAST_TILT
    s[_DAY_BITS] = s[_PACKED_DAY_BITS] if link_bits else 0
    while not link_bits and s[_MAP + _STRAIGHT] >> s[_DAY_BITS] >= 16:
        s[_DAY_BITS] = s[_DAY_BITS] + 1
    s[_TAG_BITS] = _JUMP_TAG_BITS if s[_LOG] else _STEP_TAG_BITS
    s[_PHASE] = _SOWING
    if scouts:
        s[_FAR_X] = s[_FAR_Y] = _MAX_VERTICES
        s[_CURSOR] = s[_TRAIL]
        s[_PHASE] = _BLANKING
        insert(state, 0, (s[_AIM_Y] << s[_X_BITS] | s[_AIM_X]) << _STEP_TAG_BITS)
    elif s[_MAP + _HEXAGONS] or not s[_MAP + _DIAGONAL]:
        s[_TAG_BITS] = _STAGE_BITS


@micropython.viper
def _pass(planner: object, state: object, marks: ptr8, cells: object, budget: int) -> int:
    """Go on with a pass over the goals. Returns the budget left.

    A goal has no direction, so the first bit of its trail can say that its tree has been walked.
    """
    s = ptr32(state)
    goals = planner._goals
    several = int(s[_LONE_GOAL] == _NONE)
    count = int(len(goals)) if several else 1
    plain = int(not isinstance(goals[0], PAIRS)) if several and count else 0
    phase = s[_PHASE]
    width = s[_MAP + _WIDTH]
    bits = s[_MAP + _CELL_BITS]
    while s[_CURSOR] < count:
        if budget <= 0 or s[_WALK_CELL] or s[_USED] > s[_MOST_USED] or not s[_TILT]:
            return budget
        budget -= 1
        v = int(goals[s[_CURSOR]]) if plain else -1 if several else s[_LONE_GOAL]
        if v < 0 or v >= width * s[_MAP + _HEIGHT]:  # a cell, or the caller has changed the list
            v = int(planner._goal(s[_CURSOR]))
        s[_CURSOR] = s[_CURSOR] + 1
        closed = marks[v >> 3] & 1 << (v & 7)
        walked = (s[_TRAIL] << 3) + v * (3 if s[_MAP + _DIAGONAL] else 2)
        if phase == _FLAGGING:
            marks[walked >> 3] |= 1 << (walked & 7)
        elif phase == _OPENING:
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
                s[_BEFORE_SCOUTING] = s[_BEFORE_SCOUTING] - int(s[_BEFORE_SCOUTING] > 0)
                tag = _FROM_NOWHERE + _LEAVING if s[_TAG_BITS] == _STEP_TAG_BITS else 0
                wait = (cost - 1) * s[_MAP + _STRAIGHT]
                f = f + wait if wait < _NONE - f else _NONE
                insert(state, f, (y << s[_X_BITS] | x) << s[_TAG_BITS] | tag)
    if not s[_WALK_CELL]:
        s[_CURSOR] = 0
        if phase == _FLAGGING:
            s[_PHASE] = _SCOUTING
        else:
            s[_PHASE] = phase + 1 if _OPENING <= phase < _CLOSING else _SPREADING
    return budget


def _run_dry(planner: Plan[Cells]) -> None:
    """The queue is empty, or the log is full."""
    s = planner._state
    if s[_USED] or (s[_LOG] and s[_SHED]):
        s[_MEANS] &= _LENDS
        s[_OUTCOME] = _AIMING
    elif s[_SHED] and s[_PHASE] == _SCOUTING:
        s[_OUTCOME] = _AIMING
    elif s[_SHED] and not s[_BEFORE_SCOUTING]:
        s[_BEFORE_SCOUTING] = _NONE
        s[_OUTCOME] = _AIMING_SCOUT
    elif s[_SHED] and s[_BORROWED]:
        s[_MEANS] = 0
        s[_OUTCOME] = _AIMING
    elif s[_SHED]:
        s[_MEANS] = 0
        s[_FLOOR] = s[_CUTOFF]
        s[_CUTOFF] = s[_BOUND] - 1
        s[_DROPPED] = s[_SHED] = 0
        s[_PHASE] = _OPENING
    else:
        s[_COST] = s[_BOUND]
        s[_OUTCOME] = _CLIPPED if s[_DROPPED] and s[_BOUND] < planner.graph._bound else _NO_ROUTE


def _make_room(planner: Plan[Cells]) -> None:
    """Stale entries go first, and then the trail lends. At last the worse entries go too.

    Many goals would borrow the whole trail at once, and the worse of them are seldom missed.
    """
    s = planner._state
    if s[_MEANS] & _LENDS and s[_BEFORE_SCOUTING] and s[_PHASE] != _SCOUTING:
        sift(s, planner._marks, _NONE)
        while borrow(s):
            pass
    most = s[_MOST_USED]
    if s[_USED] >= most - (most >> 4):
        sift(s, planner._marks, most - (most >> 3) - 1)


@micropython.viper
def step(planner: object, budget: int) -> object:
    state = planner._state
    s = ptr32(state)
    marks = planner._marks
    cells = planner.graph.data
    while budget > 0 and s[_PHASE] >= _BEGUN:
        phase = s[_PHASE]
        if phase == _BEGUN:
            if int(wipe(state, 0, marks, budget)):
                break
            s[_PHASE] = s[_OUTCOME]
            s[_OUTCOME] = _NONE
        elif _AIMING <= phase <= _AIMING_SCOUT:
            _aim(state, marks)
        elif s[_OUTCOME]:
            s[_CURSOR] = 0
            s[_PHASE] = _BEGUN
        elif s[_USED] > s[_MOST_USED]:
            budget -= s[_USED]
            _make_room(planner)
        elif s[_TILT] == 0 or s[_TILT] >= s[_MOST_TILT]:
            budget -= int(refit(state))
        elif s[_WALK_CELL]:
            budget = int(walk(state, marks, cells, budget, planner))
        elif phase == _BLANKING:
            s[_CURSOR] = int(fill(marks, s[_CURSOR], budget, len(marks), 0))
            if s[_CURSOR] < int(len(marks)):
                break
            s[_CURSOR] = 0
            s[_PHASE] = _FLAGGING
        elif phase >= _FLAGGING:
            budget = int(_pass(planner, state, marks, cells, budget))
        elif not s[_USED] or s[_LOG] and s[_LOG] + 3 > s[_WINDOW_END]:
            _run_dry(planner)
        elif phase == _SCOUTING:
            budget = int(scout(planner, state, marks, budget))
            s[_OUTCOME] = 0 if s[_LONE_GOAL] == _NONE else _AIMING
        elif s[_LOG]:
            budget = int(planner._jump(state, 0, marks, cells, budget - 1)) + 1
        else:
            budget = int(planner._fan(state, 0, marks, cells, budget - 1)) + 1
