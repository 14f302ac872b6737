"""Equips a Planner that has options, or a map that `detour` does not suit. No other loads this."""

from micropython import const

from . import _load
from .astar.detour_sizes import equip_detour, measure
from .core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_NONE = const(0x3FFFFFFF)


def apply(
    planner: Any,
    kind: Any,
    algorithm: str,
    ram: int | None,
    front: int | None,
    bound: int | None,
    open_ends: bool,
    size: int,
) -> None:
    """`kind` is Planner, and the rest are its arguments."""
    graph = planner.graph
    if size != 1 or (open_ends and hasattr(graph, "max_cost")):  # only grids have blocked ends
        _load("rules.engine").equip(planner, kind, (algorithm, ram, front, bound), open_ends, size)
        return
    limit = min(graph._bound, _NONE - graph._longest)
    if bound is not None:
        limit = min(limit, whole("bound", bound, 0, _NONE) + 1)
    if front is not None:
        whole("front", front, 1, 0x1000000)
    if ram is None and algorithm in ("auto", "guided") and graph._cells:
        sizes = measure(graph)
        try:
            if not sizes:
                _load("astar.best_first_sizes").equip(planner, front, limit)
                return
            if not sizes[2] or front or algorithm != "auto":
                equip_detour(planner, sizes[0], front or sizes[1])
                return
            ram = sizes[2]
        except MemoryError:
            if algorithm != "auto":
                raise
    if ram is None and algorithm != "auto":
        table = _load("algorithms")
        table.make(planner, table.named(algorithm), front, limit)
    else:
        _load("choice").fit(planner, algorithm, ram, front, limit)
