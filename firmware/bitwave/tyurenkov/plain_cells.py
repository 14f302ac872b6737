"""The family on a plain grid or maze, a cell at a time.

Each cell has a field, which is 0 while it is unreached. It holds the label of a2 to a5, the φ of a6
to a8, or both for their primes. In a3 and a4 its lowest bit is φ. Eight cells share a byte for each
bit of their fields, so a scan looks at eight at once. The edge marks follow, and then the list.

The front has two levels, so a label relative to its least is one bit. Rather than subtract 1 from
every label as the level rises, the bit's two values change roles.
"""

import micropython
from micropython import const

from ..core.checks import bit_length
from ..core.packed import fill, put
from .plain import step
from .plain_route import after
from .sizes import field_bits, label_bits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells, Plan, object, ptr8, ptr32

    __all__ = ["after", "step"]

_NONE = const(0x3FFFFFFF)
_PHASE = const(4)
_START = const(5)
_COST = const(6)
_LABEL_BITS = const(9)
_FOUND = const(1)
_NO_ROUTE = const(2)
_FULL = const(3)
_CLIPPED = const(4)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_BEHIND = const(1)
_LABEL_0 = const(2)
_EDGES = const(21)
_PLACES = const(23)
_SPARE_ROWS = const(4)
_BOUND = const(12)
_CURSOR = const(14)
_SIZE = const(16)
_TIDYING = const(7)
_STRETCH = const(256)

# The slots of this engine. A group is the bytes of eight cells. Without a list, the scan is at the
# group _CURSOR; with one, that is the place of the oldest row.
_FIELD_BITS = const(10)
_PHI_BITS = const(11)  # 1 if a field starts with φ
_LEVEL = const(13)  # of the cells being labelled
_CYCLE = const(15)  # a field holds the level modulo this
_LAST_GROUP = const(17)  # of the level being taken
_NEXT_FIRST = const(18)  # the groups of the level being labelled
_NEXT_LAST = const(19)
_ROWS = const(20)  # in the list
_EDGE_BITS = const(22)
_LIST = const(0)  # the bit at which it starts; no `arc` kernel needs this slot or the next
_VERTEX_WIDTH = const(2)  # the paper's k


def prepare(planner: Plan[Cells], front: int, bound: int) -> None:
    graph = planner.graph
    row = planner._row
    s = planner._state
    s[_SIZE] = graph.vertices
    s[_BOUND] = bound
    s[_LABEL_BITS] = label_bits(graph, row, bound)
    s[_FIELD_BITS] = field_bits(graph, row, bound)
    s[_PHI_BITS] = row.front_kind == "phi"
    s[_EDGE_BITS] = row.edge_bits
    s[_EDGES] = 8 * ((graph.vertices + 7) >> 3) * s[_FIELD_BITS]
    s[_PLACES] = front if row.front_kind == "list" else 0
    s[_LIST] = s[_EDGES] + graph._edges * row.edge_bits
    s[_VERTEX_WIDTH] = bit_length(graph.vertices - 1)
    if s[_PLACES]:
        s[_CYCLE] = 1
    else:
        s[_CYCLE] = _NONE if row.label_kind == "full" else 3 if row.label_kind == "modular" else 2


@micropython.viper
def begin(planner: object) -> object:
    s = ptr32(planner._state)
    s[_CURSOR] = s[_LEVEL] = s[_ROWS] = s[_LAST_GROUP] = s[_NEXT_LAST] = 0
    s[_NEXT_FIRST] = _NONE


@micropython.viper
def clear(marks: object, s: ptr32, shape: object, data: object, budget: int) -> int:
    end = (s[_LIST] + 7) >> 3
    at = s[_CURSOR]
    s[_CURSOR] = int(fill(marks, at, budget, end, 0))
    return budget - ((end - at) >> 6) if s[_CURSOR] == end else -1


@micropython.viper
def _field(s: ptr32, level: int) -> int:
    """The field of a front cell on that level."""
    return (level % s[_CYCLE] + (_LABEL_0 if s[_EDGE_BITS] else 1)) << s[_PHI_BITS] | s[_PHI_BITS]


