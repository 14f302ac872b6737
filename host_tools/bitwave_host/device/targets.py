"""From `--on TARGET` to a Board that is ready to import the package."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from ..build.forms import ROOMY_HEAP, Form, build, form_for
from ..errors import DeviceError, InputError, NoRoom
from ..output import notice
from .board import Board, Supply
from .flash import ReadOnly
from .inprocess import InProcess
from .link import BoardException, Link
from .pico import SLOWNESS, emulated_pico, pico_missing
from .processes import find_micropython, qemu_microbit, unix_port
from .repl import WillNotOpen, usb_ports
from .supplies import Flashed, FromRam, Linked, Scratch

LEAST_HEAP = 12 * 1024  # the unix port cannot run the link in less
TEMPORARY = ("unix", "qemu-microbit", "emulated-pico")  # started for one command
PLANNER_HEAP = 26_000  # the free bytes that a lean planner's code and the link take
_SPARE_HEAP = 8 << 20


@dataclass(frozen=True)
class Target:
    """The options that say where a job runs."""

    on: str = "unix"
    heap: int | None = None
    kernel: str | None = None  # "bytecode" to do without viper
    timeout: float = 1.0
    from_ram: bool = False


def _first_free(timeout: float) -> tuple[str, Link]:
    """The first USB port that opens, and the link to it."""
    ports, refusals = usb_ports(), []
    if not ports:
        raise DeviceError("no board found on USB: plug one in, or leave out --on for the unix port")
    for port in ports:
        try:
            link = Link(port, timeout)
        except WillNotOpen as error:
            refusals.append(str(error))
            continue
        except DeviceError as error:
            if later := ", ".join(ports[ports.index(port) + 1 :]):
                raise DeviceError(f"{error}; --on also takes {later}") from None
            raise
        if others := [each for each in ports if each != port]:
            notice("; ".join([*refusals, f"using {port}", f"--on also takes {', '.join(others)}"]))
        return port, link
    raise DeviceError("; ".join(refusals))


def _form(link: Link, kernel: str | None) -> Form:
    link.request("import sys")
    name, mpy, platform = link.request(
        " sys.implementation.name,getattr(sys.implementation,'_mpy',None),sys.platform"
    )
    if name == "circuitpython":
        raise DeviceError(
            "this board runs CircuitPython, which takes its files by way of its drive: "
            "use bitwave build --board circuitpython -o DRIVE/lib"
        )
    form = form_for(mpy)
    if platform == "microbit":
        form = Form("flat", roomy=link.request(" __import__('gc').mem_free()") > ROOMY_HEAP)
    if kernel == "viper" and form.kernel != "viper":
        raise DeviceError("this board cannot run viper kernels; leave out --kernel")
    # An ESP8266 has some 500 bytes for machine code, unless its owner has set flash aside for it.
    plain = kernel == "bytecode" or (platform == "esp8266" and kernel is None)
    return Form("bytecode") if plain and form.kind == "native" else form


def _pico_form(kernel: str | None) -> Form:
    return Form("bytecode") if kernel == "bytecode" else Form("native", "armv6m")


@contextmanager
def attach(target: Target, need: int = 0, stocked: bool = False) -> Iterator[Board]:
    """The board as it is. `need`, the job's bytes, sizes the unix port's default heap.

    An emulated Pico that is `stocked` starts with the package in its file system.
    """
    name = target.on
    if target.heap is not None and name != "unix":
        raise InputError(
            "--heap sets the unix port's heap; to limit a planner elsewhere, use --ram"
        )
    micropython = find_micropython() if name == "unix" else None
    if name == "unix" and not micropython:
        notice("no MicroPython for this machine was found, so this runs on CPython")
        name = "cpython"
    if name == "cpython":
        yield Board(InProcess(), name, Form("source"), measures=False)
        return
    if target.heap is not None and target.heap < LEAST_HEAP:
        raise NoRoom(
            f"the link and the job need at least {LEAST_HEAP + need:,} bytes, "
            f"and at most {target.heap:,} are free in that heap"
        )
    supply = Supply()
    with ExitStack() as stack:
        if micropython:
            heap = target.heap or _SPARE_HEAP + 2 * need
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            port = stack.enter_context(unix_port(micropython, heap, folder))
            supply = Scratch(folder)
        elif name == "qemu-microbit":
            port = stack.enter_context(qemu_microbit())
        elif name == "emulated-pico":
            library = build(_pico_form(target.kernel)) if stocked and not pico_missing() else {}
            port = stack.enter_context(emulated_pico(library))
        else:
            port = name
        try:
            if name == "auto":
                name, link = _first_free(target.timeout)
            else:
                slowness = SLOWNESS if name == "emulated-pico" else 1
                link = Link(port, target.timeout, name in TEMPORARY, slowness)
            stack.enter_context(closing(link))
            board = Board(link, name, _form(link, target.kernel), supply)
        except BoardException as error:
            raise DeviceError(f"{name} cannot run bitwave's link: {error}") from None
        yield board


def _came_stocked(board: Board, kernel: str | None) -> bool:
    """Another firmware than the stock one may want another form, or have its files elsewhere."""
    return (
        board.target == "emulated-pico"
        and board.form == _pico_form(kernel)
        and board.eval("'lib' in __import__('os').listdir()")
    )


def _supply(board: Board, target: Target) -> Supply:
    from_ram = target.from_ram
    if board.target == "cpython":
        return Supply()
    if board.form.kind == "flat":
        return Linked(from_ram)
    if not from_ram:
        if board.target == "unix" or _came_stocked(board, target.kernel):
            return board.supply
        try:
            return Flashed(board)
        except ReadOnly:
            notice(f"{board.target} has no file system that can be written, so this runs from RAM")
            board.restart()
    try:
        board.run("__import__('io').BytesIO;__import__('os').mount")
    except BoardException:
        board.form = Form("flat")
        return Linked(from_ram=True)
    return FromRam()


def economise(board: Board) -> None:
    """Where a Planner's modules would fill the heap, send only the code that one search reaches."""
    if board.form.kind != "flat" and board.free() < PLANNER_HEAP:
        board.form, board.supply = Form("flat"), Linked(from_ram=True)


@contextmanager
def connect(target: Target, need: int = 0) -> Iterator[Board]:
    """The board, with the package there for `Board.require`."""
    with attach(target, need, stocked=not target.from_ram) as board:
        board.supply = _supply(board, target)
        try:
            yield board
        finally:
            with suppress(DeviceError):
                board.supply.release(board)
