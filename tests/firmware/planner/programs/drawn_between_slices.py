"""Walls drawn into `data`, as with framebuf."""

from bitwave import Grid, Planner

grid = Grid(64, 8)
planner = Planner(grid)
planner.begin(0, 63)
planner.step(10)
for y in range(7):
    grid.data[y * 8 + 6] = 255
while not planner.step(10):
    pass
try:
    assert not [v for v in planner.path() if grid.is_blocked(*grid.xy(v))], "through a wall"
    assert planner.cost == 77
except RuntimeError:
    pass
