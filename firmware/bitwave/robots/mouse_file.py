"""A mouse's walls in two files that take turns, since not every board can rename one.

A file is a header (_LAYOUT), the data of `maze`, the data of `proven`, and a CRC-24 of all that,
high byte first. Later formats keep the header and the CRC, so that they are told from damage.
"""

from struct import pack, unpack

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import ptr8
    from .mouse import Mouse

    Header = tuple[bytes, int, int, int, int]

_LAYOUT = "<3sBIII"  # b"BWM", the format, the number of the save, the width, the height
_HEADER_BYTES = const(16)
_WALLS_FORMAT = const(1)
_SEED = const(0xB704CE)  # the CRC is OpenPGP's
_POLYNOMIAL = const(0x1864CFB)
_PIECE = const(64)  # bytes read at a time


@micropython.viper
def _crc(data: ptr8, at: int, end: int, crc: int) -> int:
    while at < end:
        crc ^= data[at] << 16
        bits = 8
        while bits:
            bits -= 1
            crc <<= 1
            if crc >> 24:
                crc ^= _POLYNOMIAL
        at += 1
    return crc


def _header(name: str) -> Header | None:
    """The fields of a whole file's header; None if the file is missing or damaged."""
    try:
        file = open(name, "rb")  # noqa: SIM115  (an error in reading must not pass for "missing")
    except OSError:
        return None
    with file:
        piece = head = file.read(_HEADER_BYTES)
        crc = _SEED
        size = 0
        while piece:
            crc = _crc(piece, 0, len(piece), crc)
            size += len(piece)
            piece = file.read(_PIECE)
    if crc or size < _HEADER_BYTES:  # the CRC of data followed by its CRC is 0
        return None
    fields = unpack(_LAYOUT, head)
    expected = _HEADER_BYTES + 4 * ((fields[3] + 7) >> 3) * fields[4] + 3
    return (
        fields if fields[0] == b"BWM" and (fields[1] != _WALLS_FORMAT or size == expected) else None
    )


def _latest(name: str) -> tuple[int, Header | None]:
    """Which of the two files is the latest whole copy, and its header; else (1, None)."""
    first, second = _header(name + ".0"), _header(name + ".1")
    return (0, first) if first and (not second or first[2] > second[2]) else (1, second)


def save(mouse: Mouse, name: str) -> None:
    slot, latest = _latest(name)
    name += ".0" if slot else ".1"
    number = latest[2] + 1 if latest else 0
    head = pack(_LAYOUT, b"BWM", _WALLS_FORMAT, number, mouse.maze.width, mouse.maze.height)
    crc = _SEED
    with open(name, "wb") as file:
        for part in (head, mouse.maze.data, mouse.proven.data):
            file.write(part)  # type: ignore[arg-type]
            for at in range(0, len(part), _PIECE):
                crc = _crc(part, at, min(at + _PIECE, len(part)), crc)
        file.write(bytes((crc >> 16, crc >> 8 & 0xFF, crc & 0xFF)))
    if not _header(name):  # some file systems cut a file short in silence when they are full
        raise OSError("%s was not written whole" % name)


def load(mouse: Mouse, name: str) -> bool:
    slot, latest = _latest(name)
    if not latest:
        return False
    if latest[1] != _WALLS_FORMAT:
        raise ValueError("%s is in format %d; update bitwave" % (name, latest[1]))
    if latest[3] != mouse.maze.width or latest[4] != mouse.maze.height:
        raise ValueError("%s holds a maze of %dx%d" % (name, latest[3], latest[4]))
    with open("%s.%d" % (name, slot), "rb") as file:
        file.read(_HEADER_BYTES)
        for maze in (mouse.maze, mouse.proven):
            maze.mark_changed()
            file.readinto(maze.data)  # type: ignore[arg-type]
    return True