@micropython.viper
def plant(buffer: object, state: object, shape: ptr32, x: int, y: int) -> int:
    marks = ptr8(buffer)
    s = ptr32(state)
    v = y * shape[_WIDTH] + x
    at = (v >> 3) * s[_FIELD_BITS]
    if s[_EDGE_BITS] or s[_PHI_BITS]:  # as `_field` has it for level 0
        marks[at] |= s[_PHI_BITS] << (v & 7)
        at += 1
    if marks[at] >> (v & 7) & 1:
        return 0
    marks[at] |= 1 << (v & 7)
    if not s[_PLACES]:
        if v >> 3 < s[_NEXT_FIRST]:
            s[_NEXT_FIRST] = v >> 3
        if v >> 3 >= s[_NEXT_LAST]:
            s[_NEXT_LAST] = (v >> 3) + 1
    elif s[_ROWS] == s[_PLACES]:
        s[_COST] = s[_PLACES]
        return 1
    else:
        at = s[_LIST] + s[_ROWS] * (s[_VERTEX_WIDTH] + s[_LABEL_BITS])
        put(buffer, at, s[_VERTEX_WIDTH] + 1, v << 1)
        put(buffer, at + s[_VERTEX_WIDTH] + 1, s[_LABEL_BITS] - 1, 0)
        s[_ROWS] = s[_ROWS] + 1
    return 0


