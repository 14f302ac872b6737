"""Grids, mazes and graphs as the host holds them. This shares no code with the firmware."""

from .base import MAX_CELL_COST, MAX_COST, MAX_VERTICES, MAX_WEIGHT, Lattice, Map, Point, Problem
from .graph import Edge, GraphMap
from .grid import FREE_SIDES, LAYOUTS, RATIOS, WRAPS, GridMap
from .maze import OPEN, UNKNOWN, WALL, MazeMap

__all__ = [
    "MAX_CELL_COST", "MAX_COST", "MAX_VERTICES", "MAX_WEIGHT",
    "Lattice", "Map", "Point", "Problem", "Edge", "GraphMap",
    "FREE_SIDES", "LAYOUTS", "RATIOS", "WRAPS", "GridMap", "OPEN", "UNKNOWN", "WALL", "MazeMap",
]  # fmt: skip
