"""bitwave solve"""

from pathlib import Path

import click

from ..device.targets import Target
from ..errors import NO_ROUTE
from ..jobs.answering import Outcome, Question, answer
from ..jobs.planning import Wish
from ..jobs.query import Ends, open_problem
from ..jobs.rules import Rules
from ..jobs.solving import NegativeCycle
from ..jobs.steering import Steering
from ..maps import GraphMap
from ..output import counted, number, plain, print_json
from ..pictures.terminal import show_route
from ..readers import Reading
from ..reference.routes import reference_name
from . import _options as options
from ._plot import plot_option
from ._steering import rules_options, steering_options


def _tell(outcome: Outcome) -> None:
    map_, found, facts = outcome.problem.map, outcome.answer, outcome.facts()
    path, within = found.route.path, outcome.question.steering.within
    show_route(map_, outcome.overlay())
    if path and isinstance(map_, GraphMap):
        print(" -> ".join(plain(map_.label(vertex)) for vertex in path))
    check = f"verified against {reference_name(map_)}" if facts["verified"] else "not verified"
    if found.area and within is not None:
        print(f"{counted(len(found.area), 'cell')} within cost {number(float(within))}, {check}")
    if found.reached is False:
        print(
            f"the goal cannot be reached: the route ends nearest to it, on {map_.label(path[-1])}"
        )
    if path:
        turns = "" if found.turns is None else f" and {counted(found.turns, 'turn')}"
        print(f"cost {number(facts['cost'])} in {counted(len(path) - 1, 'step')}{turns}, {check}")
    elif outcome.goals:
        print("no goal is among them" if found.area else f"no route, {check}")
    if found.waypoints:
        print("waypoints:", " ".join(map(map_.label, found.waypoints)))
    if found.corners:
        print("moves:", ", ".join(facts["moves"]) or "none")
        print("corners:", " ".join(map(map_.label, found.corners)))
    working = f", {found.working_bytes:,} bytes to work in" if found.working_bytes else ""
    print(
        f"{found.algorithm} on {outcome.board.where}, "
        f"{found.route.microseconds / 1000:,.2f} ms: "
        f"{map_.describe()}{outcome.question.rules.describe()}, "
        f"{outcome.map_bytes:,} bytes of map{working}"
    )


def _report_cycle(found: NegativeCycle, verified: bool, as_json: bool) -> int:
    planner = found.planner
    if as_json:
        facts = {"cost": None, "path": [], **found.cycle.json(), "algorithm": planner.algorithm}
        facts |= planner.board.facts
        print_json({**facts, "verified": verified, "working_bytes": planner.working_bytes})
    else:
        print(f"no route is shortest: the start reaches a {found.cycle}")
    return found.status


@click.command("solve")
@options.file_argument
@options.ends_options
@options.reading_options
@rules_options
@steering_options
@options.wish_options
@options.target_options
@plot_option
@options.json_option
@click.option("--no-verify", is_flag=True, help="Do not check that no route is cheaper.")
def command(
    file: Path,
    ends: Ends,
    reading: Reading,
    wish: Wish,
    target: Target,
    as_json: bool,
    picture: Path | None,
    steering: Steering,
    rules: Rules,
    no_verify: bool,
) -> int:
    """Find one route, check it and draw it."""
    problem = open_problem(file, reading)
    try:
        outcome = answer(problem, Question(ends, steering, wish, target, rules, not no_verify))
    except NegativeCycle as found:
        return _report_cycle(found, not no_verify, as_json)
    if as_json:
        print_json(outcome.facts())
    else:
        _tell(outcome)
    outcome.plot(picture)
    return NO_ROUTE if outcome.goals and outcome.answer.route.cost is None else 0
