"""Directions, as kernels number steps, and headings, as users name them.

Directions 0 to 3 are +y, +x, -y, -x, and 4 to 7 the diagonals that follow each of them in that
order; `lattice_arcs` tries them so. In a Maze a heading is the direction. A Grid has row 0 at the
top, so there north is -y, and left and right are as they look on a screen.
"""

import micropython
from micropython import const

from ..core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells

_CELL_BITS = const(3)
_DIAGONAL = const(5)
_DX = const(0b00_00_10_10_00_01_10_01)
_DY = const(0b10_00_00_10_01_00_01_10)

# The headings after `maze.WEST`.
NORTH_EAST = const(4)
SOUTH_EAST = const(5)
SOUTH_WEST = const(6)
NORTH_WEST = const(7)

# Tables of eight, an octal digit each, with the first on the right.
_AROUND = const(0o73625140)  # the directions by angle, in eighths of a turn
_ANGLES = const(0o75316420)  # the angles by direction
_GENTLEST_FIRST = const(0o45362710)  # turns, as angles
_MIRRORED = const(0o67453012)

_BY_OFFSET = const(0o407103526)  # the directions by 3 * (dy + 1) + dx + 1

# By the angle turned, clockwise.
WORDS = ("forward", "half right", "right", "sharp right", "back", "sharp left", "left", "half left")


def mirror(graph: Cells, value: int) -> int:
    """The heading of a direction, or the direction of a heading."""
    return _MIRRORED >> 3 * value & 7 if graph._shape[_CELL_BITS] else value


def direction_of(graph: Cells, heading: int) -> int:
    """As `mirror`, for a heading that a user gave."""
    return mirror(graph, whole("heading", heading, 0, 7 if graph._shape[_DIAGONAL] else 3))


@micropython.viper
def offset(width: int, direction: int) -> int:
    """What a step adds to a vertex."""
    return ((_DY >> 2 * direction & 3) - 1) * width + (_DX >> 2 * direction & 3) - 1


@micropython.viper
def between(width: int, vertex: int, ahead: int) -> int:
    """The direction of the step from one cell to another, or -1 if they do not touch."""
    dy = ahead // width - vertex // width
    dx = ahead - vertex - dy * width
    if vertex == ahead or dx < -1 or dx > 1 or dy < -1 or dy > 1:
        return -1
    return _BY_OFFSET >> 9 * dy + 3 * dx + 12 & 7


def angle(before: int, after: int) -> int:
    """The turn from one heading to another, in eighths clockwise."""
    return ((_ANGLES >> 3 * after) - (_ANGLES >> 3 * before)) & 7
