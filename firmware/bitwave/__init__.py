"""Exact shortest paths in a few bits per cell. Each name is imported on first use."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__version__ = "0.1.0"


def _load(module: str) -> Any:
    """Import a module of this package. Unlike a statement, this allocates nothing next time."""
    return __import__(module, globals(), None, ("",), 1)


def __getattr__(name: str) -> Any:
    home = (
        name.lower() if name in ("Grid", "Maze", "Graph", "Planner") else _load("homes").home(name)
    )
    return getattr(_load(home), name)
