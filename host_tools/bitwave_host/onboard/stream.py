"""Items out, a few at a time. Runs in the agent's namespace."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


def some(items: Iterator[Any], room: int) -> str:
    """The next items, as about `room` characters of a tuple; empty at the end."""
    text = ""
    for item in items:
        text += repr(item) + ","
        if len(text) >= room:
            break
    return text
