"""The options of `solve` that say what kind of route is wanted, and for whom."""

import re
from fractions import Fraction
from typing import Any

import click

from ..jobs.rules import Rules
from ..jobs.steering import Steering
from ..reference.headings import HEADINGS
from ._options import group


def _cost(ctx: click.Context, param: click.Parameter, text: str | None) -> Any:
    if text is not None and not re.fullmatch(r"\d{1,12}(\.\d{0,12})?|\.\d{1,12}", text):
        raise click.BadParameter(f"{text!r} is not a number such as 2 or 0.5")
    return None if text is None else Fraction(text)


steering_options = group(
    "steering",
    Steering,
    click.option(
        "--nearest", is_flag=True, help="If no goal can be reached, end as near to one as possible."
    ),
    click.option("--fewest-turns", is_flag=True, help="Of the shortest routes, the straightest."),
    click.option(
        "--turn-cost",
        callback=_cost,
        metavar="COST",
        help="The cheapest route if a turn costs this.",
    ),
    click.option(
        "--heading",
        type=click.Choice(HEADINGS, case_sensitive=False),
        metavar="WAY",
        help="Start facing north (up), east, north-east and so on, and count turns [any].",
    ),
    click.option("--moves", is_flag=True, help="Also give the route as moves and as corners."),
    click.option("--smooth", is_flag=True, help="Also give it as a few straight lines."),
    click.option(
        "--within",
        callback=_cost,
        metavar="COST",
        help="A movement range: every cell that costs at most this. A goal is optional.",
    ),
)

rules_options = group(
    "rules",
    Rules,
    click.option(
        "--open-ends", is_flag=True, help="They may be blocked, as when units stand on them."
    ),
    click.option(
        "--size",
        type=click.IntRange(1),
        default=1,
        metavar="N",
        help="A square of this side travels, named by its top left cell [1].",
    ),
)
