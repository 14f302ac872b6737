"""All that `solve` does, for the command and the function alike."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path
from typing import Any, cast

from ..device.board import Board
from ..device.targets import Target, connect, economise
from ..errors import InputError
from ..maps import Lattice, Map, Problem
from ..output import progress
from ..pictures import is_film, plot_overlay
from ..pictures.overlay import Overlay
from ..reference.headings import in_words
from .labels import device_labels
from .planning import Job, RemotePlanner, Wish
from .query import Ends, resolve_goals, resolve_start
from .ranges import find_range
from .rules import NO_RULES, Rules
from .solving import checked_route
from .steering import Answer, Steering, read_out, steer, straighten

_MOST_BYTES = 18  # that a cell takes in a search with turns: four labels of 30 bits, and the map


@dataclass(frozen=True)
class Question:
    ends: Ends
    steering: Steering
    wish: Wish
    target: Target
    rules: Rules = NO_RULES
    verify: bool = True

    def check(self, map_: Map) -> None:
        """Refuse what does not go together."""
        steering, rules = self.steering, self.rules
        steering.check(map_)
        rules.check(map_)
        if steering.searches and self.wish != Wish():
            raise InputError(
                "--algorithm, --ram and --front do not go with turns, --nearest or --within"
            )
        if steering.smooth and rules.size > 1:
            raise InputError("--smooth does not go with --size: a line has no width")
        if steering.counts_turns and rules.open_ends and getattr(map_, "diagonal", False):
            raise InputError("--open-ends does not go with turns on a grid with --diagonal")


@dataclass
class Outcome:
    question: Question
    problem: Problem
    ground: Map  # its map, under the rules
    start: int
    goals: list[int]
    answer: Answer
    board: Board  # which has been let go
    map_bytes: int

    def facts(self, point: Callable[[int], Any] | None = None) -> dict[str, Any]:
        """The answer in the file's terms, as `--json` gives it."""
        map_, answer, steering = self.ground, self.answer, self.question.steering
        path, point = answer.route.path, point or map_.point
        length = None if answer.length is None else map_.in_file_units(answer.length, path)
        facts: dict[str, Any] = {"cost": length, "path": [*map(point, path)]}
        if steering.counts_turns:
            facts |= {"length": length, "turns": answer.turns}
        if length is not None and steering.turn_cost and answer.turns:
            total = Fraction(str(length)) + steering.turn_cost * answer.turns
            facts["cost"] = int(total) if total.denominator == 1 else float(total)
        if steering.nearest:
            facts |= {"reached": answer.reached, "end": point(path[-1])}
        if answer.moves is not None and answer.corners is not None:
            facts["moves"] = in_words(answer.moves)
            facts["corners"] = [*map(point, answer.corners)]
        if answer.waypoints is not None:
            facts["waypoints"] = [*map(point, answer.waypoints)]
        if answer.area is not None:
            cells = sorted(answer.area.items(), key=lambda item: item[::-1])
            facts["cells"] = [(*cast(Any, point(v)), map_.in_file_units(cost)) for v, cost in cells]
        return facts | {
            "algorithm": answer.algorithm,
            **self.board.facts,
            "verified": self.question.verify,
            "working_bytes": answer.working_bytes,
            "map_bytes": self.map_bytes,
            "microseconds": answer.route.microseconds,
        }

    def overlay(self) -> Overlay:
        found, size = self.answer, self.question.rules.size
        lines, waypoints = [*pairwise(found.route.path)], found.waypoints or ()
        return Overlay(self.start, self.goals, lines, waypoints, found.area or {}, size)

    def plot(self, file: Path | None) -> None:
        if file is None:
            return
        overlay = self.overlay()
        # A wave from goals that are out of reach would not be the one that found the route.
        if is_film(file) and not overlay.costs and self.answer.reached is not False:
            labels = device_labels(self.ground, self.start, self.goals, self.question.target)
            overlay = replace(overlay, costs=labels)
        plot_overlay(file, self.problem, overlay)


def _ends(problem: Problem, question: Question) -> tuple[int, list[int], Map]:
    """The start, the goals, and the map under the rules."""
    ends, steering, rules = question.ends, question.steering, question.rules
    ranged = steering.within is not None
    start = resolve_start(problem, ends, rules.open_ends)
    goals = []
    if ends.goals or problem.goals or not ranged:
        goals = resolve_goals(problem, ends, steering.nearest or (rules.open_ends and not ranged))
    # A range would spread on through a goal that had been opened.
    ground = rules.applied(problem.map, start, [] if ranged else goals)
    for what, cells in (("start", [start]), ("goal", [] if steering.nearest else goals)):
        if rules.size > 1 and cells and not any(map(ground.free, cells)):
            raise InputError(
                f"a square of side {rules.size} does not fit with its top left cell "
                f"on the {what} {ground.label(cells[0])}"
            )
    return start, goals, ground


@progress()
def answer(problem: Problem, question: Question) -> Outcome:
    """Have the target find what is asked for. Raises NegativeCycle, as `checked_route` does."""
    steering, verify = question.steering, question.verify
    question.check(problem.map)
    start, goals, ground = _ends(problem, question)
    # Only a Planner has the rules, and its blocked goal costs 1 in the device's units.
    if steering.searches or (question.rules.open_ends and getattr(ground, "scale", 1) != 1):
        job = Job(ground, question.wish)
    else:
        job = Job(problem.map, question.wish, question.rules)
    need = _MOST_BYTES * ground.vertices if steering.searches else job.heap_wanted()
    with connect(question.target, need) as board:
        if steering.searches and isinstance(ground, Lattice):
            board.put_map(job.packed)
            if steering.within is None:
                found = steer(board, ground, start, goals, steering, verify)
            else:
                found = find_range(board, ground, start, goals, steering.within, verify)
        else:
            if not question.target.kernel:
                economise(board)
            planner = RemotePlanner(board, job.suited(board, start, goals))
            route = checked_route(planner, start, goals, verify=verify)
            found = Answer(route, planner.algorithm, planner.working_bytes, route.cost)
        if isinstance(ground, Lattice):
            path = found.route.path
            held = "()" if not path else f"p.path({path[-1]})" if found.area else "p.path()"
            if steering.moves:
                read_out(board, ground, found, steering.facing, held)
            if steering.smooth:
                if board.form.kind == "flat":  # a micro:bit keeps nothing after its search
                    board.put_map(job.packed)
                    board.put_list(held := "g", path)
                straighten(board, ground, found, held)
    return Outcome(question, problem, ground, start, goals, found, board, len(job.packed.data))
