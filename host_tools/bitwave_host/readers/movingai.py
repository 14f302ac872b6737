"""Moving AI maps: a header, then a character a cell."""

import re

from ..maps import MAX_VERTICES, GridMap, Problem
from .options import Reading
from .text import Text

_LAND = bytes(chr(code) in ".GS" for code in range(256))
_WATER = bytes(chr(code) == "W" for code in range(256))


def recognises(text: Text) -> bool:
    return text.lines[0][1].lower().split()[0] == "type"


def read(text: Text, reading: Reading) -> Problem:
    size = {}
    for line, content in text.lines[1:3]:
        key, _, value = content.lower().partition(" ")
        size[key] = text.integer(line, value, key, 1)
    if set(size) != {"width", "height"} or size["width"] * size["height"] > MAX_VERTICES:
        raise text.error(2, f"expected a height and a width, of at most {MAX_VERTICES:,} cells")
    rows = text.lines[4:]
    if len(rows) != size["height"]:
        raise text.error(text.lines[-1][0], f"{len(rows)} rows, but the height is {size['height']}")
    for line, row in rows:
        if len(row) != size["width"]:
            raise text.error(line, f"{len(row)} cells, but the width is {size['width']}")
        if strange := re.search(r"[^.GSWT@O]", row):
            raise text.error(line, f"{strange[0]!r} is no kind of cell")
    cells = "".join(row for _, row in rows).encode()
    water = cells.translate(_WATER) if b"W" in cells else None
    return Problem(GridMap(size["width"], size["height"], cells.translate(_LAND), water=water))
