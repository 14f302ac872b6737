"""A chase through a tunnel, drawn on a framebuf. Three chasers share one flood a frame."""

from framebuf import MONO_HLSB, FrameBuffer

from bitwave import Field, Grid

LEVEL = (
    "################",
    "#......##......#",
    "###.########.###",
    "....#......#....",  # the tunnel: off one side and in at the other
    "###.#.####.#.###",
    "#..............#",
    "################",
)
grid = Grid.from_rows(LEVEL, wrap="x")
field = Field(grid)
screen = FrameBuffer(bytearray(64 * 28 // 8), 64, 28, MONO_HLSB)  # or a display's driver
player, chasers = (2, 3), [(14, 1), (8, 3), (1, 1)]
previous = chasers[:]
frame = 0

while player not in chasers:
    frame += 1
    left = (player[0] - 1) % grid.width, player[1]  # a real game reads its buttons here
    if frame < 3 and not grid.is_blocked(*left):
        player = left
    if frame == 2:
        grid.block(3, 2)  # a door shuts
    field.flood([player])
    for i, chaser in enumerate(chasers):
        ahead = field.next(chaser, previous[i])  # straight on, if that is as good
        if ahead is not None:
            previous[i], chasers[i] = chaser, ahead

    screen.fill(0)
    for x, y in map(grid.xy, range(grid.vertices)):
        screen.fill_rect(4 * x, 4 * y, 4, 4, grid.is_blocked(x, y))
    for x, y in chasers:
        screen.rect(4 * x, 4 * y, 3, 3, 1)
    screen.pixel(4 * player[0] + 1, 4 * player[1] + 1, 1)

for y in range(28):  # on a board: screen.show()
    print("".join(" #"[screen.pixel(x, y)] for x in range(64)))
print("caught at", player, "from", previous[chasers.index(player)], "in frame", frame)
