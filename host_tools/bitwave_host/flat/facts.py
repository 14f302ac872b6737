"""What is constant in a flat build, by module, as the source of an expression and its value.

Slots of a planner's state appear as numbers, since the firmware's own constants are folded first.
A fact that no longer matches the source costs only heap.
"""

import ast
from typing import Any

from ..cpython import firmware

Facts = dict[str, dict[str, Any]]

_WAVE = ("wave", "modular", "front_bits", "front_scan", "rows", "front_list", "front_field")


def _add(facts: Facts, modules: tuple[str, ...], known: dict[str, Any]) -> None:
    for module in modules:
        facts.setdefault(module, {}).update(known)


def _for_algorithm(algorithm: str) -> Facts:
    facts: Facts = {"planner": {"algorithm": algorithm, "ram": None}}
    _add(facts, ("sizes", "modular", "rows"), {"name": algorithm, "planner.algorithm": algorithm})
    if algorithm != "guided":
        _add(facts, ("planner",), {"self._dash": None, "not self._engine": True})
    if algorithm < "a6":
        _add(facts, ("wave",), {"engine.route": None, "planner._engine.route": None})
    return facts


def _add_parts(facts: Facts, engine: str, arcs: str) -> None:
    """With one engine and one kind of map, calls through modules become plain calls."""

    def direct(module: str, name: str) -> ast.Name:
        return ast.Name(f"{module}:{name}")  # as `Linker.global_` takes it

    owners = ("self._engine", "planner._engine", "engine")
    functions = ("prepare", "begin", "step", "after", "take", "offer")
    calls = {f"{owner}.{name}": direct(engine, name) for owner in owners for name in functions}
    calls |= dict.fromkeys(("planner._arc", "arc"), direct(arcs, "arc"))
    calls |= {"offer": direct(engine, "offer"), "_load('sizes').make": direct("sizes", "make")}
    _add(facts, ("planner", "wave", "modular", "edge_marks"), calls)
    _add(facts, ("planner", "wave"), {"_load(engine)": None, "_load(graph._arcs).arc": None})


def _add_unit_steps(facts: Facts, algorithm: str) -> None:
    """On a plain grid or a maze every step is 1 both ways, so no cost can pass its bound."""
    steps = {"graph._longest": 1, "graph._shortest": 1, "graph._zeros": 0, "graph._one_way": False}
    _add(facts, ("planner", "sizes", "guided", *_WAVE), steps)
    _add(facts, ("planner",), {"self.graph._shortest": 1, "limit > 1073741822": False})
    _add(facts, _WAVE, {"scale": 1, "s[10]": 1, "s[11]": 0, "s[13]": 1})
    never = ("(bound + 1) * 1 > 1073741823", "1 >= s[9] - s[6]")
    _add(facts, ("wave",), {**dict.fromkeys(never, False), "s[2]": 1, "length": 1})
    _add(facts, ("lattice_arcs",), {"shape[4]": 1, "shape[5]": 0, "bits > 1": False})
    if algorithm in ("a4", "a5"):
        _add(
            facts, _WAVE, {"s[12]": 2, "s[17]": 3, "label_bits(graph, planner.algorithm, bound)": 2}
        )
        _add(facts, ("sizes",), {f"label_bits(graph, {algorithm!r}, bound)": 2})


def for_installation(algorithm: str, plain: bool) -> Facts:
    """For a package with one algorithm; if `plain`, with none of the options either."""
    facts = _for_algorithm(algorithm)
    if plain:
        _add_unit_steps(facts, algorithm)
        _add(facts, ("planner",), {"bound": None})
        if algorithm < "a6":
            engine = firmware().module("sizes")._ENGINES[algorithm]
            _add_parts(facts, engine, "lattice_arcs")
            _add(facts, ("planner",), {"front": None, "words": 0})
            _add(facts, ("sizes",), {"front": 0})
        _add(facts, ("planner",), {"hasattr(graph, '_arcs')": True})
        _add(facts, ("grid", "maze", "checks"), {"data": None})
        _add(
            facts, ("grid",), {"diagonal": False, "max_cost": 1, "self.max_cost": 1, "shape[5]": 0}
        )
        _add(
            facts, ("grid",), {"self._shape[3]": 1, "bit_length(whole('max_cost', 1, 1, 65535))": 1}
        )
    return facts


def for_planner(planner: Any) -> Facts:
    """For one planner that was made on the host. Its map's shape never changes."""
    facts = _for_algorithm(planner.algorithm)
    graph = planner.graph
    if hasattr(graph, "width") and graph._longest == 1:
        _add_unit_steps(facts, planner.algorithm)
    if planner.algorithm < "a6":
        _add_parts(facts, planner._engine.__name__.removeprefix("bitwave."), graph._arcs)
    shape = {f"shape[{index}]": value for index, value in enumerate(graph._shape)}
    _add(facts, ("lattice_arcs", "graph_arcs", "frontier_kernels"), shape)
    return facts
