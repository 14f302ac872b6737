"""Puts the package's files on a board, and touches no others.

A stamp beside the files lists them. It is emptied of its checksums before anything changes and
completed last, so an interrupted run is never mistaken for a finished one, and can be repeated.
"""

import errno
import json
import re
from dataclasses import dataclass, field

from .board import Board
from .errors import DeviceError
from .link import BoardException, checksum, script
from .repl import Files
from .resources import version

STAMP_FORMAT = 1
_OURS = re.compile(r"bitwave/\w+\.m?py|bitwave(_\w+)?\.py")


class ReadOnly(DeviceError):
    """The board has no file system that can be written."""


@dataclass
class Report:
    folder: str
    written: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    replaced_version: str | None = None


def _library(board: Board) -> str:
    """The board's folder for libraries. The unix port's own is left alone, for the current one."""
    path, platform = board.eval("getattr(sys,'path',[]),sys.platform")
    if platform not in ("linux", "darwin"):
        for folder in ("/flash/lib", "/lib", "lib"):
            if folder in path:
                return folder + "/"
    return ""


def _read_stamp(board: Board, path: str) -> tuple[str | None, dict[str, int | None]]:
    text = b"".join(board.stream(f"pieces({path!r})"))
    try:
        stamp = json.loads(text)
        files = {name: total for name, total in stamp["files"].items() if _OURS.fullmatch(name)}
        return str(stamp["version"]), files
    except (ValueError, KeyError, TypeError, AttributeError):
        return None, {}


def _stamp(files: dict[str, int] | dict[str, None]) -> bytes:
    stamp = {"format": STAMP_FORMAT, "version": version(), "files": files}
    return json.dumps(stamp, separators=(",", ":")).encode()


def flash(board: Board, files: dict[str, bytes], trust_stamp: bool = False) -> Report:
    """Make the board's copy equal `files`. With `trust_stamp`, a matching stamp is proof enough."""
    try:
        board.run(script("files"))
    except BoardException as error:
        raise ReadOnly("the board has no file system; run with --from-ram") from error
    report = Report(_library(board))
    flat = "bitwave.py" in files
    stamp = report.folder + ("bitwave.json" if flat else "bitwave/installed.json")
    old_version, old = _read_stamp(board, stamp)
    if old_version not in (None, version()):
        report.replaced_version = old_version
    sums = {name: checksum(data, 1) for name, data in files.items()}
    if trust_stamp and old == sums and not report.replaced_version:
        report.unchanged = list(files)
        return report

    for name, total in sums.items():
        same = board.eval(f"file_sum({report.folder + name!r})") == total
        (report.unchanged if same else report.written).append(name)
    # A .py file of the same module, as mip installs it, would be imported in place of our .mpy.
    twins = [name[:-4] + ".py" for name in files if name.endswith(".mpy")]
    stale = [name for name in dict.fromkeys([*old, *twins]) if name not in files]

    copier = Files(board.run)
    chunk = max(board.chunk // 4, 48)
    try:
        if report.written or old != sums or report.replaced_version:
            if not flat:
                board.run(f"make_folders({report.folder + 'bitwave'!r})")
            copier.write(stamp, _stamp(dict.fromkeys([*old, *files])), chunk)
        report.removed = [name for name in stale if board.eval(f"remove({report.folder + name!r})")]
        for name in report.written:
            copier.write(report.folder + name, files[name], chunk)
            if board.eval(f"file_sum({report.folder + name!r})") != sums[name]:
                raise BoardException("OSError", "ENOSPC")  # some file systems cut a file short
        if report.written or old != sums or report.replaced_version:
            copier.write(stamp, _stamp(sums), chunk)
    except BoardException as error:
        raise explain_write_failure(error, sum(map(len, files.values()))) from None
    return report


def explain_write_failure(error: BoardException, size: int) -> DeviceError:
    def mentions(*names: str) -> bool:
        words = re.findall(r"\w+", error.text)
        return any(name in words or str(getattr(errno, name)) in words for name in names)

    if mentions("ENOSPC", "EFBIG"):
        return DeviceError(
            f"the board's file system is full, and bitwave takes {size:,} bytes: "
            "delete some files there, or run with --from-ram"
        )
    if mentions("EROFS", "EACCES", "EPERM", "ENODEV"):
        return ReadOnly("the board's file system cannot be written; run with --from-ram")
    return DeviceError(f"cannot write to the board ({error.text}); --from-ram writes nothing")
