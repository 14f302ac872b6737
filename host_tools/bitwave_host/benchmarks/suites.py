"""The suites by name. docs/performance.md says what each measures."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from . import Bench, Row, analyses, cramped, flood, grids, rules, scaling, terrain, whole

_NAMED = ["a2", "a3", "a4", "a5", "a6", "a7", "a8", "a6p", "a7p", "a8p", "frontier"]

SUITES: dict[str, Callable[[Bench], Iterator[Row]]] = {
    "route": partial(whole.routes, reading="into_array"),
    "cells": whole.routes,
    **{name: partial(whole.routes, algorithm=name) for name in _NAMED},
    "graph": whole.mesh_route,
    "graph_build": whole.mesh_building,
    "block": whole.blocking,
    "import": whole.first_search,
    "four": grids.run,
    "four_routes": partial(grids.run, routes=True),
    "eight": partial(grids.run, diagonal=True),
    "bytecode": lambda bench: grids.run(
        replace(bench, target=replace(bench.target, kernel="bytecode"))
    ),
    "terrain": terrain.run,
    "cramped": cramped.run,
    "hexagons": partial(rules.run, variant=rules.HEXAGONS),
    "wrap": partial(rules.run, variant=rules.WRAP),
    "big_units": partial(rules.run, variant=rules.BIG_UNITS),
    "open_ends": partial(rules.run, variant=rules.OPEN_ENDS),
    "tiles": rules.tiles,
    "scaling": scaling.run,
    "flood": flood.run,
    "flood_compact": partial(flood.run, compact=True),
    "micromouse": flood.queries,
    "analyses": analyses.run,
}
