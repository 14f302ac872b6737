"""The arcs of several vertices at once, for searches that know which vertices come next.

A call costs as much as unpacking a dozen arcs, so a `fan` kernel unpacks many. Its caller puts
vertices in the batch from `_VERTICES` on, sets `_NEXT` and `_COUNT`, and calls it until they meet.
Each call returns the end of a run of pairs that starts at `_ARCS`: (vertex, `_NONE`) opens a
vertex, and (neighbour, length) is one of its arcs. Lengths are those of the map's `arc` kernel.
"""

import micropython
from micropython import const

from .. import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Job, Kernel, Map, Words, object, ptr8, ptr32

_NONE = const(0x3FFFFFFF)
_TO = const(0)
_OUT = const(1)
_IN = const(2)
_EDGE = const(3)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)
_START_BITS = const(0)
_VERTEX_BITS = const(1)
_WEIGHT_BITS = const(2)
_RECORD_BITS = const(3)
_RECORDS = const(4)
_LEAST_WEIGHT = const(5)
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)

# The slots of a batch. The first four are for an `arc` kernel, and 8 to 11 for the caller.
_NEXT = const(4)  # the slot of the next vertex to unpack
_COUNT = const(5)  # the slot after the last one
_PLACE = const(6)  # how far a vertex that did not fit has come; else 0
_WANT = const(7)  # _OUT for arcs that leave, or _IN for arcs that enter; perhaps plus _NUMBERS
_VERTICES = const(12)
_ARCS = const(28)
_BATCH_WORDS = const(124)
_NUMBERS = const(4)  # asks for edge numbers in place of lengths


def equip(job: Job[Map], want: int) -> None:
    """Give a job the kernels for its map. Its batch is `_queue`."""
    graph = job.graph
    shape = graph._shape
    job._queue[_WANT] = want
    job._arc = _load(graph._arcs).arc
    job._fan = _any_fan
    if graph._arcs == "maps.graph" and shape[_START_BITS] < 18 and shape[_VERTEX_BITS] < 16:
        job._fan = _graph_fan
    elif graph._arcs == "maps.space":
        job._fan = _space_fan
    elif graph._arcs == "maps.lattice_arcs":
        if shape[_CELL_BITS] < 2 and not shape[_DIAGONAL]:
            job._fan = _lattice_fan
        elif not want & _NUMBERS:
            job._fan = _terrain_fan


def _space_fan(batch: Words, rules: Any, shape: Words, arc: Kernel) -> int:
    """Spares a Space the search for each step's way back, unless that is wanted."""
    return _any_fan(batch, rules, shape, rules.leaving if batch[_WANT] == _OUT else arc)


@micropython.viper
def _graph_fan(b: ptr32, data: ptr8, shape: ptr32, arc: object) -> int:
    """Three bytes hold any field of up to 17 bits. Only the length may be wider."""
    width = shape[_START_BITS]
    starts = (1 << width) - 1
    heads = (4 << shape[_VERTEX_BITS]) - 1
    record = shape[_RECORD_BITS]
    way = b[_WANT] & 3
    skip = shape[_VERTEX_BITS] + 2
    bits = shape[_WEIGHT_BITS]
    least = shape[_LEAST_WEIGHT]
    if b[_WANT] & _NUMBERS:
        skip += bits
        bits = record - skip
        least = 0
    mask = _NONE >> (30 - bits)
    end = _ARCS
    turn = b[_NEXT]
    while turn < b[_COUNT] and end < _BATCH_WORDS - 2:
        at = b[turn] * width
        k = b[_PLACE]
        if not k:
            i = at >> 3
            k = (data[i] | data[i + 1] << 8 | data[i + 2] << 16) >> (at & 7) & starts
            b[end] = b[turn]
            b[end + 1] = _NONE
            end += 2
        at += width
        i = at >> 3
        last = (data[i] | data[i + 1] << 8 | data[i + 2] << 16) >> (at & 7) & starts
        while k < last and end < _BATCH_WORDS:
            at = shape[_RECORDS] + k * record
            k += 1
            i = at >> 3
            head = (data[i] | data[i + 1] << 8 | data[i + 2] << 16) >> (at & 7) & heads
            if head & way:
                at += skip
                i = at >> 3
                length = (data[i] | data[i + 1] << 8 | data[i + 2] << 16) >> (at & 7) & mask
                if bits > 17:
                    at = 24 - (at & 7)
                    length |= ((data[i + 3] | data[i + 4] << 8) & mask >> at) << at
                b[end] = head >> 2
                b[end + 1] = length + least
                end += 2
        if k < last:
            b[_PLACE] = k
        else:
            b[_PLACE] = 0
            turn += 1
    b[_NEXT] = turn
    return end


