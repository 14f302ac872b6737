"""The default planner against `yardstick`, one pass over the queries at a time.

Runs in the agent's namespace, with the grid as `m`.
"""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from agent_names import gc, time


def our_pass(planner: Any, queries: list[tuple[int, int]], routes: bool) -> int:
    """The microseconds for all the searches, and if asked for reading their routes too."""
    search = planner.search
    gc.collect()
    began = time.ticks_us()
    if routes:
        for start, goal in queries:
            search(start, goal)
            for _ in planner.path():
                pass
    else:
        for start, goal in queries:
            search(start, goal)
    return time.ticks_diff(time.ticks_us(), began)


def their_search(
    search: Callable[..., int | None], walls: bytearray, width: int, start: int, goal: int
) -> tuple[int | None, int, int]:
    """The cost, the microseconds, and the bytes. Clearing the costs is not timed."""
    start += start // width * 2 + width + 3
    goal += goal // width * 2 + width + 3
    gc.collect()
    best = array("i", bytes(4 * len(walls)))
    gc.collect()
    before = gc.mem_alloc()
    began = time.ticks_us()
    cost = search(walls, width + 2, start, goal, best)
    spent = time.ticks_diff(time.ticks_us(), began)
    return cost, spent, 4 * len(walls) + gc.mem_alloc() - before
