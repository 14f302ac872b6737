"""Moving AI maps: a header, then a character a cell."""

import re

from ...maps import GridMap, Problem
from ..files.source import oversize
from ..files.text import Text, words_of
from ..options import Reading

OPTIONS = ()

_LAND = bytes(chr(code) in ".GS" for code in range(256))
_WATER = bytes(chr(code) == "W" for code in range(256))
_KEYS = ("type", "height", "width", "map")


def _header(text: Text) -> dict[str, tuple[int, str]]:
    """Each key's line and value."""
    header: dict[str, tuple[int, str]] = {}
    for line, row in text.head[:4]:
        key, *value = words_of(row.lower())
        if key not in _KEYS or key in header or "map" in header:
            break
        header[key] = line, " ".join(value)
    return header


def recognises(text: Text) -> bool:
    header = _header(text)
    kind, height, width = (header.get(key, (0, ""))[1] for key in _KEYS[:3])
    return kind == "octile" or (height.isdecimal() and width.isdecimal())


def read(text: Text, reading: Reading) -> Problem:
    header = _header(text)
    for key in _KEYS[1:]:
        if key not in header:
            line, _ = header.get("map") or text.head[: len(header) + 1][-1]
            raise text.error(line, f"the header lacks its {key!r} line")
    width, height = (text.integer(*header[key], f"the {key}", 1) for key in ("width", "height"))
    if cause := oversize(width, height):
        raise text.error(header["width"][0], cause)
    rows = [(line, row.lstrip()) for line, row in text.lines[len(header) :]]
    for line, row in rows[:height]:
        if strange := re.search(r"[^.GSWT@Ogswto]", row):
            raise text.error(line, f"{strange[0]!r} is not one of . G S W T @ O")
        if len(row) != width:
            raise text.error(line, f"{len(row)} cells, but the width is {width}")
    if len(rows) != height:
        line = rows[height][0] if len(rows) > height else text.lines[-1][0]
        raise text.error(line, f"{len(rows)} rows, but the height is {height}")
    cells = "".join(row for _, row in rows).upper().encode()
    water = cells.translate(_WATER) if b"W" in cells else None
    return Problem(GridMap(width, height, cells.translate(_LAND), water=water))
