"""GraphML. networkx's reader would do, but it names no lines and refuses mixed graphs."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from ...maps import Problem
from ..files.documents import opens_with, parse_xml
from ..files.text import Text, quoted
from ..options import Reading
from .attributes import Link, edges_of, place
from .names import LENGTHS, vertices_named
from .weights import graph_problem

OPTIONS = ("weight",)


@dataclass
class _Element:
    """A key, node or edge. `data` holds its values by key, and a key's default under ''."""

    line: int
    attributes: dict[str, str]
    data: dict[str, str] = field(default_factory=dict)


def recognises(text: Text) -> bool:
    return opens_with(text, "graphml")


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
        parse_xml(text, parser)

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


def read(text: Text, reading: Reading) -> Problem:
    document = _Document(text)
    lines, fields = _ids(text, document.found["node"]), document.fields("node")
    labels = _labels(text, list(lines), fields)
    names, index = vertices_named(text, dict(zip(labels, lines.values(), strict=True)))
    vertices = {id_: index[label] for id_, label in zip(lines, labels, strict=True)}
    if len(names) < len(lines):
        raise text.error(text.head[0][0], "two nodes have one name, spelt in two ways")
    links = []
    for edge in document.found["edge"]:
        ends = [edge.attributes.get(end, "") for end in ("source", "target")]
        for end in ends:
            if end not in vertices:
                raise text.error(edge.line, f"the edge's end {quoted(end)} is not a node")
        one_way = edge.attributes.get("directed", "").lower() in ("true", "1", "directed")
        links.append(Link(edge.line, vertices[ends[0]], vertices[ends[1]], one_way))
    problem = graph_problem(text, names, edges_of(text, links, document.fields("edge"), reading))
    place(problem, list(vertices.values()), fields)
    return problem
