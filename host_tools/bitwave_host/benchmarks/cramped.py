"""`guided` in the least memory that it takes, against itself with a third more."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

from ..jobs.planning import Job, Wish
from ..maps import GridMap
from ..maps.packing import pack
from . import Bench, Row
from .courses import SIDES, drawn_course
from .racing import Side, Track, run_heats

_WALLS = 0.1
_KINDS: dict[str, tuple[int, dict[str, Any]]] = {  # the greatest cost, and the rules
    "plain": (1, {}),
    "costs to 9": (9, {}),
    "costs to 255": (255, {}),
    "diagonals": (1, {"diagonal": True}),
    "diagonals, costs to 9": (9, {"diagonal": True}),
    "diagonals, costs to 255": (255, {"diagonal": True}),
    "hexagons, costs to 9": (9, {"layout": "odd-r"}),
    "wrap, costs to 9": (9, {"wrap": "xy"}),
}


def _noise(side: int, kind: str, random: Random) -> GridMap:
    most, rules = _KINDS[kind]
    costs = [(random.random() >= _WALLS) * random.randint(1, most) for _ in range(side * side)]
    return GridMap(side, side, costs, **rules)


def _race(name: str, side: int, kind: str, track: Track) -> Row:
    course = next(drawn_course(name, partial(_noise, side, kind)))
    least = Job(course.grid, Wish()).working_bytes("guided", 1)
    rams = least, least * 4 // 3
    track.define("halfwords")
    track.board.run("p=q=0")
    track.board.put_map(pack(course.grid))
    track.board.provide(f"Planner(m,'guided',{least})")
    track.board.run_sparing(f"b=halfwords({8 * side});p,q=(Planner(m,'guided',r) for r in {rams})")
    jobs = (f"lambda s,g:({each}.search(s,g),{each}.route(b))[0]" for each in "pq")
    ours, theirs = (Side(job, "int", course.queries) for job in jobs)
    return Row(name, "a third more", *track.race(name, ours, theirs), *rams)


def run(bench: Bench) -> Iterator[Row]:
    rows = [(f"{side}x{side}, {kind}", side, kind) for side in SIDES for kind in _KINDS]
    return run_heats(bench, lambda _: [(row[0], partial(_race, *row)) for row in rows])
