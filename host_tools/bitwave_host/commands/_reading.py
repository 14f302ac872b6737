"""The options that say how a file is read. Each is named after a field of `Reading`."""

import click

from ..maps import FREE_SIDES, RATIOS

READING = (
    click.option("--diagonal", is_flag=True, help="Give a grid eight neighbours."),
    click.option(
        "--corners",
        type=click.Choice(list(FREE_SIDES)),
        default="strict",
        help="A diagonal needs both cells beside it free, one, or none [strict].",
    ),
    click.option(
        "--ratio",
        type=click.Choice(list(RATIOS)),
        default="fine",
        help="A diagonal costs 577/408 or 3/2 of a straight step [fine].",
    ),
    click.option("--directed", is_flag=True, help="Read an edge list as one-way arcs."),
)
