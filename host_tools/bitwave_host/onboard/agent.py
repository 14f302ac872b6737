"""The board's end of the link. The host runs this from RAM, in a namespace of its own.

A request is one call of `serve` typed into the raw REPL, so between requests the board is idle at
its prompt. Code runs only if its checksum holds, and only once: a request that is sent again gets
the same reply. It must stay small, and within what the micro:bit's MicroPython 1.9 can do.
"""

import gc

last = (0, "")


def checksum(data: bytes, total: int) -> int:
    for byte in data:
        total = (total * 251 + byte) % 4194301  # never more than 30 bits
    return total


def serve(number: int, check: int, code: bytes) -> None:
    global last
    if checksum(code, number) == check:
        if number != last[0]:
            last = number, "'Interrupted',''"
            try:
                # An expression comes after a space.
                last = (
                    number,
                    "0," + repr((eval if code[0] == 32 else exec)(code.strip(), globals())),
                )
            except Exception as error:
                last = number, repr((repr(error).split("(")[0], str(error)))
        print(checksum(bytes(last[1], "utf8"), number), last[1])
    gc.collect()  # so that what lasts stays low in the heap, and large buffers find room
