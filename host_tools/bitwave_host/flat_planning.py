"""Routes from a board that takes the flat form. See `flat.program` for what runs there."""

import re
from collections.abc import Iterator
from contextlib import suppress

from .board import Board
from .errors import DeviceError, NoRoom
from .flash import explain_write_failure
from .flat import BUSY, END, FILL
from .link import ATTEMPTS, BoardException
from .repl import Files
from .supplies import Linked

_FILE = "bitwave_job"
_SILENCE = 600  # seconds; `frontier` says nothing while it finds the first half of a route

# Runs with the link's agent gone, for its heap, so nothing checks this line on its way. It only
# reads a file that was checked, and whatever goes wrong with it shows in the output: each number
# comes with the sum of it and the one before, so even a whole line cannot go missing.
_RUN = """f=open({file!r},'rb');b=0
for c in range({count}):
 r=0;exec(f.read(int(f.read(4))));gc.collect()
 while r:
  c,b=b,r();print(b,b+c)
  if b==-2:r=0"""
_RUNAWAY = f"{END} {2 * END}\r\n".encode() * 8  # the loop above has lost its way out
_FIRST = "import gc\n__import__('micropython').opt_level(3)\n"  # no line numbers


def _failure(text: str) -> DeviceError | None:
    if "NameError" in text and "'_load'" in text:  # see `flat.program`
        return NoRoom("the front outgrew its queue while the route was read")
    if "recursion" in text:
        return DeviceError("this algorithm needs more stack than the board has; try a4 or a6")
    return NoRoom(text.strip().rpartition("\n")[2]) if "MemoryError" in text else None


def _by_link(board: Board, steps: list[str], data: bytes) -> Iterator[int]:
    """Nothing is written, and the agent stays; so there is less room."""
    board.run("bw={}")
    for step in steps:
        if step == FILL:
            board.send("bw['d'][0]", data)
            board.undefine("fill", "fill")
            continue
        board.run(f"exec({step!r},bw)")
        while "def r()" in step and (value := board.eval("bw['r']()", _SILENCE)) != END:
            yield value


def _numbers(output: str) -> list[int] | None:
    """What `_RUN` printed, or None if it was damaged on the way."""
    values = [0]
    for line in output.splitlines():
        match = re.fullmatch(r"(-?\d+) (-?\d+)", line)
        if not match or int(match[2]) != int(match[1]) + values[-1]:
            return None
        values.append(int(match[1]))
    return values[1:]


def _by_file(board: Board, steps: list[str], data: bytes) -> list[int]:
    records = []
    for step in [_FIRST, *steps]:
        source = b"f.readinto(d[0])" if step == FILL else step.encode()
        records.append(b"%04d" % len(source) + source + data * (step == FILL))
    content = b"".join(records)
    runs = sum("def r()" in step for step in steps)
    try:
        try:
            Files(board.run).write(_FILE, content, 96)
        except BoardException as error:
            raise explain_write_failure(error, len(content)) from None
        code = _RUN.format(file=_FILE, count=len(records))
        for _ in range(ATTEMPTS):
            output, trace = board.run_bare(code, _SILENCE, _RUNAWAY)
            if failure := _failure(trace):
                raise failure
            if (values := _numbers(output)) and values.count(END) == runs:
                return values
        last = trace.strip().rpartition("\n")[2] or "its output was garbled"
        raise DeviceError(f"the job failed every time ({last}): check the cable, reset the board")
    finally:
        with suppress(DeviceError):
            board.run(f"__import__('os').remove({_FILE!r})")


def run_program(board: Board, steps: list[str], data: bytes) -> list[int]:
    """The program's output."""
    from_ram = isinstance(board.supply, Linked) and board.supply.from_ram
    board.restart()
    try:
        values = list(_by_link(board, steps, data)) if from_ram else _by_file(board, steps, data)
    except BoardException as error:
        raise _failure(str(error)) or error from None
    return [value for value in values if value not in (BUSY, END)]
