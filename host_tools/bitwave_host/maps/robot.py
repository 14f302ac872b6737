"""A grid that lies somewhere in a robot's world."""

import cmath
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InputError
from . import GridMap, Point

_METRES = r"\s*([-+]?(?:\d{1,12}\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*"


@dataclass
class RobotMap(GridMap):
    """With `metres`, points and costs are in the world's frame, where a cell is its centre."""

    resolution: float = 1  # metres a cell
    origin: complex = 0  # where the bottom left corner lies, as x + yj
    yaw: float = 0
    metres: bool = False

    @property
    def _step_east(self) -> complex:
        return cmath.rect(self.resolution, self.yaw)

    def point(self, vertex: int) -> Point:
        if not self.metres:
            return super().point(vertex)
        x, y = self.xy(vertex)
        place = self.origin + complex(x + 0.5, self.height - y - 0.5) * self._step_east
        return [round(place.real, 9) + 0.0, round(place.imag, 9) + 0.0]

    def parse(self, text: str, what: str) -> int:
        match = re.fullmatch(rf"[(\[]?{_METRES},{_METRES}[)\]]?", text.strip())
        if not self.metres:
            if match and "." in text:
                raise InputError(f"{what} {text} is no pixel: for a point in metres, add --metres")
            return super().parse(text, what)
        if not match:
            raise InputError(f"{what} must be a point X,Y in metres, not {text!r}")
        place = (complex(float(match[1]), float(match[2])) - self.origin) / self._step_east
        # A point on the line between two cells must not fall on either side by rounding.
        x, up = (math.floor(round(part, 6)) for part in (place.real, place.imag))
        if not (0 <= x < self.width and 0 <= up < self.height):
            first, last = self.label(self.vertices - self.width), self.label(self.width - 1)
            raise InputError(f"{what} {text} is off the map, which runs from {first} to {last} m")
        return self.vertex(x, self.height - 1 - up)

    def in_file_units(self, cost: int, path: Sequence[int] = ()) -> int | float:
        cells = super().in_file_units(cost, path)
        return round(cells * self.resolution, 9) if self.metres else cells

    def describe(self) -> str:
        return f"{super().describe()}, in {'metres' if self.metres else 'pixels'}"
