"""Mazes that list all four walls of each cell, and so hold each inner wall twice."""

from collections.abc import Sequence

from ...maps import OPEN, WALL, MazeMap, Problem

NORTH, EAST, SOUTH, WEST = 1, 2, 4, 8

Fault = tuple[int, str]  # a vertex, and what is wrong there


def _sides(width: int, walls: Sequence[int], vertex: int) -> list[tuple[int, str, int | None]]:
    """Each side's bit, its name, and the cell beyond it."""
    y, x = divmod(vertex, width)
    return [
        (NORTH, "north", vertex + width if vertex + width < len(walls) else None),
        (EAST, "east", vertex + 1 if x < width - 1 else None),
        (SOUTH, "south", vertex - width if y else None),
        (WEST, "west", vertex - 1 if x else None),
    ]


def faults(width: int, walls: Sequence[int]) -> tuple[list[Fault], list[Fault]]:
    """The gaps in the outer wall, and the inner walls that only one of their cells has."""
    gaps, lone = [], []
    for vertex, bits in enumerate(walls):
        for bit, side, beyond in _sides(width, walls, vertex):
            if beyond is None and not bits & bit:
                gaps.append((vertex, f"has no outer wall to the {side}"))
            elif (
                beyond is not None and bits & bit and not walls[beyond] & (bit << 2 | bit >> 2) & 15
            ):
                lone.append((vertex, f"has a wall to the {side}, but its neighbour there has none"))
    return gaps, lone


def describe(width: int, fault: Fault) -> str:
    return f"cell {fault[0] % width},{fault[0] // width} {fault[1]}"


def maze_problem(width: int, walls: Sequence[int]) -> Problem:
    """A wall stands if either cell has it. The route runs from the bottom left to the centre."""
    east, north = bytearray(), bytearray()
    for vertex, bits in enumerate(walls):
        up, right, *_ = _sides(width, walls, vertex)
        for sides, (bit, _, beyond) in ((north, up), (east, right)):
            sides.append(WALL if beyond is None or bits & bit or walls[beyond] & bit << 2 else OPEN)
    maze = MazeMap(width, len(walls) // width, bytes(east), bytes(north))
    return Problem(maze, 0, maze.centre())
