"""The kernel of `best_first`: A* with no cost stored for any cell.

A queue entry carries f, and g is f less the estimate. The estimate is consistent, so a cell's
first entry to leave the queue has its least g, and later ones are dropped. Directions run
clockwise from -y; the even ones are straight.

It works in one of two ways:

- Stepping: a cell's label is four bits, the direction in which the wave entered it plus one.
  A dear cell waits in the queue, as one entry, until the cheapest step out of it could be due.
- Jumping (Harabor and Grastien's jump points, on grids without terrain): a straight step runs on
  until a wall ends beside it, and only there is a cell queued. A cell has one bit, "closed", and
  each jump taken is logged after those bits, for the route.

The queue has a heap of (f, item) at its bottom, and at its top a stack of items whose f is the
present one. An item is the cell << 8 | steps << 3 | direction, or the cell << 4 | label.
"""

import micropython
from micropython import const

from ..core.packed import get
from .best_first_recovery import walk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import object, ptr8, ptr16, ptr32

_PHASE = const(4)
_COST = const(6)
_FOUND = const(1)
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_STRAIGHT = const(4)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)
_X = const(9)
_Y = const(10)
_LEFT = const(11)
_RIGHT = const(12)
_TOP = const(13)
_BOTTOM = const(14)
_MARGIN = const(15)
_COLUMNS = const(22)
_FLOODED = const(8)

# The slots of this engine alone. _COST is the present f.
_HEAP = const(0)  # words in the heap
_STACK = const(2)  # the index of the stack's top
_QUEUE_END = const(24)
_CUTOFF = const(25)  # entries with a greater f have been thrown away
_BOUND = const(26)
_DROPPED = const(27)
_X_BITS = const(28)  # a cell is y << _X_BITS | x
_LOG = const(29)  # the next word of the log of jumps; 0 when stepping
_LOG_END = const(30)  # 0 if the grid does not allow jumps
_WALK = const(31)  # while `walk` goes over the closed cells: the present one plus 1
_WALK_COST = const(32)
_GATHERED = const(33)  # the goals whose part of the front is in the queue; _NONE for all

# Its phases.
_GATHERING = const(7)
_EMPTY = const(9)
_AT_EDGE = const(10)  # of the window

# Two bits a direction, each an offset plus one. 8 and 9 stay on the spot.
_CLOCK_X = const(0b01_01_00_00_00_01_10_10_10_01)
_CLOCK_Y = const(0b01_01_00_01_10_10_10_01_00_00)
_LONGEST_JUMP = const(31)
_GOAL = const(9)  # the label of a cell that the wave starts from
_AGAIN = const(10)  # in place of a label: the cell is closed already, and is only to be left


