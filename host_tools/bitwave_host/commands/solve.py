"""bitwave solve"""

from pathlib import Path

import click

from ..device.targets import Target
from ..errors import NO_ROUTE
from ..jobs.answering import Outcome, Question, answer
from ..jobs.planning import Wish
from ..jobs.query import Ends, open_problem
from ..jobs.solving import NegativeCycle
from ..jobs.steering import Steering
from ..output import counted, number, print_json
from ..pictures.terminal import show_route
from ..readers import Reading
from ..reference.routes import reference_name
from . import _options as options
from ._plot import plot_option
from ._steering import steering_options


def _tell(outcome: Outcome) -> None:
    map_, found, facts = outcome.problem.map, outcome.answer, outcome.facts(int)
    path = found.route.path
    show_route(map_, outcome.start, outcome.goals, path)
    check = f"verified against {reference_name(map_)}" if facts["verified"] else "not verified"
    if found.reached is False:
        print(
            f"the goal cannot be reached: the route ends nearest to it, on {map_.label(path[-1])}"
        )
    if path:
        turns = "" if found.turns is None else f" and {counted(found.turns, 'turn')}"
        print(f"cost {number(facts['cost'])} in {counted(len(path) - 1, 'step')}{turns}, {check}")
    else:
        print(f"no route, {check}")
    if found.corners:
        print("moves:", ", ".join(facts["moves"]) or "none")
        print("corners:", " ".join(map(map_.label, found.corners)))
    working = f", {found.working_bytes:,} bytes to work in" if found.working_bytes else ""
    print(
        f"{found.algorithm} on {facts['target']} ({facts['kernel']}), "
        f"{found.route.microseconds / 1000:,.2f} ms: {map_.describe()}, "
        f"{outcome.map_bytes:,} bytes of map{working}"
    )


def _report_cycle(found: NegativeCycle, verified: bool, as_json: bool) -> int:
    planner = found.planner
    if as_json:
        facts = {"cost": None, "path": [], **found.cycle.json(), "algorithm": planner.algorithm}
        where = {"target": planner.board.target, "kernel": planner.board.kernel}
        print_json({**facts, **where, "verified": verified, "working_bytes": planner.working_bytes})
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
    no_verify: bool,
) -> int:
    """Find one route, check it and draw it."""
    problem = open_problem(file, reading)
    try:
        outcome = answer(problem, Question(ends, steering, wish, target, not no_verify))
    except NegativeCycle as found:
        return _report_cycle(found, not no_verify, as_json)
    if as_json:
        print_json(outcome.facts())
    else:
        _tell(outcome)
    outcome.plot(picture)
    return NO_ROUTE if outcome.answer.route.cost is None else 0
