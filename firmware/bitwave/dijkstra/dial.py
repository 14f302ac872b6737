"""dial: Dijkstra's search with a ring of buckets, over a small graph's arcs unpacked beforehand.

The wave spreads from the goals against the arcs, so the route reads from the start onward. Each
search counts its labels from a lower origin than the last, which makes every old label "unreached".

A table of halfwords holds the buckets, then a node for each vertex, then one for each arc, in the
order of their heads. An arc that lowers a label goes into the bucket of that label. It does so at
most once in a search, so the queue cannot overflow. A goal goes in by its own node.
"""

from array import array

import micropython
from micropython import const

from ..core.checks import GROUPS, fitted, room, stale
from ..maps.batches import equip
from .probe import equip_probe, shut_in
from .sizes import table_places

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import object, ptr16, ptr32

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_IN = const(2)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_SERIAL = const(8)
_FOUND = const(1)
_NO_ROUTE = const(2)
_SPREADING = const(6)
_READER_SERIAL = const(0)
_READER_COUNT = const(1)
_READER_VERTEX = const(2)
_NEXT = const(4)
_COUNT = const(5)
_PLACE = const(6)
_VERTICES = const(12)
_ARCS = const(28)
_SIZE = const(10)
_PATIENCE = const(11)
_PROBING = const(12)
_BUCKETS = const(64)

# A node is named by the place before its three halfwords. Bucket i is the link of node i.
_LINK = const(1)  # the next node in the bucket, or 0
_VERTEX = const(2)  # the arc's tail; for a vertex, the next on its route, or itself if a goal
_LENGTH = const(3)  # the arc's; for a vertex, the node of its first arc
_NODES = const(64)  # vertex v has the node _NODES + 3v

# The slots of the state, after the probe's.
_ORIGIN = const(16)  # the label of a goal
_SPAN = const(17)  # every route costs less
_SHIFT = const(18)  # a bucket takes 2 ** _SHIFT labels in each round of the ring
_FLOOR = const(19)  # the least label of the bucket in hand
_SORTED = const(21)  # 1 if labels in a bucket can differ, and so are kept in order
_BLANK = const(20)  # 1 while the table lacks the graph's arcs

_STRETCH = const(288)  # the vertices between two turns of the probe


def prepare(planner: Any, front: int, bound: int) -> None:
    graph = planner.graph
    s = planner._state
    table = array("H", range(table_places(graph) + 1))
    planner._labels = array("i", range(graph.vertices))
    planner._table = table
    equip(planner, _IN)
    equip_probe(planner)
    s[_SIZE] = graph.vertices
    s[_SPAN] = graph._bound
    s[_SORTED] = 1 if graph._longest >= _BUCKETS else 0
    _unpack(s, table, planner._queue, planner)
    _forget(s, planner._labels)


@micropython.viper
def _unpack(s: ptr32, t: ptr16, b: ptr32, planner: object) -> object:
    """Fill the table. A graph that comes over the link has its arcs only later."""
    graph = planner.graph
    last = int(len(planner._table)) - 4
    node = first = _NODES + 3 * s[_SIZE] + 3
    v = 0
    b[_PLACE] = b[_NEXT] = b[_COUNT] = 0
    while v < s[_SIZE] or b[_NEXT] < b[_COUNT]:
        if b[_NEXT] == b[_COUNT]:
            b[_NEXT] = k = _VERTICES
            while k < _ARCS and v < s[_SIZE]:
                b[k] = v
                k += 1
                v += 1
            b[_COUNT] = k
        end = int(planner._fan(planner._queue, graph.data, graph._shape, planner._arc))
        k = _ARCS
        while k < end:
            if b[k + 1] == _NONE:
                t[_NODES + 3 * b[k] + _LENGTH] = node
            elif node <= last and b[k] < s[_SIZE]:
                t[node + _VERTEX] = b[k]
                t[node + _LENGTH] = b[k + 1]
                node += 3
            k += 2
    t[first - 3 + _LENGTH] = node
    s[_BLANK] = 1 if node == first and node <= last else 0
    s[_SHIFT] = int(_bucket_bits(planner._table, first, node))


@micropython.viper
def _bucket_bits(t: ptr16, first: int, end: int) -> int:
    """Enough for seven arcs in eight to span less than the ring.

    Once buckets must be sorted, twice that width is quicker: fewer of them are empty.
    """
    shift = 0
    spare = (end - first) // 24
    node = first
    while node < end:
        if t[node + _LENGTH] >> shift >= _BUCKETS:
            spare -= 1
        node += 3
        if spare < 0:
            shift += 1
            spare = (end - first) // 24
            node = first
    return shift + 1 if shift else 0


@micropython.viper
def _forget(s: ptr32, labels: ptr32) -> object:
    """Start the origins again from the top."""
    s[_ORIGIN] = top = _NONE - 0x3FFFF
    v = s[_SIZE]
    while v:
        labels[v - 1] = top
        v -= 1


