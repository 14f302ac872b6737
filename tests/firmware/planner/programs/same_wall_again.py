"""A sensor that reports a known wall changes nothing."""

from bitwave import Grid, Planner

grid = Grid(64, 64)
for y in range(63):
    grid.block(32, y)
planner = Planner(grid)
planner.begin(0, 63)
for _ in range(100000):
    if planner.step(10):
        break
    grid.block(32, 0)
assert planner.cost == 189, planner.cost
