"""Moving AI maps: a header, then a character a cell."""

from ...maps import GridMap, Problem
from .. import legend
from ..files.source import oversize
from ..files.text import Text, words_of
from ..options import Reading
from .symbols import advice, costs_of, free_remark, meanings, named_prices, symbols_in

OPTIONS = legend.OPTIONS

_LAND = ".GS"
_OTHERS = "WT@O"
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
    cells = "".join(row for _, row in rows)
    present = symbols_in(cells)
    named = named_prices(reading.legend, present, text.notes)
    unknown = {each for each in present - {*named} if each.upper() not in _LAND + _OTHERS}
    for line, row in rows[:height]:
        if unknown and not reading.free and (strange := unknown.intersection(row)):
            first = min(strange)
            raise text.error(line, f"{first!r} is not one of . G S W T @ O: {advice(first)}")
        if len(row) != width:
            raise text.error(line, f"{len(row)} cells, but the width is {width}")
    if len(rows) != height:
        line = rows[height][0] if len(rows) > height else text.lines[-1][0]
        raise text.error(line, f"{len(rows)} rows, but the height is {height}")
    prices = {each: float(each.upper() in _LAND and not reading.free) for each in present} | named
    if reading.legend:
        text.notes.append(meanings(prices) + free_remark(reading.legend, "." in present - {*named}))
    costs, scale = costs_of(cells, prices, text.notes)
    water = None
    if not reading.free and (wet := present.intersection("Ww").difference(named)):
        water, _ = costs_of(cells, {each: scale * (each in wet) for each in present}, [])
    return Problem(GridMap(width, height, costs, scale=scale, water=water))