@micropython.viper
def begin(planner: object) -> object:
    s = ptr32(planner._state)
    t = ptr16(planner._table)
    labels = ptr32(planner._labels)
    if s[_BLANK]:
        _unpack(planner._state, planner._table, planner._queue, planner)
    if s[_ORIGIN] < s[_SPAN]:
        _forget(planner._state, planner._labels)
    s[_FLOOR] = s[_ORIGIN] = origin = (s[_ORIGIN] - s[_SPAN]) >> s[_SHIFT] << s[_SHIFT]
    s[_PATIENCE] = _STRETCH
    s[_PROBING] = 0
    node = _BUCKETS
    while node:
        t[node] = 0
        node -= 1
    goals = planner._goals
    several = isinstance(goals, GROUPS)
    index = int(len(goals)) if several else 1
    while index:
        index -= 1
        v = int(goals[index]) if several else int(goals)
        if v >= 0 and v < s[_SIZE] and labels[v] != origin:
            labels[v] = origin
            t[_NODES + 3 * v + _VERTEX] = v
            t[_NODES + 3 * v + _LINK] = node
            node = _NODES + 3 * v
    t[(origin >> s[_SHIFT] & (_BUCKETS - 1)) + _LINK] = node


@micropython.viper
def _spread(t: ptr16, node: int, labels: ptr32, s: ptr32, budget: int) -> int:
    """Settle up to `budget` vertices, and return the phase. `node` is here to get a register.

    A vertex is final when it leaves the first bucket. An arc whose tail has had a lower label
    since is passed over. Differences stand for `!=`, which takes a tenth longer on a Pico.
    """
    start = s[_START]
    shift = s[_SHIFT]
    in_order = s[_SORTED]
    floor = s[_FLOOR]
    ceiling = floor + (1 << shift)
    bucket = (floor >> shift & (_BUCKETS - 1)) + _LINK
    idle = _BUCKETS  # the buckets to go until a whole round has had nothing due
    soonest = _NONE  # the least label that this round found waiting for a later one
    while budget:
        node = t[bucket]
        base = _NONE
        if node:
            head = t[node + _VERTEX]
            base = labels[head]
        if base >= ceiling:
            if idle == _BUCKETS or base < soonest:
                soonest = base
            idle -= 1
            floor = ceiling
            if not idle:
                if soonest == _NONE:
                    return _NO_ROUTE
                floor = soonest >> shift << shift
                idle = _BUCKETS
            ceiling = floor + (1 << shift)
            bucket = (floor >> shift & (_BUCKETS - 1)) + _LINK
            continue
        idle = _BUCKETS
        t[bucket] = t[node + _LINK]
        if base < floor:
            continue
        if not head - start:
            s[_COST] = base - s[_ORIGIN]
            return _FOUND
        budget -= 1
        node = head * 3
        end = t[node + (_NODES + 3 + _LENGTH)]
        node = t[node + (_NODES + _LENGTH)]
        while node - end:
            tail = t[node + _VERTEX]
            label = t[node + _LENGTH] + base
            if label < labels[tail]:
                labels[tail] = label
                t[tail * 3 + (_NODES + _VERTEX)] = head
                link = (label >> shift & (_BUCKETS - 1)) + _LINK
                later = t[link]
                while later and in_order and labels[t[later + _VERTEX]] < label:
                    link = later + _LINK
                    later = t[link]
                t[node + _LINK] = later
                t[link] = node
            node += 3
    s[_FLOOR] = floor
    return _SPREADING


@micropython.viper
def step(planner: object, budget: int) -> object:
    state = planner._state
    s = ptr32(state)
    phase = _SPREADING
    while budget and phase == _SPREADING:
        share = budget if budget < s[_PATIENCE] else s[_PATIENCE]
        budget -= share
        s[_PATIENCE] = s[_PATIENCE] - share
        phase = int(_spread(planner._table, 0, planner._labels, state, share))
        if phase == _SPREADING and not s[_PATIENCE]:
            s[_PATIENCE] = _STRETCH
            if int(shut_in(planner, _OUT, 0, _STRETCH >> 5)):
                phase = _NO_ROUTE
    s[_PHASE] = phase


@micropython.viper
def trace(planner: object, out: object, at_once: int) -> int:
    """As `core.reading.trace`. A Graph never changes, so no step needs checking."""
    s = ptr32(planner._state)
    t = ptr16(planner._table)
    vertex = s[_START]
    if not at_once:
        cursor = ptr32(out)
        if cursor[_READER_COUNT]:
            if cursor[_READER_SERIAL] - s[_SERIAL]:
                raise stale()
            vertex = t[cursor[_READER_VERTEX] * 3 + (_NODES + _VERTEX)]
            if vertex == cursor[_READER_VERTEX]:
                return -1
        cursor[_READER_COUNT] = 1
        cursor[_READER_VERTEX] = vertex
        return vertex
    size = int(room(out, s[_SIZE]))
    count = 0
    while True:
        if count < size:
            out[count] = vertex
        count += 1
        ahead = t[vertex * 3 + (_NODES + _VERTEX)]
        if ahead == vertex:
            return int(fitted(count, size))
        vertex = ahead
