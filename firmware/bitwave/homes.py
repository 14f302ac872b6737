"""The module of each public name. Only a program that goes beyond the maps and Planner loads it."""

HOMES = {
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


# What `from bitwave import *` gives. Every name would be more code than most boards have room for.
__all__ = ("Grid", "Maze", "Graph", "Planner", "NORTH", "EAST", "SOUTH", "WEST")  # noqa: F822


def home(name: str) -> str:
    if name == "__all__":
        return "homes"
    if name not in HOMES:
        raise AttributeError(name)
    return HOMES[name]
