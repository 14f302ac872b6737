"""Walls grown by a robot's radius, so that the robot can be planned for as a point."""

import math
from collections.abc import Sequence
from dataclasses import replace
from operator import mul
from pathlib import Path

from ...errors import InputError
from ...maps import GridMap
from ...maps.robot import RobotMap

MAX_RADIUS = 500  # cells
_ONE_IF_WALL = b"1" + b"0" * 255
_ONE_IF_CLEAR = bytes(code == ord("0") for code in range(256))


def inflate(grid: GridMap, radius: float, path: Path) -> tuple[GridMap, str]:
    """Block each cell whose centre is within the radius of a blocked cell's, and say so."""
    cells, amount = radius, f"{radius:g} cells"
    if isinstance(grid, RobotMap):
        cells = radius / grid.resolution
        amount = f"{radius:g} m ({cells:g} pixels)"
    if cells > MAX_RADIUS:
        raise InputError(f"{path}: --inflate {amount} is over the limit of {MAX_RADIUS} cells")
    square = int(cells * cells + 1e-6)
    if not square:
        return grid, f"--inflate {amount} is less than one cell, and blocks nothing"
    costs = _grown(grid.costs, grid.width, square)
    water = grid.water and _grown(grid.water, grid.width, square)
    grown = replace(grid, costs=costs, water=water, uninflated=grid.costs)
    return grown, f"walls are inflated by {amount}"


def _grown(costs: Sequence[int], width: int, square: int) -> Sequence[int]:
    """The whole map is one integer, a bit a cell, with room between rows for a wall to spread."""
    reach = math.isqrt(square)
    room = min(reach, width)
    digits = (costs if isinstance(costs, bytes) else bytes(map(bool, costs))).translate(
        _ONE_IF_WALL
    )
    rows = [digits[at : at + width] for at in range(0, len(digits), width)]
    stride, size = width + room, len(rows) * (width + room) - room
    walls, grown, spread = int((b"0" * room).join(rows), 2), 0, 0
    for dy in range(min(reach, len(rows)), -1, -1):
        while spread < min(math.isqrt(square - dy * dy), room):
            walls |= walls << 1 | walls >> 1
            spread += 1
        grown |= walls << dy * stride | walls >> dy * stride
    padded = f"{grown:0{size}b}"[-size:].encode().translate(_ONE_IF_CLEAR)
    clear = b"".join(padded[at : at + width] for at in range(0, size, stride))
    kept = map(mul, costs, clear)
    return bytes(kept) if isinstance(costs, bytes) else list(kept)
