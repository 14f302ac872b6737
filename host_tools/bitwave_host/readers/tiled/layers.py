"""A map's layers, with their tiles unpacked."""

import base64
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...maps import MAX_VERTICES
from ..files.source import oversize
from ..files.text import quoted
from ..grids.prices import Array
from .nodes import Node

Box = tuple[int, int, int, int]  # left, top, and just past the right and the bottom

TILE = (1 << 28) - 1  # the four bits above these flip and turn it
_MOST_TILES = 8 * MAX_VERTICES  # in all the layers


@dataclass
class Layer:
    node: Node
    groups: tuple[Node, ...]  # those that it lies in, outermost first
    chunks: list[tuple[int, int, Array]] = field(default_factory=list)  # left, top and tiles

    @property
    def name(self) -> str:
        return self.node.word("name")

    @property
    def tiled(self) -> bool:
        return self.node.word("type") == "tilelayer"

    @property
    def titles(self) -> list[str]:
        """What --layer may call it: by its name, a group's, or a path such as `Level/Walls`."""
        names = [each.word("name") for each in (*self.groups, self.node)]
        return names + ["/".join(names[: at + 1]) for at in range(1, len(names))]

    @property
    def offset(self) -> complex:
        nodes = (*self.groups, self.node)
        return sum(complex(each.number("offsetx"), each.number("offsety")) for each in nodes)

    def tiles(self, box: Box) -> Array:
        """0 is an empty cell."""
        left, top, right, bottom = box
        kind = np.result_type(np.uint8, *{tiles.dtype for _, _, tiles in self.chunks})
        whole = np.zeros((bottom - top, right - left), kind)
        for x, y, tiles in self.chunks:
            part = tiles[max(top - y, 0) : max(bottom - y, 0), max(left - x, 0) : max(right - x, 0)]
            row, column = max(y - top, 0), max(x - left, 0)
            whole[row : row + part.shape[0], column : column + part.shape[1]] = part
        return whole


def _flattened(parent: Node, groups: tuple[Node, ...]) -> Iterator[Layer]:
    if len(groups) > 50:
        raise parent.error("the groups of layers are nested too deeply")
    for node in parent.each("layers"):
        if node.word("type") == "group":
            yield from _flattened(node, (*groups, node))
        elif node.word("type") in ("tilelayer", "objectgroup"):
            yield Layer(node, groups)


def layers_of(map_: Node) -> list[Layer]:
    """The layers of tiles and of objects, lowest first."""
    layers, count = list(_flattened(map_, ())), 0
    for layer in layers:
        chunks = layer.node.each("chunks")
        endless = map_.word("infinite").lower() in ("1", "true")
        for chunk in chunks or [layer.node] * (layer.tiled and not endless):
            width, height = (chunk.whole(key, map_.whole(key)) for key in ("width", "height"))
            count += width * height
            if min(width, height) < 1:
                raise chunk.error(f"the layer {quoted(layer.name)} has no width or no height")
            if cause := oversize(width, height):
                raise chunk.error(cause)
            if count > _MOST_TILES:
                raise chunk.error(f"the layers are over the limit of {_MOST_TILES:,} tiles in all")
            tiles = _tiles(layer, chunk, width * height).reshape(height, width)
            layer.chunks.append((chunk.whole("x"), chunk.whole("y"), tiles))
    return layers


def _tiles(layer: Layer, chunk: Node, count: int) -> Array:
    data, name = chunk.values.get("data", ""), quoted(layer.name)
    encoding, compression = (layer.node.word(key).lower() for key in ("encoding", "compression"))
    if encoding not in ("", "csv", "base64") or compression not in ("", "zlib", "gzip"):
        raise chunk.error(
            f"the layer {name} is stored as {quoted(compression or encoding)}: in Tiled's map "
            "properties, set the tile layer format to CSV or to Base64 with zlib"
        )
    try:
        if isinstance(data, list):
            tiles = np.array(data, np.int64)
        elif encoding == "base64":
            packed = base64.b64decode(data)
            if compression:  # either kind, and never more than a tile too many
                packed = zlib.decompressobj(32 + zlib.MAX_WBITS).decompress(packed, 4 * count + 4)
            tiles = np.frombuffer(packed, "<u4")
        else:
            tiles = _listed(data)
    except (ValueError, TypeError, OverflowError, zlib.error):
        raise chunk.error(f"the tiles of the layer {name} are damaged") from None
    if tiles.shape != (count,):
        found = "more" if tiles.size > count else f"{tiles.size:,}"
        raise chunk.error(f"the layer {name} should have {count:,} tiles here, and has {found}")
    tiles = tiles & TILE
    return tiles.astype(np.min_scalar_type(tiles.max()))


def _listed(data: str) -> Array:
    if re.search(r"[^\d\s,]", data, re.ASCII):
        raise ValueError("not a list of numbers")
    numbers = data.replace(",", " ").strip()
    return np.fromstring(numbers, np.int64, sep=" ") if numbers else np.zeros(0, np.int64)
