"""bitwave routes"""

import sys
from functools import partial
from pathlib import Path

import click

from ..device.targets import Target
from ..errors import NO_ROUTE, InputError
from ..jobs.analyses.cycles import run_to_cycle
from ..jobs.analyses.limited import Wanted, cost_rows, limited_search, list_limited
from ..jobs.analyses.listing import Listing
from ..jobs.analyses.projections import Projected, projection_search
from ..jobs.analyses.remote import Effort, on_target
from ..jobs.query import Ends, open_problem, resolve_goals, resolve_start
from ..maps import Map
from ..output import counted, notice, number, plain, print_json
from ..readers import Reading
from . import _options as options
from ._analysis import by_label, cost_text, report_cycle

_WHOLE = click.IntRange(0, 10**9)

wanted_options = options.group(
    "wanted",
    Wanted,
    click.option("--max-edges", type=_WHOLE, metavar="K", help="Allow at most K edges."),
    click.option("--ranked", is_flag=True, help="All routes of at most K edges, cheapest first."),
    click.option("--simple", is_flag=True, help="With --max-edges: pass no vertex twice."),
    click.option(
        "--limit", type=_WHOLE, default=100, metavar="N", help="The most to list; 0 for all [100]."
    ),
)


def _all_pairs(map_: Map, wanted: Wanted, target: Target, as_json: bool) -> int:
    """Without --json, each row is printed as soon as the board has it."""
    table = {}
    with on_target(target, limited_search(map_, wanted, routes=False)) as remote:
        if not as_json:
            print("from\\to", *map(plain, by_label(map_, {})), sep="\t")
        for start, costs in cost_rows(remote):
            row = by_label(map_, {v: map_.in_file_units(cost) for v, cost in costs.items()})
            if as_json:
                table[map_.label(start)] = row
            else:
                print(plain(map_.label(start)), *map(cost_text, row.values()), sep="\t", flush=True)
    if as_json:
        print_json({"costs": table, **remote.effort().json()})
    else:
        print(remote.effort())
    return 0


def _summary(listing: Listing, wanted: Wanted, cost: int | float | None) -> str:
    within = "" if wanted.max_edges is None else f" of at most {counted(wanted.max_edges, 'edge')}"
    if cost is None:
        return f"no route{within}"
    many = f"more than {wanted.limit:,}" if listing.count is None else f"{listing.count:,}"
    routes = "route" if listing.count == 1 else "routes"
    return f"{many} {routes}{within} {'from' if wanted.ranked else 'at'} cost {number(cost)}"


def _report(listing: Listing, wanted: Wanted, effort: Effort, listed: bool, as_json: bool) -> int:
    map_ = effort.map
    routes = [(map_.in_file_units(cost, path), path) for cost, path in listing.routes]
    cost = routes[0][0] if routes else None
    routes = routes if listed else []
    if as_json:
        found = {
            "routes": [{"cost": c, "path": [*map(map_.point, path)]} for c, path in routes],
            "cost": cost,
            "count": listing.count,
            "truncated": listing.cut,
            "negative_cycle": None,
        }
        print_json({**found, **effort.json()})
    else:
        for each, path in routes:
            print(f"{number(each)}: {plain(' -> '.join(map(map_.label, path)))}")
        print(f"{_summary(listing, wanted, cost)}\n{effort}")
    if listing.cut:
        done = "listed" if listed else "counted"
        notice(f"only the first {wanted.limit:,} routes are {done}; raise --limit, or 0 for all")
    return NO_ROUTE if cost is None else 0


@click.command("routes")
@options.file_argument
@options.ends_options
@wanted_options
@click.option("--count", "counted", is_flag=True, help="Only count the routes.")
@click.option("--all-pairs", is_flag=True, help="With --max-edges: the table of least costs.")
@options.reading_options
@options.target_options
@options.json_option
def command(
    file: Path,
    ends: Ends,
    wanted: Wanted,
    counted: bool,
    all_pairs: bool,
    reading: Reading,
    target: Target,
    as_json: bool,
) -> int:
    """List every best route, or every route of at most K edges by cost."""
    if wanted.max_edges is None and (wanted.ranked or all_pairs):
        raise InputError(f"{'--ranked' if wanted.ranked else '--all-pairs'} needs --max-edges K")
    if all_pairs and (ends != Ends() or wanted.ranked or wanted.simple or counted):
        raise InputError("--all-pairs cannot take --from, --to, --ranked, --simple or --count")
    problem = open_problem(file, reading)
    if all_pairs:
        return _all_pairs(problem.map, wanted, target, as_json)
    start = resolve_start(problem, ends)
    goals = resolve_goals(problem, ends)
    restore = partial(sys.set_int_max_str_digits, sys.get_int_max_str_digits())
    click.get_current_context().call_on_close(restore)
    sys.set_int_max_str_digits(0)  # a count may have thousands
    if wanted.max_edges is not None:
        with on_target(target, limited_search(problem.map, wanted)) as remote:
            listing = list_limited(remote, start, goals, wanted)
    else:
        with on_target(target, projection_search(problem.map)) as remote:
            if cycle := run_to_cycle(remote, start):
                empty = {"cost": None, "count": 0, "truncated": False}
                return report_cycle(cycle, remote.effort(), as_json, routes=[], **empty)
            listing = Projected(remote, start).listing(goals, wanted.limit, not counted)
    return _report(listing, wanted, remote.effort(), not counted, as_json)
