"""A cache on disk for what the build derives. Losing it, or any damage to it, costs only time."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

_SEAL = 32  # bytes of SHA-256, before the contents


def _folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "bitwave")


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
