"""Functions that a board is sent one by one, as jobs need them, for the agent's namespace."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

    from agent_names import gc, time

    from bitwave.planner import Planner


def fill(buffer: bytearray, at: int, text: bytes) -> None:
    """Decode six bits a character, low bits first, straight into the final buffer."""
    bits = count = 0
    for character in text:
        bits |= (character & 63) << count
        count += 6
        if count > 7:
            buffer[at] = bits & 255
            at += 1
            bits >>= 8
            count -= 8


def some(items: Iterator[object], room: int, pause: object) -> tuple[str, bool]:
    """About `room` characters of items, or half a second's; and whether there may be more.

    `pause` is no item: a slow iterator yields it so that the board can answer in time.
    """
    began = time.ticks_ms()
    text = ""
    for item in items:
        if item is not pause:
            text += repr(item) + ","
        if len(text) >= room or time.ticks_diff(time.ticks_ms(), began) > 500:
            return text, True
    return text, False


def work(planner: Planner, budget: int, microseconds: int) -> tuple[bool, int]:
    """Step for about so long. Returns whether the search is over, and the microseconds."""
    began = time.ticks_us()
    while True:
        done = planner.step(budget)
        spent = time.ticks_diff(time.ticks_us(), began)
        if done or spent > microseconds:
            return done, spent


def flat(routes: Iterator[Any], cost: int | None) -> Iterator[object]:
    """Each route as its cost and length and then its vertices, since one may outgrow a reply.

    Without a `cost` for all, each comes with its own.
    """
    for found in routes:
        if found:
            own, vertices = found if cost is None else (cost, found)
            yield own, len(vertices)
            yield from vertices
        else:
            yield None


def best_time(
    function: Callable[..., object], rounds: int, calls: int = 1, arguments: tuple[object, ...] = ()
) -> float:
    """The microseconds of one call, from the quickest of several rounds of `calls` calls."""
    best = -1
    for _ in range(rounds):
        gc.collect()
        began = time.ticks_us()
        for _ in range(calls):
            function(*arguments)
        spent = time.ticks_diff(time.ticks_us(), began)
        best = spent if best < 0 else min(best, spent)
    return max(best, 1) / calls
