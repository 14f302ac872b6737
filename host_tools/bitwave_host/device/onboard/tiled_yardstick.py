"""Baselines for hexagons and wrap, written as `board_yardstick.a_star` is, and their judge.

Hexagons are "odd-r", and `walls` has a blocked border. A map that wraps both ways has none.
Keys stay within 30 bits while routes have fewer than 512 steps.
"""

import heapq

import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


@micropython.native
def hexagons(walls: bytearray, width: int, start: int, goal: int, best: Any, zeros: Any) -> Any:
    push, pop = heapq.heappush, heapq.heappop
    # The border makes the shifted rows the even ones.
    steps = (
        (1, -1, width, -width, width + 1, 1 - width),
        (1, -1, width, -width, width - 1, -1 - width),
    )
    best[:] = zeros
    start_y = start // width
    start_q = start % width - ((start_y + 1) >> 1)
    best[goal] = 1
    heap = [goal]
    while heap:
        cell = pop(heap) & 0x7FFF
        if cell == start:
            route = [(cell % width - 1, cell // width - 1)]
            while best[cell] > 1:
                wanted = best[cell] - 1
                for step in steps[cell // width & 1]:
                    if best[cell + step] == wanted:
                        cell += step
                        break
                route.append((cell % width - 1, cell // width - 1))
            return route
        cost = best[cell] + 1
        for step in steps[cell // width & 1]:
            near = cell + step
            if not walls[near] and (not best[near] or cost < best[near]):
                best[near] = cost
                y = near // width
                q = near % width - ((y + 1) >> 1) - start_q
                y -= start_y
                rest = (abs(q) + abs(y) + abs(q + y)) >> 1
                push(heap, ((cost + rest) << 6 | rest >> 2) << 15 | near)
    return None


@micropython.native
def torus(walls: bytearray, width: int, start: int, goal: int, best: Any, zeros: Any) -> Any:
    push, pop = heapq.heappush, heapq.heappop
    cells = len(walls)
    height = cells // width
    best[:] = zeros
    start_x, start_y = start % width, start // width
    best[goal] = 1
    heap = [goal]
    while heap:
        cell = pop(heap) & 0x3FFF
        if cell == start:
            route = [(cell % width, cell // width)]
            while best[cell] > 1:
                wanted = best[cell] - 1
                x = cell % width
                for near in (
                    cell + 1 if x + 1 < width else cell - x,
                    cell - 1 if x else cell + width - 1,
                    (cell + width) % cells,
                    (cell - width) % cells,
                ):
                    if best[near] == wanted:
                        cell = near
                        break
                route.append((cell % width, cell // width))
            return route
        cost = best[cell] + 1
        x = cell % width
        for near in (
            cell + 1 if x + 1 < width else cell - x,
            cell - 1 if x else cell + width - 1,
            (cell + width) % cells,
            (cell - width) % cells,
        ):
            if not walls[near] and (not best[near] or cost < best[near]):
                best[near] = cost
                dx, dy = abs(near % width - start_x), abs(near // width - start_y)
                rest = dx if dx + dx < width else width - dx
                rest += dy if dy + dy < height else height - dy
                push(heap, ((cost + rest) << 7 | rest) << 14 | near)
    return None


def listed(width: int, buffer: Any) -> Callable[[Any], Any]:
    """A judge: the ends and the length of a list of (x, y), or of so many vertices in `buffer`."""

    def judge(route: Any) -> Any:
        if isinstance(route, int):
            route = [(buffer[at] % width, buffer[at] // width) for at in range(route)]
        return route and (route[0], route[-1], len(route))

    return judge
