"""A rover that plans again when it meets a rock, in slices, while its other tasks keep running."""

import asyncio

from bitwave import Grid, Planner

ROCKS = [(20, y) for y in range(28)]  # the world, which the rover learns only by bumping into it
grid = Grid(40, 30)
planner = Planner(grid)
beats = 0


async def heartbeat() -> None:
    global beats
    while True:
        beats += 1  # a real rover steers its wheels here
        await asyncio.sleep(0)


async def drive(here: "tuple[int, int]", goal: "tuple[int, int]") -> bool:
    while here != goal:
        planner.begin(here, goal)
        while not planner.step(64):
            await asyncio.sleep(0)
        if planner.cost is None:
            return False
        for ahead in planner.cells():
            if ahead in ROCKS:
                grid.block(*ahead)
                break
            here = ahead
            await asyncio.sleep(0)  # the wheels turn
    return True


async def main() -> None:
    task = asyncio.create_task(heartbeat())
    arrived = await drive((0, 0), (39, 0))
    task.cancel()
    print("arrived" if arrived else "no route", "after", beats, "beats")


asyncio.run(main())
