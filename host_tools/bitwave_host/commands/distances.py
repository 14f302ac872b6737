"""bitwave distances"""

from pathlib import Path

import click

from ..device.targets import Target
from ..jobs.analyses.cycles import run_to_cycle
from ..jobs.analyses.distances import distances_search, read_tree
from ..jobs.analyses.remote import on_target
from ..jobs.query import Ends, open_problem, resolve_start
from ..output import print_json, print_table
from ..readers import Reading
from . import _options as options
from ._analysis import by_label, cost_text, report_cycle, start_option


@click.command("distances")
@options.file_argument
@start_option
@options.reading_options
@options.target_options
@options.json_option
def command(file: Path, ends: Ends, reading: Reading, target: Target, as_json: bool) -> int:
    """Find the least cost from one vertex to all, or a negative cycle."""
    problem = open_problem(file, reading)
    start = resolve_start(problem, ends)
    map_ = problem.map
    with on_target(target, distances_search(map_)) as remote:
        if cycle := run_to_cycle(remote, start):
            return report_cycle(cycle, remote.effort(), as_json, distances=None, previous=None)
        tree = read_tree(remote, start)

    costs = by_label(map_, tree.in_file_units(map_))
    if as_json:
        previous = {map_.label(v): map_.point(before) for v, before in tree.previous.items()}
        found = {"distances": costs, "previous": previous, "negative_cycle": None}
        print_json({**found, **remote.effort().json()})
    else:
        via = {map_.label(v): map_.label(before) for v, before in tree.previous.items()}
        rows = [[label, via.get(label, "-"), cost_text(cost)] for label, cost in costs.items()]
        print_table(["vertex", "previous", "cost"], rows, text=2)
        print(f"{map_.label(start)} reaches {len(tree.costs):,} of {len(costs):,} vertices")
        print(remote.effort())
    return 0
