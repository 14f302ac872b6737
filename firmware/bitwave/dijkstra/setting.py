"""Dijkstra's labels on any map, from the start outward. They serve the Planner and the analyses.

The wave follows arcs only as they leave a vertex, which is all that a Space can tell. The marks
hold a byte of colour for each vertex, then a record for each: its label and its parent, in whole
bytes. A label is kept modulo its width, which need only cover the front. Each search has four
colours of its own, above those of the last, so only one search in 63 has to clear them.
"""

import micropython
from micropython import const

from ..core.packed import fill, get
from ..maps.batches import equip
from .heap import push
from .sizes import record_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Job, Map, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_CLIPPED = const(4)
_SPREADING = const(6)
_NEXT = const(4)
_COUNT = const(5)
_PLACE = const(6)
_VERTICES = const(12)
_ARCS = const(28)
_BATCH_WORDS = const(124)
_LAST = const(8)
_MOST = const(9)
_HORIZON = const(10)
_KEYS = const(11)
_SIZE = const(10)

# The slots of the state, beside the probe's. _COST is the least label of the batch in hand.
_PARENT = const(16)  # the vertex whose arcs are in hand; in the end, the goal
_BASE = const(17)  # its label, less _COST
_COLOURS = const(18)  # the byte offset of the colours; the records follow
_HUE = const(19)  # this search's first colour, or over 255 while they are being cleared
_LABEL_BYTES = const(20)
_RECORD_BYTES = const(21)
_LIMIT = const(22)  # a greater label counts as this, and a vertex that keeps it ends the search
_NEAREST = const(23)  # no arc is shorter
_SWEEP = const(9)  # how far the colours have been cleared, or searched for the front
_STATE_WORDS = const(24)

_KEY = const(124)  # the heap's _KEYS
_ITEM = const(125)

# The colours, above _HUE. Any lower one means "unreached".
_GOAL = const(0)  # unreached too
_OPEN_GOAL = const(1)
_OPEN = const(2)
_CLOSED = const(3)


def lay_out(job: Job[Map], at: int, front: int, limit: int, label: int) -> None:
    """Place the colours at byte `at`, for labels of `label` bytes."""
    graph = job.graph
    equip(job, _OUT)
    job._queue[_KEYS] = _KEY
    job._queue[_MOST] = 2 * front + 2
    s = job._state
    s[_SIZE] = graph.vertices
    s[_COLOURS] = at
    s[_HUE] = 0
    s[_LABEL_BYTES] = label
    s[_RECORD_BYTES] = record_bytes(graph, label)
    s[_LIMIT] = limit
    s[_NEAREST] = graph._shortest


def begin(job: Job[Map]) -> None:
    s = job._state
    s[_HUE] = min(s[_HUE] + 4, 256)
    s[_SWEEP] = s[_COLOURS]


def cleared(job: Job[Map], budget: int) -> bool:
    """Work toward colours that all mean "unreached". True once they do."""
    s = job._state
    if s[_HUE] > 255:
        end = s[_COLOURS] + s[_SIZE]
        s[_SWEEP] = fill(job._marks, s[_SWEEP], budget, end, 0)
        if s[_SWEEP] == end:
            s[_HUE] = 4
    return s[_HUE] < 256


@micropython.viper
def seed(s: ptr32, b: ptr32, job: object) -> object:
    b[_LAST] = b[_PLACE] = b[_NEXT] = b[_COUNT] = s[_COST] = s[_BASE] = b[_ARCS + 1] = 0
    b[_HORIZON] = _NONE
    b[_ARCS] = s[_PARENT] = s[_START]
    s[_SWEEP] = s[_SIZE]
    end = _relax(job._marks, 0, job._queue, job._state, _ARCS + 2)
    push(job._queue, 0, job._queue, _ARCS, end)


@micropython.viper
def _relax(m: ptr8, at: int, b: ptr32, s: ptr32, end: int) -> int:
    """Turn a run of arcs into a run of (label, vertex), where they lower one. Gives its end.

    `at` is here to get a register.
    """
    colours = s[_COLOURS]
    records = colours + s[_SIZE]
    record = s[_RECORD_BYTES]
    hue = s[_HUE]
    least = s[_COST]
    base = s[_BASE]
    last = s[_LABEL_BYTES] - 1
    mask = (0x100 << 8 * last) - 1 if last < 3 else _NONE
    k = kept = _ARCS
    while end - k:
        v = b[k]
        new = b[k + 1]
        k += 2
        colour = m[colours + v] - hue
        if not colour - _CLOSED and new - _NONE:
            continue
        at = v * record + records
        old = _NONE
        if colour > _GOAL:
            old = m[at]
            if last:
                old |= m[at + 1] << 8
                if last > 1:
                    old |= m[at + 2] << 16 | (m[at + 3] << 24 if last > 2 else 0)
            old = old - least & mask
        if not new - _NONE:
            s[_PARENT] = v
            s[_BASE] = base = old
        elif new < old - base:
            if colour <= _GOAL:
                m[colours + v] = hue + (_OPEN if colour else _OPEN_GOAL)
            label = least + base
            b[kept] = label = label + new if new < s[_LIMIT] - label else s[_LIMIT]
            b[kept + 1] = v
            kept += 2
            stop = at + record
            m[at] = label & 0xFF
            if last:
                m[at + 1] = label >> 8 & 0xFF
                if last > 1:
                    m[at + 2] = label >> 16 & 0xFF
                    if last > 2:
                        m[at + 3] = label >> 24
            at += last + 1
            label = s[_PARENT]
            while at - stop:
                m[at] = label & 0xFF
                label >>= 8
                at += 1
    return kept


