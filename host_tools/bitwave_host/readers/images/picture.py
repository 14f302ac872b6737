"""Picture files, a pixel a cell."""

from ...maps import Problem
from .. import legend
from ..files.source import Source
from ..options import Reading
from . import pixels

OPTIONS = (*legend.OPTIONS, "threshold")


def recognises(source: Source) -> bool:
    return pixels.format_of(source) is not None


def read(source: Source, reading: Reading) -> Problem:
    from .drawing import image_problem  # which needs NumPy

    problem = image_problem(pixels.load(source), reading, [])
    if source.path.name and (beside := source.path.with_suffix(".yaml")).is_file():
        problem.notes.append(f"read as a plain picture; for a ROS map's rules, open {beside.name}")
    return problem
