"""How `best_first` stays exact with a queue of any size.

A full heap sheds its worse half and remembers the least f that it lost. When the search gets that
far, the front is gathered again from the labels: they form trees with the goals as roots, and a
walk round a tree needs no stack and knows g at every cell.
"""

import micropython
from micropython import const

from .packed import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from viper import object, ptr16, ptr32

_HEAP = const(0)
_COLUMNS = const(22)
_CUTOFF = const(25)
_X_BITS = const(28)
_WALK = const(31)
_WALK_COST = const(32)

_DX = const(0b00_00_00_01_10_10_10_01)
_DY = const(0b00_01_10_10_10_01_00_00)
_GOAL = const(9)  # the label of a root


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
def shed(state: object, entries: object, keep: int) -> object:
    """Leave at most `keep` words in the heap: the best entries, or nearly."""
    s = ptr32(state)
    queue = ptr32(entries)
    size = s[_HEAP]
    spread = 0x3FFFFFFF
    count = size
    while count > keep and spread:
        high = count = at = 0
        spread >>= 1
        while at < size:
            above = queue[at] - queue[0]
            if above <= spread:
                count += 2
                high = above if above > high else high
            at += 2
        spread = high
    least = queue[0]
    s[_HEAP] = at = 0
    while at < size:
        if queue[at] - least <= spread and s[_HEAP] + 2 <= keep:
            insert(state, entries, queue[at], queue[at + 1])
        elif queue[at] < s[_CUTOFF]:
            s[_CUTOFF] = queue[at]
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
            x -= (_DX >> (k + k) & 3) - 1
            y -= (_DY >> (k + k) & 3) - 1
        u = x + (_DX >> (k + k) & 3) - 1
        v = y + (_DY >> (k + k) & 3) - 1
        inside = u | v | (shape[0] - 1 - u) | (shape[1] - 1 - v) >= 0
        if inside and marks[v * s[_COLUMNS] + (u >> 2)] >> (u << 2 & 15) & 15 == k + 1:
            cost = int(get(data, y * shape[2] * 8 + x * shape[3], shape[3])) ^ 1
            cost *= shape[4 + (k & 1)]
            if down:
                s[_WALK_COST] = s[_WALK_COST] + cost
                s[_WALK] = (v << s[_X_BITS] | u) + 1
                return 1
            s[_WALK_COST] = s[_WALK_COST] - cost
        k += 1
