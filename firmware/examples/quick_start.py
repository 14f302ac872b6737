"""A route round a wall."""

from bitwave import Grid, Planner

grid = Grid(64, 48)
for y in range(40):
    grid.block(30, y)

planner = Planner(grid)
cost = planner.search(grid.vertex(0, 0), grid.vertex(63, 0))
print(cost, "steps")
for vertex in planner.path():
    print(grid.xy(vertex))
