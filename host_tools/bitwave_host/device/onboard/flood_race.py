"""A flood fill as a careful micromouse builder writes it. Runs in the agent's namespace.

Nothing is allocated in a flood, walls are a bit mask for each cell so that no bounds are tested,
and clearing is one block copy.
"""

import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from bitwave.maps.maze import Maze
    from bitwave.robots.field import Field
    from bitwave.robots.mouse import Mouse

    Ints = list[int]
    # A function and the calls that it makes. Given False, it does all but those calls.
    Job = tuple[Callable[[bool], object], int]


@micropython.native
def list_flood(exits: Ints, blank: Ints, costs: Ints, queue: Ints, goals: Ints, width: int) -> None:
    costs[:] = blank
    tail = 0
    for cell in goals:
        costs[cell] = 0
        queue[tail] = cell
        tail += 1
    head = 0
    while head < tail:
        cell = queue[head]
        head += 1
        cost = costs[cell] + 1
        ways = exits[cell]
        if ways & 1:
            ahead = cell + width
            if costs[ahead] < 0:
                costs[ahead] = cost
                queue[tail] = ahead
                tail += 1
        if ways & 2:
            ahead = cell + 1
            if costs[ahead] < 0:
                costs[ahead] = cost
                queue[tail] = ahead
                tail += 1
        if ways & 4:
            ahead = cell - width
            if costs[ahead] < 0:
                costs[ahead] = cost
                queue[tail] = ahead
                tail += 1
        if ways & 8:
            ahead = cell - 1
            if costs[ahead] < 0:
                costs[ahead] = cost
                queue[tail] = ahead
                tail += 1


def racers(field: Field, exits: Ints, lists: list[Ints], goals: Ints, width: int) -> object:
    """Both sides. Each floods eight times, so that the timing loop's own cost counts for little."""
    blank, costs, queue = lists

    def ours(field: Field = field, goals: Ints = goals) -> None:
        for _ in range(8):
            field.flood(goals)

    def theirs() -> None:
        for _ in range(8):
            list_flood(exits, blank, costs, queue, goals, width)

    return ours, theirs


def same_costs(field: Field, costs: Ints) -> bool:
    return all(field.cost(v) == (None if cost < 0 else cost) for v, cost in enumerate(costs))


def flood_job(field: Field, exits: Ints, goals: Ints, mouse: type[Mouse]) -> Job:
    def job(calls: bool, field: Field = field, goals: Ints = goals) -> None:
        for _ in range(8):
            if calls:
                field.flood(goals)

    return job, 8


def next_job(field: Field, exits: Ints, goals: Ints, mouse: type[Mouse]) -> Job:
    """From every cell, with a previous one and without."""

    def job(calls: bool, field: Field = field) -> None:
        for v in range(len(exits)):
            previous = v ^ 1
            if calls:
                field.next(v)
                field.next(v, previous)

    return job, 2 * len(exits)


def cost_job(field: Field, exits: Ints, goals: Ints, mouse: type[Mouse]) -> Job:
    def job(calls: bool, field: Field = field) -> None:
        for v in range(len(exits)):
            if calls:
                field.cost(v)

    return job, len(exits)


def wall_job(field: Field, exits: Ints, goals: Ints, mouse: type[Mouse]) -> Job:
    """Every call changes a wall."""

    def job(calls: bool, maze: Maze = mouse(16, 16).maze) -> None:  # noqa: B008
        for x in range(15):
            if calls:
                maze.set_wall(x, 4, 0)
                maze.set_wall(x, 4, 1)
                maze.set_wall(x, 4, 0, False)
                maze.set_wall(x, 4, 1, False)

    return job, 60


def mouse_job(field: Field, exits: Ints, goals: Ints, mouse: type[Mouse]) -> Job:
    """A new mouse's whole exploration, with the readings of its three sensors worked out first."""
    readings: list[tuple[bool, bool, bool]] = []
    scout = mouse(16, 16, goals)
    while not readings or scout.act():
        walls = ~(exits[scout.vertex] * 17 >> scout.heading)
        readings.append((walls & 8 > 0, walls & 1 > 0, walls & 2 > 0))
        scout.sense(*readings[-1])

    def job(calls: bool) -> Mouse:
        explorer = mouse(16, 16, goals)
        for left, front, right in readings:
            if calls:
                explorer.sense(left, front, right)
                explorer.act()
        return explorer

    return job, len(readings)
