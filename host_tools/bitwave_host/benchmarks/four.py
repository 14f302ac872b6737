"""Searches with four neighbours."""

from collections.abc import Iterator
from pathlib import Path

from ..targets import Target
from . import Row
from ._grids import run_races


def run(target: Target, paths: list[Path]) -> Iterator[Row]:
    return run_races(target, paths)
