"""GraphML. networkx's reader would do, but it names no lines and refuses mixed graphs."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from ...maps import GraphMap, Problem
from ..files.numerals import coordinate, is_number
from ..files.text import Text, quoted
from ..options import Reading
from .names import LENGTHS, heading, vertices_named, weight_among
from .weights import RawEdge, graph_problem

OPTIONS = ("weight",)


@dataclass
class _Element:
    """A key, node or edge. `data` holds its values by key, and a key's default under ''."""

    line: int
    attributes: dict[str, str]
    data: dict[str, str] = field(default_factory=dict)


def recognises(text: Text) -> bool:
    if not text.head[0][1].lstrip().startswith("<"):
        return False
    return any(re.search(r"<(\w+:)?graphml\b", row[:5000], re.IGNORECASE) for _, row in text.head)


class _Document:
    def __init__(self, text: Text) -> None:
        self.found: dict[str, list[_Element]] = {"key": [], "node": [], "edge": [], "graph": []}
        self._text = text
        self._open: list[tuple[str, _Element]] = []
        self._value: tuple[_Element, list[str]] | None = None  # the open <data>, and its text
        self._graphs: list[_Element] = []
        self._parser = parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = self._entity
        try:
            # The text is decoded already, and a declaration is in order only on the first line.
            parser.Parse(re.sub(r"<\?xml [^>\n]*>", "", text.body, count=1, flags=re.I), True)
        except expat.ExpatError as error:
            cause = f"not well-formed XML: {expat.ErrorString(error.code)}"
            raise text.error(error.lineno, cause) from None

    def _entity(self, *_: object) -> None:
        line = self._parser.CurrentLineNumber
        raise self._text.error(line, "XML entities are not read, since they can expand endlessly")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        lowered = {name.lower(): value for name, value in attributes.items()}
        element = _Element(self._parser.CurrentLineNumber, lowered)
        self._open.append((tag, element))
        if self._value:
            return
        if tag in ("data", "default") and len(self._open) > 1:
            self._value = (element, [])
        elif tag == "hyperedge":
            raise self._text.error(element.line, "a hyperedge has no length between two vertices")
        elif tag == "graph":
            if self.found["graph"] and not self._graphs:
                raise self._text.error(element.line, "a second graph: keep one in the file")
            self._graphs.append(element)
        elif tag == "edge" and self._graphs:
            lowered.setdefault("directed", self._graphs[-1].attributes.get("edgedefault", "false"))
        if tag in self.found:
            self.found[tag].append(element)

    def _characters(self, piece: str) -> None:
        if self._value:
            self._value[1].append(piece)

    def _end(self, _: str) -> None:
        tag, element = self._open.pop()
        if self._value and self._value[0] is element:
            owner = self._open[-1][1]
            owner.data[element.attributes.get("key", "")] = "".join(self._value[1]).strip()
            self._value = None
        elif tag == "graph" and not self._value:
            self._graphs.pop()

    def fields(self, kind: str) -> dict[str, list[str]]:
        """By name, each attribute's value for every node or edge; '' where it has none."""
        elements = self.found[kind]
        fields: dict[str, list[str]] = {}
        for key in self.found["key"]:
            if key.attributes.get("for", "all").lower() in (kind, "all"):
                id_ = key.attributes.get("id", "")
                name = key.attributes.get("attr.name") or key.attributes.get("yfiles.type", id_)
                # networkx declares a name once for its whole values and again for its decimal ones.
                earlier = fields.get(name) or [key.data.get("", "")] * len(elements)
                pairs = zip(elements, earlier, strict=True)
                fields[name] = [element.data.get(id_, value) for element, value in pairs]
        declared = {*fields, *(key.attributes.get("id") for key in self.found["key"])}
        for name in LENGTHS:
            if name not in declared:  # a file written by hand may do without keys
                fields[name] = [e.data.get(name) or e.attributes.get(name, "") for e in elements]
        return {name: values for name, values in fields.items() if any(values)}


def _ids(text: Text, nodes: list[_Element]) -> dict[str, int]:
    """Each node's line by its id."""
    lines: dict[str, int] = {}
    for node in nodes:
        id_ = node.attributes.get("id")
        if not id_ or id_ in lines:
            cause = f"a second node {quoted(id_)}" if id_ else "a node has no id"
            raise text.error(node.line, cause)
        lines[id_] = node.line
    if not lines:
        raise text.error(text.lines[-1][0], "the graph has no nodes")
    return lines


def _labels(text: Text, ids: list[str], fields: dict[str, list[str]]) -> list[str]:
    """igraph and yEd call their nodes n0, n1, and so on, and keep the user's names elsewhere."""
    if all(re.fullmatch(r"n\d+", id_) for id_ in ids):
        for name in ("name", "label", "nodegraphics"):
            if len(set(fields.get(name, ())) - {""}) == len(ids):
                text.notes.append(f"vertices go by their {name!r}, not by their ids")
                return fields[name]
    return ids


def _weights(text: Text, document: _Document, reading: Reading) -> list[str]:
    edges, fields = document.found["edge"], document.fields("edge")
    numeric = [
        name
        for name, values in fields.items()
        if heading(name) in LENGTHS or all(is_number(value) for value in values[:50] if value)
    ]
    name = weight_among(text, edges[0].line, numeric, reading) if edges else None
    if name is None:
        return ["1"] * len(edges)
    if "" in fields[name]:
        line = edges[fields[name].index("")].line
        text.note(line, f"edges without a {quoted(name)}, like this one, count 1")
    return [value or "1" for value in fields[name]]


def _positions(fields: dict[str, list[str]]) -> list[tuple[float, float]] | None:
    for across, up in (("x", "y"), ("lon", "lat"), ("longitude", "latitude")):
        if across in fields and up in fields:
            pairs = zip(map(coordinate, fields[across]), map(coordinate, fields[up]), strict=True)
            places = [(x, y) for x, y in pairs if x is not None and y is not None]
            return places if len(places) == len(fields[across]) else None
    return None


def read(text: Text, reading: Reading) -> Problem:
    document = _Document(text)
    lines, fields = _ids(text, document.found["node"]), document.fields("node")
    labels = _labels(text, list(lines), fields)
    names, index = vertices_named(text, dict(zip(labels, lines.values(), strict=True)))
    vertices = {id_: index[label] for id_, label in zip(lines, labels, strict=True)}
    if len(names) < len(lines):
        raise text.error(text.head[0][0], "two nodes have one name, spelt in two ways")
    edges = []
    for edge, weight in zip(document.found["edge"], _weights(text, document, reading), strict=True):
        ends = [edge.attributes.get(end, "") for end in ("source", "target")]
        for end in ends:
            if end not in vertices:
                raise text.error(edge.line, f"the edge's end {quoted(end)} is not a node")
        one_way = edge.attributes.get("directed", "").lower() in ("true", "1", "directed")
        edges.append(RawEdge(edge.line, vertices[ends[0]], vertices[ends[1]], weight, one_way))
    problem = graph_problem(text, names, edges)
    assert isinstance(problem.map, GraphMap)
    if places := _positions(fields):
        problem.map.positions = [
            at for _, at in sorted(zip(vertices.values(), places, strict=True))
        ]
    return problem
