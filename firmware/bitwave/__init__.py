"""Exact shortest paths in a few bits per cell. Each name is imported on first use."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any
else:  # the build drops this whole statement
    from .core import _compiler  # noqa: F401

__version__ = "0.2.0"


def _load(module: str) -> Any:
    """A module of this package, which is imported the first time only."""
    loaded = globals()
    if module not in loaded:
        # An import that finds the heap locked or full leaves a null module behind, and the next
        # one crashes the board. So let this fail first.
        bytearray(256)
        loaded[module] = __import__(module, loaded, None, ("",), 1)
    return loaded[module]


def __getattr__(name: str) -> Any:
    if name in ("Grid", "Planner"):  # a program that needs no others is spared the table
        value = getattr(_load("maps.grid" if name == "Grid" else "planner"), name)
    else:
        value = _load("homes").find(name)
    globals()[name] = value
    return value
