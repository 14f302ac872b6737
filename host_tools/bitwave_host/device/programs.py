"""Routes from a board that takes a micro:bit's build. See `flat.program` for what runs there."""

import re
from collections.abc import Iterator
from contextlib import suppress

from ..build.flat import BUSY, END, FILL, Step
from ..errors import DeviceError, FrontOverflow, NoRoom, TooCostly
from ..output import progress
from .board import Board
from .flash import explain_write_failure
from .link import ATTEMPTS, BoardException, snippet
from .repl import Files
from .supplies import Linked

_FILE = "bitwave_job"
_SILENCE = 600  # seconds; `frontier` says nothing while it finds the first half of a route
_RUNAWAY = f"{END} {2 * END}\r\n".encode() * 8  # `run_file` has lost its way out
_FIRST = Step("import gc\n__import__('micropython').opt_level(3)\n")  # no line numbers
_OUTGROWN = "the front outgrew its queue while the route was read"


def _failure(trace: str) -> DeviceError | None:
    """What a program's traceback means. `facts.for_planner` says what OverflowError stands for."""
    last = trace.strip().rpartition("\n")[2]
    return {
        "OverflowError": FrontOverflow(_OUTGROWN),
        "RuntimeError": DeviceError("the board has too little stack for this; try a4 or a6"),
        "MemoryError": NoRoom(last),
    }.get(last.partition(":")[0])


def _by_link(board: Board, steps: list[Step], data: bytes) -> Iterator[int]:
    """Nothing is written, and the agent stays; so there is less room."""
    board.run("bw={}")
    for step in steps:
        if step == FILL:
            board.send("bw['d'][0]", data)
            board.undefine("fill")
            continue
        board.run(f"exec({step.source!r},bw)")
        while step.defines_r and (value := board.eval("bw['r']()", _SILENCE)) != END:
            yield value


def _numbers(output: str) -> list[int] | None:
    """What `run_file` printed, or None if it was damaged on the way."""
    values = [0]
    for line in output.splitlines():
        match = re.fullmatch(r"(-?\d+) (-?\d+)", line)
        if not match or int(match[2]) != int(match[1]) + values[-1]:
            return None
        values.append(int(match[1]))
    return values[1:]


def _by_file(board: Board, steps: list[Step], data: bytes) -> list[int]:
    records = []
    for step in [_FIRST, *steps]:
        source = step.source.encode()
        records.append(b"%04d" % len(source) + source + data * (step == FILL))
    content = b"".join(records)
    runs = sum(step.defines_r for step in steps)
    try:
        try:
            Files(board.run).write(_FILE, content, 96)
        except BoardException as error:
            raise explain_write_failure(error, len(content)) from None
        code = snippet("run_file", file=repr(_FILE), count=len(records), END=END)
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


@progress("searching")
def run_program(board: Board, steps: list[Step], data: bytes) -> list[int]:
    """The program's output."""
    from_ram = isinstance(board.supply, Linked) and board.supply.from_ram
    board.restart()
    try:
        values = list(_by_link(board, steps, data)) if from_ram else _by_file(board, steps, data)
    except TooCostly:
        raise FrontOverflow(_OUTGROWN) from None
    return [value for value in values if value not in (BUSY, END)]
