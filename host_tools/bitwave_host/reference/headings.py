"""Headings, turns and moves as the host works them out. This shares no code with the firmware."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from ..maps import Lattice, MazeMap

# By the device's numbers. North is up, as the map is drawn.
HEADINGS = (
    "north",
    "east",
    "south",
    "west",
    "north-east",
    "south-east",
    "south-west",
    "north-west",
)
RIGHT_AND_UP = ((0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (1, -1), (-1, -1), (-1, 1))
_DEGREES = (0, 90, 180, 270, 45, 135, 225, 315)
_TURNS = {
    45: "half right",
    90: "right",
    135: "sharp right",
    180: "back",
    225: "sharp left",
    270: "left",
    315: "half left",
}


def heading_of(map_: Lattice, here: int, there: int) -> int:
    """The heading of a step between neighbours."""
    (x0, y0), (x1, y1) = map_.xy(here), map_.xy(there)
    return RIGHT_AND_UP.index((x1 - x0, y1 - y0 if isinstance(map_, MazeMap) else y0 - y1))


def turns_between(before: int | None, after: int) -> int:
    """A change of heading is one turn, and turning about is two."""
    if before is None or before == after:
        return 0
    return 2 if abs(_DEGREES[after] - _DEGREES[before]) == 180 else 1


def _runs(map_: Lattice, path: Sequence[int]) -> list[tuple[int, int]]:
    """Each straight stretch, as its heading and its steps."""
    headings = (heading_of(map_, *step) for step in pairwise(path))
    return [(heading, len(list(steps))) for heading, steps in groupby(headings)]


def count_turns(map_: Lattice, path: Sequence[int], heading: int | None) -> int:
    ways = [way for way, _ in _runs(map_, path)]
    return sum(map(turns_between, [heading, *ways], ways))


def moves_along(map_: Lattice, path: Sequence[int], heading: int | None) -> list[int | str]:
    moves: list[int | str] = []
    for way, steps in _runs(map_, path):
        if heading is not None and heading != way:
            moves.append(_TURNS[(_DEGREES[way] - _DEGREES[heading]) % 360])
        moves.append(steps)
        heading = way
    return moves


def corners_along(map_: Lattice, path: Sequence[int]) -> list[int]:
    places = [0]
    for _, steps in _runs(map_, path):
        places.append(places[-1] + steps)
    return [path[place] for place in places] if path else []


def in_words(moves: Sequence[int | str]) -> list[str]:
    return [move if isinstance(move, str) else f"forward {move}" for move in moves]
