"""Routes, trees and waves as PNG and GIF files."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from ..errors import InputError
from ..maps import MazeMap, Problem
from ..output import progress
from ..saving import check_not_source, write_whole
from .overlay import Line, Overlay

__all__ = ["check_name", "is_film", "plot", "plot_exploration", "plot_overlay"]

SUFFIXES = (".png", ".gif")


def check_name(file: Path) -> None:
    if file.suffix.lower() not in SUFFIXES:
        raise InputError(f"the picture {str(file)!r} must end in {' or '.join(SUFFIXES)}")


def is_film(file: Path) -> bool:
    return file.suffix.lower() == ".gif"


def plot(
    file: Path | None,
    problem: Problem,
    start: int | None,
    ends: Sequence[int],
    path: Sequence[int] = (),
    edges: Sequence[tuple[int, int]] = (),
) -> None:
    """Draw the problem's map, its start and other ends, and a path or a tree's edges, if `file`."""
    if file is not None:
        plot_overlay(file, problem, Overlay(start, ends, [*pairwise(path), *edges]))


def plot_overlay(file: Path, problem: Problem, overlay: Overlay) -> None:
    """A .gif shows the overlay's costs spreading, and then its lines being drawn in their order.

    Call this once the result is printed: it raises InputError if the file cannot be written, and
    leaves an older one as it was.
    """
    from .painting import write_film, write_still

    with _drawing(file, problem) as content:
        (write_film if is_film(file) else write_still)(content, problem.map, overlay)


def plot_exploration(
    file: Path, problem: Problem, goals: Sequence[int], poses: Sequence[Line], path: Sequence[int]
) -> None:
    """A film of a mouse that took these (cell, heading) poses, which ends on the route it found."""
    from .mouse import write_exploration

    assert isinstance(problem.map, MazeMap)
    with _drawing(file, problem) as content:
        overlay = Overlay(poses[0][0], goals, [*pairwise(path)])
        write_exploration(content, problem.map, overlay, poses)


@contextmanager
def _drawing(file: Path, problem: Problem) -> Iterator[io.BytesIO]:
    check_not_source(file, problem.sources, "--plot")
    with progress("drawing"):
        yield (content := io.BytesIO())
    write_whole(file, content.getvalue(), "picture")
