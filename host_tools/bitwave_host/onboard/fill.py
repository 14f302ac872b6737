"""Buffers in, a piece at a time. Runs in the agent's namespace."""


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