@micropython.viper
def _gather(m: ptr8, s: ptr32, b: ptr32, marks: object) -> int:
    """Sweep on, and make a run of (label, vertex) of the front. Gives its end."""
    bits = s[_LABEL_BYTES] << 3 if s[_LABEL_BYTES] < 4 else 30
    v = s[_SWEEP]
    stop = v + 64 if v + 64 < s[_SIZE] else s[_SIZE]
    end = _ARCS
    while v < stop and end < _BATCH_WORDS:
        colour = m[s[_COLOURS] + v] - s[_HUE]
        if colour > _GOAL and colour < _CLOSED:
            label = int(get(marks, (s[_COLOURS] + s[_SIZE] + v * s[_RECORD_BYTES]) << 3, bits))
            b[end] = s[_COST] + (label - s[_COST] & _NONE >> (30 - bits))
            b[end + 1] = v
            end += 2
        v += 1
    s[_SWEEP] = v
    return end


@micropython.viper
def _take(b: ptr32, at: int, m: ptr8, s: ptr32, most: int) -> int:
    """Close up to `most` vertices, and make them the batch. Returns the phase.

    A label is final if it is at most the shortest arc above the least. `at` gets a register.
    """
    b[_NEXT] = count = _VERTICES
    while b[_LAST] and count - _VERTICES < most:
        label = b[_KEY + 2]
        v = b[_ITEM + 2]
        colour = m[s[_COLOURS] + v] - s[_HUE]
        if colour != _CLOSED:
            if count == _VERTICES:
                s[_COST] = label
            elif label - s[_COST] > s[_NEAREST] or label == s[_LIMIT]:
                break
            if colour == _OPEN_GOAL or label == s[_LIMIT]:
                s[_COST] = label
                s[_PARENT] = v
                return _CLIPPED if label == s[_LIMIT] else _FOUND
            m[s[_COLOURS] + v] = s[_HUE] + _CLOSED
            b[count] = v
            count += 1
        last = b[_LAST]
        b[_LAST] = last - 2
        label = b[last + _KEY]
        at = 2
        below = 4
        while below < last:
            if b[below + _KEY + 2] < b[below + _KEY]:
                below += 2
            if b[below + _KEY] >= label:
                break
            b[at + _KEY] = b[below + _KEY]
            b[at + _ITEM] = b[below + _ITEM]
            at = below
            below = at + at
        b[at + _KEY] = label
        b[at + _ITEM] = b[last + _ITEM]
    b[_COUNT] = count
    return _SPREADING


@micropython.viper
def spread(s: ptr32, b: ptr32, job: object, budget: int) -> int:
    """Close about `budget` vertices. Returns the phase: _NO_ROUTE once all within reach are."""
    state = job._state
    marks = job._marks
    batch = job._queue
    fan = job._fan
    arc = job._arc
    data = job.graph.data
    shape = job.graph._shape
    while budget > 0:
        if s[_SWEEP] < s[_SIZE]:
            push(batch, 0, batch, _ARCS, _gather(marks, state, batch, marks))
            budget -= 1
        elif b[_LAST]:
            most = budget if budget < _ARCS - _VERTICES else _ARCS - _VERTICES
            phase = int(_take(batch, 0, marks, state, most))
            if phase != _SPREADING:
                return phase
            budget -= b[_COUNT] - _VERTICES
            while b[_NEXT] < b[_COUNT]:
                end = _relax(marks, 0, batch, state, fan(batch, data, shape, arc))
                push(batch, 0, batch, _ARCS, end)
        elif b[_HORIZON] == _NONE:
            return _NO_ROUTE
        else:
            b[_HORIZON] = _NONE
            s[_SWEEP] = 0
    return _SPREADING


@micropython.viper
def parent(job: object, v: int) -> int:
    s = ptr32(job._state)
    at = s[_COLOURS] + s[_SIZE] + v * s[_RECORD_BYTES] + s[_LABEL_BYTES]
    return int(get(job._marks, at << 3, (s[_RECORD_BYTES] - s[_LABEL_BYTES]) << 3))
