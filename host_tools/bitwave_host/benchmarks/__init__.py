"""The suites of `bitwave bench`, which `suites` lists.

A suite takes a target and paths, and yields rows. Ours and the baseline run in one interpreter,
and must give the same answers. `paths` are the user's map files, which a suite may ignore.
"""

from dataclasses import dataclass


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
