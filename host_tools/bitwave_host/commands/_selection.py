"""The options of `build` and `flash` that choose the parts of the package."""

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
        help="A class or an algorithm to include; may be repeated [all; micro:bit: Grid, Planner].",
    ),
    click.option("--algorithm", metavar="NAME", help="The planner's [its default; micro:bit: a4]."),
)
