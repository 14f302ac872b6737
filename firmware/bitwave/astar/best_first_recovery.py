"""How `best_first` stays exact with a queue of any size.

A full heap first drops its stale entries. If too few are, it sheds its worse half and
remembers the least f that it lost. When the search gets that far, the front is gathered again from
the labels: they form trees with the goals as roots, and a walk round a tree needs no stack and
knows g at every cell.
"""

import micropython
from micropython import const

from ..core.packed import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr16, ptr32

_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_HEAP = const(0)
_CUTOFF = const(25)
_X_BITS = const(28)
_WALK = const(31)
_WALK_COST = const(32)
_CLOCK_X = const(0b01_01_00_00_00_01_10_10_10_01)
_CLOCK_Y = const(0b01_01_00_01_10_10_10_01_00_00)
_GOAL = const(9)
_AGAIN = const(10)
_COLUMNS = const(22)


@micropython.viper
def insert(s: ptr32, queue: ptr32, f: int, item: int) -> object:
    hole = s[_HEAP]
    s[_HEAP] = hole + 2
    while hole:
        parent = (hole - 2) >> 2 << 1
        if queue[parent] <= f:
            break
        queue[hole] = queue[parent]
        queue[hole + 1] = queue[parent + 1]
        hole = parent
    queue[hole] = f
    queue[hole + 1] = item


@micropython.viper
def purge(state: object, labels: object, entries: object) -> object:
    """Drop from the heap every entry whose cell another entry has closed."""
    s = ptr32(state)
    queue = ptr32(entries)
    marks = ptr16(labels)
    size = s[_HEAP]
    s[_HEAP] = at = 0
    while at < size:
        item = queue[at + 1]
        y = item >> 4 >> s[_X_BITS]
        x = item >> 4 ^ y << s[_X_BITS]
        if item & 15 == _AGAIN or not marks[y * s[_COLUMNS] + (x >> 2)] >> (x << 2 & 15) & 15:
            insert(state, entries, queue[at], item)
        at += 2


@micropython.viper
def shed(state: object, entries: object, keep: int) -> object:
    """Leave the best `keep` words of the heap."""
    s = ptr32(state)
    queue = ptr32(entries)
    size = s[_HEAP]
    # Bisect for the greatest f below which everything fits. What room is left goes to that f.
    low = high = queue[0]
    at = 0
    while at < size:
        high = queue[at] if queue[at] > high else high
        at += 2
    room = keep
    while low < high:
        middle = high - ((high - low) >> 1)
        left = keep
        at = 0
        while at < size:
            left -= 2 if queue[at] < middle else 0
            at += 2
        if left < 0:
            high = middle - 1
        else:
            low = middle
            room = left
    s[_HEAP] = at = 0
    while at < size:
        f = queue[at]
        if f == low:
            room -= 2
        if f < low or f == low and room >= 0:
            insert(state, entries, f, queue[at + 1])
        elif f < s[_CUTOFF]:
            s[_CUTOFF] = f
        at += 2


@micropython.viper
def walk(s: ptr32, marks: ptr16, graph: object) -> int:
    """Move _WALK to the next cell of its tree, parents first. At the end, clear it and return 0."""
    data = graph.data
    shape = ptr32(graph._shape)
    y = (s[_WALK] - 1) >> s[_X_BITS]
    x = (s[_WALK] - 1) ^ y << s[_X_BITS]
    k = 0
    while True:
        down = int(k < 8)
        if not down:
            k = (marks[y * s[_COLUMNS] + (x >> 2)] >> (x << 2 & 15) & 15) - 1
            if k == _GOAL - 1:
                s[_WALK] = 0
                return 0
            x -= (_CLOCK_X >> (k + k) & 3) - 1
            y -= (_CLOCK_Y >> (k + k) & 3) - 1
        u = x + (_CLOCK_X >> (k + k) & 3) - 1
        v = y + (_CLOCK_Y >> (k + k) & 3) - 1
        inside = u >= 0 and v >= 0 and u < shape[_WIDTH] and v < shape[_HEIGHT]
        if inside and marks[v * s[_COLUMNS] + (u >> 2)] >> (u << 2 & 15) & 15 == k + 1:
            cost = (
                int(get(data, y * shape[_ROW_BYTES] * 8 + x * shape[_CELL_BITS], shape[_CELL_BITS]))
                ^ 1
            )
            cost *= shape[_STRAIGHT + (k & 1)]
            if down:
                s[_WALK_COST] = s[_WALK_COST] + cost
                s[_WALK] = (v << s[_X_BITS] | u) + 1
                return 1
            s[_WALK_COST] = s[_WALK_COST] - cost
        k += 1
