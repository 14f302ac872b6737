"""Exact shortest paths in a few bits per cell. Each name is imported on first use."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any
else:  # the build drops this whole statement
    from .core import _compiler  # noqa: F401

__version__ = "0.2.0"

# What `from bitwave import *` gives. Every name would be more code than most boards have room for.
__all__ = ("Grid", "Maze", "Graph", "Planner", "NORTH", "EAST", "SOUTH", "WEST")  # noqa: F822

# Each module, and its public names. As one string they take a third of the heap that a dict would.
_HOMES = """maps.grid Grid
planner Planner
finding find_path
maps.maze Maze NORTH EAST SOUTH WEST
maps.hexagons HexGrid
maps.compass NORTH_EAST SOUTH_EAST SOUTH_WEST NORTH_WEST
maps.graph Graph
maps.space Space
maps.stored load
fifo.distances Distances
fifo.correcting NegativeCycle
potachits.limited LimitedRoutes
melentiev.projection Projection
levin.steiner Steiner
robots.field Field
robots.mouse Mouse
robots.turns TurnPlanner
robots.nearest Nearest
robots.reach Reach
robots.smoothing smooth
robots.readout moves corners"""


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
    for line in _HOMES.split("\n"):
        words = line.split()
        if name in words[1:]:
            value = globals()[name] = getattr(_load(words[0]), name)
            return value
    raise AttributeError(name)
