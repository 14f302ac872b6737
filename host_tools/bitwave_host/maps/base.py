"""What every map is, a board's limits on one, and a map with its start and goals."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from ..errors import InputError

Point = int | str | list[int] | list[float]  # a vertex as the user knows it

MAX_VERTICES = 1 << 24
MAX_CELL_COST = 0xFFFF
MAX_WEIGHT = (1 << 29) - 1
MAX_COST = (1 << 30) - 1  # a board's largest small integer


class Map(ABC):
    """Vertices from 0, joined by arcs whose lengths are the device's integers."""

    @property
    @abstractmethod
    def vertices(self) -> int: ...

    @abstractmethod
    def arcs(self, vertex: int) -> Iterator[tuple[int, int]]:
        """Each step out of a vertex, as (neighbour, length)."""

    @abstractmethod
    def point(self, vertex: int) -> Point:
        """A vertex in the file's own terms."""

    @abstractmethod
    def parse(self, text: str, what: str) -> int:
        """The vertex that the user means. `what` names it in the error."""

    @abstractmethod
    def describe(self) -> str: ...

    def free(self, vertex: int) -> bool:
        return True

    def obstacle(self, vertex: int) -> str:
        """Where a vertex lies that is not free."""
        return "inside a wall"

    def label(self, vertex: int) -> str:
        """A vertex as the user would type it."""
        point = self.point(vertex)
        return ",".join(map(str, point)) if isinstance(point, list) else str(point)

    def in_file_units(self, cost: int, path: Sequence[int] = ()) -> int | float:
        """A device cost as the file would state it. Given the path, a diagonal is exactly √2."""
        return cost


@dataclass
class Lattice(Map):
    """Cell (x, y) is vertex y * width + x."""

    width: int
    height: int

    @property
    def vertices(self) -> int:
        return self.width * self.height

    def xy(self, vertex: int) -> tuple[int, int]:
        return vertex % self.width, vertex // self.width

    def point(self, vertex: int) -> Point:
        return list(self.xy(vertex))

    def parse(self, text: str, what: str) -> int:
        match = re.fullmatch(r"[\s(\[]*(-?\d{1,12})\s*,\s*(-?\d{1,12})[\s)\]]*", text)
        if not match:
            raise InputError(f"{what} must be a cell X,Y, not {text!r}")
        return self.vertex(int(match[1]), int(match[2]), what)

    def vertex(self, x: int, y: int, what: str = "the cell") -> int:
        if not (0 <= x < self.width and 0 <= y < self.height):
            last = f"{self.width - 1},{self.height - 1}"
            raise InputError(f"{what} {x},{y} is off the map, which runs from 0,0 to {last}")
        return y * self.width + x


def unscaled(cost: int, scale: int | Fraction) -> int | float:
    value = Fraction(cost) / scale
    return int(value) if value.denominator == 1 else float(value)


@dataclass
class Problem:
    """A map with what its file says to do on it. `notes` tell the user how the file was read."""

    map: Map
    start: int | None = None
    goals: list[int] = field(default_factory=list)
    terminals: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    sources: list[Path] = field(default_factory=list)  # the files that it was read from
    # A maze drawn in a margin: the route between its own ends keeps within this box, which is the
    # left, the top, and just past the right and the bottom.
    fence: tuple[int, int, int, int] | None = None
    always_fenced: bool = False  # whether routes between any ends within the box do too
