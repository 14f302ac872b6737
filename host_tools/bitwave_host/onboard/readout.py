"""Reads long results a piece at a time. Runs in the agent's namespace."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from agent_names import time


def pull(items: Iterator[Any], room: int) -> tuple[str, bool]:
    """About `room` characters of items, or half a second's; and whether they were the last.

    None is no item: a slow iterator yields it so that the board can answer in time.
    """
    began = time.ticks_ms()
    parts = []
    for item in items:
        if item is not None:
            parts.append(repr(item))
            room -= len(parts[-1]) + 1
        if room <= 0 or time.ticks_diff(time.ticks_ms(), began) > 500:
            return ",".join(parts), False
    return ",".join(parts), True


def flat(routes: Iterator[Any]) -> Iterator[Any]:
    """Each route as its cost and length and then its vertices, since one may outgrow a reply."""
    for found in routes:
        if found:
            yield found[0], len(found[1])
            yield from found[1]
        else:
            yield None
