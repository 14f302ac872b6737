"""A Grid's option to join its opposite edges. Other grids never load this."""

from ..core.checks import store
from .tiling import retile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .grid import Grid

WRAPS = ("", "x", "y", "xy")  # by the value of `_JOINED`


def equip(grid: Grid, wrap: str) -> None:
    if wrap not in WRAPS:
        raise ValueError('wrap must be "x", "y" or "xy", not %r' % (wrap,))
    retile(grid, WRAPS.index(wrap), 0)
    store(grid, "wrap", wrap)
