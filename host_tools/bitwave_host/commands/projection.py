"""bitwave projection"""

from pathlib import Path

import click

from ..device.targets import Target
from ..jobs.analyses.cycles import run_to_cycle
from ..jobs.analyses.projections import Projected, projection_search
from ..jobs.analyses.remote import on_target
from ..jobs.query import Ends, open_problem, resolve_start
from ..maps import MAX_VERTICES
from ..output import notice, number, print_json, print_table
from ..readers import Reading
from ..reference.analyses import least_costs
from . import _options as options
from ._analysis import report_cycle, start_option


def _forms(projected: Projected, levels: int, limit: int) -> dict[str, str]:
    forms = {}
    for name, depth in (("full", levels), ("refined", None)):
        forms[name], cut = projected.brackets(depth, limit)
        if cut:
            notice(f"the {name} projection is cut at {limit:,} vertices; --limit 0 prints it all")
    return forms


@click.command("projection")
@options.file_argument
@start_option
@click.option("--unweighted", is_flag=True, help="Count edges, whatever they weigh.")
@click.option("--brackets", is_flag=True, help="Add the full and the refined bracket form.")
@click.option(
    "--levels",
    type=click.IntRange(0, MAX_VERTICES),
    metavar="N",
    help="The depth of the full form; implies --brackets [enough to hold every vertex].",
)
@click.option(
    "--limit",
    type=click.IntRange(0),
    default=1000,
    metavar="N",
    help="The most vertices in a bracket form; 0 for all [1000].",
)
@options.reading_options
@options.target_options
@options.json_option
def command(
    file: Path,
    ends: Ends,
    unweighted: bool,
    brackets: bool,
    levels: int | None,
    limit: int,
    reading: Reading,
    target: Target,
    as_json: bool,
) -> int:
    """List each vertex's predecessors on all shortest routes from one vertex."""
    problem = open_problem(file, reading)
    start = resolve_start(problem, ends)
    map_ = problem.map
    if brackets and levels is None:
        levels = max(least_costs(map_, start, weighted=False).values())
    with on_target(target, projection_search(map_, not unweighted)) as remote:
        if cycle := run_to_cycle(remote, start):
            empty = {"predecessors": None, "eccentricity": None}
            return report_cycle(cycle, remote.effort(), as_json, **empty)
        projected = Projected(remote, start)
        before = projected.predecessors()
        cost, path = projected.farthest_route()
        forms = {} if levels is None else _forms(projected, levels, limit)

    eccentricity = cost if unweighted else map_.in_file_units(cost, path)
    unreached = [v for v in range(map_.vertices) if v not in before and map_.free(v)]
    if as_json:
        found = {
            "predecessors": {map_.label(v): [*map(map_.point, us)] for v, us in before.items()},
            "eccentricity": eccentricity,
            "unreached": [map_.point(vertex) for vertex in unreached],
            "negative_cycle": None,
        }
        print_json({**found, **forms, **remote.effort().json()})
        return 0
    rows = [[map_.label(v), " ".join(map(map_.label, us)) or "#"] for v, us in before.items()]
    print_table(["vertex", "predecessors"], rows, text=2)
    for name, form in forms.items():
        print(f"{name}: {form}")
    apart = f", leaving out {len(unreached):,} that cannot be reached" if unreached else ""
    print(f"eccentricity {number(eccentricity)}{apart}\n{remote.effort()}")
    return 0
