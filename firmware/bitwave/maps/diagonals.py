"""A Grid's options for eight neighbours. Grids with four never load this."""

from micropython import const

from .. import _load
from ..core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .grid import Grid

_STRAIGHT = const(4)
_DIAGONAL = const(5)
_FREE_SIDES = const(6)

_CORNERS = ("squeeze", "cut", "strict")  # by the number of free cells needed beside a diagonal


def equip(grid: Grid, corners: str, ratio: tuple[int, int]) -> None:
    if corners not in _CORNERS:
        raise ValueError("corners must be strict, cut or squeeze")
    if not isinstance(ratio, (tuple, list)) or len(ratio) != 2:
        raise ValueError("ratio must be two integers, the straight and the diagonal step")
    whole("a diagonal grid's side", max(grid.width, grid.height), 1, 0xFFFF)
    shape = grid._shape
    shape[_STRAIGHT] = whole("straight step", ratio[0], 1, 0x1FFF)
    shape[_DIAGONAL] = whole("diagonal step", ratio[1], ratio[0], 2 * ratio[0] - 1)
    shape[_FREE_SIDES] = _CORNERS.index(corners)
    grid._edges += 2 * (grid.width - 1) * (grid.height - 1)
    if ratio[0] == ratio[1]:  # where every step costs 1, a plain grid is taken to have four
        _load("maps.tiling").retile(grid, 0, 0)
