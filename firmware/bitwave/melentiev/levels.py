"""The refined projection of an unweighted map, level by level: one bit for each arc.

By lemma 1 an arc lies on a shortest route exactly if its head is first reached on the level after
its tail's. The marks hold two bits a vertex (0 unreached, 1 and 2 on alternate levels, 3 done),
then the arcs' bits. An arc has its edge's number, plus the number of edges if it runs along a
two-way edge toward the lower vertex.

A level is listed if it fits the list, and is otherwise found by a sweep of the vertices. A sweep
then yields at least one vertex in 64, so the whole search takes linear time.
"""

import micropython
from micropython import const

from ..core.packed import fill, get, put
from ..maps.batches import equip

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Job, Map, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_PHASE = const(4)
_START = const(5)
_SPREADING = const(6)
_NEXT = const(4)
_COUNT = const(5)
_PLACE = const(6)
_VERTICES = const(12)
_ARCS = const(28)
_BATCH_WORDS = const(124)
_NUMBERS = const(4)

# The slots of the state. The two lists follow them.
_BITS = const(9)  # the byte offset of the arcs' bits
_EDGES = const(10)
_TWO_WAY = const(11)  # edges with a lower number go both ways
_PLACES = const(12)  # in each list
_LEVEL = const(13)
_WIDE = const(14)  # the vertices on this level
_TAKEN = const(15)  # those of them that are done
_REACHED = const(16)  # the vertices on the next level so far
_CURSOR = const(17)
_LISTS = const(18)


def measure(graph: Map) -> tuple[int, int, int]:
    arcs = 2 * graph._edges - graph._one_way
    places = (graph.vertices >> 6) + 8
    return ((graph.vertices + 3) >> 2) + ((arcs + 7) >> 3), _LISTS + 2 * places, _BATCH_WORDS


def prepare(job: Job[Map], front: int, bound: int) -> None:
    graph = job.graph
    equip(job, _OUT | _NUMBERS)
    s = job._state
    s[_BITS] = (graph.vertices + 3) >> 2
    s[_EDGES] = graph._edges
    s[_TWO_WAY] = graph._edges - graph._one_way
    s[_PLACES] = (len(s) - _LISTS) >> 1


def begin(job: Job[Map]) -> None:
    s = job._state
    s[_LEVEL] = s[_TAKEN] = s[_REACHED] = s[_CURSOR] = job._queue[_PLACE] = 0
    s[_WIDE] = 1
    s[_LISTS] = s[_START]


def reached(job: Job[Map], vertex: int) -> bool:
    return get(job._marks, 2 * vertex, 2) != 0


def marked(job: Job[Map], tail: int, head: int, edge: int) -> bool:
    s = job._state
    if tail > head and edge < s[_TWO_WAY]:
        edge += s[_EDGES]
    return get(job._marks, 8 * s[_BITS] + edge, 1) == 1


def last_level(job: Job[Map]) -> int:
    return job._state[_LEVEL]


@micropython.viper
def _spread(s: ptr32, m: ptr8, b: ptr32, job: object, budget: int) -> int:
    """Returns 1 after an empty level. The paper's own stop rule needs every vertex reachable."""
    batch = job._queue
    fan = job._fan
    arc = job._arc
    data = job.graph.data
    shape = job.graph._shape
    places = s[_PLACES]
    tail = 0
    while budget > 0:
        if s[_TAKEN] == s[_WIDE]:
            if not s[_REACHED]:
                return 1
            s[_WIDE] = s[_REACHED]
            s[_TAKEN] = s[_REACHED] = s[_CURSOR] = 0
            s[_LEVEL] = s[_LEVEL] + 1
        odd = s[_LEVEL] & 1
        later = 2 - odd
        b[_NEXT] = count = _VERTICES
        v = s[_CURSOR]
        while count < _ARCS and s[_TAKEN] < s[_WIDE] and budget > 0:
            if s[_WIDE] <= places:
                v = s[_LISTS + odd * places + s[_TAKEN]]
            elif m[v >> 2] == 0 or m[v >> 2] == 0xFF:
                v = (v | 3) + 1
                budget -= 1
                continue
            if m[v >> 2] >> (v << 1 & 6) & 3 == 1 + odd:
                m[v >> 2] |= 3 << (v << 1 & 6)
                b[count] = v
                count += 1
                s[_TAKEN] = s[_TAKEN] + 1
            budget -= 1
            v += 1
        s[_CURSOR] = v
        b[_COUNT] = count
        while b[_NEXT] < count:
            end = int(fan(batch, data, shape, arc))
            k = _ARCS
            while k < end:
                v = b[k]
                edge = b[k + 1]
                k += 2
                if edge == _NONE:
                    tail = v
                    continue
                colour = m[v >> 2] >> (v << 1 & 6) & 3
                if not colour:
                    m[v >> 2] |= later << (v << 1 & 6)
                    if s[_REACHED] < places:
                        s[_LISTS + (later - 1) * places + s[_REACHED]] = v
                    s[_REACHED] = s[_REACHED] + 1
                elif colour != later:
                    continue
                if tail > v and edge < s[_TWO_WAY]:
                    edge += s[_EDGES]
                m[s[_BITS] + (edge >> 3)] |= 1 << (edge & 7)
    return 0


def advance(job: Job[Map], budget: int) -> bool:
    s = job._state
    marks = job._marks
    if s[_PHASE] == _SPREADING:
        return _spread(s, marks, job._queue, job, budget) == 1
    s[_CURSOR] = fill(marks, s[_CURSOR], budget, len(marks), 0)
    if s[_CURSOR] == len(marks):
        put(marks, 2 * s[_START], 2, 1)
        s[_PHASE] = _SPREADING
    return False
