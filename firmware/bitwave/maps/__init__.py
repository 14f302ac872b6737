"""Grids, mazes and graphs, and "the neighbours of v" on each."""

from micropython import const

# The slots of `_shape`, the kernels' view of a Grid or Maze.
_WIDTH = const(0)
_HEIGHT = const(1)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)  # 0 for a maze
_STRAIGHT = const(4)  # the length of a straight step
_DIAGONAL = const(5)  # and in the next slot that of a diagonal one, or 0 for none
_FREE_SIDES = const(6)  # the free cells that a diagonal needs beside it
_WRITABLE = const(10)  # 0 if a Grid's data is read-only, which no pointer would notice

# Two for a map whose `_arcs` is `tiling`. Hexagons have diagonals of length 1 that may squeeze.
_JOINED = const(8)  # 1 if the left and right edges meet, plus 2 if the top and bottom do
_HEXAGONS = const(9)  # 0 for squares; for hexagons, the sum of those below that apply
_BY_ROWS = const(1)  # every other row lies half a cell to the right
_BY_COLUMNS = const(2)  # every other column lies half a cell down
_EVEN_SHIFTED = const(4)  # those are the even ones

# The slots of a Graph's `_shape`: the widths of its fields, and then two offsets.
_START_BITS = const(0)
_VERTEX_BITS = const(1)
_WEIGHT_BITS = const(2)
_RECORD_BITS = const(3)
_RECORDS = const(4)  # the bit at which the first record starts
_LEAST_WEIGHT = const(5)  # what to add to a weight; negative weights stay shifted up to 0
