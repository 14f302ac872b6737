"""bitwave routes"""

import json
import sys
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import click

from ..device.targets import Target
from ..errors import NO_ROUTE, InputError
from ..jobs.analyses.cycles import run_to_cycle
from ..jobs.analyses.limited import Wanted, cost_rows, limited_search, list_limited
from ..jobs.analyses.listing import Listing
from ..jobs.analyses.projections import Projected, projection_search
from ..jobs.analyses.remote import Effort, Route, on_target
from ..jobs.query import Ends, open_problem, resolve_goals, resolve_start
from ..maps import Map
from ..output import counted, notice, number, plain, print_json, progress, say
from ..readers import Reading
from . import _options as options
from ._analysis import by_label, cost_text, report_cycle

_WHOLE = click.IntRange(0, 10**9)

wanted_options = options.group(
    "wanted",
    Wanted,
    click.option("--max-edges", type=_WHOLE, metavar="K", help="Allow at most K edges."),
    click.option("--ranked", is_flag=True, help="With a K: all routes, cheapest first."),
    click.option("--simple", is_flag=True, help="With a K: pass no vertex twice."),
    click.option(
        "--limit", type=_WHOLE, default=100, metavar="N", help="The most to list; 0 for all [100]."
    ),
)


def _all_pairs(map_: Map, wanted: Wanted, target: Target, as_json: bool) -> int:
    """Without --json, each row is printed as soon as the board has it."""
    table = {}
    with (
        on_target(target, limited_search(map_, wanted, routes=False)) as remote,
        progress("rows") as advance,
    ):
        if not as_json:
            say("\t".join(["from\\to", *map(plain, by_label(map_, {}))]))
        for start, costs in cost_rows(remote):
            row = by_label(map_, {v: map_.in_file_units(cost) for v, cost in costs.items()})
            if as_json:
                table[map_.label(start)] = row
            else:
                say("\t".join([plain(map_.label(start)), *map(cost_text, row.values())]))
            advance()
    if as_json:
        print_json({"costs": table, **remote.effort().json()})
    else:
        print(remote.effort())
    return 0


def _summary(listing: Listing, wanted: Wanted, cost: int | float | None) -> str:
    rule = "exactly" if wanted.exact else "at most"
    within = "" if wanted.max_edges is None else f" of {rule} {counted(wanted.max_edges, 'edge')}"
    if cost is None:
        return f"no route{within}"
    many = f"more than {wanted.limit:,}" if listing.count is None else f"{listing.count:,}"
    routes = "route" if listing.count == 1 else "routes"
    return f"{many} {routes}{within} {'from' if wanted.ranked else 'at'} cost {number(cost)}"


@dataclass
class _Printer:
    """Prints routes one by one: as lines, or as the beginning of the JSON object."""

    map: Map
    as_json: bool
    listed: bool
    cost: int | float | None = None  # the first route's

    def add(self, route: Route) -> None:
        cost, path = self.map.in_file_units(*route), route[1]
        if self.listed and self.as_json:
            item = json.dumps({"cost": cost, "path": [*map(self.map.point, path)]})
            say(('{"routes": [' if self.cost is None else ", ") + item, end="")
        elif self.listed:
            say(f"{number(cost)}: {plain(' -> '.join(map(self.map.label, path)))}")
        if self.cost is None:
            self.cost = cost

    def close_json(self, rest: dict[str, Any]) -> None:
        opening = "" if self.listed and self.cost is not None else '{"routes": ['
        print(f"{opening}], {json.dumps(rest).removeprefix('{')}")


def _report(listing: Listing, wanted: Wanted, effort: Effort, printer: _Printer) -> int:
    for route in listing.routes:
        printer.add(route)
    cost = printer.cost
    if printer.as_json:
        found = {"cost": cost, "count": listing.count, "truncated": listing.cut}
        printer.close_json({**found, "negative_cycle": None, **effort.json()})
    else:
        print(f"{_summary(listing, wanted, cost)}\n{effort}")
    if listing.cut:
        done = "listed" if printer.listed else "counted"
        notice(f"only the first {wanted.limit:,} routes are {done}; raise --limit, or 0 for all")
    return NO_ROUTE if cost is None else 0


@click.command("routes")
@options.file_argument
@options.ends_options
@click.option("--edges", type=_WHOLE, metavar="K", help="Take exactly K edges.")
@wanted_options
@click.option("--count", "counted", is_flag=True, help="Only count the routes.")
@click.option("--all-pairs", is_flag=True, help="With a K: the table of least costs.")
@options.reading_options
@options.target_options
@options.json_option
def command(
    file: Path,
    ends: Ends,
    edges: int | None,
    wanted: Wanted,
    counted: bool,
    all_pairs: bool,
    reading: Reading,
    target: Target,
    as_json: bool,
) -> int:
    """List every best route, or every route of at most or exactly K edges by cost."""
    if edges is not None:
        if wanted.max_edges is not None:
            raise InputError("give --edges K or --max-edges K, not both")
        wanted = replace(wanted, max_edges=edges, exact=True)
    if wanted.max_edges is None and (wanted.ranked or all_pairs):
        option = "--ranked" if wanted.ranked else "--all-pairs"
        raise InputError(f"{option} needs --max-edges K or --edges K")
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
    printer = _Printer(problem.map, as_json, not counted)
    sink = None if wanted.limit else printer.add
    if wanted.max_edges is not None:
        with on_target(target, limited_search(problem.map, wanted)) as remote:
            listing = list_limited(remote, start, goals, wanted, sink)
    else:
        with on_target(target, projection_search(problem.map)) as remote:
            if cycle := run_to_cycle(remote, start):
                empty = {"cost": None, "count": 0, "truncated": False}
                return report_cycle(cycle, remote.effort(), as_json, routes=[], **empty)
            listing = Projected(remote, start).listing(goals, wanted.limit, not counted, sink)
    return _report(listing, wanted, remote.effort(), printer)
