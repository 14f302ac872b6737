"""The cells that a flood has reached and that are nearest to a goal, in a straight line.

The map is cut into lines along its shorter side. Between a reached cell and a goal lies a corner: a
place in the cell's line, level with the goal. The nearest pair through a corner is made of the
nearest reached cell along its line and the nearest goal across the lines. Sweeps in each direction
carry both, so the time does not grow with the number of goals, and only the lines that the flood
can have come to are swept.

Hexagons are counted in half cells along the axis on which they are shifted, so that every other
place holds no cell. A step on the other axis is then √3 long.
"""

from array import array

import micropython
from micropython import const

from ..core.packed import get, put
from ..floods.goals import spoilt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr16, ptr32
    from ..floods.flood import Flood
    from ..floods.goals import Goals

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_COST = const(6)
_SPREADING = const(6)
_STRAIGHT = const(4)
_JOINED = const(8)
_HEXAGONS = const(9)
_BY_ROWS = const(1)
_BY_COLUMNS = const(2)
_EVEN_SHIFTED = const(4)

# The slots of the state. First, for the places in a line and then for the lines, four each:
_ALONG = const(0)
_ACROSS = const(4)
_EXTENT = const(0)  # how many there are
_STRIDE = const(1)  # what a step of one cell adds to a vertex
_HALVES = const(2)  # 1 if they are half a cell apart
_ROUND_WORLD = const(3)  # 1 if the last is beside the first
_PARITY = const(8)  # on hexagons, that of place + line where there is a cell
_FIELD_BITS = const(9)  # of a label
_WINDOW = const(10)  # the first line that is swept
_SPAN = const(11)  # how many are
_PASS = const(12)
_SWEPT = const(13)  # the lines of this pass so far
_BEST = const(14)  # the least squared distance so far
_MARGINS = const(15)  # the lines of the window beyond the last goal; and in the next slot, before
_CLOSEST_WORDS = const(17)

# The passes. The two between are each made down the lines and then up.
_FLATTEN = const(0)  # make every label _REACHABLE
_MEASURE = const(1)
_CHOOSE = const(3)
_PLANT = const(5)  # wipe the labels, and sow the cells chosen

# What a label holds meanwhile.
_REACHABLE = const(1)
_TARGET = const(2)
_CHOSEN = const(3)

# `gaps` has three rows of a word for each place: the lines since its last goal, times two, plus one
# if the place was reached; then what that starts as going down, and going up.
_FAR = const(0x7FFF)


@micropython.viper
def _mark_goals(n: ptr32, gaps: ptr16, labels: object, goals: object, convert: object) -> int:
    """Returns 0 for a goal that is off the map, and -1 for one that has been reached."""
    places = n[_ALONG + _EXTENT]
    lines = n[_ACROSS + _EXTENT]
    across = places >> n[_ALONG + _HALVES]
    down = lines >> n[_ACROSS + _HALVES]
    u = places
    while u < 3 * places:
        gaps[u] = 2 * _FAR
        u += 1
    n[_MARGINS] = n[_MARGINS + 1] = 0 if n[_ACROSS + _ROUND_WORLD] else n[_SPAN]
    for goal in goals:
        v = int(convert(goal) if convert else goal)
        if v < 0 or v >= across * down:
            return 0
        u = v // n[_ALONG + _STRIDE] % across
        t = v // n[_ACROSS + _STRIDE] % down
        u += (u + (t + n[_PARITY] & 1)) * n[_ALONG + _HALVES]
        t += (t + (u + n[_PARITY] & 1)) * n[_ACROSS + _HALVES]
        before = n[_WINDOW] - 1 - t
        after = t - n[_WINDOW] - n[_SPAN]
        if -1 - after < n[_MARGINS]:
            n[_MARGINS] = 0 if after >= 0 else -1 - after
        if -1 - before < n[_MARGINS + 1]:
            n[_MARGINS + 1] = 0 if before >= 0 else -1 - before
        if n[_ACROSS + _ROUND_WORLD]:
            before %= lines
            after %= lines
        if before >= 0 and 2 * before < gaps[places + u]:
            gaps[places + u] = 2 * before
        if after >= 0 and 2 * after < gaps[2 * places + u]:
            gaps[2 * places + u] = 2 * after
        if (t - n[_WINDOW]) % lines < n[_SPAN]:
            if int(get(labels, v * n[_FIELD_BITS], 1)):
                return -1
            put(labels, v * n[_FIELD_BITS], 2, _TARGET)
    return 1


