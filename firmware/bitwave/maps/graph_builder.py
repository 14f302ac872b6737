"""Packs a list of edges into a Graph's buffer, by a counting sort.

The edges pass through a stage of words, three for each. If they all fit they are read once, and
otherwise once for each pass. The list starts are counted in words too: all at once if the heap has
room, and otherwise a window of vertices at a time.
"""

from array import array

import micropython
from micropython import const

from ..core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from ..core.contracts import Words, object, ptr8, ptr32
    from .graph import Graph

    Edges = Sequence[Sequence[int]]

_NONE = const(0x3FFFFFFF)
_OUT = const(1)
_IN = const(2)
_START_BITS = const(0)
_VERTEX_BITS = const(1)
_WEIGHT_BITS = const(2)
_RECORD_BITS = const(3)
_RECORDS = const(4)

_MAX_WEIGHT = const(0x1FFFFFFF)  # so that the difference of two is a small integer
_STAGED_EDGES = const(1024)
_CHANGED = "edges and arcs must give the same items each time they are read; pass lists"

# The slots of a tally. Weights are kept with _MAX_WEIGHT added, here and on the stage.
_ALL_EDGES = const(0)
_ONE_WAY_EDGES = const(1)
_ZERO_EDGES = const(2)
_LIGHTEST = const(3)
_HEAVIEST = const(4)
_MAGNITUDES = const(5)  # their sum, which stops at _NONE
_DIGEST = const(6)


def _refuse(group: Edges, last: int) -> None:
    """Raise the error for the first bad edge."""
    for edge in group:
        try:
            u, v, weight = tuple(edge) + (1,) if len(edge) == 2 else edge
        except (TypeError, ValueError):
            raise ValueError("an edge is (u, v) or (u, v, weight), not %r" % (edge,))
        whole("weight", weight, -_MAX_WEIGHT, _MAX_WEIGHT)
        whole("vertex", u, 0, last)
        whole("vertex", v, 0, last)
    raise ValueError(_CHANGED)


@micropython.viper
def _read(stage: ptr32, at: int, end: int, items: object, last: int, objects: object) -> int:
    """Stage edges from word `at` toward `end`, and return where that stopped; -1 for a bad one.

    `int` would cut a long integer down and take a string's address, so the objects are tried first.
    """
    length, magnitude, unit, high_bits = objects
    for edge in items:
        if int(length(edge)) == 2:
            u, v = edge
            weight = unit
        else:
            u, v, weight = edge
        if (u | v | weight) & high_bits and (u | v | magnitude(weight)) & high_bits:
            return -1
        tail = int(u)
        head = int(v)
        if (last - tail | last - head) < 0:
            return -1
        at += 3
        stage[at - 3] = tail
        stage[at - 2] = head
        stage[at - 1] = int(weight) + _MAX_WEIGHT
        if at == end:
            break
    return at


@micropython.viper
def _sum_up(t: ptr32, at: int, stage: ptr32) -> object:
    """Add the edges before word `at` to a tally."""
    t[_ALL_EDGES] = t[_ALL_EDGES] + at // 3
    while at:
        weight = stage[at - 1]
        t[_DIGEST] = (t[_DIGEST] * 5 + stage[at - 3] * 3 + stage[at - 2] ^ weight) & 0x3FFFFFF
        at -= 3
        if weight < t[_LIGHTEST]:
            t[_LIGHTEST] = weight
        if weight > t[_HEAVIEST]:
            t[_HEAVIEST] = weight
        weight = weight - _MAX_WEIGHT if weight > _MAX_WEIGHT else _MAX_WEIGHT - weight
        if not weight:
            t[_ZERO_EDGES] = t[_ZERO_EDGES] + 1
        t[_MAGNITUDES] = t[_MAGNITUDES] + weight if weight < _NONE - t[_MAGNITUDES] else _NONE


def _stages(edges: Edges, arcs: Edges, last: int, stage: Words, tally: Words) -> Iterator[int]:
    """Fill the stage again and again, and yield the words in use. Leaves a tally of it all."""
    for slot in range(len(tally)):
        tally[slot] = _NONE if slot == _LIGHTEST else 0
    end = 0
    for group in (edges, arcs):
        before = tally[_ALL_EDGES] + end // 3
        items = iter(group)
        if items is group:  # type: ignore[comparison-overlap]
            raise ValueError(_CHANGED)
        while True:
            try:
                end = _read(stage, end, len(stage), items, last, (len, abs, 1, ~_MAX_WEIGHT))
            except (TypeError, ValueError):
                end = -1
            if end < 0:
                _refuse(group, last)
            if end < len(stage):
                break
            _sum_up(tally, end, stage)
            yield end
            end = 0
    _sum_up(tally, end, stage)
    tally[_ONE_WAY_EDGES] = tally[_ALL_EDGES] - before
    yield end


