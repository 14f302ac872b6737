"""The user's say in how a file is read."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..errors import InputError
from ..maps import FREE_SIDES, LAYOUTS, RATIOS, WRAPS
from .legend import Legend, spelt

CHOICES = {
    "corners": tuple(FREE_SIDES),
    "ratio": tuple(RATIOS),
    "hex": LAYOUTS,
    "wrap": WRAPS[1:],
    "unknown": ("blocked", "free"),
    "read_as": ("matrix", "edges", "adjacency"),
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
    # These four take what `spelt` does, and are kept as tuples of words.
    wall: Any = ()
    free: Any = ()
    cost: Any = ()
    layer: Any = ()
    threshold: float | None = None  # the darkest grey of a picture that is free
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
        if self.threshold is not None and not 0 <= self.threshold <= 255:
            raise InputError(f"the threshold is a grey from 0 to 255, not {self.threshold:g}")
        for name in ("wall", "free", "cost", "layer"):
            object.__setattr__(self, name, tuple(spelt(getattr(self, name))))
        _ = self.legend  # refuses a bad value now, whatever the file

    @cached_property
    def legend(self) -> Legend:
        return Legend.of(self.wall, self.free, self.cost)

    @property
    def wants_grid(self) -> bool | None:
        """Whether the options speak of a grid or of a graph; None if of neither."""
        if self.read_as:
            return self.read_as == "matrix"
        if self.by_cells is not None:
            return self.by_cells
        if self.legend or self.diagonal or self.inflate or self.hex or self.wrap:
            return True
        return False if self.directed or self.weight else None
