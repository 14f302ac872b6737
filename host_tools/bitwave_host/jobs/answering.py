"""All that `solve` does, for the command and the function alike."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

from ..device.board import Board
from ..device.targets import Target, connect
from ..errors import InputError
from ..maps import Lattice, Map, Problem
from ..output import progress
from ..pictures import plot
from ..reference.headings import in_words
from .labels import device_labels
from .planning import Job, RemotePlanner, Wish
from .query import Ends, resolve_goals, resolve_start
from .solving import checked_route
from .steering import Answer, Steering, read_out, steer

_MOST_BYTES = 18  # that a cell takes in a search with turns: four labels of 30 bits, and the map


@dataclass(frozen=True)
class Question:
    ends: Ends
    steering: Steering
    wish: Wish
    target: Target
    verify: bool = True


@dataclass
class Outcome:
    question: Question
    problem: Problem
    start: int
    goals: list[int]
    answer: Answer
    board: Board  # which has been let go
    map_bytes: int

    def facts(self, point: Callable[[int], Any] | None = None) -> dict[str, Any]:
        """The answer in the file's terms, as `--json` gives it."""
        map_, answer, steering = self.problem.map, self.answer, self.question.steering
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
        return facts | {
            "algorithm": answer.algorithm,
            "target": self.board.target,
            "kernel": self.board.kernel,
            "verified": self.question.verify,
            "working_bytes": answer.working_bytes,
            "map_bytes": self.map_bytes,
            "microseconds": answer.route.microseconds,
        }

    def plot(self, file: Path | None) -> None:
        labels = partial(
            device_labels, self.problem.map, self.start, self.goals, self.question.target
        )
        # A wave from goals that are out of reach would not be the one that found the route.
        wave = dict if self.answer.reached is False else labels
        plot(file, self.problem, self.start, self.goals, self.answer.route.path, wave=wave)


@progress()
def answer(problem: Problem, question: Question) -> Outcome:
    """Have the target find what is asked for. Raises NegativeCycle, as `checked_route` does."""
    steering, verify = question.steering, question.verify
    start = resolve_start(problem, question.ends)
    goals = resolve_goals(problem, question.ends, may_be_blocked=steering.nearest)
    map_: Map = problem.map
    steering.check(map_)
    if steering.searches and question.wish != Wish():
        raise InputError("--algorithm, --ram and --front do not go with turns or --nearest")
    job = Job(map_, question.wish)
    need = _MOST_BYTES * map_.vertices if steering.searches else job.heap_wanted()
    with connect(question.target, need) as board:
        if steering.searches and isinstance(map_, Lattice):
            board.put_map(job.packed)
            found = steer(board, map_, start, goals, steering, verify)
        else:
            planner = RemotePlanner(board, job)
            route = checked_route(planner, start, goals, verify=verify)
            found = Answer(route, planner.algorithm, planner.working_bytes, route.cost)
        if steering.moves and isinstance(map_, Lattice):
            read_out(board, map_, found, steering.facing)
    return Outcome(question, problem, start, goals, found, board, len(job.packed.data))
