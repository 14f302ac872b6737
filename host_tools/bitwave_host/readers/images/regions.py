"""Pixels that hang together. SciPy is slow to import, and a plain picture never needs it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..grids.prices import Array

_MOST_PATCHES = 2000


@dataclass
class Patch:
    """Pixels that touch."""

    vertices: Array
    width: int  # of the picture

    @cached_property
    def places(self) -> Array:
        """As x + yj."""
        return self.vertices % self.width + 1j * (self.vertices // self.width)

    @cached_property
    def sides(self) -> list[int]:
        """Of its box, the shorter first."""
        return sorted(int(np.ptp(part)) + 1 for part in (self.places.real, self.places.imag))

    @property
    def middle(self) -> int:
        away = abs(self.places - self.places.mean())
        return int(self.vertices[away.round(9).argmin()])

    def winds(self, length: float) -> bool:
        """Whether it is a line with bends, and reaches further than this."""
        short, long = self.sides
        return long > max(length, 4) and len(self.vertices) < 0.4 * short * long

    def is_stroke(self, length: float) -> bool:
        """The same, or a straight line."""
        short, long = self.sides
        return long > max(length, 2.5 * short) or self.winds(length)


def _labels(cells: Array, corners: bool) -> Array:
    """For each vertex, a number from 1 for its group of cells, or 0."""
    from scipy import ndimage

    return ndimage.label(cells, np.ones((3, 3)) if corners else None)[0].ravel()


def _is_blob(vertices: Array, width: int) -> bool:
    """Whether these are one run of pixels in each of some rows, and each run touches the next."""
    places = vertices + vertices // width  # with a gap between the rows
    breaks = np.flatnonzero(np.diff(places) > 1)
    firsts, lasts = places[np.r_[0, breaks + 1]], places[np.r_[breaks, -1]]
    return bool(np.all((firsts[1:] - lasts[:-1] <= width + 2) & (lasts[1:] - firsts[:-1] >= width)))


def patches(cells: Array) -> list[Patch]:
    """Topmost first; of very many, the largest. A corner is enough to touch."""
    vertices = np.flatnonzero(cells)
    if not len(vertices):
        return []
    if _is_blob(vertices, cells.shape[1]):
        return [Patch(vertices, cells.shape[1])]
    numbers = _labels(cells, corners=True)[vertices]
    order = np.argsort(numbers, kind="stable")
    ends = np.cumsum(np.bincount(numbers))
    kept = np.sort(np.argsort(-np.diff(ends), kind="stable")[:_MOST_PATCHES])
    return [Patch(vertices[order[ends[at] : ends[at + 1]]], cells.shape[1]) for at in kept]


def joined(free: Array, first: Array, second: Array) -> bool:
    """Whether a route leads from one of the first vertices to one of the second."""
    regions = _labels(free, corners=False)
    return bool(np.intersect1d(regions[first], regions[second]).any())


def near(cells: Array, vertices: Array) -> bool:
    """Whether any cell lies about as close to these vertices as they are wide."""
    y, x = np.divmod(vertices, cells.shape[1])
    reach = 2 * max(np.ptp(x), np.ptp(y)) + 2
    top, left = max(y.min() - reach, 0), max(x.min() - reach, 0)
    return bool(cells[top : y.max() + reach + 1, left : x.max() + reach + 1].any())
