"""Searches over seeded terrain, with four neighbours and with eight."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from ..maps import GridMap
from . import Bench, Row
from .courses import Course
from .grids import board_side, random_queries, run_courses
from .racing import Track

_SIDES = (64, 256)
_GROUND = (0, 1, 1, 1, 1, 2, 2, 3, 5, 9)


def _patches(random: Random, side: int, patch: int) -> GridMap:
    """Squares of wall, road and costlier ground."""
    ground = [random.choices(_GROUND, k=side) for _ in range(side)]
    costs = bytes(ground[y // patch][x // patch] for y in range(side) for x in range(side))
    return GridMap(side, side, costs)


def _courses(track: Track) -> Iterator[Course]:
    random = Random(0)
    for side in _SIDES if track.roomy else [board_side(track)]:
        for name, patch in (("noise", 1), ("patches", 8)):
            grid = _patches(random, side, patch)
            queries = random_queries(random, grid)
            for neighbours in (4, 8):
                shaped = replace(grid, diagonal=neighbours == 8)
                yield Course(f"{side}x{side}, {name}, {neighbours} ways", shaped, queries)


def run(bench: Bench) -> Iterator[Row]:
    return run_courses(bench, _courses, _SIDES[-1] ** 2)
