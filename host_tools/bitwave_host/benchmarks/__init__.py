"""The suites of `bitwave bench`, which `suites` lists.

A suite takes a `Bench` and yields rows. Ours and the baseline run in one interpreter, and must give
the same answers.
"""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..device.targets import Target


@dataclass(frozen=True)
class Bench:
    """One run of the benchmark."""

    target: Target
    paths: list[Path]  # the user's map files, which a suite may ignore
    only: tuple[str, ...] = ()
    baselines: dict[tuple[str, str], Any] = field(default_factory=dict)  # as timed so far
    left_out: list[tuple[str, str]] = field(default_factory=list)  # each row, and why

    def wants(self, job: str) -> bool:
        return not self.only or any(text in job for text in self.only)


@dataclass(frozen=True)
class Row:
    job: str
    baseline: str
    microseconds: float
    baseline_microseconds: float
    working_bytes: int
    baseline_bytes: int

    @property
    def speedup(self) -> float:
        return self.baseline_microseconds / self.microseconds
