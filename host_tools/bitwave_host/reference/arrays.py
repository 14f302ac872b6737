"""The steps of a large grid or maze, as NumPy arrays, for many vertices at once."""

from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from ..maps import FREE_SIDES, WALL, GridMap, Lattice, MazeMap
from .headings import RIGHT_AND_UP, turns_between

Array = NDArray[Any]


class Steps(Protocol):
    vertices: int
    degree: int  # the most steps out of one vertex
    usual: int  # the length of a usual step

    def leaving(self, tails: Array) -> tuple[Array, Array, Array]:
        """The steps out of these vertices, in their order: places in `tails`, heads and lengths."""


def _table(lattice: Lattice, values: Sequence[int]) -> Array:
    if isinstance(values, bytes | bytearray):
        return np.frombuffer(values, np.uint8).reshape(lattice.height, lattice.width)
    return np.asarray(values, np.uint16).reshape(lattice.height, lattice.width)


def _beside(cells: Array, dx: int, dy: int, wrap: str = "") -> Array:
    """For each cell, the value at that offset from it; False beyond an edge that does not wrap."""
    moved = np.roll(cells, (-dy, -dx), (0, 1))
    if dx and "x" not in wrap:
        moved[:, -1 if dx > 0 else 0] = False
    if dy and "y" not in wrap:
        moved[-1 if dy > 0 else 0] = False
    return moved


def _grid_exits(grid: GridMap, free: Array, dx: int, dy: int) -> Array:
    """The cells from which that step is allowed."""
    exits = free & _beside(free, dx, dy, grid.wrap)
    if not (dx and dy):
        return exits
    if not grid.layout:
        sides = _beside(free, dx, 0, grid.wrap).astype(np.uint8) + _beside(free, 0, dy, grid.wrap)
        return exits & (sides >= FREE_SIDES[grid.corners])
    if grid.layout.endswith("r"):
        return exits & (np.array([*map(grid.shifted, range(grid.height))]) == (dx > 0))[:, None]
    return exits & (np.array([*map(grid.shifted, range(grid.width))]) == (dy > 0))


def _maze_exits(maze: MazeMap, dx: int, dy: int) -> Array:
    passable = _table(maze, maze.east if dx else maze.north) != WALL
    if dx + dy < 0:  # the wall belongs to the cell beyond it
        return _beside(passable, dx, dy)
    return passable & _beside(np.ones_like(passable), dx, dy)


class Cells:
    """A byte for each cell, with a bit for each heading in which it can be left."""

    def __init__(self, lattice: Lattice) -> None:
        self._lattice, self.vertices = lattice, lattice.vertices
        if isinstance(lattice, GridMap):
            costs = _table(lattice, lattice.costs)
            self.degree = 8 if lattice.diagonal or lattice.layout else 4
            ways = [(right, -up) for right, up in RIGHT_AND_UP[: self.degree]]
            exits = (_grid_exits(lattice, costs > 0, *way) for way in ways)
            self._wraps, ratio = bool(lattice.wrap), lattice.ratio if lattice.diagonal else (1, 1)
        else:
            assert isinstance(lattice, MazeMap)
            costs, self.degree = np.ones(self.vertices, np.uint8), 4
            ways = list(RIGHT_AND_UP[:4])
            exits = (_maze_exits(lattice, *way) for way in ways)
            self._wraps, ratio = False, (1, 1)
        self._exits = np.zeros(self.vertices, np.uint8)
        for heading, cells in enumerate(exits):
            self._exits |= cells.ravel() * np.uint8(1 << heading)
        self._dx, self._dy = np.array(ways).T
        self._offsets = self._dy * lattice.width + self._dx
        self._costs, self._prices = costs.ravel(), np.repeat(np.array(ratio, np.int64), 4)
        sample = self._costs[:: self.vertices // 1000 | 1]
        sample = np.sort(sample[sample > 0])
        self.usual = ratio[0] * (int(sample[sample.size // 2]) if sample.size else 1)

    def headed(self, tails: Array) -> tuple[Array, Array, Array, Array]:
        """As `leaving`, and each step's heading."""
        bits = np.unpackbits(self._exits[tails], bitorder="little").view(bool).nonzero()[0]
        places, headings = bits >> 3, bits & 7
        if self._wraps:
            width, height = self._lattice.width, self._lattice.height
            y, x = np.divmod(tails[places], width)
            heads = (y + self._dy[headings]) % height * width + (x + self._dx[headings]) % width
        else:
            heads = tails[places] + self._offsets[headings]
        return places, heads, self._costs[heads] * self._prices[headings], headings

    def leaving(self, tails: Array) -> tuple[Array, Array, Array]:
        return self.headed(tails)[:3]


class Poses:
    """Vertex cell * degree + heading is a cell that was entered in that heading."""

    def __init__(self, lattice: Lattice, step_cost: int, turn_cost: int) -> None:
        self._cells, self._step_cost = Cells(lattice), step_cost
        self.degree = self._cells.degree
        self.vertices = self._cells.vertices * self.degree
        self.usual = self._cells.usual * step_cost
        every = range(self.degree)
        turns = [[turns_between(before, after) for after in every] for before in every]
        self._turning = np.array(turns, np.int64) * turn_cost

    def at(self, cells: Sequence[int], heading: int | None = None) -> list[int]:
        headings = range(self.degree) if heading is None else [heading]
        return [cell * self.degree + each for cell in cells for each in headings]

    def leaving(self, tails: Array) -> tuple[Array, Array, Array]:
        cells, facing = np.divmod(tails, self.degree)
        places, heads, lengths, headings = self._cells.headed(cells)
        lengths = lengths * self._step_cost + self._turning[facing[places], headings]
        return places, heads * self.degree + headings, lengths