@micropython.viper
def spread(
    at: int, n: int, budget: int, state: object, labels: object, graph: object, queue: ptr32
) -> int:
    """Close cells until the phase changes or the budget ends. Returns the budget left.

    `at` and `n` are parameters only so that they get the registers.
    """
    s = ptr32(state)
    marks = ptr16(labels)
    cells = ptr8(graph.data)
    shape = ptr32(graph._shape)
    width = shape[_WIDTH]
    height = shape[_HEIGHT]
    row = shape[_ROW_BYTES] << 3
    bits = shape[_CELL_BITS]
    straight = shape[_STRAIGHT]
    diagonal = shape[_DIAGONAL]
    saved = straight + straight - diagonal if diagonal else 0  # by a diagonal in place of two steps
    x_bits = s[_X_BITS]
    jumping = s[_LOG]
    heap = s[_HEAP]
    stack = s[_STACK]
    while budget > 0:
        budget -= 1
        if heap + 18 > stack or (jumping and s[_LOG] + 2 > s[_LOG_END]):
            s[_PHASE] = _FLOODED
            break
        level = s[_COST]
        if s[_WALK]:
            item = (s[_WALK] - 1) << 4 | _AGAIN
        elif stack < s[_QUEUE_END]:
            item = queue[stack]
            stack += 1
        elif heap and queue[0] <= s[_CUTOFF]:
            s[_COST] = level = queue[0]
            item = queue[1]
            heap -= 2
            f = queue[heap]
            hole = 0
            child = 2
            while child < heap:
                child += int(queue[child + 2] < queue[child]) << 1
                if queue[child] >= f:
                    break
                queue[hole] = queue[child]
                queue[hole + 1] = queue[child + 1]
                hole = child
                child += child + 2
            queue[hole] = f
            queue[hole + 1] = queue[heap + 1]
        else:
            s[_PHASE] = _EMPTY
            break

        x = item >> (8 if jumping else 4)
        y = x >> x_bits
        x ^= y << x_bits
        n = s[_MARGIN] - 1
        if x + n < s[_LEFT] or x - n > s[_RIGHT] or y + n < s[_TOP] or y - n > s[_BOTTOM]:
            stack -= 1
            queue[stack] = item
            s[_PHASE] = _AT_EDGE
            break
        here = y * row + x * bits
        word = y * s[_COLUMNS] + (x >> (4 if jumping else 2))
        label = item & 15
        if jumping:
            label = (item & 7) + 1 if item & 0xF8 else _GOAL
        if label == _GOAL and int(get(graph.data, here, bits)) == 1:  # inside a wall
            continue
        again = label == _AGAIN
        if again:
            label = marks[word] >> (x << 2 & 15) & 15
        elif jumping:
            if marks[word] >> (x & 15) & 1:
                continue
            marks[word] = marks[word] | 1 << (x & 15)
            word = s[_LOG]
            marks[word] = item & 0xFFFF
            marks[word + 1] = item >> 16
            s[_LOG] = word + 2
        else:
            if marks[word] >> (x << 2 & 15) & 15:
                continue
            marks[word] = marks[word] | label << (x << 2 & 15)
        if x == s[_X] and y == s[_Y]:
            s[_PHASE] = _FOUND
            break

        dx = x - s[_X] if x > s[_X] else s[_X] - x
        dy = y - s[_Y] if y > s[_Y] else s[_Y] - y
        spent = level - (dx + dy) * straight + (dx if dx < dy else dy) * saved
        cost = 1
        if bits != 1:
            at = here >> 3
            cost = cells[at] >> (here & 7)
            n = 8 - (here & 7)
            while n < bits:
                at += 1
                cost |= cells[at] << n
                n += 8
            cost = cost & (1 << bits) - 1 ^ 1
        wait = (cost - 1) * straight
        if s[_WALK]:
            spent = s[_WALK_COST]
            level = -1
        elif again:
            spent -= wait
        if wait and not again:  # one step, on the spot
            ways = 1
            k = _AGAIN - 2
        else:
            # A bit for each direction with a wall or the map's edge; then the steps allowed.
            walls = (0 if y else 0x83) | (0 if x else 0xE0)
            walls |= (0x0E if x + 1 == width else 0) | (0x38 if y + 1 == height else 0)
            before = 1  # the cost of the cell that the wave came from
            if bits == 1 and not walls and (x + 1) & 6:  # the three columns lie in one byte
                at = here >> 3
                n = (x & 7) - 1
                above = cells[at - shape[_ROW_BYTES]] >> n
                below = cells[at + shape[_ROW_BYTES]] >> n
                n = cells[at] >> n
                walls = above >> 1 & 3 | n & 4 | (below & 4) << 1 | (below & 2) << 3
                walls |= ((above & 1) << 2 | (n & 1) << 1 | below & 1) << 5
            else:
                k = 0
                while k < 8:
                    if not walls >> k & 1:
                        at = here + ((_CLOCK_X >> (k + k) & 3) - 1) * bits
                        at += ((_CLOCK_Y >> (k + k) & 3) - 1) * row
                        word = cells[at >> 3] >> (at & 7)
                        n = 8 - (at & 7)
                        while n < bits:
                            word |= cells[(at + n) >> 3] << n
                            n += 8
                        word = word & (1 << bits) - 1 ^ 1
                        walls |= int(word == 0) << k
                        if not (label + 3 ^ k) & 7:
                            before = word
                    k += 1 if diagonal else 2
            ways = walls & 255 ^ 255
            n = ways << 8 | ways
            if not diagonal:
                ways &= 0x55
            elif shape[_FREE_SIDES] == 2:
                ways &= n >> 1 & n >> 7 | 0x55
            elif shape[_FREE_SIDES]:
                ways &= n >> 1 | n >> 7 | 0x55
            if diagonal and label != _GOAL:
                # Leave out the cells that the one before reaches as cheaply by another way. The
                # masks are turned so that bit 0 is straight on.
                k = label - 1
                n = (walls << 8 | walls) >> k
                behind = (n >> 3 & 1) * 6 | (n >> 5 & 1) * 0xC0  # the ways round a wall's end
                if bits != 1:  # over terrain, only its own neighbours are certain
                    n = 0xC7
                    if not k & 1 and before * (diagonal - straight) <= cost * straight:
                        n = 0x83 | (behind if shape[_FREE_SIDES] == 2 else 0)
                elif shape[_FREE_SIDES] == 2:
                    n = 0x83 if k & 1 else 1 | behind
                else:
                    n = 0x83 | behind if k & 1 else 1 | n >> 1 & 2 | n << 1 & 0x80
                n <<= k
                ways &= n | n >> 8
            k = -1
        while ways:
            k += 1
            n = ways & 1
            ways >>= 1
            if not n:
                continue
            dx = (_CLOCK_X >> (k + k) & 3) - 1
            dy = (_CLOCK_Y >> (k + k) & 3) - 1
            if not jumping:
                word = (y + dy) * s[_COLUMNS] + ((x + dx) >> 2)
                if k < 8 and marks[word] >> ((x + dx) << 2 & 15) & 15:
                    continue
            elif not k & 1:
                # Run to the first of: a wall's end, the start, the longest jump. Else a dead end.
                if dx:
                    room = width - 1 - x if dx > 0 else x
                    reach = (s[_X] - x) * dx if y == s[_Y] else 0
                    one = 0 - row if y else 0
                    other = row if y + 1 < height else 0
                else:
                    room = height - 1 - y if dy > 0 else y
                    reach = (s[_Y] - y) * dy if x == s[_X] else 0
                    one = -1 if x else 0
                    other = 1 if x + 1 < width else 0
                if reach <= 0 or reach > _LONGEST_JUMP:
                    reach = _LONGEST_JUMP
                stride = dx + dy * row
                one += here
                other += here
                at = here
                n = 0
                behind = 0
                if shape[_FREE_SIDES] == 2:
                    behind = cells[one >> 3] >> (one & 7) & 1
                    behind |= (cells[other >> 3] >> (other & 7) & 1) << 1
                while n != reach:
                    at += stride
                    if n == room or cells[at >> 3] >> (at & 7) & 1:
                        if shape[_FREE_SIDES] or not behind:  # a diagonal might still squeeze by
                            n = 0
                        break
                    n += 1
                    one += stride
                    other += stride
                    sides = (
                        cells[one >> 3] >> (one & 7) & 1
                        | (cells[other >> 3] >> (other & 7) & 1) << 1
                    )
                    if behind & (sides ^ 3):
                        n -= (
                            shape[_FREE_SIDES] >> 1 ^ 1
                        )  # where corners are cut, the turn comes earlier
                        break
                    behind = sides
                if not n:
                    continue
            # The wave runs against the route, so a step costs what the cell that it leaves does.
            length = wait if k > 7 else (diagonal if k & 1 else straight) * cost * n
            dx = x + dx * n
            dy = y + dy * n
            item = dy << x_bits | dx
            item = item << 8 | n << 3 | k if jumping else item << 4 | k + 1
            dx = dx - s[_X] if dx > s[_X] else s[_X] - dx
            dy = dy - s[_Y] if dy > s[_Y] else s[_Y] - dy
            f = (dx + dy) * straight - (dx if dx < dy else dy) * saved
            if s[_BOUND] - spent - length <= f:
                s[_DROPPED] = 1
                continue
            f += spent + length
            if f == level:
                stack -= 1
                queue[stack] = item
            elif f <= s[_CUTOFF]:
                hole = heap
                heap += 2
                while hole:
                    child = (hole - 2) >> 2 << 1
                    if queue[child] < f:  # among equals the newest comes first: it is nearer
                        break
                    queue[hole] = queue[child]
                    queue[hole + 1] = queue[child + 1]
                    hole = child
                queue[hole] = f
                queue[hole + 1] = item
        if s[_WALK] and not walk(state, labels, graph):
            s[_PHASE] = _GATHERING
            break
    s[_HEAP] = heap
    s[_STACK] = stack
    return budget