@micropython.viper
def _lattice_fan(b: ptr32, data: ptr8, shape: ptr32, arc: object) -> int:
    """Four steps of length 1, each open unless one bit is set: a cell's, or in a maze a wall's."""
    width = shape[_WIDTH]
    height = shape[_HEIGHT]
    row = shape[_ROW_BYTES] << 3
    east = shape[_CELL_BITS]
    north = row if east else height * row
    south = 0 - row if east else north - row
    numbers = b[_WANT] & _NUMBERS
    upright = (width - 1) * height
    end = _ARCS
    turn = b[_NEXT]
    while turn < b[_COUNT] and end <= _BATCH_WORDS - 10:
        v = b[turn]
        turn += 1
        b[end] = v
        b[end + 1] = _NONE
        end += 2
        y = v // width
        x = v - y * width
        here = y * row + x
        at = here + north
        if y + 1 < height and not data[at >> 3] >> (at & 7) & 1:
            b[end] = v + width
            b[end + 1] = upright + v if numbers else 1
            end += 2
        at = here + east
        if x + 1 < width and not data[at >> 3] >> (at & 7) & 1:
            b[end] = v + 1
            b[end + 1] = v - y if numbers else 1
            end += 2
        at = here + south
        if y and not data[at >> 3] >> (at & 7) & 1:
            b[end] = v - width
            b[end + 1] = upright + v - width if numbers else 1
            end += 2
        at = here - 1
        if x and not data[at >> 3] >> (at & 7) & 1:
            b[end] = v - 1
            b[end + 1] = v - y - 1 if numbers else 1
            end += 2
    b[_NEXT] = turn
    return end


@micropython.viper
def _terrain_fan(b: ptr32, data: ptr8, shape: ptr32, arc: object) -> int:
    """Grids with costs or diagonals. Direction -1 is the cell itself, for arcs that enter it."""
    width = shape[_WIDTH]
    row = shape[_ROW_BYTES] << 3
    bits = shape[_CELL_BITS]
    mask = (1 << bits) - 1
    own = 0
    end = _ARCS
    while b[_NEXT] < b[_COUNT] and end <= _BATCH_WORDS - 18:
        v = b[b[_NEXT]]
        b[_NEXT] = b[_NEXT] + 1
        b[end] = v
        b[end + 1] = _NONE
        end += 2
        y = v // width
        x = v - y * width
        here = y * row + x * bits
        # A bit for each direction that stays on the map.
        ways = (0xFF if shape[_DIAGONAL] else 0x0F) & (0x6E if y + 1 == shape[_HEIGHT] else 0xFF)
        ways &= (0xCD if x + 1 == width else 0xFF) & (0xFF if y else 0x9B) & (0xFF if x else 0x37)
        free = 0
        k = -1 if b[_WANT] == _IN else 0
        while k < 0 or ways >> k:
            at = here
            if k >= 0:
                if not ways >> k & 1:
                    k += 1
                    continue
                x = (_DX >> (k + k) & 3) - 1
                y = (_DY >> (k + k) & 3) - 1
                at += y * row + x * bits
            have = 8 - (at & 7)
            cost = data[at >> 3] >> (at & 7)
            while have < bits:
                cost |= data[(at + have) >> 3] << have
                have += 8
            cost = cost & mask ^ 1
            if k < 0:
                own = cost
            elif cost and (
                k < 4 or (free >> (k - 4) & 1) + (free >> (k + 1 & 3) & 1) >= shape[_FREE_SIDES]
            ):
                free |= 1 << k
                b[end] = v + y * width + x
                b[end + 1] = shape[_STRAIGHT + (k >> 2)] * (own if b[_WANT] == _IN else cost)
                end += 2
            k += 1
    return end


@micropython.viper
def _any_fan(batch: object, data: object, shape: object, arc: object) -> int:
    """Every other map, and the edge numbers of terrain and diagonals, an arc at a time."""
    b = ptr32(batch)
    way = b[_WANT] & 3
    end = _ARCS
    while b[_NEXT] < b[_COUNT] and end < _BATCH_WORDS - 2:
        v = b[b[_NEXT]]
        if not b[_PLACE]:
            b[end] = v
            b[end + 1] = _NONE
            end += 2
        b[_PLACE] = int(arc(batch, shape, data, v, b[_PLACE]))
        if not b[_PLACE]:
            b[_NEXT] = b[_NEXT] + 1
        elif b[way] != _NONE:
            b[end] = b[_TO]
            b[end + 1] = b[_EDGE] if b[_WANT] & _NUMBERS else b[way]
            end += 2
    return end
