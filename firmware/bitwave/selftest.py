"""A quick proof that the package runs on this board."""

from . import _load


def run() -> bool:
    """Search round a wall with the default planner and with a4. True if both are right."""
    grid = _load("grid").Grid(11, 5)
    for y in range(4):
        grid.block(5, y)
    for algorithm in ("auto", "a4"):
        planner = _load("planner").Planner(grid, algorithm)
        if planner.search(0, 10) != 18 or grid.vertex(5, 4) not in list(planner.path()):
            return False
    return True
