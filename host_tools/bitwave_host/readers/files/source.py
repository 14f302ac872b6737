"""A file's bytes, and the limits on what is read."""

import os
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from ...errors import InputError
from ...maps import MAX_VERTICES

MAX_FILE_BYTES = 128 << 20
MAX_LINES = 5_000_000
MAX_GRAPH_VERTICES = 2_000_000
MAX_EDGES = 4_000_000


class NotAMap(InputError):
    """No format recognises the file, as against a map with a fault in it."""


@dataclass(frozen=True)
class Source:
    path: Path
    data: bytes

    @classmethod
    def load(cls, path: Path) -> "Source":
        data = bytearray()
        try:
            with path.open("rb") as file:
                size = os.fstat(file.fileno()).st_size  # 0 for a pipe, which must be read to tell
                while max(size, len(data)) <= MAX_FILE_BYTES and (piece := file.read(1 << 20)):
                    data += piece
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None
        if max(size, len(data)) > MAX_FILE_BYTES:
            raise InputError(f"{path}: the file is over the limit of {MAX_FILE_BYTES >> 20} MB")
        return cls(path, bytes(data))

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.path}: {cause}")


def oversize(width: int, height: int) -> str | None:
    """Why a map of this size is refused, if it is."""
    if width * height <= MAX_VERTICES:
        return None
    return f"{width}x{height} cells are too many: the limit is {MAX_VERTICES:,} (4096x4096)"


def named_in(file: Path, name: str) -> Path | None:
    """The file that another names. Names often come from a machine with other folders or case."""
    written = PureWindowsPath(name)
    for place in (name, written.as_posix(), written.name):
        if os.path.isfile(file.parent / place):
            return file.parent / place
    alike = (each for each in file.parent.glob("*") if each.name.lower() == written.name.lower())
    return next(filter(os.path.isfile, alike), None)
