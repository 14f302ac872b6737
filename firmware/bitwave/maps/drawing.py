"""A grid or a maze as text, for `print`."""

from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CELL_BITS = const(3)
_HEXAGONS = const(9)
_BY_ROWS = const(1)
_EVEN_SHIFTED = const(4)

_SIGNS = "#.23456789+"  # by a cell's cost; the last is for 10 and more


def _grid_line(grid: Any, y: int) -> str:
    first = y * grid.width
    signs = [_SIGNS[min(grid._free(first + x), 10)] for x in range(grid.width)]
    layout = grid._shape[_HEXAGONS]
    if not layout & _BY_ROWS:
        return "".join(signs)
    return " " * (y & 1 ^ layout // _EVEN_SHIFTED) + " ".join(signs)


def _maze_lines(maze: Any, y: int) -> str:
    """A row's north walls, and then its west ones."""
    north = "".join("+---" if maze.has_wall(x, y, 0) else "+   " for x in range(maze.width))
    west = "".join("|   " if maze.has_wall(x, y, 3) else "    " for x in range(maze.width))
    return north + "+\n" + west + "|\n"


def text(lattice: Any) -> str:
    if lattice._shape[_CELL_BITS]:
        return "\n".join(_grid_line(lattice, y) for y in range(lattice.height))
    rows = "".join(_maze_lines(lattice, y) for y in range(lattice.height - 1, -1, -1))
    return rows + "+---" * lattice.width + "+"
