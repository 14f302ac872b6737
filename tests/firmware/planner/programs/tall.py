"""Odd shapes within the limits."""

import gc

from bitwave import Grid, Planner

assert Planner(Grid(1, 8388700)).search(8388699, 0) == 8388699
grid = Grid(4, 16384)
gc.collect()
before = gc.mem_alloc()
planner = Planner(grid)
gc.collect()
assert gc.mem_alloc() - before <= 65536 * 2.5 / 8 + 2048
