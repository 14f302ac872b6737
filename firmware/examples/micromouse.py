"""A micromouse: explore until certain, keep the maze in flash, then list the speed run."""

from bitwave import EAST, NORTH, Maze, Mouse, TurnPlanner, moves

# This maze stands in for the world. On a robot, `wall` reads a sensor and `drive` runs the motors.
world = Maze(8, 8)
for i in range(6):
    world.set_wall(0, i, EAST)
    world.set_wall(i + 1, 5, NORTH)
    world.set_wall(i + 2, 1, NORTH)


def wall(side: int) -> bool:
    x, y = mouse.xy
    return world.has_wall(x, y, (mouse.heading + side) % 4)


def drive(move: "int | str") -> None:
    print(move)


mouse = Mouse(8, 8)  # starts at 0,0 facing north; the goal is the centre
speed_run = TurnPlanner(mouse.proven, turn_cost=2)
mouse.load("maze")  # what it learnt before the last reset, if anything

if not mouse.certain():
    while True:
        mouse.sense(left=wall(-1), front=wall(0), right=wall(1))
        action = mouse.act()
        if action is None:
            break
        drive(action)
    mouse.save("maze")

if mouse.cost() is None:
    print("the goal is walled off")
else:
    print("best route:", mouse.cost(), "steps")
    speed_run.search(mouse.vertex, mouse.goals, mouse.heading)
    for move in moves(mouse.proven, speed_run.path(), mouse.heading):
        drive(move)  # a number of cells forward, or a turn
