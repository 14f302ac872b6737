"""A flood fill as a careful micromouse builder writes it. Runs in the agent's namespace.

Nothing is allocated in a flood, walls are a bit mask for each cell so that no bounds are tested,
and clearing is one block copy.
"""

import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from bitwave.robots.field import Field

    Ints = list[int]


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
