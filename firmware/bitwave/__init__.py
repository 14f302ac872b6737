"""Exact shortest paths in a few bits per cell. Each name is imported on first use."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "Grid": "grid",
    "Maze": "maze",
    "NORTH": "maze",
    "EAST": "maze",
    "SOUTH": "maze",
    "WEST": "maze",
    "Graph": "graph",
    "Planner": "planner",
    "Distances": "distances",
    "NegativeCycle": "distances",
    "LimitedRoutes": "edge_limited",
    "Projection": "projection",
    "Steiner": "steiner",
    "Field": "field",
    "Mouse": "mouse",
    "TurnPlanner": "turns",
    "Nearest": "nearest",
    "moves": "readout",
    "corners": "readout",
    "load": "stored",
}


def _load(module: str) -> Any:
    """Import a module of this package. Unlike a statement, this allocates nothing next time."""
    return __import__(module, globals(), None, ("",), 1)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(_load(_HOMES[name]), name)
