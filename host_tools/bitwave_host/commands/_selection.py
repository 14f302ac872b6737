"""The options of `build` and `flash` that choose what a micro:bit gets."""

import click

from ..build.selection import Selection
from ._options import group

selection_options = group(
    "selection",
    Selection,
    click.option(
        "--with",
        "names",
        metavar="NAME",
        multiple=True,
        help="micro:bit only: a name to include; may be repeated [Grid, Planner].",
    ),
    click.option("--algorithm", metavar="NAME", help="micro:bit only: the planner's one [a4]."),
)
