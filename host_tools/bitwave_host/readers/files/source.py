"""A file's bytes, and the limits on what is read."""

import functools
import importlib
import io
import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import IO, TextIO

from ...errors import InputError
from ...maps import MAX_VERTICES

MAX_FILE_BYTES = 128 << 20
MAX_LINES = 5_000_000
MAX_GRAPH_VERTICES = 2_000_000
MAX_EDGES = 4_000_000
STANDARD_INPUT = Path("-")
NUMPY_MARK = b"\x93NUMPY"

_COMPRESSED = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh\d1AY&SY", "lzma": rb"\xfd7zXZ\0"}
_PIECE = 1 << 20


class NotAMap(InputError):
    """No format recognises the file, as against a map with a fault in it."""


@dataclass(frozen=True)
class Source:
    path: Path
    data: bytes

    @classmethod
    def load(cls, path: Path) -> "Source":
        """A file, or standard input for `-`. What is compressed is unpacked."""
        try:
            if path == STANDARD_INPUT:
                path = Path("standard input")
                data = _piped(sys.stdin, path)
            else:
                with path.open("rb") as file:
                    # A pipe's size is 0, and it must be read to tell.
                    data = within_limit(file, path, "the file", os.fstat(file.fileno()).st_size)
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None
        for module, mark in _COMPRESSED.items():
            if re.match(mark, data):
                return cls(path, _unpacked(data, module, path))
        return cls(path, data)

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.path}: {cause}")


def within_limit(file: IO[bytes], path: Path, what: str, size: int = 0) -> bytes:
    """All of a stream, which is never read far beyond the limit."""
    first = file.read(size if _PIECE < size <= MAX_FILE_BYTES else _PIECE)
    data = io.BytesIO(first)  # which is copied only if more is written
    data.seek(0, os.SEEK_END)
    # 4096x4096 of NumPy's default numbers fill the limit, and have a header besides.
    limit = MAX_FILE_BYTES + 4096 * first.startswith(NUMPY_MARK)
    while max(size, data.tell()) <= limit:
        if not data.write(file.read(_PIECE)):
            return data.getvalue()
    raise InputError(f"{path}: {what} is over the limit of {MAX_FILE_BYTES >> 20} MB")


@functools.lru_cache(maxsize=1)
def _piped(stream: TextIO | None, path: Path) -> bytes:
    """Kept, since a pipe cannot be read a second time."""
    if stream is None or stream.isatty():
        raise InputError("- stands for standard input, but nothing is piped in")
    return within_limit(stream.buffer, path, "it")


def _unpacked(data: bytes, module: str, path: Path) -> bytes:
    import lzma
    import zlib

    try:
        with importlib.import_module(module).open(io.BytesIO(data)) as file:
            return within_limit(file, path, "once unpacked, the file")
    except (OSError, EOFError, zlib.error, lzma.LZMAError):
        raise InputError(f"{path}: the compressed file is damaged or cut short") from None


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
