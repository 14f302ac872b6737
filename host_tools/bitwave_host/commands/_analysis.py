"""What `distances`, `routes` and `projection` share."""

from typing import Any

import click

from ..errors import NO_ROUTE
from ..jobs.analyses.cycles import Cycle
from ..jobs.analyses.remote import Effort
from ..jobs.query import Ends
from ..maps import Map
from ..output import number, print_json, say
from . import _options as options

start_option = options.group(
    "ends",
    Ends,
    click.option("--from", "start", metavar="POINT", help="X,Y or a vertex [the file's start]."),
)


def by_label(map_: Map, costs: dict[int, int | float]) -> dict[str, int | float | None]:
    """A cost for every vertex but walls, under the name that the user would type."""
    return {map_.label(v): costs.get(v) for v in range(map_.vertices) if map_.free(v)}


def cost_text(cost: int | float | None) -> str:
    return "-" if cost is None else number(cost)


def report_cycle(cycle: Cycle, effort: Effort, as_json: bool, **empty: Any) -> int:
    """Show a negative cycle in place of the answer, whose JSON keys are in `empty`."""
    if as_json:
        print_json({**empty, **cycle.json(), **effort.json()})
    else:
        say(f"{cycle}\n{effort}")
    return NO_ROUTE
