"""dial: Dijkstra's search with a ring of buckets, on a small graph.

The wave spreads from the goals against the arcs, so the route reads from the start onward. Each
search counts its labels from a lower origin than the last, which makes every old label "unreached".

A table of halfwords holds four for each vertex, then the buckets, then two for each arc, in the
order of their heads. A bucket is a list of vertices, so the queue cannot overflow. A spare vertex,
whose label is _NONE, ends each list. With `front=1` the arcs are left out, and read from the graph.
"""

from array import array

import micropython
from micropython import const

from ..core.checks import GROUPS, fitted, room, stale
from ..core.packed import get
from ..maps.batches import equip
from .probe import equip_probe, shut_in
from .sizes import table_places

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import object, ptr8, ptr16, ptr32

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
_START_BITS = const(0)
_VERTEX_BITS = const(1)
_WEIGHT_BITS = const(2)
_RECORD_BITS = const(3)
_RECORDS = const(4)
_LEAST_WEIGHT = const(5)
_NEXT = const(4)
_COUNT = const(5)
_PLACE = const(6)
_VERTICES = const(12)
_ARCS = const(28)
_SIZE = const(10)
_PATIENCE = const(11)
_PROBING = const(12)
_BUCKETS = const(64)

# The halfwords of vertex v, from 4v on. The first is the next vertex in its bucket.
_EARLIER = const(1)  # unless it is first in its bucket, the place of the halfword that names it
_ONWARD = const(2)  # the next vertex on its route; a goal has itself
_FIRST_ARC = const(3)  # in the table, or else in the graph

# The slots of the state, after the probe's.
_ORIGIN = const(16)  # the label of a goal
_SPAN = const(17)  # every route costs less
_SHIFT = const(18)  # a bucket takes 2 ** _SHIFT labels in each round of the ring
_FLOOR = const(19)  # the least label of the bucket in hand
_BLANK = const(20)  # 1 while the table lacks the graph's arcs
_SORTED = const(21)  # 1 if labels in a bucket can differ, and so are kept in order
_RING = const(22)  # the place of the first bucket
_PACKED = const(23)  # 1 if the arcs are read from the graph

_STRETCH = const(288)  # the vertices between two turns of the probe


def prepare(planner: Any, front: int, bound: int) -> None:
    graph = planner.graph
    s = planner._state
    planner._table = array("H", range(table_places(graph, front)))
    planner._labels = array("i", range(graph.vertices + 1))
    planner._labels[-1] = _NONE
    equip(planner, _IN)
    equip_probe(planner)
    s[_SIZE] = graph.vertices
    s[_SPAN] = graph._bound
    s[_SORTED] = 1 if graph._longest >= _BUCKETS else 0
    s[_RING] = 4 * graph.vertices + 4
    s[_PACKED] = 1 if front == 1 else 0
    _unpack(s, planner._table, planner._queue, planner)
    _forget(s, planner._labels)


@micropython.viper
def _unpack(s: ptr32, t: ptr16, b: ptr32, planner: object) -> object:
    """Fill the table, and size the buckets. A graph that comes over the link has its arcs later.

    Seven arcs in eight should span less than the ring. Once buckets must be sorted, twice that
    width is quicker: fewer of them are empty. Meanwhile bucket i counts the arcs that need i bits.
    """
    graph = planner.graph
    ring = s[_RING]
    last = int(len(planner._table)) - 2
    place = ring
    while place < ring + _BUCKETS:
        t[place] = 0
        place += 1
    v = arcs = b[_PLACE] = b[_NEXT] = b[_COUNT] = 0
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
                t[4 * b[k] + _FIRST_ARC] = place
            else:
                arcs += 1
                bits = 0
                while b[k + 1] >> bits >= _BUCKETS:
                    bits += 1
                t[ring + bits] += 1
                if place <= last and b[k] < s[_SIZE]:
                    t[place] = b[k]
                    t[place + 1] = b[k + 1]
                    place += 2
            k += 2
    t[4 * v + _FIRST_ARC] = place
    width = ptr32(graph._shape)[_START_BITS]
    while s[_PACKED] and v >= 0:
        t[4 * v + _FIRST_ARC] = int(get(graph.data, v * width, width))
        v -= 1
    s[_BLANK] = 1 if graph._edges and not arcs else 0
    bits = 0
    longer = arcs - t[ring]
    while longer > arcs >> 3:
        bits += 1
        longer -= t[ring + bits]
    s[_SHIFT] = bits + 1 if bits else 0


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
    first = s[_SIZE]
    place = s[_RING] + _BUCKETS
    while place - s[_RING]:
        place -= 1
        t[place] = first
    goals = planner._goals
    several = isinstance(goals, GROUPS)
    index = int(len(goals)) if several else 1
    while index:
        index -= 1
        v = int(goals[index]) if several else int(goals)
        if v >= 0 and v < s[_SIZE] and labels[v] != origin:
            labels[v] = origin
            t[4 * v + _ONWARD] = v
            t[4 * v] = first
            first = v
    t[place + (origin >> s[_SHIFT] & (_BUCKETS - 1))] = first


