"""A buffer is read rightly or refused."""

from array import array

from bitwave import Grid, Planner

for make, goal, right in (
    (lambda: Grid(4, 1, max_cost=2, data=bytearray([0b10101010])), 3, 9),  # costs of 3
    (lambda: Grid(8, 4, data=array("i", [0, 255, 0, 0])), 24, None),  # items wider than a byte
):
    try:
        cost = Planner(make()).search(0, goal)
    except (TypeError, ValueError):
        continue
    assert cost == right, cost
