"""The default engine for diagonals and terrain. The search itself is in `best_first_kernel`.

It jumps where the grid allows. If the log or the queue fills up, it starts again by single steps
in the same buffers, and then no size of queue can stop it.
"""

import micropython
from micropython import const

from ..core.checks import bit_length
from .best_first_kernel import spread
from .best_first_recovery import insert, purge, shed
from .window import frame, widen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, Words, object, ptr16, ptr32

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_EDGE = const(3)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_NO_ROUTE = const(2)
_CLIPPED = const(4)
_BEGUN = const(5)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_HEAP = const(0)
_STACK = const(2)
_QUEUE_END = const(24)
_CUTOFF = const(25)
_BOUND = const(26)
_DROPPED = const(27)
_X_BITS = const(28)
_LOG = const(29)
_LOG_END = const(30)
_WALK = const(31)
_WALK_COST = const(32)
_GATHERED = const(33)
_GATHERING = const(7)
_EMPTY = const(9)
_CLOCK_X = const(0b01_01_00_00_00_01_10_10_10_01)
_CLOCK_Y = const(0b01_01_00_01_10_10_10_01_00_00)
_GOAL = const(9)
_X = const(9)
_Y = const(10)
_LEFT = const(11)
_RIGHT = const(12)
_TOP = const(13)
_BOTTOM = const(14)
_MARGIN = const(15)
_CLEAN_BOTTOM = const(19)
_ROW = const(20)
_SHIFT = const(21)
_COLUMNS = const(22)
_ROWS = const(23)
_FLOODED = const(8)


def prepare(planner: Plan[Cells], front: int, bound: int) -> None:
    s = planner._state
    shape = planner.graph._shape
    s[_ROWS] = shape[_HEIGHT]
    s[_QUEUE_END] = len(planner._queue)
    s[_BOUND] = bound
    s[_X_BITS] = bit_length(shape[_WIDTH] - 1)
    jumps = shape[_CELL_BITS] == 1 and s[_X_BITS] + bit_length(shape[_HEIGHT] - 1) <= 22
    s[_LOG_END] = len(planner._marks) if jumps else 0


@micropython.viper
def _aim(s: ptr32, shape: ptr32, queue: ptr32, start: int, goal: int, jumping: int) -> object:
    """Set up a search with this one goal."""
    s[_START] = start
    s[_Y] = row = s[_START] // shape[_WIDTH]
    s[_X] = column = s[_START] - row * shape[_WIDTH]
    y = goal // shape[_WIDTH]
    x = goal - y * shape[_WIDTH]
    s[_LEFT] = x if x < column else column
    s[_RIGHT] = x + column - s[_LEFT]
    s[_TOP] = y if y < row else row
    s[_BOTTOM] = y + row - s[_TOP]
    s[_SHIFT] = 4 if jumping else 2
    s[_COLUMNS] = ((shape[_WIDTH] - 1) >> s[_SHIFT]) + 1
    s[_LOG] = s[_COLUMNS] * shape[_HEIGHT] if jumping else 0
    s[_MARGIN] = 32 if jumping else 8
    s[_ROW] = s[_CLEAN_BOTTOM] = s[_DROPPED] = s[_WALK] = 0
    across = s[_RIGHT] - s[_LEFT]
    down = s[_BOTTOM] - s[_TOP]
    saved = 2 * shape[_STRAIGHT] - shape[_DIAGONAL] if shape[_DIAGONAL] else 0
    queue[0] = (across + down) * shape[_STRAIGHT] - (across if across < down else down) * saved
    cell = y << s[_X_BITS] | x
    queue[1] = cell << 8 if jumping else cell << 4 | _GOAL
    s[_HEAP] = 2
    s[_GATHERED] = _NONE
    s[_STACK] = s[_QUEUE_END]
    s[_CUTOFF] = _NONE
    s[_PHASE] = _BEGUN


