"""The wave of `unit`: two bits a cell, and a short ring queue.

A cell for which the queue has no room is spilt: a bit is set for its group of eight cells, one bit
for the even levels and one for the odd. A scan of those groups finds it by its label. Older cells
with the same label modulo 3 have no unlabelled neighbour, so it does no harm to take them too
(Tyurenkov's a5). The bits follow the labels in one buffer.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr32

_PHASE = const(4)
_START = const(5)
_COST = const(6)
_FOUND = const(1)
_NO_ROUTE = const(2)
_SPREADING = const(6)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_JOINED = const(8)

# The slots of this flood. It needs neither `arc`'s last two nor _LABEL_BITS, so it has those too.
_HEAD = const(2)  # the queue holds the present level from _HEAD to _END, and the next up to _TAIL
_END = const(3)
_TAIL = const(8)
_RING = const(10)  # the queue's length, a power of two, less one
_LOST = const(11)  # 1 if some of the next level is spilt
_SCAN = const(12)  # the bytes of such bits that the scan of the present level has yet to pass
_X_BITS = const(9)  # a place in the queue holds y << _X_BITS | x
_UNIT_WORDS = const(13)

_EACH = const(0x5555)  # the low bit of each label of a group


@micropython.viper
def _spill(labels: ptr8, v: int, s: ptr32, shape: ptr32, queue: ptr32) -> object:
    """Spill the next level until half the queue is free. `v` is a parameter to get a register."""
    width = shape[_WIDTH]
    spill = width * shape[_HEIGHT] + 3 >> 2
    ring = s[_RING]
    shift = s[_X_BITS]
    tail = s[_TAIL]
    bit = 2 >> (s[_COST] & 1)
    count = (ring >> 1) + 5 - (s[_HEAD] - tail - 1 & ring)
    if count > tail - s[_END] & ring:
        count = tail - s[_END] & ring
    if count > 0:
        s[_LOST] = 1
        s[_TAIL] = tail - count & ring
    while count > 0:
        v = queue[tail - count & ring]
        v = (v >> shift) * width + (v & (1 << shift) - 1)
        labels[spill + (v >> 5)] |= bit << (v >> 2 & 6)
        count -= 1


@micropython.viper
def _recall(labels: ptr8, found: int, s: ptr32, shape: ptr32, queue: ptr32) -> int:
    """Put spilt cells of this level at the queue's head, and leave room for their neighbours.

    `found` brings in the budget, and what is left of that is returned.
    """
    width = shape[_WIDTH]
    spill = width * shape[_HEIGHT] + 3 >> 2
    ring = s[_RING]
    head = s[_HEAD]
    room = (head - s[_TAIL] - 1 & ring) - (ring >> 3) - 10
    plane = 0x55 << (s[_COST] & 1)
    this = (s[_COST] % 3 + 1) * _EACH
    following = this + _EACH if this < 3 * _EACH else _EACH
    at = spill + s[_SCAN] - 1
    end = at - (found << 5)  # passing 32 bytes is as much work as a cell
    last = end + 1 if end >= spill else spill
    y = shape[_HEIGHT]
    while at >= last and room > 0:
        found = labels[at] & plane
        if not found:
            at -= 1
            continue
        pair = (6 if found >> 6 else 4) if found >> 4 else 2 if found >> 2 else 0
        labels[at] ^= found & 3 << pair
        byte = at - spill << 3 | pair
        word = labels[byte] | (labels[byte + 1] << 8 if byte + 1 < spill else 0)
        found = (word ^ this | (word ^ this) >> 1) & _EACH ^ _EACH
        x = (byte << 2) - y * width
        if x < 0:
            y = (byte << 2) // width
            x = (byte << 2) - y * width
        # On a grid, a cell from which the labels rise twice is an older one, since no cell is yet
        # two levels on. To leave those out saves a tenth of a flood from many goals.
        if found & found - 1 and x + 8 <= width and shape[_CELL_BITS]:
            second = (word ^ following | (word ^ following) >> 1) & _EACH ^ _EACH
            third = (word | word >> 1) & _EACH ^ found ^ second
            found &= ((second & third >> 2) >> 2 | (second & third << 2) << 2) ^ _EACH
        while found:
            if not found & 0xFF:
                found >>= 8
                x += 4
            while not found & 1:
                found >>= 2
                x += 1
            found ^= 1
            while x >= width:
                x -= width
                y += 1
            head = head - 1 & ring
            queue[head] = y << s[_X_BITS] | x
            room -= 1
    s[_HEAD] = head
    s[_SCAN] = at + 1 - spill
    return at - end >> 5


@micropython.viper
def _spread(labels: ptr8, at: int, s: ptr32, shape: ptr32, walls: ptr8, queue: ptr32) -> int:
    """Expand cells until the flood ends or the queue is full or spent. `at` brings in the budget.

    Returns the budget left. Only the first two locals live in registers.
    """
    budget = at
    head = s[_HEAD]
    tail = s[_TAIL]
    ring = s[_RING]
    width = shape[_WIDTH]
    row = shape[_ROW_BYTES] << 3
    # From a cell's own bit to the bit that bars each step: a neighbour's, or in a maze a wall's.
    east = shape[_CELL_BITS]
    north = row if east else row * shape[_HEIGHT]
    south = 0 - row if east else north - row
    right = width - 1
    top = shape[_HEIGHT] - 1
    joined = shape[_JOINED]
    unit = 1 << s[_X_BITS]
    label = (s[_COST] + 1) % 3 + 1  # the next level's
    while budget and (head - tail - 1 & ring) >> 2:
        if head == s[_END]:
            if s[_SCAN]:
                break
            if s[_LOST]:
                s[_LOST] = 0
                s[_SCAN] = width * shape[_HEIGHT] + 31 >> 5
            elif head == tail:
                s[_PHASE] = _NO_ROUTE
                head = tail = s[_END] = 0  # so that goals may be sown again
                break
            s[_END] = tail
            s[_COST] = s[_COST] + 1
            label = label + 1 if label < 3 else 1
            continue
        budget -= 1
        cell = queue[head]
        head = head + 1 & ring
        x = cell & unit - 1
        y = cell >> s[_X_BITS]
        v = y * width + x
        if v == s[_START]:
            s[_PHASE] = _FOUND
            break
        wall = y * row + x
        at = wall + north
        if y - top and not walls[at >> 3] >> (at & 7) & 1:
            at = v + width
            if not labels[at >> 2] >> (at + at & 6) & 3:
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = cell + unit
                tail = tail + 1 & ring
        at = wall + east
        if x - right and not walls[at >> 3] >> (at & 7) & 1:
            at = v + 1
            if not labels[at >> 2] >> (at + at & 6) & 3:
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = cell + 1
                tail = tail + 1 & ring
        at = wall + south
        if y and not walls[at >> 3] >> (at & 7) & 1:
            at = v - width
            if not labels[at >> 2] >> (at + at & 6) & 3:
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = cell - unit
                tail = tail + 1 & ring
        at = wall - 1
        if x and not walls[at >> 3] >> (at & 7) & 1:
            at = v - 1
            if not labels[at >> 2] >> (at + at & 6) & 3:
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = cell - 1
                tail = tail + 1 & ring
        seams = joined
        while seams:  # the cell across each; away from the edges, this one, which has its label
            to_x = right - x if seams & 1 and not (x and x - right) else x
            to_y = top - y if seams == 2 and not (y and y - top) else y
            seams &= seams - 1
            at = to_y * width + to_x
            wall = to_y * row + to_x
            if not (labels[at >> 2] >> (at + at & 6) & 3 or walls[wall >> 3] >> (wall & 7) & 1):
                labels[at >> 2] |= label << (at + at & 6)
                queue[tail] = to_y * unit + to_x
                tail = tail + 1 & ring
    s[_HEAD] = head
    s[_TAIL] = tail
    return budget


@micropython.viper
def run(parts: object, queue: object, budget: int) -> object:
    state, shape, graph, labels = parts
    data = graph.data
    s = ptr32(state)
    while budget > 0:
        budget = int(_spread(labels, budget, state, shape, data, queue))
        if s[_PHASE] != _SPREADING:
            break
        _spill(labels, 0, state, shape, queue)
        budget = int(_recall(labels, budget, state, shape, queue))
