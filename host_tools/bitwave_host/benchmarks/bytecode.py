"""As `four`, with both sides in bytecode."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ..targets import Target
from . import Row
from ._grids import run_races


def run(target: Target, paths: list[Path]) -> Iterator[Row]:
    return run_races(replace(target, kernel="bytecode"), paths)