def begin(planner: Plan[Cells], may_jump: int = 1) -> None:
    s = planner._state
    graph = planner.graph
    goals = planner._goals
    _aim(s, graph._shape, planner._queue, s[_START], planner._goal(0), s[_LOG_END] * may_jump)
    s[_HEAP] = s[_GATHERED] = 0  # `_gather` looks at each goal first
    for index in range(0 if isinstance(goals, int) else len(goals)):
        goal = planner._goal(index)
        frame(s, goal % graph.width, goal // graph.width)


def _label(planner: Plan[Cells], x: int, y: int) -> int:
    return planner._marks[y * planner._state[_COLUMNS] + (x >> 2)] >> (x << 2 & 15) & 15


def _gather(planner: Plan[Cells]) -> int:
    """Queue the next goal; or if it is closed already, walk its tree. Returns the next phase."""
    s = planner._state
    graph = planner.graph
    if s[_HEAP] + 18 > s[_STACK]:
        return _FLOODED
    goal = planner._goal(s[_GATHERED])
    s[_GATHERED] = _NONE if goal < 0 or isinstance(planner._goals, int) else s[_GATHERED] + 1
    # A blocked goal is never closed, so it could be all that survives each shedding, for ever.
    if goal >= 0 and graph._free(goal):
        x = goal % graph.width
        y = goal // graph.width
        cell = y << s[_X_BITS] | x
        label = 0 if s[_LOG] else _label(planner, x, y)
        if label == _GOAL:
            s[_WALK] = cell + 1
            s[_WALK_COST] = 0
        elif not label:
            x = abs(x - s[_X])
            y = abs(y - s[_Y])
            straight = graph._shape[_STRAIGHT]
            f = max(x, y) * straight + min(x, y) * ((graph._shape[_DIAGONAL] or 2) - straight)
            insert(s, planner._queue, f, cell << 8 if s[_LOG] else cell << 4 | _GOAL)
    return _resumed(s)


def _resumed(s: Words) -> int:
    return _SPREADING if s[_WALK] or s[_GATHERED] == _NONE else _GATHERING


def _attend(planner: Plan[Cells], phase: int) -> int:
    """Deal with what stopped the kernel. Returns the next phase."""
    s = planner._state
    if phase == _FLOODED:
        if s[_LOG]:
            begin(planner, 0)
            return _BEGUN
        size = s[_QUEUE_END]
        if size - s[_STACK] > size >> 2:
            s[_STACK] = size
            s[_CUTOFF] = s[_COST]
        purge(s, planner._marks, planner._queue)
        if s[_HEAP] + 18 + (size >> 4) > s[_STACK]:
            shed(s, planner._queue, (s[_STACK] - 18) >> 1)
        return _resumed(s)
    if phase != _EMPTY:
        s[_MARGIN] *= 2
        return _BEGUN
    if s[_CUTOFF] < _NONE:
        s[_CUTOFF] = _NONE
        s[_HEAP] = s[_GATHERED] = 0
        return _GATHERING
    s[_COST] = s[_BOUND]
    return _CLIPPED if s[_DROPPED] and s[_BOUND] < planner.graph._bound else _NO_ROUTE


def step(planner: Plan[Cells], budget: int) -> None:
    s = planner._state
    phase = s[_PHASE]
    while budget > 0 and phase >= _BEGUN:
        if phase == _BEGUN:
            if widen(s, planner._marks, budget):
                break
            phase = _resumed(s)
        elif phase == _SPREADING:
            s[_PHASE] = phase
            budget = spread(0, 0, budget, s, planner._marks, planner.graph, planner._queue)
            phase = s[_PHASE]
        else:
            budget -= 4
            phase = _gather(planner) if phase == _GATHERING else _attend(planner, phase)
    s[_PHASE] = phase


@micropython.viper
def _logged(s: ptr32, marks: ptr16, cell: int, before: int) -> int:
    """Where the log has the jump to a cell. Each jump comes after the one that it starts from."""
    at = before - 2
    while at >= s[_COLUMNS] * s[_ROWS]:
        if marks[at] >> 8 | marks[at + 1] << 8 == cell:
            return at
        at -= 2
    return 0


def after(planner: Plan[Cells], vertex: int, rest: int) -> int:
    s = planner._state
    graph = planner.graph
    x = vertex % graph.width
    y = vertex // graph.width
    if s[_LOG]:
        # The place kept is the jump's word in the log << 5 | the steps of it still to go.
        at = s[_EDGE] >> 5
        steps = s[_EDGE] & 31
        if not steps:
            at = _logged(s, planner._marks, y << s[_X_BITS] | x, at or s[_LOG])
            steps = planner._marks[at] >> 3 & 31
        k = planner._marks[at] & 7 if at and steps else -1
        s[_EDGE] = at << 5 | (steps - 1) & 31
    else:
        k = _label(planner, x, y) - 1
    if not 0 <= k < 8:
        return -1
    vertex -= (_CLOCK_X >> 2 * k & 3) - 1 + ((_CLOCK_Y >> 2 * k & 3) - 1) * graph.width
    s[_OUT] = graph._free(vertex) * graph._shape[_STRAIGHT + (k & 1)]
    return vertex if s[_OUT] else -1
