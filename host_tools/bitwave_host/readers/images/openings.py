"""The gaps in the outer wall of a drawn maze."""

from dataclasses import dataclass

import numpy as np

from ..grids.prices import Array

Box = tuple[int, int, int, int]  # left, top, and just past the right and the bottom

_MOST_GAPS = 100  # pinholes among them
_WALLED = 0.7  # of an outer wall's length
_WHOLE = 0.85  # a ring with less may have run beside the wall on one side


@dataclass
class Openings:
    gaps: list[Array]  # the vertices of each, the upper gap first
    walled: float  # the share of wall in the outer wall's length
    fence: Box | None  # the outer wall, if a margin lies round it
    width: int  # of the picture

    def encloses(self, vertex: int) -> bool:
        if not self.fence:
            return True
        left, top, right, bottom = self.fence
        return left <= vertex % self.width < right and top <= vertex // self.width < bottom

    def within(self, free: Array) -> Array:
        """The free cells, less the margin."""
        if not self.fence:
            return free
        left, top, right, bottom = self.fence
        inside = np.zeros_like(free)
        inside[top:bottom, left:right] = free[top:bottom, left:right]
        return inside

    @property
    def middles(self) -> list[int]:
        return [_middle(gap) for gap in self.gaps]


def _middle(gap: Array) -> int:
    return int(gap[(len(gap) - 1) // 2])


def _gaps(free: Array, box: Box) -> tuple[list[Array], float]:
    """The runs of free cells on the box's edge, and the share of wall there."""
    left, top, right, bottom = box
    if right - left < 2 or bottom - top < 2:
        return [], 0
    width = free.shape[1]
    first, last = top * width + left, (bottom - 1) * width + right - 1
    north_east, south_west = first + right - 1 - left, last - (right - 1 - left)
    ring = np.r_[
        first:north_east, north_east:last:width, last:south_west:-1, south_west:first:-width
    ]
    open_ = free.ravel()[ring]
    walled = 1 - float(open_.mean())
    if not walled or np.count_nonzero(open_[1:] > open_[:-1]) > _MOST_GAPS:
        return [], 0
    ring = np.roll(ring, -open_.argmin())
    open_ = free.ravel()[ring]
    runs = np.split(ring, np.flatnonzero(open_[1:] != open_[:-1]) + 1)[1::2]
    return sorted(runs, key=_middle), walled


def _outer_walls(free: Array) -> list[Box]:
    """The box round all the ink, and that round the long lines, which leaves out any lettering."""
    boxes = []
    across, down = (np.count_nonzero(~free, axis) for axis in (0, 1))
    for share in (0, 0.5):
        columns, rows = (np.flatnonzero(ink > share * ink.max()).tolist() for ink in (across, down))
        if rows:
            boxes.append((columns[0], rows[0], columns[-1] + 1, rows[-1] + 1))
    return boxes


def is_maze(free: Array) -> bool:
    """Whether the rows and columns pass in and out of walls more often than a few rooms' would."""
    rows, columns = (np.flatnonzero(~free.all(axis)) for axis in (1, 0))
    crossings = np.count_nonzero(free[1:] != free[:-1]) + np.count_nonzero(
        free[:, 1:] != free[:, :-1]
    )
    return bool(crossings > 4.5 * (len(rows) + len(columns)))


def openings(free: Array) -> Openings | None:
    """None unless there are just two."""
    height, width = free.shape
    gaps, walled = _gaps(free, (0, 0, width, height))
    found = Openings(gaps, walled, None, width) if len(gaps) == 2 else None
    winding = is_maze(free)
    if found and (walled > 0.3 or not winding):
        return found
    best = _WALLED
    for left, top, right, bottom in _outer_walls(free)[: 1 + winding]:
        for inset in range(
            1 + winding * min(right - left, bottom - top) // 40
        ):  # past a ragged edge
            box = left + inset, top + inset, right - inset, bottom - inset
            gaps, walled = _gaps(free, box)
            widest = max(map(len, gaps), default=0)
            gaps = [gap for gap in gaps if 4 * len(gap) > widest * winding]  # less any pinholes
            if len(gaps) == 2 and walled > best:
                found = Openings(gaps, walled, None if box == (0, 0, width, height) else box, width)
                best = walled
            if walled > _WHOLE and len(gaps) <= 2:
                return found
    return found
