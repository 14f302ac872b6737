"""From `--on TARGET` to a Board that is ready to import the package."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass

from .board import Board
from .build import Form, build, form_for
from .errors import DeviceError, InputError, NoRoom
from .flash import flash
from .inprocess import InProcess
from .link import BoardException, Link
from .output import notice
from .processes import find_micropython, qemu_microbit, unix_port
from .repl import usb_ports

LEAST_HEAP = 12 * 1024  # the unix port cannot run the link in less
_SPARE_HEAP = 8 << 20


@dataclass(frozen=True)
class Target:
    """The options that say where a job runs."""

    on: str = "unix"
    heap: int | None = None
    kernel: str | None = None  # "bytecode" to do without viper
    timeout: float = 1.0


def _only_port() -> str:
    ports = usb_ports()
    if not ports:
        raise DeviceError("no board found on USB: plug one in, or leave out --on for the unix port")
    if len(ports) > 1:
        notice(f"using {ports[0]}; --on also takes {', '.join(ports[1:])}")
    return ports[0]


def _form(link: Link, kernel: str | None) -> Form:
    link.request("import sys")
    mpy, packages = link.request(" getattr(sys.implementation,'_mpy',None),hasattr(sys,'path')")
    form = form_for(mpy) if packages else Form("flat")
    if kernel == "viper" and form.kernel != "viper":
        raise DeviceError("this board cannot run viper kernels; leave out --kernel")
    return Form("bytecode") if kernel == "bytecode" and form.kind == "native" else form


@contextmanager
def attach(target: Target, need: int = 0) -> Iterator[Board]:
    """The board as it is. `need`, the job's bytes, sizes the unix port's default heap."""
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
    with ExitStack() as stack:
        if micropython:
            port = stack.enter_context(
                unix_port(micropython, target.heap or _SPARE_HEAP + 2 * need)
            )
        elif name == "qemu-microbit":
            port = stack.enter_context(qemu_microbit())
        else:
            name = port = _only_port() if name == "auto" else name
        try:
            link = stack.enter_context(closing(Link(port, target.timeout)))
            if name == port:
                link.restart()  # the user's program may have filled the heap
            board = Board(link, name, _form(link, target.kernel))
        except BoardException as error:
            raise DeviceError(f"{name} cannot run bitwave's link: {error}") from None
        yield board


class _OnDemand:
    """Flashes a throwaway board with only the modules that the job asks for."""

    def __init__(self) -> None:
        self._flashed: list[str] = []

    def provide(self, board: Board, modules: list[str]) -> None:
        from .repl import Files

        if not self._flashed:
            board.run("import os;os.mkdir('bitwave')")
        new = [module for module in modules if module not in self._flashed]
        if new:
            for path, data in build(board.form, new).items():
                Files(board.run).write(path, data, board.chunk // 4)
        self._flashed += new


@contextmanager
def connect(target: Target, need: int = 0) -> Iterator[Board]:
    """The board, with the package there for `Board.require`."""
    with attach(target, need) as board:
        if board.target == "unix":
            board.supply = _OnDemand()
        elif board.target != "cpython":
            report = flash(board, build(board.form), trust_stamp=True)
            if report.written:
                notice(f"flashed {len(report.written)} files to {board.target}")
            board.channel.restart()
            board.prepare()
        yield board
