"""Grids, mazes and graphs as the host holds them. This shares no code with the firmware."""

import math
import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..output import counted

Point = int | str | list[int] | list[float]  # a vertex as the user knows it

MAX_VERTICES = 1 << 24
MAX_CELL_COST = 0xFFFF
MAX_WEIGHT = (1 << 29) - 1
MAX_COST = (1 << 30) - 1  # a board's largest small integer

RATIOS = {"fine": (408, 577), "coarse": (2, 3), "equal": (1, 1)}
FREE_SIDES = {"strict": 2, "cut": 1, "squeeze": 0}  # the free cells needed beside a diagonal
# Hexagons in offset coordinates: the odd or the even rows lie half a cell to the right ("r"), or
# those columns half a cell down ("q").
LAYOUTS = ("odd-r", "even-r", "odd-q", "even-q")
WRAPS = ("", "x", "y", "xy")  # the axes whose ends are joined
OPEN, WALL, UNKNOWN = 0, 1, 2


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
            return _unscaled(cost, self.scale)
        if not path or self.ratio[0] == self.ratio[1]:
            return _unscaled(cost, self.scale * self.ratio[0])
        straight = slanted = 0
        for u, v in pairwise(path):
            (x0, y0), (x1, y1) = self.xy(u), self.xy(v)
            if x0 != x1 and y0 != y1:
                slanted += self.costs[v]
            else:
                straight += self.costs[v]
        if not slanted:
            return _unscaled(straight, self.scale)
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


class Edge(NamedTuple):
    tail: int
    head: int
    weight: int
    one_way: bool = False


@dataclass
class GraphMap(Map):
    """`names` gives each vertex its number or name in the file."""

    names: Sequence[int | str]
    edges: Sequence[Edge]
    scale: int | Fraction = 1  # device units in one of the file's
    positions: Sequence[tuple[float, float]] | None = None  # for pictures; y runs up

    @property
    def vertices(self) -> int:
        return len(self.names)

    @cached_property
    def _leaving(self) -> dict[int, list[tuple[int, int]]]:
        leaving: dict[int, list[tuple[int, int]]] = {}
        for tail, head, weight, one_way in self.edges:
            leaving.setdefault(tail, []).append((head, weight))
            if not one_way and head != tail:
                leaving.setdefault(head, []).append((tail, weight))
        return leaving

    @cached_property
    def negative(self) -> bool:
        return any(edge.weight < 0 for edge in self.edges)

    def arcs(self, vertex: int) -> Iterator[tuple[int, int]]:
        return iter(self._leaving.get(vertex, ()))

    def point(self, vertex: int) -> Point:
        return self.names[vertex]

    def parse(self, text: str, what: str) -> int:
        wanted: list[int | str] = [text, unicodedata.normalize("NFC", text.strip())]
        if re.fullmatch(r"\s*-?\d{1,18}\s*", text):
            wanted.insert(0, int(text))
        for name in wanted:
            if (isinstance(name, int) or not isinstance(self.names, range)) and name in self.names:
                return self.names.index(name)
        if isinstance(self.names, range):
            hint = f", which run from {self.names[0]} to {self.names[-1]}"
        else:
            folded = str(wanted[-1]).casefold()
            alike = [at for at, name in enumerate(self.names) if str(name).casefold() == folded]
            if len(alike) == 1:
                return alike[0]
            hint = f", such as {str(self.names[0])[:40]!r}"
            if isinstance(self.names[0], int) and "," in text:
                hint += "; if the file is a grid, give --read-as matrix"
        raise InputError(f"{what} {text!r} is not one of the graph's vertices{hint}")

    def in_file_units(self, cost: int, path: Sequence[int] = ()) -> int | float:
        return _unscaled(cost, self.scale)

    def describe(self) -> str:
        vertices = counted(self.vertices, "vertex", "vertices")
        return f"graph of {vertices} and {counted(len(self.edges), 'edge')}"


def _unscaled(cost: int, scale: int | Fraction) -> int | float:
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
