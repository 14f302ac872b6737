"""Straight lines between cells' centres, and the check of a smoothed route."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from ..errors import Disagreement
from ..maps import GridMap, Lattice


def squared_gap(lattice: Lattice, cells: Any, goal: int) -> Any:
    """The square of the straight distance from a cell, or an array of them, in some unit."""
    (x, y), (goal_x, goal_y) = lattice.xy(cells), lattice.xy(goal)
    dx, dy = x - goal_x, y - goal_y
    if not isinstance(lattice, GridMap):
        return dx * dx + dy * dy
    if lattice.layout:  # in half cells, and then lines are √3 apart
        by_rows = lattice.layout.endswith("r")
        along, apart, line, goal_line = (dx, dy, y, goal_y) if by_rows else (dy, dx, x, goal_x)
        return (2 * along + lattice.shifted(line) - lattice.shifted(goal_line)) ** 2 + 3 * apart**2
    return sum(
        ((gap + side // 2) % side - side // 2 if axis in lattice.wrap else gap) ** 2
        for axis, gap, side in (("x", dx, lattice.width), ("y", dy, lattice.height))
    )


def _crossings(lattice: Lattice, tail: int, head: int) -> Iterator[tuple[int, int]]:
    """What the line adds to its vertex across and down, each time that it leaves a cell."""
    (x0, y0), (x1, y1) = lattice.xy(tail), lattice.xy(head)
    sides, tops = (
        {Fraction(2 * border + 1, 2 * abs(span)) for border in range(abs(span))}
        for span in (x1 - x0, y1 - y0)
    )
    across, down = 1 if x1 > x0 else -1, lattice.width if y1 > y0 else -lattice.width
    for share in sorted(sides | tops):
        yield across * (share in sides), down * (share in tops)


def crossed(lattice: Lattice, tail: int, head: int) -> list[int] | None:
    """The cells that the line enters, or None if it meets a wall or a forbidden corner."""

    def is_walk(*cells: int) -> bool:
        return all(there in dict(lattice.arcs(here)) for here, there in pairwise(cells))

    diagonals = isinstance(lattice, GridMap) and lattice.diagonal
    cells = [tail]
    for across, down in _crossings(lattice, tail, head):
        here, there = cells[-1], cells[-1] + across + down
        if across and down and not diagonals:  # both ways round the corner must be open
            clear = is_walk(here, here + across, there) and is_walk(here, here + down, there)
        else:
            clear = is_walk(here, there)
        if not clear:
            return None
        cells.append(there)
    return cells[1:]


def check_waypoints(lattice: Lattice, path: Sequence[int], waypoints: Sequence[int]) -> None:
    """Raise Disagreement unless they span the route by clear lines that cost no more than it."""
    places = {vertex: place for place, vertex in enumerate(path)}
    order = [places.get(vertex, -1) for vertex in waypoints]
    spans = order[:1] == [0] and order[-1] == len(path) - 1 and order == sorted(set(order))
    if not spans and (path or waypoints):
        raise Disagreement("the device's waypoints do not follow its route from end to end")

    def costs(cells: Sequence[int]) -> list[int]:
        return [lattice.costs[cell] for cell in cells] if isinstance(lattice, GridMap) else [1]

    for first, last in pairwise(order):
        replaced = list(path[first + 1 : last + 1])
        cells = crossed(lattice, path[first], path[last])
        # A line is no longer than the steps that it replaces, so its ground decides.
        if cells != replaced and (not cells or max(costs(cells)) > min(costs(replaced))):
            line = f"{lattice.label(path[first])} to {lattice.label(path[last])}"
            raise Disagreement(f"the device's line from {line} meets a wall or costlier ground")
