"""Loads a map that `bitwave pack` or `save` wrote. docs/storage.md has the format."""

import struct

import micropython
from micropython import const

from .. import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..core.contracts import Buffer, Map, ptr8

_SLICE = const(4096)

_FORMAT = const(2)  # the latest version of the packed format; 1 is the same, with fewer kinds
_HEADER = const(52)  # bytes
_MAZE = const(1)  # kinds of map; 0 is a grid
_GRAPH = const(2)
_HEX_GRID = const(3)

LAYOUTS = ("odd-r", "even-r", "odd-q", "even-q")  # by their numbers in a file
WRAPS = ("", "x", "y", "xy")


@micropython.viper
def _crc_piece(data: ptr8, at: int, end: int, crc: int) -> int:
    """CRC-16/XMODEM, a byte at a time with no table."""
    while at < end:
        top = crc >> 8 ^ data[at]
        top ^= top >> 4
        crc = (crc << 8 ^ top << 12 ^ top << 5 ^ top) & 0xFFFF
        at += 1
    return crc


def checksum(data: Any, crc: int, at: int = 0) -> int:
    for start in range(at, len(data), _SLICE):
        crc = _crc_piece(data, start, min(start + _SLICE, len(data)), crc)
    return crc


def _fields(header: bytes | memoryview) -> tuple[int, tuple[int, ...], int, int, int]:
    """The kind, its arguments, the lengths of the data and of the notes, and their CRC."""
    if bytes(header[:4]) != b"BWAV":
        raise ValueError("not a packed map")
    if len(header) < _HEADER or checksum(header, 0):  # data and its CRC have a CRC of 0
        raise ValueError("the packed map is damaged")
    version, kind = header[4:6]
    if not 1 <= version <= _FORMAT:
        raise ValueError("the packed map has format %d; update bitwave" % version)
    size, notes, crc = struct.unpack(">iiH", bytes(header[40:50]))
    return kind, struct.unpack(">8i", bytes(header[8:40])), size, notes, crc


def make(kind: int, arguments: tuple[int, ...], data: Buffer, whole: bool = True) -> Map:
    if not whole:
        raise ValueError("the packed map is damaged")
    if kind == _GRAPH:
        return _load("maps.graph").Graph._packed(arguments[0], arguments[1:7], data)
    width, height, diagonal, sides, straight, slanted, max_cost, wrap = arguments
    if kind == _MAZE:
        return _load("maps.maze").Maze(width, height, data)
    if kind == _HEX_GRID:
        layout, max_cost = arguments[2:4]
        return _load("maps.hexagons").HexGrid(width, height, LAYOUTS[layout], max_cost, data)
    corners = ("squeeze", "cut", "strict")[sides]
    grid = _load("maps.grid").Grid
    return grid(width, height, diagonal, corners, (straight, slanted), max_cost, data, WRAPS[wrap])


def _in_place(buffer: memoryview) -> Map:
    kind, arguments, size, notes, crc = _fields(buffer[:_HEADER])
    whole = len(buffer) == _HEADER + size + notes and checksum(buffer, 0, _HEADER) == crc
    return make(kind, arguments, buffer[_HEADER : _HEADER + size], whole)


def load(source: str | bytes | bytearray | memoryview) -> Any:
    """The map in a packed file, given its path or a buffer with its contents.

        grid = load("city.bw")

    A buffer, or a file in ROMFS, is used in place and takes no heap; if it is read-only, so is
    the map. Any other file is read straight into the map's own buffer.

    Raises ValueError if the contents are damaged or no packed map, and OSError as `open` does.
    """
    if not isinstance(source, str):
        return _in_place(memoryview(source))
    with open(source, "rb") as file:
        try:
            return _in_place(memoryview(file))  # type: ignore[arg-type]
        except (TypeError, NameError):  # it is not in ROMFS, or the board has no memoryview
            pass
        kind, arguments, size, notes, wanted = _fields(file.read(_HEADER))
        data = bytearray(size)
        missing = size + notes - file.readinto(data)
        crc = checksum(data, 0)
        while True:
            piece = file.read(32)
            if not piece:
                return make(kind, arguments, data, not missing and crc == wanted)
            missing -= len(piece)
            crc = checksum(piece, crc)
