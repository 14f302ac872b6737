"""tree: Dijkstra's search on a Graph, which keeps no labels but those in its heap.

The heap holds the arcs that leave the settled vertices. A settled vertex keeps only which of its
arcs leads to its parent. The field for that starts at bit (10v + k) / 4, with k the number of v's
first arc, so it grows with the degree.

A full heap forgets its costlier entries, as in `heap`. Once it is empty, a tour of the tree adds
the labels up again and offers the whole front. The tour marks each branch that no longer reaches
the front, and the next one passes it by, as a8 erases dead ends.
"""

import micropython
from micropython import const

from ..core.packed import fill, get, put
from ..maps.graph import arc as report
from .heap import pop, push

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Map, Plan, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_OUT = const(1)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_CLIPPED = const(4)
_BEGUN = const(5)
_SPREADING = const(6)
_START_BITS = const(0)
_VERTEX_BITS = const(1)
_WEIGHT_BITS = const(2)
_RECORD_BITS = const(3)
_RECORDS = const(4)
_LEAST_WEIGHT = const(5)
_LAST = const(8)
_MOST = const(9)
_HORIZON = const(10)
_KEYS = const(11)
_TREE_KEY = const(10)

# The slots of the state. _COST is the label of the vertex in hand.
_ARC = const(16)  # its next arc; at first, how far the fields have been cleared
_PAST_ARCS = const(17)  # and where they end
_BACK = const(18)  # the one to its parent, or _NONE for the start
_SPOT = const(19)  # the bit of its field
_OWN = const(20)  # and what that holds
_BARREN = const(21)  # the vertices at the end of the tour's way that have led to no open one yet
_CEILING = const(22)  # a greater label counts as this, and ends the search
_GOAL_COST = const(23)

_OFFER = const(0)  # in the queue: a label, and then its arc

# A field is 0 while its vertex is open, and otherwise:
_OPEN_END = const(1)  # a goal
_NO_PARENT = const(2)  # the start, or a dead branch
_FIRST_PARENT = const(3)  # plus the place of the parent among the vertex's arcs

_TOURING = const(7)  # the phases after _SPREADING
_REVERSING = const(8)  # the route's parents become successors
_WIDEST = const(23)  # the bits of a field that four bytes always hold


def prepare(planner: Plan[Map], front: int, bound: int) -> None:
    planner._queue[_KEYS] = _TREE_KEY
    planner._queue[_MOST] = 2 * front + 2
    planner._state[_CEILING] = _NONE - 1 if bound == _NONE - planner.graph._longest else bound


def begin(planner: Plan[Map]) -> None:
    planner._state[_ARC] = 0


@micropython.viper
def _visit(s: ptr32, planner: object, v: int) -> int:
    """Take a vertex in hand. Returns the width of its field."""
    data = planner.graph.data
    width = ptr32(planner.graph._shape)[_START_BITS]
    s[_ARC] = first = int(get(data, v * width, width))
    s[_PAST_ARCS] = last = int(get(data, (v + 1) * width, width))
    s[_SPOT] = (10 * v + first) >> 2
    width = ((10 * v + 10 + last) >> 2) - s[_SPOT]
    return width if width < _WIDEST else _WIDEST


@micropython.viper
def _from_start(s: ptr32, planner: object) -> object:
    _visit(planner._state, planner, s[_START])
    b = ptr32(planner._queue)
    s[_COST] = s[_BARREN] = b[_LAST] = 0
    s[_BACK] = b[_HORIZON] = _NONE


@micropython.viper
def _seed(s: ptr32, planner: object) -> int:
    """Mark the goals and the start. Returns the phase."""
    index = 0
    v = int(planner._goal(0))
    while v >= 0:
        if v == s[_START]:
            s[_COST] = 0
            return _FOUND
        _visit(planner._state, planner, v)
        put(planner._marks, s[_SPOT], 2, _OPEN_END)
        index += 1
        v = int(planner._goal(index))
    _from_start(planner._state, planner)
    put(planner._marks, s[_SPOT], 2, _NO_PARENT)
    return _SPREADING


@micropython.viper
def _next_phase(s: ptr32, b: ptr32, planner: object) -> int:
    """The heap is empty, or a walk through the tree is back at the start."""
    if s[_PHASE] == _TOURING:
        return _SPREADING
    if s[_PHASE] == _REVERSING:
        s[_COST] = s[_GOAL_COST]
        return _FOUND
    if b[_HORIZON] == _NONE:
        return _NO_ROUTE
    _from_start(planner._state, planner)
    return _TOURING


@micropython.viper
def _twin(data: ptr8, shape: ptr32, arc: int, first: int, last: int) -> int:
    """The other end of an arc's edge, by bisection: a vertex's edges come in falling order."""
    skip = shape[_VERTEX_BITS] + 2 + shape[_WEIGHT_BITS]
    mask = (1 << shape[_RECORD_BITS] - skip) - 1
    edge = -1
    while True:
        at = shape[_RECORDS] + arc * shape[_RECORD_BITS] + skip
        i = at >> 3
        number = data[i] | data[i + 1] << 8 | data[i + 2] << 16 | (data[i + 3] & 63) << 24
        number = number >> (at & 7) & mask
        if edge < 0:
            edge = number
        elif number == edge:
            return arc
        elif number > edge:
            first = arc + 1
        else:
            last = arc
        if last - first < 2:
            return first
        arc = (first + last) >> 1


