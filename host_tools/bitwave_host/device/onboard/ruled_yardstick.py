"""Baselines for big units, open ends and tiles, written as `board_yardstick` is.

They run among its functions. `walls` has a byte a cell, and a blocked border.
"""

import heapq

import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from .board_yardstick import a_star, backtrace


@micropython.native
def big_unit(walls: bytearray, width: int, start: int, goal: int, best: Any, zeros: Any) -> Any:
    """A square of side 2. A step looks only at the two cells that it newly covers."""
    push, pop = heapq.heappush, heapq.heappop
    steps = (
        (1, 2, width + 2),
        (-1, -1, width - 1),
        (width, 2 * width, 2 * width + 1),
        (-width, -width, 1 - width),
    )
    best[:] = zeros
    start_x, start_y = start % width, start // width
    least = abs(goal % width - start_x) + abs(goal // width - start_y) + 1
    best[goal] = 1
    heap = [goal]
    while heap:
        cell = pop(heap) & 0x7FFF
        if cell == start:
            return backtrace(width, start, best)  # type: ignore[no-untyped-call]
        cost = best[cell] + 1
        for step, one, other in steps:
            if not walls[cell + one] and not walls[cell + other]:
                near = cell + step
                if not best[near] or cost < best[near]:
                    best[near] = cost
                    rest = abs(near % width - start_x) + abs(near // width - start_y)
                    push(heap, ((cost + rest - least) << 7 | rest) << 15 | near)
    return None


@micropython.native
def open_ends(walls: bytearray, width: int, start: int, goal: int, best: Any, zeros: Any) -> Any:
    """The wave leaves the goal whatever stands there, so only the start need be opened."""
    was = walls[start]
    walls[start] = 0
    route = a_star(walls, width, start, goal, best, zeros)  # type: ignore[no-untyped-call]
    walls[start] = was
    return route


def copying(tiles: Any) -> Callable[[int, int], bytearray]:
    @micropython.native
    def job(width: int, height: int) -> bytearray:
        source = tiles
        cells = bytearray(width * height)
        for at in range(width * height):
            cells[at] = source[at]
        return cells

    return job
