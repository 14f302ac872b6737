"""Where each public name is defined."""

from . import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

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


def find(name: str) -> Any:
    if name == "__all__":  # every name would be more code than most boards have room for
        return ["Grid", "Maze", "Graph", "Planner", "NORTH", "EAST", "SOUTH", "WEST"]
    for line in _HOMES.split("\n"):
        words = line.split()
        if name in words[1:]:
            try:
                return getattr(_load(words[0]), name)
            except ImportError:
                raise ImportError("%s is not installed; add --with %s" % (name, name))
    raise AttributeError(name)
