"""Writing a file for the user, with nothing lost if it fails."""

import os
from collections.abc import Sequence
from pathlib import Path

from .errors import InputError


def check_not_source(file: Path, sources: Sequence[Path], option: str) -> None:
    if file.exists() and any(each.exists() and file.samefile(each) for each in sources):
        raise InputError(f"{file}: the map was read from this file; give {option} another name")


def write_whole(file: Path, content: bytes, what: str) -> None:
    """Write the whole file or nothing."""
    final = Path(os.path.realpath(file))
    draft = final.with_name(f".bitwave-{os.getpid()}.part")
    try:
        if final.exists() and not (final.is_file() and os.access(final, os.W_OK)):
            raise InputError(f"{file}: the {what} was not written: this is no writable file")
        try:
            draft.write_bytes(content)
            draft.replace(final)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{file}: the {what} was not written: {error.strerror}") from None
