"""Grids from rows of text and from buffers of tiles."""

from array import array

import micropython
from micropython import const

from ..core.checks import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import object, ptr8, ptr16, ptr32
    from .grid import Grid

_MAX_VERTICES = const(0x1000000)
_WIDTH = const(0)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)

_SMALL_TILES = const(256)  # these are looked up in an array, and the others in a dict


@micropython.viper
def _read_row(
    grid: object, y: int, tiles: object, first: int, small: ptr16, codes: object
) -> object:
    """Pack the tiles from `first` on into a row of the grid."""
    shape = ptr32(grid._shape)
    data = ptr8(grid.data)
    at = y * shape[_ROW_BYTES]
    pending = held = 0
    for index in range(first, first + shape[_WIDTH]):
        tile = tiles[index]
        number = int(tile)
        if number >= 0 and number < _SMALL_TILES:
            pending |= small[number] << held
        else:
            pending |= int(codes.get(tile, 0)) << held
        held += shape[_CELL_BITS]
        while held >= 8:
            data[at] = pending & 255
            pending >>= 8
            held -= 8
            at += 1
    if held:
        data[at] = pending


def _numbers(tiles: Any) -> Any:
    """Tiles as numbers. A character is its code."""
    if isinstance(tiles, str):
        encoded = tiles.encode()
        return encoded if len(encoded) == len(tiles) else [ord(tile) for tile in tiles]
    if len(tiles) and not isinstance(tiles[0], int):
        return [_number(tile) for tile in tiles]
    return tiles


def _number(tile: Any) -> int:
    if isinstance(tile, (str, bytes)) and len(tile) == 1:
        return ord(tile)
    if not (isinstance(tile, int) or hasattr(tile, "__index__")):
        raise ValueError("a tile must be an integer or one character, not %r" % (tile,))
    return int(tile)


def _build(
    kind: Any, lines: Any, size: tuple[int, int], sample: Any, walls: Any, costs: Any, options: Any
) -> Grid:
    """`lines` gives each row as tiles, and the index at which it starts in them.

    `sample` is a row or a tile, which says whether this is text.
    """
    if walls is None:
        walls = "#" if isinstance(sample, str) else b"#\1" if isinstance(sample, bytes) else 1
    costs = {_number(tile): cost for tile, cost in (costs or {}).items()}
    for tile in (walls,) if isinstance(walls, int) else walls:
        costs[_number(tile)] = 0
    most = 1
    for cost in costs.values():
        most = max(most, whole("cost", cost, 0, options.get("max_cost", 0xFFFF)))
    options["max_cost"] = options.get("max_cost", most)
    if "data" in options:
        raise ValueError("a grid made from tiles has its own data")
    grid: Grid = kind(*size, **options)
    codes = {tile: cost ^ 1 for tile, cost in costs.items()}
    small = array("H", bytes(2 * _SMALL_TILES))
    for tile in codes:
        if 0 <= tile < _SMALL_TILES:
            small[tile] = codes[tile]
    for y, (tiles, first) in enumerate(lines):
        try:
            _read_row(grid, y, tiles, first, small, codes)
        except (TypeError, ValueError):
            raise ValueError("row %d has tiles that are not all integers or all characters" % y)
    return grid


def from_rows(kind: Any, rows: Any, walls: Any, costs: Any, options: Any) -> Grid:
    if isinstance(rows, str):
        rows = rows.strip("\r\n").replace("\r", "").split("\n")
    rows = list(rows)
    if not rows or isinstance(rows[0], int):
        raise ValueError("a grid needs a list of rows; for a flat buffer, use from_tiles")
    width = len(rows[0])
    for y, row in enumerate(rows):
        if len(row) != width:
            raise ValueError("row %d has %d cells, and row 0 has %d" % (y, len(row), width))
    sample = rows[0][0] if width and isinstance(rows[0], (list, tuple)) else rows[0]
    lines = ((_numbers(row), 0) for row in rows)
    return _build(kind, lines, (width, len(rows)), sample, walls, costs, options)


def from_tiles(kind: Any, tiles: Any, width: int, walls: Any, costs: Any, options: Any) -> Grid:
    height, odd = divmod(len(tiles), whole("width", width, 1, _MAX_VERTICES))
    if odd or not height:
        raise ValueError("%d tiles do not make whole rows of %d" % (len(tiles), width))
    sample = tiles[0] if isinstance(tiles, (list, tuple)) else tiles
    tiles = _numbers(tiles)
    lines = ((tiles, y * width) for y in range(height))
    return _build(kind, lines, (width, height), sample, walls, costs, options)
