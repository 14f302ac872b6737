"""Directions, as kernels number steps, and headings, as users name them.

Directions 0 to 3 are +y, +x, -y, -x, and 4 to 7 the diagonals that follow each of them in that
order; `lattice_arcs` tries them so. In a Maze a heading is the direction. A Grid has row 0 at the
top, so there north is -y, and left and right are as they look on a screen.
"""

from micropython import const

from ..core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Cells

_CELL_BITS = const(3)
_DIAGONAL = const(5)

_STEP_X = b"\1\2\1\0\2\2\0\0"  # each plus one
_STEP_Y = b"\2\1\0\1\2\0\0\2"
_AROUND = b"\0\4\1\5\2\6\3\7"  # by angle, in eighths of a turn
_ANGLE = b"\0\2\4\6\1\3\5\7"
_MIRRORED = b"\2\1\0\3\5\4\7\6"
_GENTLEST_FIRST = b"\0\1\7\2\6\3\5\4"

# By the angle turned, clockwise.
WORDS = ("forward", "half right", "right", "sharp right", "back", "sharp left", "left", "half left")


def mirror(graph: Cells, value: int) -> int:
    """The heading of a direction, or the direction of a heading."""
    return _MIRRORED[value] if graph._shape[_CELL_BITS] else value


def direction_of(graph: Cells, heading: int) -> int:
    """As `mirror`, for a heading that a user gave."""
    return mirror(graph, whole("heading", heading, 0, 7 if graph._shape[_DIAGONAL] else 3))


def offset(width: int, direction: int) -> int:
    """What a step adds to a vertex."""
    return (_STEP_Y[direction] - 1) * width + _STEP_X[direction] - 1


def between(width: int, vertex: int, ahead: int) -> int:
    """The direction of the step from one cell to another, or -1 if they do not touch."""
    dx = ahead % width - vertex % width + 1
    dy = ahead // width - vertex // width + 1
    for direction in range(8):
        if _STEP_X[direction] == dx and _STEP_Y[direction] == dy:
            return direction
    return -1


def angle(before: int, after: int) -> int:
    """The turn from one heading to another, in eighths clockwise."""
    return (_ANGLE[after] - _ANGLE[before]) & 7


def straightest(choices: int, facing: int) -> int:
    """Of some directions, a bit each, the one that takes the least turning; -1 if there is none."""
    for turn in _GENTLEST_FIRST:
        direction = _AROUND[(_ANGLE[facing] + turn) & 7]
        if choices >> direction & 1:
            return direction
    return -1
