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
_SLICE = const(4096)
_WIDTH = const(0)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)

_MEMO = const(256)  # the entries of a memo of tiles, which is indexed by their low byte


@micropython.viper
def _read(
    grid: object, y: int, end: int, tiles: object, size: int, memo: ptr32, codes: object
) -> int:
    """Pack the rows from `y` to before `end`. Tiles of `size` 1, 2 or 4 are read by a pointer.

    `tiles` has all the rows, or just row `y`. An entry of `memo` is the rest of a tile's bits, made
    odd, and then 16 bits of its code; so each kind of tile is looked up in `codes` about once.
    """
    shape = ptr32(grid._shape)
    data = ptr8(grid.data)
    if size == 1:
        octets = ptr8(tiles)
    elif size == 2:
        halves = ptr16(tiles)
    elif size == 4:
        words = ptr32(tiles)
    bits = shape[_CELL_BITS]
    at = y * shape[_ROW_BYTES]
    index = y * shape[_WIDTH] if int(len(tiles)) > shape[_WIDTH] else 0
    while y < end:
        pending = held = 0
        last = index + shape[_WIDTH]
        while index < last:
            if size == 1:
                tile = octets[index]
            elif size == 2:
                tile = halves[index]
            else:
                tile = words[index] if size == 4 else int(tiles[index])
            code = memo[tile & 255]
            if code >> 16 != tile >> 7 | 1:
                code = int(codes.get(tiles[index], 0))
                if not tile >> 20:
                    memo[tile & 255] = (tile >> 7 | 1) << 16 | code
            pending |= (code & 0xFFFF) << held
            held += bits
            while held >= 8:
                data[at] = pending & 255
                pending >>= 8
                held -= 8
                at += 1
            index += 1
        if held:
            data[at] = pending
            at += 1
        y += 1
    return y


def _item_size(tiles: Any) -> int:
    """The bytes of a tile in a buffer of them; otherwise 0."""
    if isinstance(tiles, (bytes, bytearray)):
        return 1
    signed = getattr(tiles, "typecode", "B").islower()  # only CPython tells, and gains nothing
    return len(bytes(tiles[:1])) if isinstance(tiles, (array, memoryview)) and not signed else 0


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
    if isinstance(tile, (str, bytes)) or tile is None or tile != int(tile):  # NumPy's kinds too
        raise ValueError("a tile must be an integer or one character, not %r" % (tile,))
    return int(tile)


def _sample(tiles: Any) -> Any:
    """Something whose type says if the tiles are text, numbers, or bytes, which may be either."""
    return tiles if isinstance(tiles, (bytes, bytearray)) or not len(tiles) else tiles[0]


def _walls(rows: Any, walls: Any, costs: Any) -> Any:
    """Text of only 0 and 1 is read as those numbers would be."""
    if walls is not None or "1" in (costs or ()):
        return walls
    return "1" if all(isinstance(row, str) and not row.strip("01") for row in rows) else None


def _build(
    kind: Any, lines: Any, size: tuple[int, int], sample: Any, walls: Any, costs: Any, options: Any
) -> Grid:
    """`lines` gives tiles, and how many rows to read from them next.

    `sample` is that of `_sample`.
    """
    text = isinstance(sample, str)
    named = list(costs or ())
    costs = {_number(tile): cost for tile, cost in (costs or {}).items()}
    if walls is None:
        for tile in "#" if text else b"#\1" if isinstance(sample, bytes) else (1,):
            costs.setdefault(_number(tile), 0)
    else:
        walls = (walls,) if isinstance(walls, int) else walls
        named += [] if isinstance(walls, bytes) else list(walls)
        for tile in walls:
            costs[_number(tile)] = 0
    for tile in named:
        # Bytes may be either. Elsewhere it would match nothing, and a wall would be missed.
        if isinstance(tile, (str, bytes)) != text and not isinstance(sample, (bytes, bytearray)):
            they = "characters" if text else "numbers"
            raise ValueError("the tiles are %s, so walls and costs cannot name %r" % (they, tile))
    most = 1
    for cost in costs.values():
        most = max(most, whole("cost", cost, 0, options.get("max_cost", 0xFFFF)))
    options["max_cost"] = options.get("max_cost", most)
    if "data" in options:
        raise ValueError("a grid made from tiles has its own data")
    grid: Grid = kind(*size, **options)
    codes = {tile: cost ^ 1 for tile, cost in costs.items()}
    memo = array("i", bytes(4 * _MEMO))
    y = 0
    for tiles, rows in lines:
        end = min(y + rows, grid.height)
        try:
            y = _read(grid, y, end, tiles, _item_size(tiles), memo, codes)
        except (TypeError, ValueError):
            raise ValueError("row %d has tiles that are not all integers or all characters" % y)
    return grid


def from_rows(kind: Any, rows: Any, walls: Any, costs: Any, options: Any) -> Grid:
    if isinstance(rows, str):
        rows = rows.strip("\r\n").replace("\r", "").split("\n")
    # Lines as `readlines` gives them end in something that is no cell.
    rows = [row.rstrip("\r\n") if isinstance(row, str) else row for row in rows]
    if not rows or isinstance(rows[0], int):
        raise ValueError("a grid needs a list of rows; for a flat buffer, use from_tiles")
    width = len(rows[0])
    for y, row in enumerate(rows):
        if len(row) != width:
            raise ValueError("row %d has %d cells, and row 0 has %d" % (y, len(row), width))
    sample, walls = _sample(rows[0]), _walls(rows, walls, costs)
    lines = ((_numbers(row), 1) for row in rows)
    return _build(kind, lines, (width, len(rows)), sample, walls, costs, options)


def from_tiles(kind: Any, tiles: Any, width: int, walls: Any, costs: Any, options: Any) -> Grid:
    height, odd = divmod(len(tiles), whole("width", width, 1, _MAX_VERTICES))
    if odd or not height:
        raise ValueError("%d tiles do not make whole rows of %d" % (len(tiles), width))
    sample, walls = _sample(tiles), _walls([tiles], walls, costs)
    tiles = _numbers(tiles)
    rows = 1 + _SLICE // width if _item_size(tiles) else 1  # a buffer has no bad tile to name
    lines = ((tiles, rows) for _ in range(0, height, rows))
    return _build(kind, lines, (width, height), sample, walls, costs, options)
