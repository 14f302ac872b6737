"""What the forms for plain grids and mazes share. There every step costs 1, so ℓ = 1.

A first label is final, and the front has just two levels: the one being taken, and the next. That
lets a whole search run inside one kernel. An engine supplies:

    clear(marks, state, shape, data, budget)      make more of the marks ready, from _CURSOR on;
                                                  returns the budget left, or -1 if it ran out
    plant(marks, state, shape, x, y)              put a goal on the front; 1 if the list is full
    spread(marks, 0, state, planner, budget)      go on with the wave; returns the next phase

The 0 gives the kernel's busiest local the place of a parameter, and so a register.
"""

import micropython
from micropython import const

from ..core.checks import GROUPS, PAIRS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_PHASE = const(4)
_FULL = const(3)
_BEGUN = const(5)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_CURSOR = const(14)

_PLANTING = const(8)  # the phase in which the goals are taken in


@micropython.viper
def step(planner: object, budget: int) -> object:
    state = planner._state
    s = ptr32(state)
    marks = planner._marks
    engine = planner._engine
    graph = planner.graph
    sizes = graph._shape
    data = graph.data
    if s[_PHASE] == _BEGUN:
        budget = int(engine.clear(marks, state, sizes, data, budget))
        if budget < 0:
            return
        s[_CURSOR] = 0
        s[_PHASE] = _PLANTING
    if s[_PHASE] == _PLANTING:
        shape = ptr32(sizes)
        walls = ptr8(data)
        goals = planner._goals
        several = int(isinstance(goals, GROUPS))
        while s[_CURSOR] < (int(len(goals)) if several else 1):
            if budget < 0:
                return
            budget -= 1
            given = goals[s[_CURSOR]] if several else goals
            goal = -1 if isinstance(given, PAIRS) else int(given)
            if goal < 0 or goal >= shape[_WIDTH] * shape[_HEIGHT]:
                goal = int(planner._goal(s[_CURSOR]))
            s[_CURSOR] = s[_CURSOR] + 1
            y = goal // shape[_WIDTH]
            x = goal - y * shape[_WIDTH]
            wall = walls[y * shape[_ROW_BYTES] + (x >> 3)] >> (x & 7) & shape[_CELL_BITS]
            if not wall and int(engine.plant(marks, state, sizes, x, y)):
                s[_PHASE] = _FULL
                return
        s[_CURSOR] = 0
        s[_PHASE] = _SPREADING
    s[_PHASE] = int(engine.spread(marks, 0, state, planner, budget))
