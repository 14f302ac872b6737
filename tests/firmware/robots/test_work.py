"""Each fast path of this room, held by the work that it saves."""

from random import Random

from bitwave_host.benchmarks.flood import seeded_maze
from support.work import GRID, MAZE, OPEN, ROUGH, held_to

EXPLORE = """while 1:
 x,y=m.xy(u.vertex);h=u.heading
 u.sense(m.has_wall(x,y,h-1&3),m.has_wall(x,y,h),m.has_wall(x,y,h+1&3))
 if not u.act():break"""

JOBS = {
    "a contest flood": (MAZE, "f=b.Field(m);f.flood(0)", "f.flood(119)", (5, 1570)),
    "a unit flood": (GRID, "f=b.Field(m)", "f.flood(0)", (16, 11855)),
    "a weighted flood": (ROUGH, "f=b.Field(m)", "f.flood(0)", (208, 29898)),
    "a mouse": (seeded_maze(Random(1), 6), "u=b.Mouse(6,6)", EXPLORE, (768, 4320)),
    "turns at a price": (OPEN, "p=b.TurnPlanner(m,2)", "p.search(2000,2003)", (177, 3904)),
}
test_work = held_to(JOBS)
