"""bitwave explore"""

from pathlib import Path

import click

from ..device.targets import Target, connect
from ..errors import NO_ROUTE, InputError
from ..jobs.exploration import Run, explore
from ..jobs.query import Ends, open_problem, resolve_goals, resolve_start
from ..maps import MazeMap
from ..output import counted, print_json, progress
from ..pictures import is_film, plot, plot_exploration
from ..pictures.terminal import show
from ..readers import Reading
from ..reference.headings import HEADINGS
from ..reference.routes import reference_name
from . import _options as options
from ._plot import plot_option


def _show(maze: MazeMap, goals: list[int], run: Run) -> None:
    marks = dict.fromkeys(run.trail, ".") | dict.fromkeys(run.path, "*")
    show(maze, marks | dict.fromkeys(goals, "G") | {run.trail[0]: "S"})
    check = f"verified against {reference_name(maze)}"
    if run.cost is None:
        print(f"no route: the mouse found the goal walled off and stopped, {check}")
    else:
        print(f"certain of a route (*) of cost {run.cost:,}, {check}")
    print(
        f"visited {len(set(run.trail)):,} of {maze.vertices:,} cells (.) "
        f"in {counted(len(run.trail) - 1, 'step')} and {counted(run.turns, 'turn')}"
    )


@click.command("explore")
@options.file_argument
@options.ends_options
@click.option(
    "--heading",
    type=click.Choice(HEADINGS[:4], case_sensitive=False),
    default="north",
    help="The way that the mouse faces at the start [north].",
)
@options.reading_options
@options.target_options
@plot_option
@options.json_option
def command(
    file: Path,
    ends: Ends,
    heading: str,
    reading: Reading,
    target: Target,
    as_json: bool,
    picture: Path | None,
) -> int:
    """Let a mouse learn a maze, with only its three wall sensors.

    It goes to the goal, on until it is certain of the best route, and back to the start. A .png
    shows that route, and a .gif the whole run.
    """
    problem = open_problem(file, reading)
    maze = problem.map
    if not isinstance(maze, MazeMap):
        raise InputError(
            f"{file}: a mouse needs a maze with walls between its cells, "
            f"and this is a {maze.describe()}"
        )
    start = resolve_start(problem, ends)
    goals = resolve_goals(problem, ends)
    with progress(), connect(target, maze.vertices) as board:
        run = explore(board, maze, start, goals, HEADINGS.index(heading))

    if as_json:
        print_json(
            {
                "cost": run.cost,
                "path": [maze.point(cell) for cell in run.path],
                "certain": True,
                "cells_visited": len(set(run.trail)),
                "steps": len(run.trail) - 1,
                "turns": run.turns,
                "trail": [maze.point(cell) for cell in run.trail],
                **board.facts,
                "verified": True,
                "working_bytes": run.working_bytes,
            }
        )
    else:
        _show(maze, goals, run)
        size = f", {run.working_bytes:,} bytes of heap" if run.working_bytes else ""
        print(f"mouse on {board.where}: {maze.describe()}{size}")
    if picture and is_film(picture):
        plot_exploration(picture, problem, goals, run.poses, run.path)
    else:
        plot(picture, problem, start, goals, run.path)
    return NO_ROUTE if run.cost is None else 0
