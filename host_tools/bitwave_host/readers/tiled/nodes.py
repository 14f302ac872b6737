"""The parts of Tiled's files, in the shape of its JSON whichever form they came in."""

import math
from dataclasses import dataclass
from typing import Any
from xml.parsers import expat

from ...errors import InputError
from ..files.documents import is_json, json_object, parse_xml
from ..files.source import Source, named_in
from ..files.text import Text, quoted

_LAYERS = {"layer": "tilelayer", "objectgroup": "objectgroup", "group": "group"}
_LISTS = {tag: tag + "s" for tag in ("tileset", "tile", "object", "chunk")} | {
    "property": "properties"
}


@dataclass
class Node:
    """A map, layer, tileset, tile or object. What a file has wrong is an InputError."""

    text: Text
    values: dict[str, Any]

    @classmethod
    def of(cls, text: Text) -> "Node":
        return cls(text, json_object(text) if is_json(text) else _from_xml(text))

    def error(self, cause: str) -> InputError:
        line = self.values.get("<line>")
        return self.text.error(line, cause) if line else self.text.refusal(cause)

    def word(self, key: str) -> str:
        return str(self.values.get(key) or "")

    def number(self, key: str, default: float | None = 0) -> float:
        written: Any = self.values.get(key, default)
        try:
            if abs(value := float(written)) < 1 << 32:
                return value
        except (TypeError, ValueError, OverflowError):
            pass
        cause = f"is {quoted(self.word(key))}" if key in self.values else "is missing"
        raise self.error(f"{key} must be a number, and {cause}")

    def whole(self, key: str, default: int | None = 0) -> int:
        return math.floor(self.number(key, default))

    def each(self, key: str) -> list["Node"]:
        items = self.values.get(key) or []
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise self.error(f"{key} must be a list of objects")
        return [Node(self.text, item) for item in items]

    def part(self, key: str) -> "Node":
        value = self.values.get(key)
        return Node(self.text, value if isinstance(value, dict) else {})

    @property
    def kind(self) -> str:
        """The class that the user gave a tile or an object; its type, before Tiled 1.9."""
        return (self.word("class") or self.word("type")).lower()

    @property
    def properties(self) -> dict[str, str]:
        """In lower case. Before Tiled 1.2, JSON had them as one object."""
        pairs = self.part("properties").values.items() or (
            (each.word("name"), each.values.get("value", "")) for each in self.each("properties")
        )
        return {name.lower(): str(value).lower() for name, value in pairs}

    def outside(self, key: str) -> "Node | None":
        """The file that this names, if that is found."""
        path = named_in(self.text.path, self.word(key))
        return Node.of(Text.of(Source.load(path))) if path else None


def _from_xml(text: Text) -> dict[str, Any]:
    parser = expat.ParserCreate()
    top: dict[str, Any] = {}
    opened: list[tuple[str, dict[str, Any]]] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        tag = tag.lower()
        node: dict[str, Any] = {name.lower(): value for name, value in attributes.items()}
        node = {name: node[name] for name in node.keys() - {"layers", *_LISTS.values(), "data"}}
        node["<line>"] = parser.CurrentLineNumber
        above, parent = opened[-1] if opened else ("", top)
        if not opened or tag in ("data", "properties"):  # JSON has no level for these
            parent.update(node if tag != "properties" else {})
            node = parent
        elif tag in _LAYERS and above in ("map", "group"):
            node["type"] = _LAYERS[tag]
            parent.setdefault("layers", []).append(node)
        elif tag == "tile" and above in ("data", "chunk"):
            parent.setdefault("<text>", []).append(node.get("gid", "0") + ",")
        elif tag in _LISTS:
            parent.setdefault(_LISTS[tag], []).append(node)
        elif tag in ("polygon", "polyline"):
            points = (point.split(",") for point in node.get("points", "").split())
            parent[tag] = [dict(zip("xy", point, strict=False)) for point in points]
        elif tag in ("objectgroup", "ellipse", "point", "text"):
            parent[tag] = node
        opened.append((tag, node))

    def characters(piece: str) -> None:
        if opened[-1][0] in ("data", "chunk"):
            opened[-1][1].setdefault("<text>", []).append(piece)

    def end(_: str) -> None:
        tag, node = opened.pop()
        if tag in ("data", "chunk"):
            node["data"] = "".join(node.pop("<text>", ()))

    parser.StartElementHandler = start
    parser.CharacterDataHandler = characters
    parser.EndElementHandler = end
    parse_xml(text, parser)
    return top
