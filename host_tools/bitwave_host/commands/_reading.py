"""The options that say how a file is read. Each is named after a field of `Reading`."""

import functools
from collections.abc import Callable
from typing import Any

import click

from ..readers.options import CHOICES


def _heeding_start(function: Callable[..., Any]) -> Callable[..., Any]:
    """Three columns of numbers are a grid if --from names a cell, and edges if a vertex."""

    @functools.wraps(function)
    def hinted(**values: Any) -> Any:
        start = values["ends"].start if "ends" in values else values.get("start")
        return function(**values, by_cells="," in start if isinstance(start, str) else None)

    return hinted


READING: tuple[Callable[[Callable[..., Any]], Callable[..., Any]], ...] = (
    _heeding_start,
    click.option("--diagonal", is_flag=True, help="Give a grid eight neighbours."),
    click.option(
        "--corners",
        type=click.Choice(CHOICES["corners"]),
        default="strict",
        help="A diagonal needs both cells beside it free, one, or none [strict].",
    ),
    click.option(
        "--ratio",
        type=click.Choice(CHOICES["ratio"]),
        default="fine",
        help="A diagonal costs 577/408, 3/2 or 1 times a straight step [fine].",
    ),
    click.option(
        "--hex",
        type=click.Choice(CHOICES["hex"]),
        help="The cells are hexagons, with these rows (r) or columns (q) shifted.",
    ),
    click.option("--wrap", type=click.Choice(CHOICES["wrap"]), help="Join opposite edges."),
    click.option("--directed", is_flag=True, help="Read an edge list as one-way arcs."),
    click.option("--weight", metavar="NAME", help="The column or attribute with weights, or none."),
    click.option(
        "--wall",
        multiple=True,
        metavar="VALUE",
        help="A number, range, character, colour or tile that is a wall; may be repeated.",
    ),
    click.option(
        "--free",
        multiple=True,
        metavar="VALUE",
        help="One that is free; may be repeated. Every value that is not named is then a wall.",
    ),
    click.option(
        "--cost",
        multiple=True,
        metavar="VALUE=COST",
        help="The cost of entering such a cell; may be repeated.",
    ),
    click.option(
        "--layer",
        multiple=True,
        metavar="NAME",
        help="The layer of a Tiled map that holds its walls; may be repeated.",
    ),
    click.option(
        "--threshold",
        type=float,
        metavar="GREY",
        help="A picture's pixels darker than this, of 255, are walls [found from the picture].",
    ),
    click.option(
        "--unknown",
        type=click.Choice(CHOICES["unknown"]),
        help="A ROS map's unknown cells [blocked], or a maze's unknown walls [free].",
    ),
    click.option("--metres", "--meters", is_flag=True, help="Points and costs on a ROS map."),
    click.option(
        "--inflate",
        type=float,
        default=0,
        metavar="RADIUS",
        help="Keep this far from walls: metres on a ROS map, cells on other grids.",
    ),
    click.option(
        "--read-as",
        type=click.Choice(CHOICES["read_as"]),
        help="What a table is, where its content leaves doubt.",
    ),
    click.option("--encoding", metavar="NAME", help="The code page of a file that is not Unicode."),
)
