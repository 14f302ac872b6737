"""What the tilesets say of each tile."""

from collections.abc import Iterable
from pathlib import Path

from ..files.text import quoted
from .nodes import Node


class Tilesets:
    def __init__(self, map_: Node, used: Iterable[int]) -> None:
        """`used` are the tiles that the map has. A tileset with none of them is not opened."""
        self.tiles: dict[int, Node] = {}  # by the number that a layer has for it
        self.sources: list[Path] = []
        self._missing: list[Node] = []
        left = sorted(set(used) - {0})
        for entry in sorted(map_.each("tilesets"), key=lambda each: -each.whole("firstgid", 1)):
            first = entry.whole("firstgid", 1)
            own = {tile for tile in left if tile >= first}
            left = left[: len(left) - len(own)]
            tileset = entry.outside("source") if own and entry.word("source") else entry
            if not tileset:
                self._missing.append(entry)
                continue
            if tileset is not entry:
                self.sources.append(tileset.text.path)
            found = ((first + tile.whole("id", None), tile) for tile in _tiles(tileset))
            self.tiles |= {number: tile for number, tile in found if number in own}

    def require(self, advice: str) -> None:
        for entry in self._missing:
            name = quoted(entry.word("source"))
            raise entry.error(f"the tileset {name} is not found: put it there, or {advice}")


def _tiles(tileset: Node) -> list[Node]:
    if isinstance(tileset.values.get("tiles"), list):
        return tileset.each("tiles")
    # Before Tiled 1.2, JSON had the tiles by their ids, and their properties apart.
    tiles, properties = tileset.part("tiles"), tileset.part("tileproperties")
    return [
        Node(
            tileset.text,
            tiles.part(id_).values | {"id": id_, "properties": properties.part(id_).values},
        )
        for id_ in tiles.values | properties.values
    ]
