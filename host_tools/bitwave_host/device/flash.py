"""Puts the package's files on a board, and touches no others.

A stamp beside the files lists them. A file's checksum is struck from it before the file changes,
and entered last, so an interrupted run is never mistaken for a finished one, and can be repeated.
"""

import errno
import json
import re
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from ..build.forms import built_names
from ..build.selection import Selection, in_blocks
from ..errors import DeviceError
from ..output import progress
from ..resources import FIRMWARE, firmware_modules, version
from .board import Board, six_bit_text
from .link import DESKTOPS, BoardException, checksum
from .repl import Files

STAMP_FORMAT = 1
_OURS = re.compile(r"bitwave/(parts/)?\w+\.m?py|bitwave(_\w+)?\.py")
_ABSENT = 1  # the checksum of no bytes
# The modules of version 0.1.0, which mip or a copy by hand leaves with no stamp to list them.
_FORMER = """__init__ batches best_first best_first_kernel best_first_recovery checks choice compass
detour detour_kernels diagonals distances edge_limited edge_limited_walks edge_marks failures field
fifo fifo_sizes flood flood_contest flood_unit flood_weighted ford front_bits front_field front_list
front_scan frontier frontier_kernels graph graph_arcs graph_builder grid guided homes lattice
lattice_arcs maze modular mouse mouse_file nearest packed planner projection projection_levels
readout ring route_search rows seek sizes sliced steiner steiner_table stored turn_priced turn_rays
turns vertex_set wave window"""

Sums = dict[str, int | None]  # by path; None for a file that may be half written


class ReadOnly(DeviceError):
    """The board has no file system that can be written."""


class Full(DeviceError):
    """The files would not fit, so none was written. With ours gone, there would be `room`."""

    def __init__(self, wanted: int, room: int, block: int) -> None:
        self.cause = f"the board's file system is full: {wanted:,} bytes wanted, {room:,} there"
        self.room, self.block = room, block
        super().__init__(f"{self.cause}; delete some files there, or run with --from-ram")


@dataclass
class Report:
    folder: str
    written: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    replaced_version: str | None = None


@lru_cache(maxsize=256)
def _file_sum(data: bytes) -> int:
    """As `file_sum` on the board. A job asks for each file's several times."""
    return checksum(data, 1)


def _library(board: Board) -> str:
    """The board's folder for libraries. The unix port's own is left alone, for the current one."""
    path, platform = board.eval("getattr(sys,'path',[]),sys.platform")
    if platform not in DESKTOPS:
        for folder in ("/flash/lib", "/lib", "lib"):
            if folder in path:
                return folder + "/"
    return ""


def _known_files() -> set[str]:
    """Every file that a build, the source or an earlier release may have left on a board."""
    sources = {path.relative_to(FIRMWARE.parent).as_posix() for path in FIRMWARE.rglob("*.py")}
    former = {f"bitwave/{stem}{end}" for stem in _FORMER.split() for end in (".py", ".mpy")}
    return built_names() | sources | former


def _is_in_a_room(path: str) -> bool:
    """Whether it is a file of the source's own folders, which no built form has."""
    return path.count("/") > 1 and not path.startswith("bitwave/parts/")


def _parse_stamp(text: bytes) -> tuple[str | None, Sums]:
    """The version and the files. A stamp that is damaged or of a later format lists none."""
    try:
        stamp = json.loads(text)
        listed = stamp["files"] if stamp["format"] == STAMP_FORMAT else {}
        return str(stamp["version"]), {
            name: listed[name] for name in filter(_OURS.fullmatch, listed)
        }
    except (ValueError, KeyError, TypeError):
        return None, {}


