"""Times a function. Runs in the agent's namespace."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from agent_names import gc, time


def best_time(function: Callable[[], object], rounds: int, calls: int = 1) -> float:
    """The microseconds of one call, from the quickest of several rounds of `calls` calls."""
    best = -1
    for _ in range(rounds):
        gc.collect()
        began = time.ticks_us()
        for _ in range(calls):
            function()
        spent = time.ticks_diff(time.ticks_us(), began)
        best = spent if best < 0 else min(best, spent)
    return max(best, 1) / calls
