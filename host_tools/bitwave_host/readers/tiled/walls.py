"""Which cells of a Tiled map are walls. The format does not say, but its users have habits."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...maps import MAX_CELL_COST
from ..files.numerals import coordinate
from ..files.text import quoted
from ..grids.prices import Array, paint
from ..legend import Rule
from ..options import Reading
from .layers import TILE, Box, Layer
from .nodes import Node
from .shapes import Shape, shapes_of
from .tilesets import Tilesets

_SOLID = (
    r"(collid(es?|able|ers?)|collisions?|solids?|block(ed|ing|s)?|walls?|obstacles?|impassable"
    r"|unwalkable|barriers?)"
)
_SOLID_PROPERTY = re.compile(rf"(is|ge|has|can)?_?{_SOLID}")
_OPEN_PROPERTY = re.compile(r"(is|can)?_?(walk(able)?|passable|traversable)")
_SOLID_LAYER = re.compile(rf"(?<![a-z]){_SOLID}(layer|map|tiles)?(?![a-z])")
_TRIMMINGS = re.compile(r"deco|top|shadow|back|(?<![a-z])(no|non|not|bg)(?![a-z])")
_FALSE = ("false", "0", "no", "none")
_COSTS = ("cost", "weight", "movecost", "move_cost", "movementcost", "movement_cost")


def _solid(node: Node) -> str | None:
    """What makes a tile, a layer or an object a wall, if anything does."""
    for name, value in node.properties.items():
        if _SOLID_PROPERTY.fullmatch(name) and value not in _FALSE:
            return f"the property {name!r}"
        if _OPEN_PROPERTY.fullmatch(name) and value in _FALSE:
            return f"{name!r} false"
    return f"the class {node.kind!r}" if _SOLID_PROPERTY.fullmatch(node.kind) else None


def _names(layers: Iterable[Layer]) -> str:
    names = list(dict.fromkeys(quoted(layer.name) for layer in layers))
    return ", ".join(names[:8]) + ", ..." * (len(names) > 8)


@dataclass
class Walls:
    map_: Node
    layers: list[Layer]
    box: Box
    reading: Reading

    @cached_property
    def used(self) -> set[int]:
        chunks = (tiles for layer in self.layers for _, _, tiles in layer.chunks)
        stamped = (
            each.whole("gid") & TILE for on in self.layers for each in on.node.each("objects")
        )
        return {0, *stamped}.union(*(np.unique(tiles).tolist() for tiles in chunks))

    @cached_property
    def tilesets(self) -> Tilesets:
        return Tilesets(self.map_, self.used)

    @cached_property
    def chosen(self) -> list[Layer]:
        """The layers that --layer names."""
        chosen = []
        for name in self.reading.layer:
            found = [layer for layer in self.layers if name in layer.titles] or [
                layer for layer in self.layers if name.lower() in map(str.lower, layer.titles)
            ]
            if not found:
                cause = f"no layer is called {name!r}; the map has {_names(self.layers) or 'none'}"
                raise self.map_.text.refusal(cause)
            chosen += found
        return [layer for layer in self.layers if any(layer is each for each in chosen)]

    def _nowhere(self) -> Array:
        left, top, right, bottom = self.box
        return np.zeros((bottom - top, right - left), bool)

    def cells(self, layers: Iterable[Layer], tiles: Iterable[int] | None = None) -> Array:
        """Where the layers have one of these tiles; or without those, any tile or object.

        A tile that the user calls free or gives a cost is left out.
        """
        cells = self._nowhere()
        wanted = {*(self.used if tiles is None else tiles)}
        wanted = {tile for tile in wanted if tile and not self.said.get(tile)}
        drawn = wanted | ({0} if tiles is None else set())  # an object without a tile has 0
        for layer in layers:
            if layer.tiled and wanted:
                cells |= np.isin(layer.tiles(self.box), [*wanted])
            self._draw(cells, layer, lambda shape: shape.node.whole("gid") & TILE in drawn)
        return cells

    def _draw(self, cells: Array, layer: Layer, wanted: Callable[[Shape], object]) -> None:
        for shape in filter(wanted, shapes_of(self.map_, layer)):
            if self.map_.word("orientation") == "hexagonal":
                cause = f"the objects of {quoted(layer.name)} cannot be laid on hexagons: use tiles"
                raise shape.node.error(cause)
            shape.draw(cells, self.box)

    def topmost(self, layers: Iterable[Layer], among: Iterable[int] | None = None) -> Array:
        """Each cell's uppermost tile, or 0."""
        top = self._nowhere().astype(np.min_scalar_type(max(self.used)))
        for tiles in (layer.tiles(self.box) for layer in layers if layer.tiled):
            np.copyto(top, tiles, where=tiles > 0 if among is None else np.isin(tiles, [*among]))
        return top

    def _named(self, rule: Rule, tiles: list[int]) -> Array:
        """A rule names tiles by number, by class or by property."""
        if rule.span:
            return rule.covers(np.array(tiles))
        self.tilesets.require("name the tiles by their numbers")
        called = [
            number
            for number, tile in self.tilesets.tiles.items()
            if tile.kind in rule.names
            or any(tile.properties.get(name, "0") not in _FALSE for name in rule.names)
        ]
        return np.isin(tiles, called)

    @cached_property
    def said(self) -> dict[int, float]:
        """The price of each tile that the user names."""
        tiles = sorted(self.used)
        kinds = np.ones(len(tiles), np.uint8)
        notes = self.map_.text.notes
        prices = paint(self.reading.legend, kinds, lambda rule: self._named(rule, tiles), notes)
        return {tile: prices[kind] for tile, kind in zip(tiles, kinds, strict=True) if kind > 1}

    def blocked(self) -> Array:
        layers, said = self.chosen or self.layers, self.said
        walls = self.cells(layers, [tile for tile in said if not said[tile]])
        if self.reading.free:
            return walls | ~np.isin(self.topmost(layers), [tile for tile in said if said[tile]])
        if said.get(0) == 0:
            walls |= self.topmost(self.layers) == 0
        return walls | self._own()

    def _own(self) -> Array:
        """The walls that --layer or the file itself points to."""
        notes, legend = self.map_.text.notes, self.reading.legend
        told = any(not rule.price and rule.span != (0, 0) for rule in legend)
        if self.chosen:
            return self._nowhere() if told else self.cells(self.chosen)
        advice = f"give --layer NAME for a layer of walls ({_names(self.layers)}), or --wall TILE"
        if not told:
            self.tilesets.require(advice)
        cells, reasons = self._by_property()
        titles = ((layer, " ".join(layer.titles).lower()) for layer in self.layers)
        called = [
            on
            for on, title in titles
            if _SOLID_LAYER.search(title) and not _TRIMMINGS.search(title)
        ]
        if reasons:
            passed = [layer for layer in called if (self.cells([layer]) > cells).any()]
            other = f"all of {_names(passed)}" if passed else "a layer"
            notes.append(
                f"walls are what has {' or '.join(reasons)}; --layer takes {other} instead"
            )
        elif told:
            pass
        elif called:
            notes.append(f"walls are all of the layer {_names(called)}; --layer names another")
            cells = self.cells(called)
        elif shaped := [
            at
            for at, tile in self.tilesets.tiles.items()
            if tile.part("objectgroup").each("objects")
        ]:
            notes.append(
                "walls are the tiles with a collision shape; --layer takes a layer instead"
            )
            cells = self.cells(self.layers, shaped)
        elif not (legend.has("cost") or self.costs()):
            cause = f"no tile has a property such as 'collides' to mark it as a wall: {advice}"
            raise self.map_.text.refusal(cause)
        return cells

    def _by_property(self) -> tuple[Array, list[str]]:
        tiles = {number: _solid(tile) for number, tile in self.tilesets.tiles.items()}
        reasons = list(tiles.values())
        cells = self.cells(self.layers, filter(tiles.get, tiles))
        for layer in self.layers:
            if reason := next(filter(None, map(_solid, (*layer.groups, layer.node))), None):
                cells |= self.cells([layer])
            reasons += [reason, *map(_solid, layer.node.each("objects"))]
            self._draw(cells, layer, lambda shape: _solid(shape.node))
        floor = {
            number: name
            for number, tile in self.tilesets.tiles.items()
            for name in tile.properties
            if _OPEN_PROPERTY.fullmatch(name)
        }
        if floor and not any(reasons):  # only the floor is marked
            return ~np.isin(self.topmost(self.layers), [*floor]), [f"no {min(floor.values())!r}"]
        return cells, list(dict.fromkeys(filter(None, reasons)))

    def costs(self) -> dict[int, float]:
        """The cost of each tile that has a property for it."""
        costs = {}
        for number, tile in self.tilesets.tiles.items():
            if name := next((name for name in _COSTS if name in tile.properties), None):
                cost = coordinate(tile.properties[name])
                if cost is None or cost > MAX_CELL_COST:
                    raise tile.error(f"a tile's {name} must be a number up to {MAX_CELL_COST:,}")
                costs[number] = max(cost, 0) if cost else 1
        return costs
