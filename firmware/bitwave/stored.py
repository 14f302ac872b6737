"""Loads a map that `bitwave pack` wrote. docs/library.md has the format."""

import struct

import micropython
from micropython import const

from . import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from viper import ptr8

_FORMAT = const(1)
_HEADER = const(52)  # bytes
_PIECE = const(4096)  # the bytes summed between two chances for the scheduler


@micropython.viper
def _crc_piece(data: ptr8, at: int, end: int, crc: int) -> int:
    """CRC-16/XMODEM, a byte at a time with no table."""
    while at < end:
        top = crc >> 8 ^ data[at]
        top ^= top >> 4
        crc = (crc << 8 ^ top << 12 ^ top << 5 ^ top) & 0xFFFF
        at += 1
    return crc


def _crc(data: Any, at: int, end: int, crc: int) -> int:
    for start in range(at, end, _PIECE):
        crc = _crc_piece(data, start, min(start + _PIECE, end), crc)
    return crc


def _fields(header: Any) -> tuple[int, ...]:
    """The kind, eight arguments, the lengths of the data and of the notes, and their CRC."""
    if bytes(header[:4]) != b"BWAV":
        raise ValueError("not a packed map")
    if len(header) < _HEADER or _crc(header, 0, _HEADER, 0):  # data and its CRC have a CRC of 0
        raise ValueError("the packed map is damaged")
    if header[4] != _FORMAT:
        raise ValueError("the packed map has format %d; update bitwave" % header[4])
    return (header[5],) + struct.unpack(">10iH", bytes(header[8:50]))


def _make(fields: tuple[int, ...], data: Any, whole: bool) -> Any:
    if not whole:
        raise ValueError("the packed map is damaged")
    if fields[0] == 2:
        return _load("graph").Graph._packed(fields[1], fields[2:8], data)
    if fields[0] == 1:
        return _load("maze").Maze(fields[1], fields[2], data)
    corners = ("squeeze", "cut", "strict")[fields[4]]
    grid = _load("grid").Grid
    return grid(fields[1], fields[2], fields[3], corners, fields[5:7], fields[7], data)


def _in_place(buffer: Any) -> Any:
    fields = _fields(buffer[:_HEADER])
    end = _HEADER + fields[9] + fields[10]
    whole = len(buffer) == end and _crc(buffer, _HEADER, end, 0) == fields[11]
    return _make(fields, buffer[_HEADER : _HEADER + fields[9]], whole)


def load(source: Any) -> Any:
    """The Grid, Maze or Graph in a packed file, given its path or a buffer with its contents.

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
        fields = _fields(file.read(_HEADER))
        data = bytearray(fields[9])
        size = file.readinto(data)
        crc = _crc(data, 0, len(data), 0)
        while True:
            notes = file.read(32)
            if not notes:
                return _make(fields, data, size == fields[9] + fields[10] and crc == fields[11])
            size += len(notes)
            crc = _crc(notes, 0, len(notes), crc)
