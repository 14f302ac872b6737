"""bitwave solve"""

from pathlib import Path

import click

from ..drawing import show_route
from ..errors import NO_ROUTE
from ..output import number, print_json
from ..pictures import plot
from ..planning import Job, RemotePlanner, Wish
from ..query import Ends, open_problem, resolve_goals, resolve_start
from ..readers import Reading
from ..reference import check_route
from ..targets import Target, connect
from . import _options as options
from ._plot import plot_option


def solve(
    file: Path,
    ends: Ends,
    reading: Reading,
    wish: Wish,
    target: Target,
    as_json: bool,
    picture: Path | None = None,
) -> int:
    problem = open_problem(file, reading)
    start = resolve_start(problem, ends)
    goals = resolve_goals(problem, ends)
    map_ = problem.map
    job = Job(map_, wish)
    job.check_cost(start, goals)
    with connect(target, job.heap_wanted()) as board:
        planner = RemotePlanner(board, job)
        route = planner.route(start, goals)
    check_route(map_, start, goals, route.cost, route.path)

    cost = None if route.cost is None else map_.in_file_units(route.cost, route.path)
    if as_json:
        print_json(
            {
                "cost": cost,
                "path": [map_.point(vertex) for vertex in route.path],
                "algorithm": planner.algorithm,
                "target": board.target,
                "kernel": board.kernel,
                "verified": True,
                "working_bytes": planner.working_bytes,
                "map_bytes": len(job.packed.data),
                "microseconds": route.microseconds,
            }
        )
    else:
        show_route(map_, start, goals, route.path)
        found = (
            "no route" if cost is None else f"cost {number(cost)} in {len(route.path) - 1:,} steps"
        )
        print(f"{found}, verified against networkx")
        print(
            f"{planner.algorithm} on {board.target} ({board.kernel}), "
            f"{route.microseconds / 1000:,.2f} ms: {map_.describe()}, "
            f"{len(job.packed.data):,} bytes of map, {planner.working_bytes:,} bytes to work in"
        )
    plot(picture, problem, start, goals, route.path, wave_on=target)
    return NO_ROUTE if cost is None else 0


@click.command("solve")
@options.file_argument
@options.ends_options
@options.reading_options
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
) -> int:
    """Find one route, check it and draw it."""
    return solve(file, ends, reading, wish, target, as_json, picture)
