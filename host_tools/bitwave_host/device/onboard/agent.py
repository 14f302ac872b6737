"""The board's end of the link. The host runs this from RAM, in a namespace of its own.

A request is one entry at the raw REPL, so between requests the board is idle at its prompt:

    try: _bw(_bw(number, check, code)())
    except Exception as _e: _bw(_e, 1)

Code runs only if its checksum holds, and only once: a request that is sent again gets the same
reply. The REPL calls an expression, not the agent,
because a micro:bit has stack for just six calls.
"""

import gc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

last: Any = [0, "0,0"]  # the latest request's number, and its reply, empty while it runs


def checksum(data: bytes, total: int) -> int:
    for byte in data:
        total = (total * 251 + byte) % 4194301  # never more than 30 bits
    return total


def serve(value: Any, check: int = 0, code: bytes = b"") -> Any:
    """With code: the function to call for a request. Without: reply with its result or error."""
    if code:
        last[1] = last[1] or "1,0"  # it never replied, so it was interrupted
        if checksum(code, value) != check or value == last[0]:
            return int
        last[0] = value
        last[1] = ""
        if code[0] == 32:  # an expression comes after a space
            return eval(b"lambda:(" + code + b")", globals())
        exec(code, globals())
        return int
    if not last[1]:
        last[1] = repr((repr(value).split("(")[0], str(value)) if check else (0, value))
    print(checksum(bytes(last[1], "utf8"), last[0]), last[1])
    gc.collect()  # so that what lasts stays low in the heap, and large buffers find room
    return None
