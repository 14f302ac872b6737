"""A step of the route of `plain_strips` and `plain_cells`.

Both forms are read here in line, since a call for each side makes a small job a sixth longer.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr16, ptr32

_OUT = const(1)
_EDGE = const(3)
_LABEL_BITS = const(9)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_FIELD_BITS = const(10)
_PHI_BITS = const(11)
_CYCLE = const(15)
_EDGE_BITS = const(22)
_VERTEX_WIDTH = const(2)
_PLANE = const(9)
_EDGES = const(21)
_SIZE = const(16)


@micropython.viper
def after(planner: object, v: int, rest: int) -> int:
    """Leave by the marked edge, or by lemma 3.2 for a label that is one less.

    The sides are +y, +x, -y and -x, and that of the last step is tried first. The place kept is the
    way back, plus one.
    """
    s = ptr32(planner._state)
    marks = planner._marks
    graph = planner.graph
    shape = ptr32(graph._shape)
    width = shape[_WIDTH]
    height = shape[_HEIGHT]
    y = v // width
    x = v - y * width
    s[_OUT] = 1
    side = s[_EDGE]
    while rest and side < s[_EDGE] + 4:
        side += 1
        dx = 1 - (side & 2) if side & 1 else 0
        dy = 0 if side & 1 else 1 - (side & 2)
        left = x + (dx >> 1)
        top = y + (dy >> 1)
        if left | top < 0 or x + dx == width or y + dy == height or (side & 3) + 1 == s[_EDGE]:
            continue
        u = v + dy * width + dx
        if not s[_VERTEX_WIDTH]:
            last = 15  # as in `plain_strips.place`
            while (x + dx) | last >= width:
                last >>= 1
            at = ((x + dx) & (last ^ -1)) * height + (y + dy) * (last + 1) + ((x + dx) & last)
            planes = ptr16(marks)
            differs = (rest - 1) % 3 + 1 ^ planes[at >> 4] >> (at & 15) & 1
            differs ^= (planes[(at >> 4) + s[_PLANE]] >> (at & 15) & 1) << 1
        elif s[_EDGE_BITS]:
            bits = s[_EDGE_BITS]
            at = (top * width + left + (s[_SIZE] - height if dy else 0 - top)) * bits + s[_EDGES]
            differs = ptr8(marks)[at >> 3] >> (at & 7) & (bits | 1) ^ (bits if u < v else 1)
        else:
            differs = (rest - 1) % s[_CYCLE] + 1
            group = ptr8(marks)
            at = (u >> 3) * s[_FIELD_BITS] + s[_PHI_BITS]
            bit = 0
            while bit < s[_LABEL_BITS] and not differs & (1 << bit) - 1:
                differs ^= (group[at + bit] >> (u & 7) & 1) << bit
                bit += 1
        if not differs:
            at = (y + dy) * shape[_ROW_BYTES] * 8 + x + dx
            if not shape[_CELL_BITS]:
                at = (top + height if dy else top) * shape[_ROW_BYTES] * 8 + left
            if not ptr8(graph.data)[at >> 3] >> (at & 7) & 1:
                s[_EDGE] = (side + 2 & 3) + 1
                return u
    return -1
