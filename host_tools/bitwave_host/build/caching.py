"""A cache on disk for what the build derives. Losing it, or any damage to it, costs only time."""

import hashlib
import os
import re
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

from ..resources import PACKAGE, firmware_modules

_SEAL = 32  # bytes of SHA-256, before the contents
_MOST_BYTES = 32 << 20  # some dozens of builds of the whole package
_MOST_SECONDS = 30 * 24 * 3600  # without a use
_BLOCK = 4096
_OURS = re.compile(r"[0-9a-f]{64}|tmp\w{8}")  # an entry, or the draft of one


def _folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "bitwave")


@cache
def recipe() -> str:
    """All that the lean tree of a module depends on, besides its own source."""
    tools = [path.read_text(encoding="utf-8") for path in sorted(PACKAGE.glob("build/**/*.py"))]
    return hashlib.sha256(repr((sys.version, tools, [*firmware_modules()])).encode()).hexdigest()


@cache
def _prune(folder: Path) -> None:
    """Keep only the entries that were used last. Once in a process is often enough."""
    entries = []
    for path in folder.iterdir():
        with suppress(OSError):  # another process may be pruning too
            if _OURS.fullmatch(path.name):
                status = path.stat()
                entries.append((status.st_mtime, status.st_size, path))
    total = 0
    for used, size, path in sorted(entries, reverse=True):
        total += max(size, _BLOCK)
        if total > _MOST_BYTES or used < time.time() - _MOST_SECONDS:
            path.unlink(missing_ok=True)


def remembered(inputs: str, make: Callable[[], bytes]) -> bytes:
    """What `make` returns, which must follow from `inputs` alone."""
    path = _folder() / hashlib.sha256(inputs.encode()).hexdigest()
    with suppress(OSError):
        entry = path.read_bytes()
        if hashlib.sha256(entry[_SEAL:]).digest() == entry[:_SEAL]:
            with suppress(OSError):
                path.touch()
            return entry[_SEAL:]
    data = make()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
            file.write(hashlib.sha256(data).digest() + data)
        os.replace(file.name, path)
        _prune(path.parent)
    return data
