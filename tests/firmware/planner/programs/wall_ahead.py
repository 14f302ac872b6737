"""A robot drives while it reads, and finds a wall ahead."""

from bitwave import Grid, Planner

grid = Grid(8, 1)
planner = Planner(grid)
planner.search(0, 7)
try:
    for vertex in planner.path():
        assert vertex != 5, "into a wall"
        if vertex == 1:
            grid.block(5, 0)
except RuntimeError:
    pass
