"""Maps from the Tiled editor, as XML (.tmx) or JSON (.tmj).

pytmx reads neither JSON nor infinite maps, and neither it nor pytiled-parser bounds what a layer
unpacks to, or names the line of a fault.
"""

from ...maps import Problem
from .. import legend
from ..files.documents import json_object, opens_with
from ..files.text import Text
from ..options import Reading

OPTIONS = (*legend.OPTIONS, "layer")


def recognises(text: Text) -> bool:
    keys = json_object(text).keys()
    if "layers" in keys:
        return bool(keys & {"tilesets", "orientation", "tilewidth"})
    tiles = any(opens_with(text, tag) for tag in ("tileset", "layer", "objectgroup"))
    return tiles and opens_with(text, "map")


def read(text: Text, reading: Reading) -> Problem:
    from .grid import problem_of  # which needs NumPy

    return problem_of(text, reading)
