"""The gaps in the outer wall of a drawn maze."""

from collections.abc import Iterator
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


def _gaps(free: Array, box: Box) -> tuple[list[range], float]:
    """The runs of free cells on the box's edge, counted clockwise; and the share of wall there."""
    left, top, right, bottom = box
    if right - left < 2 or bottom - top < 2:
        return [], 0
    part = free[top:bottom, left:right]
    open_ = np.concatenate([part[0, :-1], part[:-1, -1], part[-1, :0:-1], part[:0:-1, 0]])
    walled = 1 - int(np.count_nonzero(open_)) / len(open_)
    if not walled or np.count_nonzero(open_[1:] > open_[:-1]) > _MOST_GAPS:
        return [], 0
    wall = open_.argmin()
    changes = np.flatnonzero(np.diff(np.roll(open_, -wall), append=False)) + 1 + wall
    return [range(*ends) for ends in changes.reshape(-1, 2).tolist()], walled


def _vertices(gaps: list[range], box: Box, width: int) -> list[Array]:
    """Those of each gap, the upper gap first."""
    left, top, right, bottom = box
    first, last = top * width + left, (bottom - 1) * width + right - 1
    north_east, south_west = first + right - 1 - left, last - (right - 1 - left)
    ring = np.r_[
        first:north_east, north_east:last:width, last:south_west:-1, south_west:first:-width
    ]
    return sorted((ring.take(gap, mode="wrap") for gap in gaps), key=_middle)


def _outer_walls(free: Array, winding: bool) -> Iterator[Box]:
    """Where the outer wall may lie, outermost first.

    That is the box round all the ink. For a maze it is also that round the long lines, which leaves
    out any lettering, and those just inside either, past a ragged edge.
    """
    across, down = (free.shape[axis] - free.view(np.uint8).sum(axis, np.int32) for axis in (0, 1))
    for share in (0, 0.5) if winding else (0,):
        columns, rows = (np.flatnonzero(ink > share * ink.max()).tolist() for ink in (across, down))
        if not rows:
            return
        side = min(columns[-1] - columns[0], rows[-1] - rows[0]) + 1
        for inset in range(1 + winding * side // 40):
            left, top = columns[0] + inset, rows[0] + inset
            right, bottom = columns[-1] - inset, rows[-1] - inset
            ink = across[left] + across[right] + down[top] + down[bottom]  # at least the ring's
            if ink > _WALLED * 2 * (right - left + bottom - top):
                yield left, top, right + 1, bottom + 1


def is_maze(free: Array) -> bool:
    """Whether the rows and columns pass in and out of walls more often than a few rooms' would."""
    rows, columns = (np.flatnonzero(~free.all(axis)) for axis in (1, 0))
    crossings = np.count_nonzero(free[1:] != free[:-1]) + np.count_nonzero(
        free[:, 1:] != free[:, :-1]
    )
    return bool(crossings > 4.5 * (len(rows) + len(columns)))


def openings(free: Array, winding: bool) -> Openings | None:
    """None unless there are just two. `winding` is what `is_maze` says."""
    height, width = free.shape
    whole = 0, 0, width, height
    gaps, walled = _gaps(free, whole)
    found = Openings(_vertices(gaps, whole, width), walled, None, width) if len(gaps) == 2 else None
    if found and (walled > 0.3 or not winding):
        return found
    best = _WALLED
    for box in _outer_walls(free, winding):
        gaps, walled = _gaps(free, box)
        widest = max(map(len, gaps), default=0)
        gaps = [gap for gap in gaps if 4 * len(gap) > widest * winding]  # less any pinholes
        if len(gaps) == 2 and walled > best:
            fence = None if box == whole else box
            found, best = Openings(_vertices(gaps, box, width), walled, fence, width), walled
        if walled > _WHOLE and len(gaps) <= 2:
            break
    return found
