"""Routes, trees and waves as PNG and GIF files."""

import io
from collections.abc import Callable, Sequence
from itertools import pairwise
from pathlib import Path

from ..maps import Problem
from ..saving import check_not_source, write_whole

__all__ = ["SUFFIXES", "plot"]

SUFFIXES = (".png", ".gif")


def plot(
    file: Path | None,
    problem: Problem,
    start: int | None,
    ends: Sequence[int],
    path: Sequence[int] = (),
    edges: Sequence[tuple[int, int]] = (),
    wave: Callable[[], dict[int, int]] = dict,
) -> None:
    """Draw the problem's map, its start and other ends, and a path or a tree's edges.

    Does nothing if `file` is None. A .gif shows the lines being drawn in their order, after the
    labels that `wave` gives, if any, have spread. Call this once the result is
    printed: it raises InputError if the file cannot be written, and leaves an older one as it was.
    """
    if file is None:
        return
    from .painting import Overlay, write_film, write_still

    check_not_source(file, problem.sources, "--plot")
    overlay = Overlay(start, ends, [*pairwise(path), *edges])
    content = io.BytesIO()
    if file.suffix.lower() == ".gif":
        write_film(content, problem.map, overlay, wave())
    else:
        write_still(content, problem.map, overlay)
    write_whole(file, content.getvalue(), "picture")
