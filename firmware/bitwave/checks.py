"""Checks at the door. Kernels check nothing, so every number passes through here first."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# A builtin is found only after a failed search of the globals, which a short query would feel.
is_a = isinstance
INT = int


def whole(what: str, value: int, least: int, most: int) -> int:
    """Return `value`, or raise ValueError unless it is an integer from `least` to `most`."""
    if is_a(value, INT) and least <= value <= most:
        return value
    raise ValueError("%s must be an integer from %d to %d, not %r" % (what, least, most, value))


def storage(data: Any, size: int) -> Any:
    """Return the caller's buffer if it holds `size` bytes, or a new one of zeros for None."""
    if data is None:
        return bytearray(size)
    if len(data) != size or is_a(data, (str, list, tuple)):
        raise ValueError("data must be a buffer of %d bytes" % size)
    return data


def bit_length(value: int) -> int:
    """The bits that hold 0 to `value`, at least one. MicroPython has no int.bit_length."""
    bits = 1
    while value >> bits:
        bits += 1
    return bits
