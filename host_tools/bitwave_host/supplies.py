"""The ways in which a job's modules reach a board."""

import re
from contextlib import suppress

from .board import Board, Supply
from .build import build, build_module
from .derive import closure
from .errors import DeviceError
from .flash import explain_write_failure
from .flat import Linker, for_installation
from .link import BoardException, script
from .repl import Files


class Scratch(Supply):
    """Copies just the modules asked for to a board whose files are thrown away afterwards."""

    def __init__(self) -> None:
        self._copied: list[str] = []

    def provide(self, board: Board, modules: list[str]) -> None:
        if not self._copied:
            board.run("import os;os.mkdir('bitwave')")
        new = [each for each in closure([*modules, "failures"]) if each not in self._copied]
        if new:
            for path, data in build(board.form, new).items():
                Files(board.run).write(path, data, board.chunk // 4)
        self._copied += new
        super().provide(board, modules)


class FromRam(Supply):
    """Writes nothing: each module passes through a file system in RAM as it is imported."""

    def __init__(self) -> None:
        self._sent: list[str] = []

    def provide(self, board: Board, modules: list[str]) -> None:
        if not self._sent:
            board.run(script("ram"))
            board.run("mount_ram()")
        for module in closure([*modules, "failures"]):
            if module not in self._sent:
                self._sent.append(module)
                name, data = build_module(module, board.form)
                board.run(f"f=files['/bitwave/{name}']=bytearray({len(data)})")
                board.send("f", data)
                board.run("f=0;import " + f"bitwave.{module}".removesuffix(".__init__"))

    def release(self, board: Board) -> None:
        if self._sent:
            self._sent = []
            board.run("unmount_ram()")


class Linked(Supply):
    """For a board with no packages: runs the flat form's pieces in a namespace `bw`.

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

    def rewrite(self, code: str) -> str:
        def fetch(match: re.Match[str]) -> str:
            return ";".join(f"{name}=bw[{name!r}]" for name in re.findall(r"\w+", match[1]))

        return re.sub(r"from bitwave import ([\w, ]+)", fetch, code)

    def release(self, board: Board) -> None:
        self._linker = None
