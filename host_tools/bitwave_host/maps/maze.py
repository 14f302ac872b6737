"""Cells with walls between them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .base import Lattice

OPEN, WALL, UNKNOWN = 0, 1, 2


@dataclass
class MazeMap(Lattice):
    """(0, 0) is the bottom left. Each cell's east and north side is OPEN, WALL or UNKNOWN.

    Routes take unknown walls as open. The outer wall is always closed.
    """

    east: Sequence[int]
    north: Sequence[int]

    def arcs(self, vertex: int) -> Iterator[tuple[int, int]]:
        width = self.width
        y, x = divmod(vertex, width)
        if y < self.height - 1 and self.north[vertex] != WALL:
            yield vertex + width, 1
        if x < width - 1 and self.east[vertex] != WALL:
            yield vertex + 1, 1
        if y > 0 and self.north[vertex - width] != WALL:
            yield vertex - width, 1
        if x > 0 and self.east[vertex - 1] != WALL:
            yield vertex - 1, 1

    def centre(self) -> list[int]:
        """The one, two or four cells in the middle."""
        xs = {(self.width - 1) // 2, self.width // 2}
        ys = {(self.height - 1) // 2, self.height // 2}
        return sorted(y * self.width + x for y in ys for x in xs)

    def describe(self) -> str:
        return f"{self.width}x{self.height} maze"