@micropython.viper
def _read_line(labels: ptr8, at: int, n: ptr32, gaps: ptr16, closest: object) -> int:
    """Go along line `at`: flatten, wipe, or bring `gaps` up to it. Returns 1 if it was reached."""
    now = n[_PASS]
    width = n[_FIELD_BITS]
    mask = _NONE >> (30 - width)
    places = n[_ALONG + _EXTENT]
    halves = n[_ALONG + _HALVES]
    hexagons = halves | n[_ACROSS + _HALVES]
    odd = at + n[_PARITY]
    first = (at >> n[_ACROSS + _HALVES]) * n[_ACROSS + _STRIDE]
    earlier = places * (2 - (now & 1)) if n[_SWEPT] == n[_MARGINS + (now & 1)] else 0
    reached = u = 0
    while u < places:
        v = first + (u >> halves) * n[_ALONG + _STRIDE]
        at = v * width
        have = 8 - (at & 7)
        mark = labels[at >> 3] >> (at & 7) & mask
        while have < width:
            mark |= (labels[(at + have) >> 3] & mask >> have) << have
            have += 8
        if u + odd & hexagons:
            mark = 0
        if now != _FLATTEN and now != _PLANT:
            gap = gaps[earlier + u] >> 1
            gaps[u] = (0 if mark == _TARGET else gap + int(gap < _FAR)) << 1 | mark & 1
            reached |= mark & 1
        elif mark:
            change = mark ^ int(now == _FLATTEN)
            labels[at >> 3] ^= (change & 0xFF) << (at & 7) & 0xFF
            change >>= 8 - (at & 7)
            while change:
                at += 8
                labels[at >> 3] ^= change & 0xFF
                change >>= 8
            if now == _PLANT and mark == _CHOSEN:
                closest._sow(v)
        u += 1
    return reached


@micropython.viper
def _pair_up(n: ptr32, gaps: ptr16, labels: object, t: int, way: int) -> object:
    """Along line `t` one way, or twice round, pair each corner with the last reached cell."""
    places = n[_ALONG + _EXTENT]
    along = 1 + 2 * n[_ACROSS + _HALVES]
    across = 1 + 2 * n[_ALONG + _HALVES]
    far = _FAR if along == across else _FAR + 1 >> 1
    left = places << n[_ALONG + _ROUND_WORLD]
    u = 0 if way > 0 else places - 1
    since = far
    seen = 0
    while left:
        left -= 1
        if gaps[u] & 1:
            seen = u
            since = 0
        gap = gaps[u] >> 1
        if since < far and gap < far and along * since * since <= n[_BEST] - across * gap * gap:
            n[_BEST] = along * since * since + across * gap * gap
            if n[_PASS] >= _CHOOSE:
                v = (t >> n[_ACROSS + _HALVES]) * n[_ACROSS + _STRIDE]
                v += (seen >> n[_ALONG + _HALVES]) * n[_ALONG + _STRIDE]
                put(labels, v * n[_FIELD_BITS], 2, _CHOSEN)
        since += 1
        u = places - 1 if u + way < 0 else 0 if u + way == places else u + way


