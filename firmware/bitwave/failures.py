"""What a planner says when it cannot answer. The words take no heap until they are needed."""

from micropython import const

# 0, 3 and 4 are the planner's phases of the same names.
_IDLE = const(0)
_FULL = const(3)
_CLIPPED = const(4)
_UNFINISHED = const(5)
_STALE = const(6)
_WALLED = const(7)
_TOO_DEAR = const(8)


def failure(kind: int, size: int) -> Exception:
    if kind == _IDLE:
        return RuntimeError("no search has begun")
    if kind == _FULL:
        return MemoryError("the front outgrew %d places; try front=%d" % (size, 2 * size))
    if kind == _CLIPPED:
        return OverflowError("no route costs %d or less; raise the bound" % (size - 1))
    if kind == _UNFINISHED:
        return RuntimeError("no search has finished")
    if kind == _STALE:
        return RuntimeError("the route is out of date; search again")
    if kind == _WALLED:
        return ValueError("the start is inside a wall")
    if kind == _TOO_DEAR:
        return OverflowError("costs could pass a board's 2**30; scale them down, or give bound=")
    return TypeError("a Planner needs a Grid, Maze or Graph")
