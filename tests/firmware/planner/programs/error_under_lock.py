"""An error while the heap is locked must leave the interpreter whole."""

import gc

import micropython

from bitwave import Grid, Planner

grid = Grid(8, 8)
grid.block(0, 0)
planner = Planner(grid)
planner.search(1, 63)


def refused():
    micropython.heap_lock()
    try:
        planner.search(0, 63)
    except Exception:
        return True
    finally:
        micropython.heap_unlock()
    return False


assert refused()
gc.collect()
others = [bytearray(b"\xff" * 16) for _ in range(3000)]
try:
    planner.search(0, 63)
    raise AssertionError("a blocked start was accepted")
except ValueError:
    pass
