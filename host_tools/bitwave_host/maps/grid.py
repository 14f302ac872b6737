"""Cells that are walls or have a cost: squares or hexagons, on a plane or wrapping round."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ..errors import InputError
from .base import Lattice, unscaled

RATIOS = {"fine": (408, 577), "coarse": (2, 3), "equal": (1, 1)}
FREE_SIDES = {"strict": 2, "cut": 1, "squeeze": 0}  # the free cells needed beside a diagonal
# Hexagons in offset coordinates: the odd or the even rows lie half a cell to the right ("r"), or
# those columns half a cell down ("q").
LAYOUTS = ("odd-r", "even-r", "odd-q", "even-q")
WRAPS = ("", "x", "y", "xy")  # the axes whose ends are joined


@dataclass
class GridMap(Lattice):
    """(0, 0) is the top left. `costs` is the cost of entering each cell, 0 for a wall."""

    costs: Sequence[int]
    diagonal: bool = False
    corners: str = "strict"
    ratio: tuple[int, int] = RATIOS["fine"]
    scale: int = 1  # device units in one of the file's
    water: Sequence[int] | None = None  # Moving AI: the costs for a route that starts in water
    unknown: Sequence[int] | None = None  # ROS: 1 for each cell that the robot has not seen
    uninflated: Sequence[int] | None = None  # the costs before --inflate
    layout: str | None = None  # one of LAYOUTS for hexagons
    wrap: str = ""

    def __post_init__(self) -> None:
        if self.layout and (self.diagonal or self.wrap):
            option = "--diagonal" if self.diagonal else "--wrap"
            raise InputError(f"{option} is for square cells, and these are hexagons")

    @cached_property
    def max_cost(self) -> int:
        costs = self.costs
        if isinstance(costs, bytes):  # most maps have no other costs, and this is far quicker
            costs = costs.translate(None, b"\0\1")
        return max(max(costs, default=1), 1)

    def free(self, vertex: int) -> bool:
        return self.costs[vertex] > 0

    def obstacle(self, vertex: int) -> str:
        if self.uninflated and self.uninflated[vertex]:
            return "nearer to a wall than --inflate allows"
        if self.unknown and self.unknown[vertex]:
            return "in unknown space, which is a wall unless you give --unknown free"
        return super().obstacle(vertex)

    def shifted(self, line: int) -> bool:
        """Whether a row or column of hexagons lies half a cell further on."""
        assert self.layout
        return line % 2 == self.layout.startswith("odd")

    def arcs(self, vertex: int) -> Iterator[tuple[int, int]]:
        costs, width = self.costs, self.width
        if not costs[vertex]:
            return
        y, x = divmod(vertex, width)
        across = _steps(x, width, 1, "x" in self.wrap)
        down = _steps(y, self.height, width, "y" in self.wrap)
        straight, diagonal = self.ratio if self.diagonal else (1, 0)
        for step in across + down:
            if cost := costs[vertex + step]:
                yield vertex + step, cost * straight
        if self.layout:  # the last two neighbours lie on the side to which this line is shifted
            by_rows = self.layout.endswith("r")
            along, aside = (across, down) if by_rows else (down, across)
            for shift in along:
                if (shift > 0) == self.shifted(y if by_rows else x):
                    ahead = (vertex + shift + step for step in aside)
                    yield from ((each, costs[each]) for each in ahead if costs[each])
        if diagonal:
            needed = FREE_SIDES[self.corners]
            for dx in across:
                for dy in down:
                    cost = costs[vertex + dx + dy]
                    if cost and (costs[vertex + dx] > 0) + (costs[vertex + dy] > 0) >= needed:
                        yield vertex + dx + dy, cost * diagonal

    def in_file_units(self, cost: int, path: Sequence[int] = ()) -> int | float:
        if not self.diagonal:
            return unscaled(cost, self.scale)
        if not path or self.ratio[0] == self.ratio[1]:
            return unscaled(cost, self.scale * self.ratio[0])
        straight = slanted = 0
        for u, v in pairwise(path):
            (x0, y0), (x1, y1) = self.xy(u), self.xy(v)
            if x0 != x1 and y0 != y1:
                slanted += self.costs[v]
            else:
                straight += self.costs[v]
        if not slanted:
            return unscaled(straight, self.scale)
        return (straight + slanted * math.sqrt(2)) / self.scale

    def describe(self) -> str:
        kind = "terrain" if self.max_cost > 1 else "grid"
        neighbours = f"{8 if self.diagonal else 4} neighbours"
        cells = f"{self.layout} hexagons" if self.layout else neighbours
        wrap = f", wrapping in {' and '.join(self.wrap)}" if self.wrap else ""
        return f"{self.width}x{self.height} {kind}, {cells}{wrap}"


def _steps(at: int, count: int, stride: int, wraps: bool) -> list[int]:
    """The changes of vertex for a step back and a step on, from place `at` of `count`."""
    if wraps and count > 2:  # a shorter ring has no step that the line lacks
        return [((at + way) % count - at) * stride for way in (-1, 1)]
    return [-stride] * (at > 0) + [stride] * (at < count - 1)
