"""Both sides of each whole job, and their timing. A suite sends just the functions that it calls.

A job takes a start and a goal, and returns an answer. Outside the timing, a judge turns that into a
verdict, which must be the same for both sides. The baselines are in `board_yardstick`.
"""

from array import array

import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from agent_names import gc, time

    Job = Callable[[int, int], Any]
    Judge = Callable[[Any], Any]


def timed(job: Job, judge: Judge, start: int, goal: int, least: int) -> tuple[float, Any]:
    """The microseconds of a job, repeated until it has taken `least` of them, and the verdict."""
    calls = 1
    while True:
        answer = None
        gc.collect()
        began = time.ticks_us()
        for _ in range(calls):
            answer = job(start, goal)
        spent = time.ticks_diff(time.ticks_us(), began)
        if spent >= least:
            return spent / calls, judge(answer)
        calls *= 4


@micropython.native
def halfwords(count: int) -> Any:
    """Zeros. Copying them from `bytes` would take the room twice."""
    items = array("H", range(count))
    for at in range(count):
        items[at] = 0
    return items


# Routes on a grid


def into_array(planner: Any, buffer: Any) -> Job:
    def job(start: int, goal: int) -> int:
        planner.search(start, goal)
        return planner.route(buffer)

    return job


def into_list(planner: Any, _: Any) -> Job:
    def job(start: int, goal: int) -> list[tuple[int, int]]:
        planner.search(start, goal)
        return list(planner.cells())

    return job


@micropython.native
def bordered(data: bytes, width: int, height: int, bits: int) -> bytearray:
    """A grid's data in the baselines' form: a byte a cell, inside a blocked border."""
    terrain = bits > 1
    cells = bytearray((b"\0" if terrain else b"\1") * ((width + 2) * (height + 2)))
    for y in range(height):
        at = y * ((width * bits + 7) & -8)
        for x in range(width):
            value = 0
            for bit in range(bits):
                value |= (data[at >> 3] >> (at & 7) & 1) << bit
                at += 1
            cells[(y + 1) * (width + 2) + x + 1] = value ^ terrain
    return cells


def on_walls(search: Any, walls: bytearray, width: int, best: Any, zeros: Any, queue: Any) -> Job:
    if queue:
        return lambda start, goal: search(walls, width, start, goal, best, zeros, queue)
    return lambda start, goal: search(walls, width, start, goal, best, zeros)


def grid_judge(walls: bytearray, width: int, buffer: Any) -> Judge:
    """The ends and the length of a list of (x, y), or of so many vertices in `buffer`, if legal."""

    def judge(route: Any) -> Any:
        if isinstance(route, int):
            route = [(buffer[at] % width, buffer[at] // width) for at in range(route)]
        for at in range(1, len(route)):
            (last_x, last_y), (x, y) = route[at - 1], route[at]
            if abs(x - last_x) + abs(y - last_y) != 1 or walls[(y + 1) * (width + 2) + x + 1]:
                return None
        return route and (route[0], route[-1], len(route))

    return judge


# Graphs


def into_vertices(planner: Any) -> Job:
    return lambda start, goal: (planner.search(start, goal), list(planner.path()))


def on_lists(search: Any, lists: Any) -> Job:
    return lambda start, goal: search(lists, start, goal)


def graph_judge(lists: Any) -> Judge:
    """The ends of a route, its stated cost, and what its edges add up to."""

    def judge(answer: Any) -> Any:
        cost, route = answer
        steps = [dict(lists[route[at - 1]]).get(route[at]) for at in range(1, len(route))]
        return route[0], route[-1], cost, None not in steps and sum(steps)  # type: ignore[arg-type]

    return judge


def building(build: Any, edges: Any) -> Job:
    return lambda vertices, _: build(vertices, edges)


def by_planner(planner_class: Any, goal: int) -> Judge:
    return lambda graph: planner_class(graph).search(0, goal)


def by_search(search: Any, goal: int) -> Judge:
    return lambda lists: search(lists, 0, goal)[0]


# Blocking cells


def blocker(walls: bytearray, width: int, height: int) -> Any:
    @micropython.native
    def block(x: int, y: int) -> None:
        if not (0 <= x < width and 0 <= y < height):
            raise ValueError("no such cell")
        walls[(y + 1) * (width + 2) + x + 1] = 1

    return block


def blocking(block: Any, cells: bytearray) -> Job:
    """Block a rectangle cell by cell. It is cleared first, so that every call changes the map."""
    blank = bytes(cells)

    @micropython.native
    def job(width: int, height: int) -> bytearray:
        cells[:] = blank
        for y in range(height):
            for x in range(width):
                block(x, y)
        return cells

    return job


def bordering(width: int, height: int) -> Judge:
    return lambda data: hash(bytes(bordered(data, width, height, 1)))


def as_it_is(walls: bytearray) -> int:
    return hash(bytes(walls))


# From a fresh start to the first answer, across an empty grid


def first_search(side: int, _: int) -> Any:
    from bitwave import Grid, Planner

    return Planner(Grid(side, side)).search(0, side * side - 1)


def first_a_star(source: str) -> Job:
    def job(side: int, _: int) -> int:
        names: Any = {}
        exec(source, names)
        width = side + 2
        walls = bytearray(b"\1" * width + (b"\1" + bytes(side) + b"\1") * side + b"\1" * width)
        best, zeros = array("H", bytes(2 * len(walls))), array("H", bytes(2 * len(walls)))
        return len(names["a_star"](walls, width, width + 1, side * width + side, best, zeros)) - 1

    return job
