"""A turn-based unit: show its movement range, then move it as near to the enemy as it can get."""

from bitwave import Field, Grid, Reach

LEVEL = (
    "....~~......",
    "..#.~~..##..",
    "..#..~..#...",
    "..#.....#...",
    "....~~......",
)
MOVES = 5  # a turn's movement points; water takes three

grid = Grid.from_rows(LEVEL, walls="#", costs={"~": 3})
knight, enemy = (1, 2), (10, 2)
grid.block(*knight)  # units stand in each other's way
grid.block(*enemy)
reach = Reach(grid, open_ends=True)  # a unit may start from its own, blocked cell
to_enemy = Field(grid, open_ends=True)
to_enemy.flood([enemy])

turn = 0
while to_enemy.cost(knight) != 1:
    turn += 1
    print("turn", turn, "-", reach.search(knight, MOVES), "cells in range")
    in_range = {(x, y): cost for x, y, cost in reach.cells()}
    for y, row in enumerate(LEVEL):
        print("".join(str(in_range.get((x, y), tile)) for x, tile in enumerate(row)))

    best = min(sorted(in_range), key=lambda cell: to_enemy.cost(cell) or 0)  # or the player picks
    print("moves by", [grid.xy(vertex) for vertex in reach.path(best)])
    grid.set_cost(knight[0], knight[1], 3 if LEVEL[knight[1]][knight[0]] == "~" else 1)
    knight = best
    grid.block(*knight)

print("the knight attacks from", knight)
