"""What is constant in a flat build, by the firmware's own names."""

import ast
from dataclasses import dataclass, field
from typing import Any

from ..cpython import algorithms, firmware

_SHAPE = ("_WIDTH", "_HEIGHT", "_ROW_BYTES", "_CELL_BITS", "_STRAIGHT", "_DIAGONAL", "_FREE_SIDES")


def reference(module: str, name: str = "") -> ast.Name:
    """A module, or a name in it, as `Linker.global_` takes it."""
    return ast.Name(f"{module}:{name}", ast.Load())


@dataclass
class Facts:
    """A value is a constant or a name. What is stored in these attributes and slots is dropped."""

    attributes: dict[str, Any] = field(default_factory=dict)  # of any object
    slots: dict[str, int] = field(default_factory=dict)  # by the constant that indexes them
    results: dict[str, Any] = field(default_factory=dict)  # of functions
    parameters: dict[str, dict[str, Any]] = field(default_factory=dict)  # by function or class
    constants: dict[str, int] = field(default_factory=dict)  # in place of the source's
    unchecked: set[str] = field(default_factory=set)  # checks, which give their second argument
    never: set[str] = field(default_factory=set)  # phases and types that do not come about
    omitted: set[str] = field(
        default_factory=lambda: {"__setattr__", "__str__"}
    )  # members left out
    silent: bool = False  # exceptions need no words


def _for_algorithm(name: str) -> Facts:
    row = algorithms()[name]
    facts = Facts({**row._asdict(), "_row": None}, results={"named": None})
    facts.attributes |= {"_open_ends": False, "_stale": reference("core_checks", "stale")}
    facts.constants["_SHORT_CUTS"] = 0
    facts.never.add("ImportError")
    facts.results |= {"_walks": False}
    options = {"algorithm": name, "ram": None, "open_ends": False, "size": 1}
    facts.parameters["Planner"] = facts.parameters["apply"] = options
    if row.engine:
        facts.attributes |= {"_engine": reference(row.engine)}
        facts.results["complete"] = None
        for name in ("trace", "read_route", "failure"):
            own = getattr(firmware().module(row.engine), name, None)
            home = own.__module__.removeprefix("bitwave.") if own else "core_reading"
            facts.attributes[name] = reference(home, name)
    if row.front_kind not in ("list", "layers"):
        facts.never.add("_FULL")
    return facts


def _add_unit_steps(facts: Facts) -> None:
    """On a plain grid or a maze every step is 1 both ways, so no cost can pass its bound."""
    facts.attributes |= {"_longest": 1, "_shortest": 1, "_zeros": 0, "_one_way": 0, "_cells": True}
    facts.attributes |= {
        "_arcs": "maps_lattice_arcs",
        "_arc": reference("maps_lattice_arcs", "arc"),
    }
    facts.slots |= {"_STRAIGHT": 1, "_DIAGONAL": 0}
    facts.never.add("_CLIPPED")
    if facts.attributes["sizes"] == "tyurenkov_sizes":
        facts.slots |= {"_IN": 1, "_SCALE": 1, "_LONGEST": 1, "_DROPPED": 0}
        if facts.attributes["label_kind"] == "modular":
            facts.slots |= {"_LABEL_BITS": 2, "_MODULUS": 3}


def for_installation(algorithm: str, plain: bool) -> Facts:
    """For a package with one algorithm; if `plain`, with none of the options either."""
    facts = _for_algorithm(algorithm)
    if plain:
        _add_unit_steps(facts)
        facts.results |= {"a_map": None}
        facts.never.add("PAIRS")
        facts.parameters |= {"trace": {"at_once": 0}, "read_route": {"cells": 0}}
        facts.omitted |= {"cells", "route", "fill", "clear", "from_rows", "from_tiles"}
        facts.omitted |= {"copy", "save", "inflated", "sees", "mark_changed"}
        facts.omitted |= {"open_ends", "size", "wrap"}  # parameters
        facts.parameters["Maze"] = {"data": None}
        facts.parameters["Grid"] = {"diagonal": False, "max_cost": 1, "data": None, "wrap": ""}
        facts.parameters["Planner"]["bound"] = None
        if facts.attributes["front_kind"] in ("none", "scan", "phi"):
            facts.parameters["Planner"]["front"] = None
            facts.parameters |= {"make": {"front": 0}, "_make": {"words": 0}}
    return facts


def for_planner(planner: Any) -> Facts:
    """For one planner that was made on the host. Its map never changes."""
    facts, graph = _for_algorithm(planner.algorithm), planner.graph
    facts.silent = True
    facts.unchecked = {"vertex_of"}
    facts.never.add("PAIRS")
    facts.parameters["trace"] = {"at_once": 0}
    facts.results["outgrown"] = ast.Name("OverflowError", ast.Load())
    if graph._cells and graph._longest == 1:
        _add_unit_steps(facts)
    facts.attributes["_arc"] = reference(graph._arcs, "arc")
    if graph._cells:
        facts.slots |= zip(_SHAPE, graph._shape, strict=False)
    return facts
