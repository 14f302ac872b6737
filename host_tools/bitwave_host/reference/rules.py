"""The rules of a search, as the map on which a plain search has the same answers."""

from collections.abc import Sequence
from dataclasses import replace
from operator import mul

from ..maps import GridMap, Map


def _all_of(lines: list[int], size: int, wraps: bool) -> list[int]:
    """For each line of bits, those that are set in it and in the next `size - 1` lines too."""
    count = len(lines)
    lines = lines + (lines if wraps else [0] * count)[: size - 1]
    covered = 1
    while covered < size:
        step = min(covered, size - covered)
        lines = [line & later for line, later in zip(lines, lines[step:], strict=False)]
        covered += step
    return lines


def _runs(cells: bytes, length: int, size: int, wraps: bool) -> bytes:
    """Of cells in lines of that length, those that begin `size` free cells across the lines.

    The result is transposed, so that a second call does the other axis and turns it back.
    """
    lines = [int.from_bytes(cells[at : at + length]) for at in range(0, len(cells), length)]
    kept = b"".join(line.to_bytes(length) for line in _all_of(lines, size, wraps))
    return b"".join(kept[at::length] for at in range(length))


def fitting(grid: GridMap, size: int) -> GridMap:
    """The grid of the places where a square of that side fits, named by its top left cell."""
    if size > min(grid.width, grid.height):
        return replace(grid, costs=bytes(grid.vertices))
    fits = _runs(bytes(map(bool, grid.costs)), grid.width, size, "y" in grid.wrap)
    fits = _runs(fits, grid.height, size, "x" in grid.wrap)
    costs = map(mul, grid.costs, fits)
    return replace(grid, costs=bytes(costs) if grid.max_cost < 256 else list(costs))


def opened(grid: GridMap, ends: Sequence[int], cost: int = 1) -> GridMap:
    """The grid with its blocked ends free, at that cost.

    No shortest route then passes through one, nor round its corner: it would have ended there.
    """
    costs = bytearray(iter(grid.costs)) if max(grid.max_cost, cost) < 256 else list(grid.costs)
    for end in ends:
        costs[end] = costs[end] or cost
    return replace(grid, costs=costs)


def footprint(grid: GridMap, vertex: int, size: int) -> list[int]:
    """The cells of a square, as far as they are on the map."""
    top, left = divmod(vertex, grid.width)
    xs = [x % grid.width for x in range(left, left + size) if x < grid.width or "x" in grid.wrap]
    ys = [y % grid.height for y in range(top, top + size) if y < grid.height or "y" in grid.wrap]
    return [y * grid.width + x for y in ys for x in xs]


def under_rules(
    map_: Map,
    start: int,
    goals: Sequence[int],
    open_ends: bool = False,
    size: int = 1,
    cost: int = 1,
) -> Map:
    """The map for `check_route` and `least_cost`, given a planner's `open_ends` and `size`.

    With both, every cell under the square at an end is opened: a unit stands on them all.
    """
    if not isinstance(map_, GridMap):
        return map_
    if open_ends:
        cells = [cell for end in (start, *goals) for cell in footprint(map_, end, size)]
        map_ = opened(map_, cells, cost)
    return fitting(map_, size) if size > 1 else map_
