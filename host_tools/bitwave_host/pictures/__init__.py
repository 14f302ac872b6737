"""Routes, trees and waves as PNG and GIF files."""

import io
import os
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from ..errors import InputError
from ..maps import Problem
from ..targets import Target

__all__ = ["SUFFIXES", "plot"]

SUFFIXES = (".png", ".gif")


def plot(
    file: Path | None,
    problem: Problem,
    start: int | None,
    ends: Sequence[int],
    path: Sequence[int] = (),
    edges: Sequence[tuple[int, int]] = (),
    wave_on: Target | None = None,
) -> None:
    """Draw the problem's map, its start and other ends, and a path or a tree's edges.

    Does nothing if `file` is None. A .gif shows the lines being drawn in their order, after the
    wave from the ends to the start if `wave_on` says where to run it. Call this once the result is
    printed: it raises InputError if the file cannot be written, and leaves an older one as it was.
    """
    if file is None:
        return
    from .labels import device_labels
    from .painting import Overlay, write_film, write_still

    if file.exists() and any(each.exists() and file.samefile(each) for each in problem.sources):
        raise InputError(f"{file}: the map was read from this file; give --plot another name")
    overlay = Overlay(start, ends, [*pairwise(path), *edges])
    content = io.BytesIO()
    if file.suffix.lower() == ".gif":
        labels = {}
        if wave_on and start is not None:
            labels = device_labels(problem.map, start, ends, wave_on)
        write_film(content, problem.map, overlay, labels)
    else:
        write_still(content, problem.map, overlay)
    _replace(file, content.getvalue())


def _replace(file: Path, content: bytes) -> None:
    """Write the whole file or nothing."""
    final = Path(os.path.realpath(file))
    draft = final.with_name(f".bitwave-{os.getpid()}.part")
    try:
        if final.exists() and not (final.is_file() and os.access(final, os.W_OK)):
            raise InputError(f"{file}: the picture was not written: this is no writable file")
        try:
            draft.write_bytes(content)
            draft.replace(final)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{file}: the picture was not written: {error.strerror}") from None
