"""The ways in which a job's modules reach a board."""

from array import array
from contextlib import suppress
from pathlib import Path

from ..build.bundles import files_for, import_name
from ..build.flat import Linker, for_installation
from ..build.forms import build, build_file
from ..errors import DeviceError
from ..output import counted, notice
from ..resources import version
from .board import Board, Supply
from .flash import Installation, explain_write_failure
from .link import BoardException
from .repl import Files
from .selftest import import_package

_BULKY = 16 * 1024  # bytes of a map, or vertices of a route


class Scratch(Supply):
    """Puts just the modules asked for into the temporary folder that the unix port runs in."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def stock(self, board: Board, modules: list[str]) -> None:
        for path, data in build(board.form, modules).items():
            if not (target := self._folder / path).exists():
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(data)

    def deliver(self, board: Board, buffer: str, data: bytes) -> bool:
        """The link would take many times as long to carry a large map as the search of it takes."""
        if len(data) < _BULKY:
            return False
        (file := self._folder / "map").write_bytes(data)
        board.run(f"_f=open({file.name!r},'rb');_n=_f.readinto({buffer});_f.close()")
        return board.eval("_n") == len(data)

    def collect(self, board: Board, filler: str, most: int) -> list[int] | None:
        if most < _BULKY or 8 * most > board.free():
            return None
        file = self._folder / "route"
        board.run(
            f"_f=__import__('array').array('i',range({most}));_n={filler}(_f)", 60 + most / 100
        )
        board.run(f"_r=open({file.name!r},'wb');_r.write(_f);_r.close();_f=_r=0")
        return array("i", file.read_bytes())[: board.eval("_n")].tolist()


class Flashed(Supply):
    """Flashes the modules that a job asks for, unless the board has them intact.

    What an earlier run installed is first brought up to date, so that versions never mix. Raises
    ReadOnly if the board cannot be written.
    """

    def __init__(self, board: Board) -> None:
        self._installation = installed = Installation(board)
        self._checked: set[str] = set()
        files = build(board.form, installed.modules())
        report = installed.update(files, only=installed.outdated(files), whole=True)
        installed.check_writable()
        if report.replaced_version:
            notice(f"{board.target} had bitwave {report.replaced_version}, and now has {version()}")

    def stock(self, board: Board, modules: list[str]) -> None:
        if new := {k: v for k, v in build(board.form, modules).items() if k not in self._checked}:
            if written := self._installation.update(new).written:
                notice(f"flashed {counted(len(written), 'file')} to {board.target}")
            if not self._checked:
                import_package(board)
            self._checked.update(new)


class FromRam(Supply):
    """Writes nothing: each module passes through a file system in RAM as it is imported."""

    def __init__(self) -> None:
        self._sent: list[str] = []

    def provide(self, board: Board, modules: list[str]) -> None:
        if not self._sent:
            board.define("ram")
            board.run("mount_ram()")
        for file in files_for(modules):
            if file not in self._sent:
                self._sent.append(file)
                path, data = build_file(file, board.form)
                board.run(f"f=files['/{path}']=bytearray({len(data)})")
                board.send("f", data)
                board.run(f"f=0;import {import_name(file)}")

    def release(self, board: Board) -> None:
        if self._sent:
            self._sent = []
            board.run("unmount_ram()")


class Linked(Supply):
    """For a board with no packages: runs a micro:bit's build in a namespace `bw`.

    A piece goes by way of one scratch file, since a request takes several times its length in heap.
    With `from_ram` it does not. An installed copy of the package is neither used nor changed.
    """

    _SCRATCH = "bitwave_scratch.py"

    def __init__(self, from_ram: bool) -> None:
        self.from_ram = from_ram
        self._linker: Linker | None = None

    def provide(self, board: Board, modules: list[str]) -> None:
        if not self._linker:
            board.run("bw={}")
            self._linker = Linker(for_installation("a4", plain=False))
        self._run(board, self._linker.add(modules))

    def _run(self, board: Board, pieces: list[str]) -> None:
        board.run("__import__('micropython').opt_level(3)")  # no line numbers
        if self.from_ram:
            for piece in pieces:
                board.run(f"exec({piece!r},bw)")
        elif pieces:
            self._run_by_file(board, pieces)
        board.run("__import__('micropython').opt_level(0)")

    def _run_by_file(self, board: Board, pieces: list[str]) -> None:
        try:
            for piece in pieces:
                Files(board.run).write(self._SCRATCH, piece.encode(), 56)
                board.run(f"f=open({self._SCRATCH!r});w=f.read();f.close()")
                board.run("exec(w,bw);f=w=0")
        except BoardException as error:
            if error.kind != "OSError":
                raise
            raise explain_write_failure(error, max(map(len, pieces))) from None
        finally:
            with suppress(DeviceError):
                board.run(f"__import__('os').remove({self._SCRATCH!r})")

    def expose(self, board: Board, names: list[str]) -> None:
        board.run(";".join(f"{name}=bw[{name!r}]" for name in names))

    def release(self, board: Board) -> None:
        self._linker = None
