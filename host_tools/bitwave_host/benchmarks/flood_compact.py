"""The `flood` suite with `Field(maze, compact=True)`: the two-bit flood that a Mouse uses too."""

from collections.abc import Iterator
from pathlib import Path

from ..targets import Target
from . import Row, flood


def run(target: Target, paths: list[Path]) -> Iterator[Row]:
    return flood.run(target, paths, compact=True)
