"""Who is travelling: a unit that is larger than a cell, or one that stands on a blocked cell."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

from ..errors import InputError
from ..maps import MAX_CELL_COST, GridMap, Map
from ..reference.rules import under_rules


@dataclass(frozen=True)
class Rules:
    open_ends: bool = False
    size: int = 1

    def __post_init__(self) -> None:
        if not isinstance(self.open_ends, bool):
            raise InputError(f"open_ends must be True or False, not {self.open_ends!r}")
        if not (isinstance(self.size, Integral) and self.size > 0):
            raise InputError(f"size must be a whole number above 0, not {self.size!r}")

    def describe(self) -> str:
        """Words to follow a map's description."""
        return ", open ends" * self.open_ends + f", size {self.size}" * (self.size > 1)

    def check(self, map_: Map) -> None:
        """Refuse a map that the unit cannot be on."""
        if self.size == 1:
            return
        if not isinstance(map_, GridMap) or map_.layout:
            raise InputError(f"--size needs a grid of squares, and this is a {map_.describe()}")
        if self.size > min(map_.width, map_.height):
            raise InputError(f"a square of side {self.size} is larger than the {map_.describe()}")

    def applied(self, map_: Map, start: int, goals: Sequence[int]) -> Map:
        """The map on which a plain search has the same answers."""
        one = min(map_.scale, MAX_CELL_COST) if isinstance(map_, GridMap) else 1
        return under_rules(map_, start, goals, self.open_ends, self.size, one)


NO_RULES = Rules()
