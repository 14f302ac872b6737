"""Runs a search in slices. Runs in the agent's namespace."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from agent_names import time


def work(planner: Any) -> tuple[bool, int]:
    """Step for up to half a second. Returns whether the search is over, and the microseconds."""
    began = time.ticks_us()
    while True:
        done = planner.step(512)
        spent = time.ticks_diff(time.ticks_us(), began)
        if done or spent > 500000:
            return done, spent
