"""The speed baseline: A* as a careful MicroPython programmer writes it.

Native emitter, flat arrays, the built-in heap, packed integer keys, ties broken toward the goal,
no allocation per vertex. `walls` has a byte per cell and a blocked border; `best` is a zeroed
array('i') of the same length, prepared outside the timed region. The keys here need 64-bit
words; for a board, the host narrows them. Each function returns the cost, or None. With terrain,
`costs` takes the place of `walls`, and has 0 for a wall. The four share no code, since a call or a
test in the loop would slow the baseline.
"""

import heapq

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

STRAIGHT, DIAGONAL = 408, 577

# A key is the estimate, then what is left of it to break ties, then the cell.
_CELL_BITS = const(21)
_TIE_BITS = const(12)
_COARSER = const(9)  # the low bits of what is left that are dropped, with diagonals
_CELL = const((1 << _CELL_BITS) - 1)


@micropython.native
def four_way(walls: bytearray, width: int, start: int, goal: int, best: Any) -> int | None:
    push, pop = heapq.heappush, heapq.heappop
    steps = (1, -1, width, -width)
    goal_x, goal_y = goal % width, goal // width
    best[start] = 1
    heap = [start]
    while heap:
        cell = pop(heap) & _CELL
        if cell == goal:
            return best[cell] - 1
        cost = best[cell] + 1
        for step in steps:
            near = cell + step
            if not walls[near] and (not best[near] or cost < best[near]):
                best[near] = cost
                rest = abs(near % width - goal_x) + abs(near // width - goal_y)
                push(heap, ((cost + rest) << _TIE_BITS | rest) << _CELL_BITS | near)
    return None


@micropython.native
def eight_way(walls: bytearray, width: int, start: int, goal: int, best: Any) -> int | None:
    push, pop = heapq.heappush, heapq.heappop
    moves = [(step, 0, STRAIGHT) for step in (1, -1, width, -width)]
    moves += [(dx, dy, DIAGONAL) for dx in (1, -1) for dy in (width, -width)]
    goal_x, goal_y = goal % width, goal // width
    best[start] = 1
    heap = [start]
    while heap:
        cell = pop(heap) & _CELL
        here = best[cell]
        if cell == goal:
            return here - 1
        if here < 0:  # a negative cost marks an expanded cell
            continue
        best[cell] = -here
        for first, second, length in moves:
            near = cell + first + second
            if walls[near] or walls[cell + first] or walls[cell + second]:
                continue
            cost = here + length
            if not best[near] or cost < best[near]:
                best[near] = cost
                dx, dy = abs(near % width - goal_x), abs(near // width - goal_y)
                rest = STRAIGHT * (dx + dy) + (DIAGONAL - 2 * STRAIGHT) * (dx if dx < dy else dy)
                push(heap, ((cost + rest) << _TIE_BITS | rest >> _COARSER) << _CELL_BITS | near)
    return None


@micropython.native
def four_way_terrain(costs: bytearray, width: int, start: int, goal: int, best: Any) -> int | None:
    push, pop = heapq.heappush, heapq.heappop
    steps = (1, -1, width, -width)
    goal_x, goal_y = goal % width, goal // width
    best[start] = 1
    heap = [start]
    while heap:
        cell = pop(heap) & _CELL
        here = best[cell]
        if cell == goal:
            return here - 1
        if here < 0:
            continue
        best[cell] = -here
        for step in steps:
            near = cell + step
            cost = here + costs[near]
            if cost != here and (not best[near] or cost < best[near]):
                best[near] = cost
                rest = abs(near % width - goal_x) + abs(near // width - goal_y)
                push(heap, ((cost + rest) << _TIE_BITS | rest) << _CELL_BITS | near)
    return None


@micropython.native
def eight_way_terrain(costs: bytearray, width: int, start: int, goal: int, best: Any) -> int | None:
    push, pop = heapq.heappush, heapq.heappop
    moves = [(step, 0, STRAIGHT) for step in (1, -1, width, -width)]
    moves += [(dx, dy, DIAGONAL) for dx in (1, -1) for dy in (width, -width)]
    goal_x, goal_y = goal % width, goal // width
    best[start] = 1
    heap = [start]
    while heap:
        cell = pop(heap) & _CELL
        here = best[cell]
        if cell == goal:
            return here - 1
        if here < 0:
            continue
        best[cell] = -here
        for first, second, length in moves:
            near = cell + first + second
            if not (costs[near] and costs[cell + first] and costs[cell + second]):
                continue
            cost = here + length * costs[near]
            if not best[near] or cost < best[near]:
                best[near] = cost
                dx, dy = abs(near % width - goal_x), abs(near // width - goal_y)
                rest = STRAIGHT * (dx + dy) + (DIAGONAL - 2 * STRAIGHT) * (dx if dx < dy else dy)
                push(heap, ((cost + rest) << _TIE_BITS | rest >> _COARSER) << _CELL_BITS | near)
    return None
