"""Options that several commands share. Each group reaches a command as one argument."""

import dataclasses
import functools
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ..device.targets import Target
from ..jobs.planning import Wish
from ..jobs.query import Ends
from ..readers import Reading
from ._reading import READING

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


class Size(click.ParamType):  # type: ignore[type-arg]
    """Bytes, as 4096, 192K or 2M."""

    name = "size"

    def convert(self, value: Any, param: Any, ctx: Any) -> int:
        match = re.fullmatch(r"(\d{1,12}(?:\.\d+)?) ?([kmg]?)(?:i?b)?", str(value).strip().lower())
        if not match:
            self.fail(f"{value!r} is not a size such as 4096, 192K or 2M", param, ctx)
        size = int(float(match[1]) * 1024 ** " kmg".index(match[2] or " "))
        if not 0 < size <= 1 << 31:
            self.fail(f"{value!r} is not from 1 byte to 2G", param, ctx)
        return size


def group(name: str, kind: type[Any], *options: Decorator) -> Decorator:
    """Gather options into the dataclass `kind`, whose fields they are named after."""

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def gathered(**values: Any) -> Any:
            names = [field.name for field in dataclasses.fields(kind) if field.name in values]
            values[name] = kind(**{each: values.pop(each) for each in names})
            return function(**values)

        for option in reversed(options):
            gathered = option(gathered)  # type: ignore[assignment]
        return gathered

    return decorate


file_argument = click.argument("file", type=click.Path(path_type=Path))
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")

kernel_option = click.option(
    "--kernel",
    type=click.Choice(["viper", "bytecode"]),
    help="Bytecode does without machine code [viper where it runs].",
)

ends_options = group(
    "ends",
    Ends,
    click.option("--from", "start", metavar="POINT", help="X,Y or a vertex [the file's start]."),
    click.option("--to", "goals", metavar="POINT", multiple=True, help="A goal; may be repeated."),
)

reading_options = group("reading", Reading, *READING)

wish_options = group(
    "wish",
    Wish,
    click.option(
        "--algorithm",
        default="auto",
        metavar="NAME",
        help="guided, frontier, dial, dijkstra, tree, fifo, a1 to a8, or a6p to a8p "
        "[auto: the fastest that fits].",
    ),
    click.option("--ram", type=Size(), help="The most that the planner may take."),
    click.option(
        "--front", type=click.IntRange(1, 1 << 24), metavar="N", help="Places in its list."
    ),
)

target_options = group(
    "target",
    Target,
    click.option(
        "--on",
        default="unix",
        metavar="TARGET",
        help="unix, cpython, emulated-pico, qemu-microbit, auto or a serial port [unix].",
    ),
    click.option("--heap", type=Size(), help="The unix port's whole heap [enough for the job]."),
    kernel_option,
    click.option("--from-ram", is_flag=True, help="Write nothing to the board."),
    click.option(
        "--timeout",
        type=click.FloatRange(0.01, 3600),
        default=1.0,
        metavar="SECONDS",
        help="The silence after which the link tries again [1].",
    ),
)
