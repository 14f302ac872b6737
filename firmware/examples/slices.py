"""A long search that lets a control loop keep running."""

from bitwave import Grid, Planner

grid = Grid(200, 200)
for x in range(10, 200, 10):  # walls with a gap at the top and the bottom in turn
    grid.fill(x, x // 10 % 2, 1, 199)

planner = Planner(grid)
planner.begin((0, 0), (199, 199))
turns = 0
while not planner.step(100):
    turns += 1  # read the sensors and drive the motors here
print(planner.cost, "steps, found over", turns, "turns of the loop")