class Installation:
    """The package's files on one board."""

    def __init__(self, board: Board) -> None:
        self._board = board
        try:
            board.define("files")
        except BoardException as error:
            raise ReadOnly("the board has no file system; run with --from-ram") from error
        self._flat = board.form.kind == "flat"
        self._folder = _library(board)
        self._stamp = "bitwave.json" if self._flat else "bitwave/installed.json"
        text = b"".join(board.stream(f"pieces({self._folder + self._stamp!r})"))
        self._version, self._sums = _parse_stamp(text)
        # Files of ours that the stamp may not know: mip put them there, or the stamp was lost.
        self._found = [] if self._flat else self._find("bitwave", _known_files())

    def _find(self, folder: str, known: set[str]) -> list[str]:
        found = []
        for name in list(self._board.stream(f"listing({self._folder + folder!r})")):
            if (path := f"{folder}/{name}") in known:
                found.append(path)
            elif any(each.startswith(f"{path}/") for each in known):
                found += self._find(path, known)
        return found

    def modules(self) -> list[str]:
        """The modules of this version that the board has, or ought to have, in some form."""
        stems = {path.rpartition("/")[2].partition(".")[0] for path in [*self._sums, *self._found]}
        # Where the whole package was, as source or as 0.1.0, a program may want any part of it.
        whole = stems >= {*_FORMER.split()} or any(map(_is_in_a_room, self._found))
        return [module for module in firmware_modules() if whole or module in stems]

    def outdated(self, files: dict[str, bytes]) -> list[str]:
        """The files that the stamp does not vouch for."""
        return [name for name, data in files.items() if self._sums.get(name) != _file_sum(data)]

    def check_writable(self) -> None:
        """Raise ReadOnly if need be, without wearing the flash."""
        try:
            self._board.run(f"open({self._folder + self._stamp!r},'ab').close()")
        except BoardException as error:
            raise explain_write_failure(error, len(self._stamp)) from None

    def update(
        self, files: dict[str, bytes], only: Collection[str] | None = None, whole: bool = False
    ) -> Report:
        """Read back `files`, or `only` those of them, and write the ones that differ.

        If they are the `whole` package, our other files are removed.
        """
        self._board.define("files")
        report = Report(self._folder)
        if self._version not in (None, version()):
            report.replaced_version = self._version
        sums: Sums = {name: _file_sum(data) for name, data in files.items()}
        with progress("comparing files"):
            before = self._ask("file_sum", list(files if only is None else only))
        report.written = [name for name, total in before.items() if total != sums[name]]
        report.unchanged = [name for name in files if name not in report.written]
        # Among these is any .py file from mip, which would be imported in place of our .mpy.
        stale = [name for name in dict.fromkeys([*self._sums, *self._found]) if name not in files]
        stale *= whole
        after = sums if whole else self._sums | sums
        earlier, name = self._sums, None
        sizes = {each: len(files[each]) for each in report.written}
        try:
            if report.written or stale:
                if not self._flat:
                    self._board.run(f"make_folders({self._folder + 'bitwave'!r})")
                    self._check_room(sizes, stale)
                doomed = filter(_OURS.fullmatch, stale)
                self._write_stamp(self._sums | dict.fromkeys([*doomed, *report.written]))
                report.removed = [each for each in stale if self._remove(each)]
                self._remove_if_empty(*{e.rpartition("/")[0] for e in stale if _is_in_a_room(e)})
                self._found = [each for each in self._found if each not in stale]
                with progress("flashing", sum(sizes.values())) as advance:
                    for name in report.written:
                        self._write(name, files[name], advance)
                name = None
            if after != self._sums or self._version != version():
                self._write_stamp(after)
        except BoardException as error:
            with suppress(DeviceError):
                added = [each for each in report.written if before[each] == _ABSENT]
                self._retreat([*added, name] if name else added, earlier)
            raise explain_write_failure(error, sum(map(len, files.values()))) from None
        return report

    def _check_room(self, sizes: dict[str, int], stale: list[str]) -> None:
        """Raise Full unless files of these sizes fit, in the place of their own and the stale."""
        free, block = self._board.eval(f"free_room({self._folder + 'bitwave'!r})")
        if not block or (wanted := in_blocks(sizes.values(), block)) <= free:
            return
        ours = self._ask("file_size", list({*self._sums, *self._found, *sizes}))
        kept = in_blocks((ours[name] for name in ours.keys() - {*sizes, *stale}), block)
        if wanted + kept > (room := free + in_blocks(ours.values(), block)):
            self._remove_if_empty("bitwave/parts", "bitwave")
            raise Full(wanted + kept, room, block)

    def _retreat(self, unwanted: list[str], earlier: Collection[str]) -> None:
        """Give back the room that a failed update took, since the user's program may need it."""
        for name in unwanted:
            self._remove(name)
        self._remove(self._stamp)
        if kept := {name: total for name, total in self._sums.items() if name in earlier}:
            self._write_stamp(kept)

    def _ask(self, function: str, names: list[str]) -> dict[str, int]:
        """What a function of `onboard.files` says of each file."""
        answers: list[int] = []
        count = min(1 + self._board.chunk // 100, 8)
        for at in range(0, len(names), count):
            calls = (f"{function}({self._folder + name!r})," for name in names[at : at + count])
            answers += self._board.eval("".join(calls))
        return dict(zip(names, answers, strict=True))

    def _remove(self, name: str) -> bool:
        return self._board.eval(f"remove({self._folder + name!r})")

    def _remove_if_empty(self, *folders: str) -> None:
        for folder in folders:
            self._board.run(f"remove_if_empty({self._folder + folder!r})")

    def _write_stamp(self, sums: Sums) -> None:
        stamp = {"format": STAMP_FORMAT, "version": version(), "files": sums}
        self._write(self._stamp, json.dumps(stamp, separators=(",", ":")).encode())
        self._version, self._sums = version(), sums

    def _write(self, name: str, data: bytes, advance: Callable[[int], object] = int) -> None:
        board, path = self._board, self._folder + name
        try:
            if self._flat:  # text, and no heap for a decoder
                Files(board.run).write(path, data, 48)
                advance(len(data))
            else:
                board.define("fill")
                board.run(f"f=open({path!r},'wb')")
                for at in range(0, len(data), board.chunk):
                    piece = data[at : at + board.chunk]
                    text = six_bit_text(piece)
                    board.run(f"w=bytearray({len(piece)});fill(w,0,{text!r});f.write(w);w=0")
                    advance(len(piece))
                board.run("f.close()")
        except BoardException:
            with suppress(BoardException):
                board.run("f.close()")
            raise
        if self._ask("file_sum", [name])[name] != _file_sum(data):
            raise BoardException("OSError", "ENOSPC")  # some file systems cut a file short


def flash(board: Board, selection: Selection) -> tuple[Report, int]:
    """Make the board's copy just the selection. Gives what changed, and the copy's bytes."""
    files = selection.files(board.form)
    try:
        return Installation(board).update(files, whole=True), sum(map(len, files.values()))
    except Full as full:
        advice = selection.what_fits(board.form, full.room, full.block)
        raise DeviceError(
            f"{full.cause}; {advice}; or delete some files there, or run jobs with --from-ram"
        ) from None


def explain_write_failure(error: BoardException, size: int) -> DeviceError:
    def mentions(*names: str) -> bool:
        words = re.findall(r"\w+", error.text)
        return any(name in words or str(getattr(errno, name)) in words for name in names)

    if mentions("ENOSPC", "EFBIG"):
        return DeviceError(
            f"the board's file system is full, and bitwave needs up to {size:,} bytes more: "
            "delete some files there, or run with --from-ram"
        )
    if mentions("EROFS", "EACCES", "EPERM", "ENODEV"):
        return ReadOnly("the board's file system cannot be written; run with --from-ram")
    return DeviceError(f"cannot write to the board ({error.text}); --from-ram writes nothing")
