"""bitwave solve"""

from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import click

from ..device.targets import Target
from ..errors import NO_ROUTE
from ..jobs.labels import device_labels
from ..jobs.planning import Wish
from ..jobs.query import Ends, open_problem, resolve_goals, resolve_start
from ..jobs.solving import NegativeCycle
from ..jobs.steering import Answer, Steering, find_route
from ..maps import Map
from ..output import counted, number, print_json
from ..pictures import plot
from ..pictures.terminal import show_route
from ..readers import Reading
from ..reference.headings import in_words
from ..reference.routes import walk_cost
from . import _options as options
from ._plot import plot_option
from ._steering import steering_options


def _facts(map_: Map, answer: Answer, steering: Steering) -> dict[str, Any]:
    """The route in the file's terms."""
    path = answer.route.path
    length = None if answer.route.cost is None else map_.in_file_units(walk_cost(map_, path), path)
    facts: dict[str, Any] = {"cost": length, "path": [map_.point(vertex) for vertex in path]}
    if steering.counts_turns:
        facts |= {"length": length, "turns": answer.turns}
    if length is not None and steering.turn_cost and answer.turns:
        total = Fraction(str(length)) + steering.turn_cost * answer.turns
        facts["cost"] = int(total) if total.denominator == 1 else float(total)
    if steering.nearest:
        facts |= {"reached": answer.reached, "end": map_.point(path[-1])}
    if answer.moves is not None and answer.corners is not None:
        facts["moves"] = in_words(answer.moves)
        facts["corners"] = [map_.point(vertex) for vertex in answer.corners]
    return facts


def _tell(map_: Map, answer: Answer, facts: dict[str, Any]) -> None:
    path = answer.route.path
    if not path:
        print("no route, verified against networkx")
        return
    if answer.reached is False:
        print(
            f"the goal cannot be reached: the route ends nearest to it, on {map_.label(path[-1])}"
        )
    turns = "" if answer.turns is None else f" and {counted(answer.turns, 'turn')}"
    steps = counted(len(path) - 1, "step") + turns
    print(f"cost {number(facts['cost'])} in {steps}, verified against networkx")
    if answer.corners:
        print("moves:", ", ".join(facts["moves"]) or "none")
        print("corners:", " ".join(map(map_.label, answer.corners)))


def _report_cycle(found: NegativeCycle, as_json: bool) -> int:
    planner = found.planner
    if as_json:
        answer = {"cost": None, "path": [], **found.cycle.json(), "algorithm": planner.algorithm}
        where = {"target": planner.board.target, "kernel": planner.board.kernel}
        print_json({**answer, **where, "verified": True, "working_bytes": planner.working_bytes})
    else:
        print(f"no route is shortest: the start reaches a {found.cycle}")
    return found.status


@click.command("solve")
@options.file_argument
@options.ends_options
@options.reading_options
@steering_options
@options.wish_options
@options.target_options
@plot_option
@options.json_option
def command(
    file: Path,
    ends: Ends,
    reading: Reading,
    wish: Wish,
    target: Target,
    as_json: bool,
    picture: Path | None,
    steering: Steering,
) -> int:
    """Find one route, check it and draw it."""
    problem = open_problem(file, reading)
    start = resolve_start(problem, ends)
    goals = resolve_goals(problem, ends, may_be_blocked=steering.nearest)
    map_ = problem.map
    try:
        board, answer = find_route(map_, start, goals, wish, steering, target)
    except NegativeCycle as found:
        return _report_cycle(found, as_json)
    route = answer.route

    facts = _facts(map_, answer, steering)
    if as_json:
        print_json(
            {
                **facts,
                "algorithm": answer.algorithm,
                "target": board.target,
                "kernel": board.kernel,
                "verified": True,
                "working_bytes": answer.working_bytes,
                "map_bytes": answer.map_bytes,
                "microseconds": route.microseconds,
            }
        )
    else:
        show_route(map_, start, goals, route.path)
        _tell(map_, answer, facts)
        working = f", {answer.working_bytes:,} bytes to work in" if answer.working_bytes else ""
        print(
            f"{answer.algorithm} on {board.target} ({board.kernel}), "
            f"{route.microseconds / 1000:,.2f} ms: {map_.describe()}, "
            f"{answer.map_bytes:,} bytes of map{working}"
        )
    # A wave from goals that are out of reach would not be the one that found the route.
    wave = dict if answer.reached is False else partial(device_labels, map_, start, goals, target)
    plot(picture, problem, start, goals, route.path, wave=wave)
    return NO_ROUTE if route.cost is None else 0
