"""`bitwave solve` as a function."""

import os
from contextlib import suppress
from dataclasses import dataclass, field, fields
from fractions import Fraction
from numbers import Integral
from pathlib import Path
from typing import Any

from .errors import InputError


@dataclass(frozen=True)
class Solution:
    """A route that a device found. What was not asked for is None."""

    cost: int | float | None  # in the map's own units; None if there is no route
    path: list[Any]  # (x, y) cells or a graph's own nodes, start first
    algorithm: str
    working_bytes: int
    notes: list[str]  # how the map was read, wherever there was a choice
    verified: bool = True  # whether the reference confirmed it
    map_bytes: int = 0
    microseconds: int = field(default=0, compare=False)  # the search, by the device's clock
    length: int | float | None = None  # the cost without that of the turns
    turns: int | None = None
    reached: bool | None = None  # with `nearest`: whether the path ends on a goal
    moves: list[str] | None = None  # such as "forward 3" and "left"
    corners: list[Any] | None = None  # the ends, and the cells where the route turns
    waypoints: list[Any] | None = None  # with `smooth`: the ends of its straight lines
    cells: list[Any] | None = None  # with `within`: each (x, y, cost), cheapest first


def solve(
    source: Any,
    start: Any = None,
    goal: Any = None,
    *,
    algorithm: str = "auto",
    ram: int | None = None,
    on: str = "unix",
    nearest: bool = False,
    fewest_turns: bool = False,
    turn_cost: float | Fraction | None = None,
    heading: str | None = None,
    moves: bool = False,
    smooth: bool = False,
    within: float | Fraction | None = None,
    open_ends: bool = False,
    size: int = 1,
    plot: str | os.PathLike[str] | None = None,
    verify: bool = True,
    front: int | None = None,
    heap: int | None = None,
    kernel: str | None = None,
    from_ram: bool = False,
    timeout: float = 1.0,
    **reading: Any,
) -> Solution:
    """The shortest route on a file, a networkx graph or a list of rows.

        >>> solve(["S.#", "#.G"]).path
        [(0, 0), (1, 0), (1, 1), (2, 1)]

    `start` and `goal` are (x, y) cells or nodes, by default those that the map marks. Of a list of
    cells as `goal`, the nearest counts. The keywords are the command line's options, with those
    for reading too, such as `diagonal=True`, `wall=1` or `weight="km"`.

    Raises InputError for a bad map, point or option or a negative cycle, DeviceError if the
    board fails or is too small, and Disagreement if its answer is not the reference's.
    """
    # Every command imports this module, and few need these.
    from .device.targets import Target
    from .jobs.answering import Question, answer
    from .jobs.planning import Wish
    from .jobs.query import Ends
    from .jobs.rules import Rules
    from .jobs.solving import NegativeCycle
    from .jobs.steering import Steering
    from .output import progress
    from .pictures import check_name
    from .readers import Reading, objects, read

    start, goal = _without_numpy(start), _without_numpy(goal)
    ram, front, heap = _count("ram", ram), _count("front", front), _count("heap", heap)
    if kernel not in (None, "viper", "bytecode"):
        raise InputError(f"kernel must be viper or bytecode, not {kernel!r}")
    picture = None if plot is None else Path(plot)
    if picture:
        check_name(picture)
    turn_cost, within = _exact("turn_cost", turn_cost), _exact("within", within)
    steering = Steering(nearest, fewest_turns, turn_cost, heading, moves, smooth, within)
    options = Reading(**reading, by_cells=None if start is None else "," in _typed(start))
    nodes = None
    with progress("reading"):
        if isinstance(source, str | os.PathLike):
            problem = read(Path(source), options)
        elif hasattr(source, "is_directed"):
            problem, nodes = objects.from_networkx(source, start, goal, options), list(source)
            start = goal = None
        else:
            problem = objects.from_rows(source, options)
    ends = Ends(None if start is None else _typed(start), _typed_goals(goal))
    target = Target(on, heap, kernel, timeout, from_ram)
    wish, rules = Wish(algorithm, ram, front), Rules(open_ends, size)
    question = Question(ends, steering, wish, target, rules, verify)
    try:
        outcome = answer(problem, question)
    except NegativeCycle as error:
        raise InputError(f"no route is shortest, for there is a {error}") from None
    except InputError as error:
        for note in problem.notes:  # a start inside a wall may come of how the map was read
            error.add_note(note)
        raise
    outcome.plot(picture)

    def point(vertex: int) -> Any:
        found = nodes[vertex] if nodes else problem.map.point(vertex)
        return tuple(found) if isinstance(found, list) else found

    facts: dict[str, Any] = outcome.facts(point) | {"notes": problem.notes}
    facts["working_bytes"] = facts["working_bytes"] or 0  # CPython measures none
    return Solution(
        **{each.name: facts[each.name] for each in fields(Solution) if each.name in facts}
    )


def _without_numpy(end: Any) -> Any:
    """An array as a tuple, and one of NumPy's numbers as Python's."""
    if hasattr(end, "dtype"):
        return tuple(map(_without_numpy, end)) if end.ndim else end.item()
    return [*map(_without_numpy, end)] if isinstance(end, list) else end


def _count(name: str, value: int | None) -> int | None:
    if value is not None and not (isinstance(value, Integral) and value > 0):
        raise InputError(f"{name} must be a whole number above 0, not {value!r}")
    return value and int(value)


def _exact(name: str, cost: float | Fraction | None) -> Fraction | None:
    """A cost as it was written: 0.1 is a tenth."""
    if cost is None:
        return None
    with suppress(ValueError):
        if (exact := Fraction(str(cost))) >= 0:
            return exact
    raise InputError(f"{name} must be a number, 0 or more, not {cost!r}")


def _typed_goals(goal: Any) -> tuple[str, ...]:
    """None, one point or a list of cells, as the command line takes them."""
    if goal is None:
        return ()
    several = isinstance(goal, tuple | list) and goal and isinstance(goal[0], tuple | list)
    return tuple(map(_typed, goal)) if several else (_typed(goal),)


def _typed(point: Any) -> str:
    """A point as the command line takes it."""
    return ",".join(map(str, point)) if isinstance(point, tuple | list) else str(point)