@micropython.viper
def _sweep(state: object, gaps: object, labels: object, closest: object, budget: int) -> int:
    """Go on with the pass. Returns 1 at its end."""
    n = ptr32(state)
    while budget > 0 and n[_SWEPT] < n[_SPAN]:
        if n[_PASS] != _FLATTEN and n[_PASS] != _PLANT:
            # Nothing is found before the first goal, or further than the best beyond the last.
            if n[_SWEPT] < n[_MARGINS + (n[_PASS] & 1)]:
                n[_SWEPT] = n[_MARGINS + (n[_PASS] & 1)]
                continue
            beyond = n[_SWEPT] + 1 - n[_SPAN] + n[_MARGINS + 1 - (n[_PASS] & 1)]
            if beyond > 0 and beyond > n[_BEST] // beyond:
                return 1
        budget -= 1 + (n[_ALONG + _EXTENT] >> 2)
        t = n[_SWEPT] if n[_PASS] & 1 else n[_SPAN] - 1 - n[_SWEPT]
        t = (n[_WINDOW] + t) % n[_ACROSS + _EXTENT]
        if int(_read_line(labels, t, state, gaps, closest)):
            _pair_up(state, gaps, labels, t, 1)
            _pair_up(state, gaps, labels, t, -1)
        n[_SWEPT] = n[_SWEPT] + 1
    return int(n[_SWEPT] == n[_SPAN])


class Closest:
    """Turns a finished flood from the start into one that has begun from the nearest cells."""

    def __init__(self, flood: Flood, goals: Goals) -> None:
        graph = flood.graph
        layout, joined = graph._shape[_HEXAGONS], graph._shape[_JOINED]
        rows, columns = layout & _BY_ROWS, (layout & _BY_COLUMNS) >> 1
        x = [graph.width << rows, 1, rows, joined & 1]
        y = [graph.height << columns, graph.width, columns, joined >> 1]
        self._state = array("i", (x + y if x <= y else y + x) + [0] * (_CLOSEST_WORDS - _PARITY))
        self._state[_PARITY] = layout // _EVEN_SHIFTED
        self._state[_FIELD_BITS] = flood.label_bits
        self._gaps = array("H", bytes(6 * self._state[_ALONG + _EXTENT]))
        self._far = ((_FAR + 1) >> 1 if layout else _FAR) ** 2 - 1
        self._flood = flood
        self._goals = goals
        self._one = [0]
        self._sown = False

    def begin(self, start: int) -> None:
        n = self._state
        flood = self._flood
        lines = n[_ACROSS + _EXTENT]
        halves = n[_ACROSS + _HALVES]
        line = start // n[_ACROSS + _STRIDE] % (lines >> halves) << halves
        radius = min(flood.state[_COST] // flood.graph._shape[_STRAIGHT] + 2, lines) << halves
        first = line - radius
        end = line + radius + 1
        if not n[_ACROSS + _ROUND_WORLD]:
            first = max(first, 0)
            end = min(end, lines)
        n[_WINDOW] = first % lines
        n[_SPAN] = min(end - first, lines)
        n[_PASS] = n[_SWEPT] = 0
        n[_BEST] = self._far
        self._sown = False
        flood.begin(start)
        flood.state[_PHASE] = _SPREADING  # the last pass wipes and sows

    def step(self, budget: int) -> int:
        """1 once the flood can go on, or -1 if it had reached a goal; else 0.

        Raises OverflowError if no cell is near enough.
        """
        n = self._state
        labels = self._flood.labels
        if not _sweep(n, self._gaps, labels, self, budget):
            return 0
        if n[_PASS] == _PLANT:
            if not self._sown:
                raise OverflowError("the goal is too far out of reach: distances would pass 2**30")
            return 1
        if n[_PASS] == _FLATTEN:
            marked = _mark_goals(n, self._gaps, labels, self._goals.goals, self._goals.convert)
            if not marked:
                raise spoilt()
            if marked < 0:
                return -1
        n[_PASS] += 1
        n[_SWEPT] = 0
        return 0

    @micropython.native
    def _sow(self, vertex: int) -> None:
        self._one[0] = vertex
        self._sown = True
        self._flood.sow(self._one, None)