@micropython.viper
def _move(
    s: ptr32, m: ptr8, twin: int, first: int, last: int, spot: int, field: int, length: int
) -> int:
    """Take in hand the vertex at an arc's head, if the phase goes that way. Returns the phase.

    That vertex has the arcs from `first` to `last`, and `twin` is the way back. On a tour, `length`
    is negative going up, and then 1 less, since it may be 0.
    """
    phase = s[_PHASE]
    toward = twin - first + _FIRST_PARENT
    back = _NONE if field == _NO_PARENT else first + field - _FIRST_PARENT
    at = spot
    flip = 0  # the bits to change in the field at `at`
    if phase == _SPREADING:
        if s[_COST] == s[_CEILING]:
            return _CLIPPED
        back = twin
        if field == _OPEN_END:
            s[_GOAL_COST] = s[_COST]
            phase = _REVERSING
        else:
            flip = toward
    elif phase == _REVERSING:
        flip = field ^ toward
    elif length >= 0:
        if twin != back:
            return phase
        s[_COST] += length
        s[_BARREN] += 1
    else:
        s[_COST] += length + 1
        first = twin + 1
        if s[_BARREN]:
            s[_BARREN] -= 1
            at = s[_SPOT]
            flip = s[_OWN] ^ _NO_PARENT
    flip <<= at & 7
    at >>= 3
    while flip:
        m[at] ^= flip & 0xFF
        flip >>= 8
        at += 1
    s[_ARC] = last if phase == _REVERSING else first
    s[_PAST_ARCS] = last
    s[_BACK] = back
    s[_SPOT] = spot
    s[_OWN] = field
    return phase


@micropython.viper
def _cross(data: ptr8, at: int, m: ptr8, shape: ptr32, planner: object, budget: int) -> object:
    """Cross about `budget` vertices' worth of arcs. `at` is here to get a register.

    The arc is the next of the vertex in hand. After its last, it is the way back up the tree, or
    else the heap's least. The fields are read in place, since calls would take twice as long.
    """
    state = planner._state
    queue = planner._queue
    marks = planner._marks
    packed = planner.graph.data
    sizes = planner.graph._shape
    s = ptr32(state)
    b = ptr32(queue)
    skip = shape[_VERTEX_BITS] + 2
    width = shape[_START_BITS]
    budget <<= 2
    while budget and s[_PHASE] > _BEGUN:
        budget -= 1
        phase = s[_PHASE]
        arc = s[_ARC]
        onward = s[_PAST_ARCS] - arc
        if onward:
            s[_ARC] = arc + 1
            if arc == s[_BACK]:
                continue
        elif phase == _SPREADING and b[_LAST]:
            s[_COST] = b[_TREE_KEY + 2]
            arc = b[_TREE_KEY + 3]
            pop(queue)
        elif phase != _SPREADING and s[_BACK] != _NONE:
            arc = s[_BACK]
        else:
            s[_PHASE] = int(_next_phase(state, queue, planner))
            continue
        record = at = shape[_RECORDS] + arc * shape[_RECORD_BITS]
        i = at >> 3
        v = (data[i] | data[i + 1] << 8 | data[i + 2] << 16 | (data[i + 3] & 63) << 24) >> (at & 7)
        if onward and not v & _OUT:
            continue
        v = (v & (1 << skip) - 1) >> 2
        at = v * width
        i = at >> 3
        first = data[i] | data[i + 1] << 8 | data[i + 2] << 16 | (data[i + 3] & 63) << 24
        first = first >> (at & 7) & (1 << width) - 1
        at += width
        i = at >> 3
        last = data[i] | data[i + 1] << 8 | data[i + 2] << 16 | (data[i + 3] & 63) << 24
        last = last >> (at & 7) & (1 << width) - 1
        spot = (10 * v + first) >> 2
        at = ((10 * v + 10 + last) >> 2) - spot
        i = spot >> 3
        field = m[i] | m[i + 1] << 8 | m[i + 2] << 16 | (m[i + 3] & 63) << 24
        field = field >> (spot & 7) & (1 << (at if at < _WIDEST else _WIDEST)) - 1
        if field > _OPEN_END and (phase == _SPREADING or (onward and field == _NO_PARENT)):
            continue
        at = record + skip
        i = at >> 3
        mask = _NONE >> (30 - shape[_WEIGHT_BITS])
        length = (data[i] | data[i + 1] << 8 | data[i + 2] << 16) >> (at & 7) & mask
        if mask >> 17:
            at = 24 - (at & 7)
            length |= ((data[i + 3] | data[i + 4] << 8) & mask >> at) << at
        length += shape[_LEAST_WEIGHT]
        if onward and field <= _OPEN_END:
            s[_BARREN] = 0
            b[_OFFER] = s[_COST] + length if length < s[_CEILING] - s[_COST] else s[_CEILING]
            b[_OFFER + 1] = arc
            if b[_OFFER] < b[_HORIZON]:
                push(queue, 0, queue, _OFFER, _OFFER + 2)
        else:
            twin = int(_twin(packed, sizes, arc, first, last))
            length = length if onward else length ^ -1
            s[_PHASE] = int(_move(state, marks, twin, first, last, spot, field, length))


def step(planner: Plan[Map], budget: int) -> None:
    s = planner._state
    marks = planner._marks
    if s[_PHASE] == _BEGUN:
        s[_ARC] = fill(marks, s[_ARC], budget, len(marks), 0)
        if s[_ARC] == len(marks):
            s[_PHASE] = _seed(s, planner)
    _cross(planner.graph.data, 0, marks, planner.graph._shape, planner, budget)


@micropython.viper
def after(planner: object, vertex: int, rest: int) -> int:
    state = planner._state
    s = ptr32(state)
    width = _visit(state, planner, vertex)
    field = int(get(planner._marks, s[_SPOT], width))
    if field < _FIRST_PARENT:
        return -1
    graph = planner.graph
    report(state, graph._shape, graph.data, vertex, s[_ARC] + field - _FIRST_PARENT)
    return s[_TO]
