"""A flood fill as a careful micromouse builder writes it. Runs in the agent's namespace.

It is sent as it stands, so that the native emitter compiles it. Nothing is allocated in a flood,
walls are a bit mask for each cell so that no bounds are tested, and clearing is one block copy.
"""

import micropython


@micropython.native
def list_flood(exits, blank, costs, queue, goals, width):  # type: ignore[no-untyped-def]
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
