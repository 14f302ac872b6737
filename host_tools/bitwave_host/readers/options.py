"""The user's say in how a file is read."""

import math
from dataclasses import dataclass

from ..errors import InputError
from ..maps import FREE_SIDES, LAYOUTS, RATIOS, WRAPS

CHOICES = {
    "corners": tuple(FREE_SIDES),
    "ratio": tuple(RATIOS),
    "hex": LAYOUTS,
    "wrap": WRAPS[1:],
    "unknown": ("blocked", "free"),
    "read_as": ("matrix", "edges"),
}


@dataclass(frozen=True)
class Reading:
    diagonal: bool = False
    corners: str = "strict"
    ratio: str = "fine"
    hex: str | None = None  # the layout, if the cells are hexagons
    wrap: str | None = None
    directed: bool = False
    weight: str | None = None  # the column or attribute that holds an edge's weight
    wall: int | None = None  # the number that blocks a cell of a matrix, if not 0
    unknown: str | None = None  # None: a maze's unknown walls are free, a ROS map's cells blocked
    metres: bool = False
    inflate: float = 0  # metres on a ROS map, and cells on any other grid
    read_as: str | None = None
    encoding: str | None = None
    by_cells: bool | None = None  # whether the user named the start as X,Y; None if not at all

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) not in (*choices, getattr(Reading, name)):
                raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
        if not 0 <= self.inflate < math.inf:
            raise InputError(f"the radius to inflate by must be 0 or more, not {self.inflate}")
