"""The right answers when turns count or the goal is out of reach."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..errors import Disagreement
from ..maps import Lattice, Map, Point
from ..output import progress
from .headings import count_turns, heading_of, turns_between
from .routes import check_route, check_walk, is_large, least_cost, walk_cost, within_reach
from .sight import squared_gap

_ANY = 8  # the heading of a start that may face any way
_POSES = 9


@dataclass
class _Poses(Map):
    """A vertex for each cell and the heading in which it was entered."""

    cells: Lattice
    step_cost: int
    turn_cost: int

    @property
    def vertices(self) -> int:
        return self.cells.vertices * _POSES

    def arcs(self, vertex: int) -> Iterator[tuple[int, int]]:
        cell, facing = divmod(vertex, _POSES)
        for ahead, length in self.cells.arcs(cell):
            heading = heading_of(self.cells, cell, ahead)
            turns = turns_between(None if facing == _ANY else facing, heading)
            yield ahead * _POSES + heading, length * self.step_cost + turns * self.turn_cost

    def point(self, vertex: int) -> Point:
        return self.cells.point(vertex // _POSES)

    def parse(self, text: str, what: str) -> int:
        return self.cells.parse(text, what) * _POSES + _ANY

    def describe(self) -> str:
        return f"{self.cells.describe()}, with headings"


def _least_with_turns(
    poses: _Poses, start: int, goals: Sequence[int], heading: int | None
) -> int | None:
    goals = [*filter(poses.cells.free, goals)]
    if is_large(poses.cells):
        from . import arrays, compiled

        steps = arrays.Poses(poses.cells, poses.step_cost, poses.turn_cost)
        return compiled.least_cost(steps, steps.at([start], heading), steps.at(goals))
    ends = [goal * _POSES + each for goal in goals for each in range(_POSES)]
    return least_cost(poses, start * _POSES + (_ANY if heading is None else heading), ends)


@progress("checking")
def check_turns(
    map_: Lattice,
    start: int,
    goals: Sequence[int],
    heading: int | None,
    prices: tuple[int, int],
    answer: tuple[int | None, int | None, Sequence[int]],
) -> None:
    """Hold a (cost, turns, path) against Dijkstra over (cell, heading), or raise Disagreement.

    `prices` are the turn cost and the step cost. Free turns must still be the fewest.
    """
    cost, turns, path = answer
    turn_cost, step_cost = prices
    length = None if cost is None else walk_cost(map_, path)
    if length is None or not turn_cost:
        check_route(map_, start, goals, length, path)
    else:
        check_walk(map_, start, goals, length, path)
    if length is None:
        return
    taken = count_turns(map_, path, heading)
    if (cost, turns) != (length * step_cost + taken * turn_cost, taken):
        raise Disagreement(f"the device's route does not have cost {cost} and {turns} turns")
    # With free turns the length is known to be least, and at this price no longer route can win.
    poses = _Poses(map_, step_cost if turn_cost else taken + 1, turn_cost or 1)
    found = length * poses.step_cost + taken * poses.turn_cost
    if found != _least_with_turns(poses, start, goals, heading):
        raise Disagreement("the reference has a cheaper route, or one with fewer turns")


def nearest_cells(map_: Lattice, start: int, goals: Sequence[int]) -> list[int]:
    """The cells within reach of the start that are nearest to a goal in a straight line."""
    if is_large(map_):
        from . import compiled

        return compiled.nearest_cells(map_, start, goals)
    reached = within_reach(map_, start)
    gaps = {cell: min(squared_gap(map_, cell, goal) for goal in goals) for cell in reached}
    least = min(gaps.values())
    return [cell for cell, gap in gaps.items() if gap == least]


def check_nearest(
    map_: Lattice,
    start: int,
    goals: Sequence[int],
    answer: tuple[int | None, bool, Sequence[int]],
) -> None:
    """Hold a (cost, reached, path) against the reference, or raise Disagreement."""
    cost, reached, path = answer
    arrived = bool(path) and path[-1] in goals
    with progress("finding the nearest cells"):
        ends = goals if arrived else nearest_cells(map_, start, goals)
    check_route(map_, start, ends, cost, path)
    if reached != arrived:
        raise Disagreement("the device is wrong about whether it reached the goal")
