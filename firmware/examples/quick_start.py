"""A route round a wall."""

from bitwave import Grid, Planner

grid = Grid(64, 48)
grid.fill(30, 0, 1, 40)

planner = Planner(grid)
print(planner.search((0, 0), (63, 0)), "steps")
for cell in planner.cells():
    print(cell)
