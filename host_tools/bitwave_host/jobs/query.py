"""From a file and the options to a map, a start and goals."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import InputError
from ..maps import GraphMap, GridMap, Map, Problem
from ..output import notice, progress
from ..readers import Reading, read


@dataclass(frozen=True)
class Ends:
    """--from and --to, as typed."""

    start: str | None = None
    goals: tuple[str, ...] = ()


def open_problem(file: Path, reading: Reading) -> Problem:
    """Read a file, and tell the user how."""
    with progress("reading"):
        problem = read(file, reading)
    for note in problem.notes:
        notice(f"{file}: {note}")
    return problem


def afloat(map_: Map, start: int) -> Map:
    """Moving AI's water is a map of its own, for routes that start in it."""
    if isinstance(map_, GridMap) and map_.water and map_.water[start]:
        return replace(map_, costs=map_.water, water=map_.costs)
    return map_


def _fenced(grid: GridMap, left: int, top: int, right: int, bottom: int) -> GridMap:
    """The grid with its margin blocked, so that a route goes through the maze and not round it."""
    costs = [0] * grid.vertices
    for row in range(top * grid.width, bottom * grid.width, grid.width):
        costs[row + left : row + right] = grid.costs[row + left : row + right]
    return replace(grid, costs=bytes(costs) if isinstance(grid.costs, bytes) else costs)


def _keeps_inside(problem: Problem, start: int, ends: Ends) -> bool:
    assert problem.fence and isinstance(problem.map, GridMap)
    left, top, right, bottom = problem.fence
    cells = map(problem.map.xy, [start, *(problem.map.parse(to, "the goal") for to in ends.goals)])
    inside = all(left <= x < right and top <= y < bottom for x, y in cells)
    return ends == Ends() or problem.always_fenced and inside


def _example(map_: Map) -> str:
    return "VERTEX" if isinstance(map_, GraphMap) else "X,Y"


def resolve_start(problem: Problem, ends: Ends, may_be_blocked: bool = False) -> int:
    """The start. It may change `problem.map`: see `afloat` and `_fenced`."""
    start = problem.start if ends.start is None else problem.map.parse(ends.start, "the start")
    if start is None:
        raise InputError(f"the file marks no start: give --from {_example(problem.map)}")
    problem.map = afloat(problem.map, start)
    if problem.fence and isinstance(problem.map, GridMap) and _keeps_inside(problem, start, ends):
        problem.map = _fenced(problem.map, *problem.fence)
    if not may_be_blocked and not problem.map.free(start):
        raise InputError(f"the start {problem.map.label(start)} is {problem.map.obstacle(start)}")
    return start


def resolve_goals(problem: Problem, ends: Ends, may_be_blocked: bool = False) -> list[int]:
    map_ = problem.map
    goals = [map_.parse(text, "the goal") for text in ends.goals] or problem.goals
    if not goals:
        raise InputError(f"the file marks no goal: give --to {_example(map_)}")
    for goal in goals:
        if not may_be_blocked and not afloat(map_, goal).free(goal):
            raise InputError(f"the goal {map_.label(goal)} is {map_.obstacle(goal)}")
    return list(dict.fromkeys(goals))


def files_below(paths: Sequence[Path]) -> list[Path]:
    """The files named, and those in the folders named, but for hidden ones."""
    files = []
    for path in paths:
        found = sorted(each for each in path.rglob("*") if each.is_file())
        shown = [each for each in found if "/." not in "/" + each.relative_to(path).as_posix()]
        files += shown if path.is_dir() else [path]
    return files
