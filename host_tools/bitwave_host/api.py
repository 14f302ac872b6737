"""`bitwave solve` as a function."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .errors import InputError


@dataclass(frozen=True)
class Solution:
    """A route that a device found and the reference confirmed."""

    cost: int | float | None  # in the map's own units; None if there is no route
    path: list[Any]  # (x, y) cells or a graph's own nodes, start first
    algorithm: str
    working_bytes: int
    notes: list[str]  # how the map was read, wherever there was a choice


def solve(
    source: Any,
    start: Any = None,
    goal: Any = None,
    *,
    algorithm: str = "auto",
    ram: int | None = None,
    on: str = "unix",
    **reading: Any,
) -> Solution:
    """The shortest route on a file, a networkx graph or a list of rows.

        >>> solve(["S.#", "#.G"]).path
        [(0, 0), (1, 0), (1, 1), (2, 1)]

    `start` and `goal` are (x, y) cells or nodes, by default those that the map marks. Of a list of
    cells as `goal`, the nearest counts. The other keywords are the command line's options, such as
    `diagonal=True`, `wall=1` or `weight="km"`.

    Raises InputError for a bad map, point or option or a negative cycle, DeviceError if the
    board fails or is too small, and Disagreement if its answer is not the reference's.
    """
    # Every command imports this module, and few need these.
    from .device.targets import Target, connect
    from .jobs.planning import Job, RemotePlanner, Wish
    from .jobs.query import Ends, resolve_goals, resolve_start
    from .jobs.solving import NegativeCycle, checked_route
    from .readers import Reading, objects, read

    options = Reading(**reading, by_cells=None if start is None else "," in _typed(start))
    nodes = None
    if isinstance(source, str | os.PathLike):
        problem = read(Path(source), options)
    elif hasattr(source, "is_directed"):
        problem, nodes = objects.from_networkx(source, start, goal, options), list(source)
        start = goal = None
    else:
        problem = objects.from_rows(source, options)
    ends = Ends(None if start is None else _typed(start), _typed_goals(goal))
    first, goals = resolve_start(problem, ends), resolve_goals(problem, ends)
    map_ = problem.map
    job = Job(map_, Wish(algorithm, ram))
    job.check_cost(first, goals)
    with connect(Target(on), job.heap_wanted()) as board:
        planner = RemotePlanner(board, job)
        try:
            route = checked_route(planner, first, goals)
        except NegativeCycle as error:
            raise InputError(f"no route is shortest, for there is a {error}") from None
    points = (nodes[vertex] if nodes else map_.point(vertex) for vertex in route.path)
    return Solution(
        None if route.cost is None else map_.in_file_units(route.cost, route.path),
        [tuple(point) if isinstance(point, list) else point for point in points],
        planner.algorithm,
        planner.working_bytes,
        problem.notes,
    )


def _typed_goals(goal: Any) -> tuple[str, ...]:
    """None, one point or a list of cells, as the command line takes them."""
    if goal is None:
        return ()
    several = isinstance(goal, list) and goal and isinstance(goal[0], tuple | list)
    return tuple(map(_typed, goal)) if several else (_typed(goal),)


def _typed(point: Any) -> str:
    """A point as the command line takes it."""
    return ",".join(map(str, point)) if isinstance(point, tuple | list) else str(point)
