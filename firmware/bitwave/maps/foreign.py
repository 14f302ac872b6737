"""Checks a buffer that comes from the caller. A plain map with its own data never loads this."""

import micropython
from micropython import const

from ..core.checks import GROUPS
from ..core.packed import get

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Buffer, object, ptr32

_EDITS = const(7)
_WIDTH = const(0)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)
_WRITABLE = const(10)


@micropython.viper
def _too_costly(shape: ptr32, data: object, y: int, most: int) -> int:
    """The first x in a row whose cell costs more than `most`, or -1."""
    bits = shape[_CELL_BITS]
    x = 0
    while x < shape[_WIDTH]:
        if int(get(data, (y * shape[_ROW_BYTES] << 3) + x * bits, bits)) ^ 1 > most:
            return x
        x += 1
    return -1


def sized(data: Any, size: int) -> Buffer:
    """Return the caller's buffer, or raise ValueError unless it holds `size` bytes."""
    if isinstance(data, GROUPS + (str,)) or len(data) != size or len(bytes(data[:1])) != 1:
        raise ValueError("data must be a buffer of %d bytes" % size)
    return data


def check_costs(lattice: Any, data: Buffer) -> None:
    most = getattr(lattice, "max_cost", 1)
    if most & (most + 1):  # a cell's bits can hold more than that, for which no planner has room
        for y in range(lattice.height):
            x = _too_costly(lattice._shape, data, y, most)
            if x >= 0:
                raise ValueError("cell (%d, %d) costs more than max_cost, %d" % (x, y, most))


def adopt(lattice: Any, data: Any, size: int) -> Buffer:
    """Check a buffer that is to be the `data` of a grid or a maze, and return it."""
    check_costs(lattice, sized(data, size))
    shape = lattice._shape
    shape[_EDITS] = (shape[_EDITS] + 1) & 0xFFFFFFF
    try:
        data[0] = data[0]
        shape[_WRITABLE] = 1
    except TypeError:
        shape[_WRITABLE] = 0
    return data
