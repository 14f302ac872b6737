"""A game in which three chasers share one field: one flood a frame, however many there are."""

from bitwave import Field, Grid

LEVEL = (
    "................",
    ".####.####.####.",
    ".#............#.",
    ".#.####..####.#.",
    "................",
)
grid = Grid(len(LEVEL[0]), len(LEVEL))
for y, row in enumerate(LEVEL):
    for x, cell in enumerate(row):
        if cell == "#":
            grid.block(x, y)

field = Field(grid)
player = grid.vertex(7, 2)
chasers = [grid.vertex(0, 0), grid.vertex(15, 0), grid.vertex(15, 4)]
previous = chasers[:]
frame = 0

while player not in chasers:
    frame += 1
    x, y = grid.xy(player)
    if frame % 2 and not grid.is_blocked(x - 1, y):  # a real game reads its buttons here
        player = grid.vertex(x - 1, y)
    if frame == 3:
        grid.block(5, 1)  # a door shuts
    field.flood(player)
    for i, chaser in enumerate(chasers):
        ahead = field.next(chaser, previous[i])  # straight on, if that is as good
        if ahead is not None:
            previous[i], chasers[i] = chaser, ahead

print("caught at", grid.xy(player), "in frame", frame)