@micropython.viper
def spread(marks: ptr8, at: int, s: ptr32, planner: object, budget: int) -> int:
    """Take a cell of the least label, and give its unreached neighbours the next one.

    The list is a ring, oldest row first, which is also least label first. A row is the label's low
    bit, the vertex, and the label's other bits. Once a8 has found the start, it goes on taking
    cells but labels no more, so that every other branch is erased.

    A front runs diagonally, so a group seldom has two cells of it. One call for each, as for the
    scan or a row of the list, makes a whole job 30% longer; and one for each dead end, 12%.
    """
    state = planner._state
    shape = ptr32(planner.graph._shape)
    walls = ptr8(planner.graph.data)
    width = shape[_WIDTH]
    pitch = shape[_ROW_BYTES] << 3
    north = 0 if shape[_CELL_BITS] else pitch * shape[_HEIGHT]
    upright = s[_SIZE] - shape[_HEIGHT]  # the number of the first edge along y
    edges = s[_EDGES]
    edge_bits = s[_EDGE_BITS]
    group_bytes = s[_FIELD_BITS]
    places = s[_PLACES]
    head_bits = s[_VERTEX_WIDTH] + 1
    stride = head_bits + s[_LABEL_BITS] - 1
    ring = places + _SPARE_ROWS
    phase = s[_PHASE]
    level = s[_LEVEL]
    value = taken = v = 0
    while True:
        if not value:  # what fields hold on the two levels, and the bits that are in use
            value = int(_field(state, level - 1 if level else 0))
            following = int(_field(state, level))
            retired = value ^ _BEHIND if edge_bits else s[_PHI_BITS]
            gate = used = 0
            while (value | following | 3 << s[_PHI_BITS]) >> used and used < group_bytes:
                if value >> used & 1 and not s[_PHI_BITS]:
                    gate = used
                used += 1
        if not taken:
            if budget < 0:
                return phase
            if places:
                if not s[_ROWS]:
                    break
                s[_ROWS] -= 1
                place = s[_LIST] + s[_CURSOR] * stride
                s[_CURSOR] = s[_CURSOR] + 1 if s[_CURSOR] + 1 - ring else 0
                bits = head_bits
                v = -1
                while True:
                    mask = _NONE >> (30 - bits)
                    at = 8 - (place & 7)
                    part = marks[place >> 3] >> (place & 7) & mask
                    while at < bits:
                        part |= (marks[(place + at) >> 3] & mask >> at) << at
                        at += 8
                    if v >= 0:
                        level = (part << 1 | (level - 1) & 1) + 1
                        break
                    v = part >> 1
                    level += (part ^ level ^ 1) & 1
                    place += bits
                    bits = stride - head_bits
                    if not bits:
                        break
                s[_LEVEL] = level
                taken = 1
            else:
                if s[_CURSOR] >= s[_LAST_GROUP]:
                    if not s[_NEXT_LAST]:
                        break
                    s[_LEVEL] = level = level + 1
                    s[_CURSOR] = s[_NEXT_FIRST]
                    s[_LAST_GROUP] = s[_NEXT_LAST]
                    s[_NEXT_FIRST] = _NONE
                    s[_NEXT_LAST] = value = 0
                    continue
                group = s[_CURSOR]
                end = group + _STRETCH if s[_LAST_GROUP] - group > _STRETCH else s[_LAST_GROUP]
                at = group * group_bytes + gate
                end = end * group_bytes + gate
                while at - end:
                    if marks[at]:
                        taken = 0xFF
                        bit = 0
                        while taken and used - bit:
                            taken &= marks[at - gate + bit] ^ (0 if value >> bit & 1 else 0xFF)
                            bit += 1
                        if taken:
                            at += group_bytes
                            break
                    at += group_bytes
                s[_CURSOR] = at // group_bytes
                budget -= (s[_CURSOR] - group) >> 4
                v = (s[_CURSOR] - 1) << 3
                continue
        # `taken` has a bit for v and for each cell after it that is on the level.
        while not taken & 1:
            taken >>= 1
            v += 1
        taken ^= 1
        budget -= 1
        at = (v >> 3) * group_bytes
        bits = retired
        while bits:
            marks[at] ^= (bits & 1) << (v & 7)
            bits >>= 1
            at += 1
        if v == s[_START] and phase != _TIDYING:
            s[_COST] = level - 1
            if edge_bits != 1:
                return _FOUND
            phase = _TIDYING
            continue
        y = v // width
        x = v - y * width
        here = y * pitch + x
        dead_end = edge_bits & 1
        side = 4 if phase != _TIDYING and level - s[_BOUND] else 0
        while side:
            side -= 1
            if side & 2:
                if side & 1:
                    if not x:
                        continue
                    u = v - 1
                    wall = here - 1
                else:
                    if not width - x - 1:
                        continue
                    u = v + 1
                    wall = here if north else here + 1
            elif side:
                if not y:
                    continue
                u = v - width
                wall = here - pitch + north
            else:
                u = v + width
                if u >= s[_SIZE]:
                    continue
                wall = here + (north or pitch)
            bit = 1 << (u & 7)
            at = (u >> 3) * group_bytes
            if marks[at] & bit or walls[wall >> 3] >> (wall & 7) & 1:
                continue
            end = at + used
            at += 1
            while at - end and not marks[at] & bit:
                at += 1
            if at - end:
                continue
            at -= used
            bits = following
            while bits:
                if bits & 1:
                    marks[at] |= bit
                bits >>= 1
                at += 1
            if edge_bits:
                dead_end = 0
                at = (u if side & 1 else v) + (0 - y if side & 2 else upright)
                at = at * edge_bits + edges
                marks[at >> 3] |= (1 if side & 1 else edge_bits) << (at & 7)
            if not places:
                if u >> 3 < s[_NEXT_FIRST]:
                    s[_NEXT_FIRST] = u >> 3
                if u >> 3 >= s[_NEXT_LAST]:
                    s[_NEXT_LAST] = (u >> 3) + 1
                continue
            if not s[_ROWS] - places:
                s[_COST] = places
                return _FULL
            place = s[_CURSOR] + s[_ROWS]
            place = s[_LIST] + (place if place < ring else place - ring) * stride
            s[_ROWS] += 1
            end = place + stride
            part = u << 1 | level & 1
            bits = head_bits
            while True:  # this spoils the rest of the last byte, for which there are spare rows
                at = place >> 3
                bit = place & 7
                marks[at] = (part & 0xFF) << bit & 0xFF | marks[at] & (1 << bit) - 1
                part >>= 8 - bit
                place += bits
                while ((place - 1) >> 3) - at:
                    at += 1
                    marks[at] = part & 0xFF
                    part >>= 8
                bits = end - place
                if not bits:
                    break
                part = level >> 1
        # a8's third step: erase μ toward the goal for as long as the way is the only one.
        depth = level - 1 if dead_end else 0
        while depth:
            depth -= 1
            exits = 0
            east = at = y * (width - 1) + x + edges
            if width - x - 1 and marks[at >> 3] >> (at & 7) & 1:
                exits = 1
            at -= 1
            if x and marks[at >> 3] >> (at & 7) & 1:
                exits |= 2
            at = y * width + x + upright + edges
            if shape[_HEIGHT] - y - 1 and marks[at >> 3] >> (at & 7) & 1:
                exits |= 4
            at -= width
            if y and marks[at >> 3] >> (at & 7) & 1:
                exits |= 8
            if exits & exits - 1:
                break
            if exits & 3:
                at = east - (exits >> 1)
                x += 3 - 2 * exits
            else:
                at += width if exits & 4 else 0
                y += 1 if exits & 4 else -1
            marks[at >> 3] ^= 1 << (at & 7)
    if phase == _TIDYING:
        return _FOUND
    s[_COST] = level
    return _CLIPPED if level == s[_BOUND] and level < s[_SIZE] else _NO_ROUTE
