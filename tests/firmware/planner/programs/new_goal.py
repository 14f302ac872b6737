"""A mouse is given another goal, or refuses it."""

from bitwave import Mouse


def explore(mouse):
    while True:
        x, y = mouse.vertex % 4, mouse.vertex // 4
        walls = (y == 3, x == 3, y == 0, x == 0)
        ahead = mouse.heading
        mouse.sense(left=walls[ahead - 1], front=walls[ahead], right=walls[(ahead + 1) % 4])
        if mouse.act() is None:
            return mouse.cost()


mouse = Mouse(4, 4)
assert explore(mouse) == 2
try:
    mouse.goals = [15]
except AttributeError:
    raise SystemExit
assert explore(mouse) == 6, mouse.cost()
