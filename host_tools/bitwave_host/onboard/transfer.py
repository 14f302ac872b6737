"""Buffers in, and items out, a piece at a time. Runs in the agent's namespace."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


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


def some(items: Iterator[Any], room: int) -> str:
    """The next items, as about `room` characters of a tuple; empty at the end."""
    text = ""
    for item in items:
        text += repr(item) + ","
        if len(text) >= room:
            break
    return text