@micropython.viper
def _spread(t: ptr16, k: int, labels: ptr32, s: ptr32, graph: object, budget: int) -> int:
    """Settle up to `budget` vertices, and return the phase. `k` is here to get a register.

    A vertex is final when it leaves the first bucket. Differences stand for `!=`, which takes a
    tenth longer on a Pico.
    """
    start = s[_START]
    shift = s[_SHIFT]
    in_order = s[_SORTED]
    ring = s[_RING]
    unreached = s[_ORIGIN] + s[_SPAN]
    packed = s[_PACKED]
    if packed:
        data = ptr8(graph.data)
        shape = ptr32(graph._shape)
        skip = shape[_VERTEX_BITS] + 2
    floor = s[_FLOOR]
    ceiling = floor + (1 << shift)
    bucket = ring + (floor >> shift & (_BUCKETS - 1))
    idle = _BUCKETS  # the buckets to go until a whole round has had nothing due
    soonest = _NONE  # the least label that this round found waiting for a later one
    while budget:
        head = t[bucket]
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
            bucket = ring + (floor >> shift & (_BUCKETS - 1))
            continue
        if not head - start:
            s[_COST] = base - s[_ORIGIN]
            return _FOUND
        idle = _BUCKETS
        budget -= 1
        k = head << 2
        t[bucket] = t[k + 0]
        end = t[k + (4 + _FIRST_ARC)]
        k = t[k + _FIRST_ARC]
        while k - end:
            if packed:  # three bytes hold either field
                at = shape[_RECORDS] + k * shape[_RECORD_BITS]
                k += 1
                i = at >> 3
                tail = (data[i] | data[i + 1] << 8 | data[i + 2] << 16) >> (at & 7)
                tail = (tail & (1 << skip) - 1) >> 2 if tail & _IN else head
                if labels[tail] <= base:
                    continue
                at += skip
                i = at >> 3
                label = (data[i] | data[i + 1] << 8 | data[i + 2] << 16) >> (at & 7)
                label = (label & (1 << shape[_WEIGHT_BITS]) - 1) + shape[_LEAST_WEIGHT] + base
            else:
                tail = t[k + 0]
                label = t[k + 1] + base
                k += 2
            old = labels[tail]
            if label < old:
                labels[tail] = label
                node = tail << 2
                t[node + _ONWARD] = head
                if old < unreached:
                    later = t[node]
                    link = ring + (old >> shift & (_BUCKETS - 1))
                    if t[link] - tail:
                        t[4 * later + _EARLIER] = link = t[node + _EARLIER]
                    t[link] = later
                link = ring + (label >> shift & (_BUCKETS - 1))
                later = t[link]
                while in_order and labels[later] < label:
                    t[node + _EARLIER] = link = later << 2
                    later = t[link]
                t[4 * later + _EARLIER] = node
                t[node] = later
                t[link] = tail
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
        phase = int(_spread(planner._table, 0, planner._labels, state, planner.graph, share))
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
            vertex = t[4 * cursor[_READER_VERTEX] + _ONWARD]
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
        ahead = t[4 * vertex + _ONWARD]
        if ahead == vertex:
            return int(fitted(count, size))
        vertex = ahead