@micropython.viper
def _count(starts: ptr32, at: int, stage: ptr32, low: int, size: int) -> object:
    """Count the ends before word `at` that lie in the window."""
    while at:
        v = stage[at - 3] - low
        if v >= 0 and v < size:
            starts[v] = starts[v] + 1
        v = stage[at - 2] - low
        if v >= 0 and v < size:
            starts[v] = starts[v] + 1
        at -= 3


@micropython.viper
def _accumulate(starts: ptr32, total: int, size: int) -> int:
    """Turn the lengths of the lists into their ends. Returns the last."""
    v = 0
    while v < size:
        total += starts[v]
        starts[v] = total
        v += 1
    return total


@micropython.viper
def _place(
    data: ptr8, value: int, graph: object, words: object, end: int, number: int, window: object
) -> object:
    """Write both records of each staged edge, from edge `number` on. Lists fill from their ends.

    The data are 0 so far. `value` is here to get a register.
    """
    stage = ptr32(words)
    shape = ptr32(graph._shape)
    starts = ptr32(window[0])
    size = int(len(window[0]))
    low = int(window[1])
    two_way = int(graph._edges) - int(graph._one_way)
    least = int(graph._shortest) + _MAX_WEIGHT
    head_bits = shape[_VERTEX_BITS] + 2
    weight_bits = shape[_WEIGHT_BITS]
    weights = _NONE >> (30 - weight_bits)
    k = side = 0
    while k < end:
        v = stage[k + side] - low
        if v >= 0 and v < size and starts[v]:
            starts[v] = at = starts[v] - 1
            at = shape[_RECORDS] + at * shape[_RECORD_BITS]
            value = stage[k + 1 - side] << 2 | (_OUT | _IN if number < two_way else _OUT + side)
            later = 2
            while True:
                i = at >> 3
                data[i] |= (value & 0xFF) << (at & 7) & 0xFF
                value >>= 8 - (at & 7)
                while value:
                    i += 1
                    data[i] |= value & 0xFF
                    value >>= 8
                if not later:
                    break
                later -= 1
                at += head_bits if later else weight_bits
                value = stage[k + 2] - least & weights if later else number
        side ^= 1
        if not side:
            k += 3
            number += 1


@micropython.viper
def _write_starts(data: ptr8, value: int, starts: ptr32, at: int, width: int, size: int) -> object:
    """Write them from bit `at` on, and leave 0 in their place."""
    v = 0
    while v < size:
        value = starts[v]
        starts[v] = 0
        i = at >> 3
        data[i] |= (value & 0xFF) << (at & 7) & 0xFF
        value >>= 8 - (at & 7)
        while value:
            i += 1
            data[i] |= value & 0xFF
            value >>= 8
        at += width
        v += 1


def _words(count: int, times: int) -> Words:
    """`times` words of 0 for each of up to `count` things: for as many as the heap has room for."""
    while count > 16:
        try:
            return array("i", bytes(4 * count * times))
        except MemoryError:
            count >>= 2
    return array("i", bytes(4 * count * times))


def build(graph: Graph, edges: Edges, arcs: Edges) -> None:
    last = graph.vertices - 1
    try:
        stage = _words(min(len(edges) + len(arcs), _STAGED_EDGES) + 1, 3)
    except TypeError:
        stage = _words(16, 3)
    tally = array("i", range(_DIGEST + 1))
    once = [end for end in _stages(edges, arcs, last, stage, tally) if end < len(stage)]
    count, one_way, zeros, least, most, total, _ = first = tuple(tally)
    weights = (least - _MAX_WEIGHT, most - _MAX_WEIGHT) if count else (1, 1)
    graph._lay_out((count, one_way, zeros) + weights + (total,), None)

    def again() -> Iterator[int]:
        done = 0
        for end in once if once == [3 * count] else _stages(edges, arcs, last, stage, tally):
            done += end
            if done <= 3 * count:
                yield end
        if tuple(tally) != first:
            raise ValueError(_CHANGED)

    width = graph._shape[_START_BITS]
    starts = _words(last + 2, 1)
    total = 0
    for low in range(0, last + 2, len(starts)):
        size = min(len(starts), last + 2 - low)
        for end in again():
            _count(starts, end, stage, low, size)
        total = _accumulate(starts, total, size)
        number = 0
        for end in again():
            _place(graph.data, 0, graph, stage, end, number, (starts, low))
            number += end // 3
        _write_starts(graph.data, 0, starts, low * width, width, size)
