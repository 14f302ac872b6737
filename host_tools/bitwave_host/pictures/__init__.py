"""Routes, trees and waves as PNG and GIF files."""

import io
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from ..maps import Problem
from ..saving import check_not_source, write_whole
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

    check_not_source(file, problem.sources, "--plot")
    overlay = Overlay(start, ends, [*pairwise(path), *edges])
    content = io.BytesIO()
    if file.suffix.lower() == ".gif":
        labels = {}
        if wave_on and start is not None:
            labels = device_labels(problem.map, start, ends, wave_on)
        write_film(content, problem.map, overlay, labels)
    else:
        write_still(content, problem.map, overlay)
    write_whole(file, content.getvalue(), "picture")
