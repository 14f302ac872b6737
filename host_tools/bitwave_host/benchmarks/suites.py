"""The suites by name. docs/performance.md says what each measures."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..device.targets import Target
from . import Row, analyses, flood, grids, scaling, terrain

SUITES: dict[str, Callable[[Target, list[Path]], Iterator[Row]]] = {
    "analyses": analyses.run,
    "bytecode": lambda target, paths: grids.run(replace(target, kernel="bytecode"), paths),
    "eight": partial(grids.run, diagonal=True),
    "flood": flood.run,
    "flood_compact": partial(flood.run, compact=True),
    "four": grids.run,
    "four_routes": partial(grids.run, routes=True),
    "scaling": scaling.run,
    "terrain": terrain.run,
}
