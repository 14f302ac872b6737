"""An ordinary cost map."""

from bitwave import Grid, Planner

grid = Grid(86, 86, diagonal=True, max_cost=255)
assert Planner(grid).search(0, 85) == 85 * grid.straight
