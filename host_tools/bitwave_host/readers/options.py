"""The user's say in how a file is read."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reading:
    diagonal: bool = False
    corners: str = "strict"
    ratio: str = "fine"
    directed: bool = False
