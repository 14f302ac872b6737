"""A route in one call."""

import sys

from . import _load
from .planner import Planner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .core.contracts import End

_FOR_THE_PLANNER = ("algorithm", "ram", "front", "bound", "open_ends", "size")


def _without_numpy(end: Any) -> Any:
    """An end, or several, with NumPy's numbers and arrays as Python's own."""
    if hasattr(end, "dtype"):
        return end.tolist()
    if isinstance(end, set):
        return set(map(_without_numpy, end))
    return tuple(map(_without_numpy, end)) if isinstance(end, (tuple, list)) else end


def find_path(
    rows: Any, start: End, goal: End | Sequence[End], **options: Any
) -> list[tuple[int, int]] | None:
    """The cheapest route as a list of (x, y), or None if there is none.

        find_path(["..#", "...", "#.."], (0, 0), (2, 2))

    `rows` is a map, or what `Grid.from_rows` takes. `options` are those of `from_rows`, Grid and
    Planner. On a map without cells the route is a list of vertices. Each call makes a Planner, so
    for many searches keep one of your own.
    """
    wishes = {name: options.pop(name) for name in _FOR_THE_PLANNER if name in options}
    if not hasattr(rows, "_arcs"):
        rows = _load("maps.grid").Grid.from_rows(rows, **options)
    elif options:
        raise TypeError("%s is for rows; this map is made already" % sorted(options)[0])
    if "numpy" in sys.modules:  # never on a board
        start, goal = _without_numpy(start), _without_numpy(goal)
    planner = Planner(rows, **wishes)
    if planner.search(start, goal) is None:
        return None
    return list(planner.cells() if rows._cells else planner.path())  # type: ignore[arg-type]
