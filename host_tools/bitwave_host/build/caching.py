"""A cache on disk for what the build derives. Losing it, or any damage to it, costs only time."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

from ..resources import PACKAGE, firmware_modules

_SEAL = 32  # bytes of SHA-256, before the contents


def _folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "bitwave")


@cache
def recipe() -> str:
    """All that the lean tree of a module depends on, besides its own source."""
    tools = [path.read_text(encoding="utf-8") for path in sorted(PACKAGE.glob("build/*.py"))]
    return hashlib.sha256(repr((sys.version, tools, [*firmware_modules()])).encode()).hexdigest()


def remembered(inputs: str, make: Callable[[], bytes]) -> bytes:
    """What `make` returns, which must follow from `inputs` alone."""
    path = _folder() / hashlib.sha256(inputs.encode()).hexdigest()
    with suppress(OSError):
        entry = path.read_bytes()
        if hashlib.sha256(entry[_SEAL:]).digest() == entry[:_SEAL]:
            return entry[_SEAL:]
    data = make()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
            file.write(hashlib.sha256(data).digest() + data)
        os.replace(file.name, path)
    return data
