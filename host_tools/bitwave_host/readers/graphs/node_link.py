"""Node-link JSON, as networkx and D3 write it: a list of nodes, and a list of links or edges."""

from typing import Any

from ...maps import Problem
from ..files.documents import json_object, lines_of_items
from ..files.text import Text, quoted
from ..options import Reading
from .attributes import Link, edges_of, fields_of, place
from .names import vertices_named
from .weights import graph_problem

OPTIONS = ("weight", "directed")

_ENDS = (("source", "target"), ("from", "to"))


def _key_of_links(document: dict[str, Any]) -> str | None:
    lists = [key for key in ("links", "edges") if isinstance(document.get(key), list)]
    return max(lists, key=lambda key: len(document[key]), default=None)


def recognises(text: Text) -> bool:
    document = json_object(text)
    if not (key := _key_of_links(document)):
        return False
    if not document[key]:
        return bool(document.get("nodes"))
    first = document[key][0]
    return isinstance(first, dict) and any(tail in first or head in first for tail, head in _ENDS)


def _name(value: object) -> str:
    """networkx writes a node that is a tuple as a list, and `--from 2,3` names that."""
    if isinstance(value, dict):  # D3 puts the nodes themselves into the links
        value = value.get("id", value.get("name"))
    if isinstance(value, list):
        return ",".join(map(str, value))
    return "" if value is None else str(value)


def _nodes(text: Text, nodes: list[Any]) -> dict[str, int]:
    """Each node's line by its name."""
    lines: dict[str, int] = {}
    for at, line in enumerate(lines_of_items(text, "nodes", len(nodes))):
        name = _name(nodes[at]) or str(at)
        if name in lines:
            raise text.error(line, f"a second node {quoted(name)}")
        lines[name] = line
    return lines


def read(text: Text, reading: Reading) -> Problem:
    document = json_object(text)
    key = _key_of_links(document) or ""
    records, nodes = document[key], document.get("nodes")
    nodes = nodes if isinstance(nodes, list) else []
    lines = lines_of_items(text, key, len(records))
    ends = next((pair for pair in _ENDS if records and pair[0] in records[0]), _ENDS[0])
    pairs = []
    for line, record in zip(lines, records, strict=True):
        pair = [_name(record.pop(end, None)) for end in ends] if isinstance(record, dict) else [""]
        if not all(pair):
            raise text.error(line, f"a link needs a {ends[0]!r} and a {ends[1]!r}")
        pairs.append(pair)
    named = {word: line for line, pair in zip(lines, pairs, strict=True) for word in pair}
    words = _nodes(text, nodes) or named
    names, index = vertices_named(text, words)
    if len(names) < len(words):
        raise text.error(text.head[0][0], "two nodes have one name, spelt in two ways")
    vertices = [index[word] for word in words]
    places = {str(at): vertex for at, vertex in enumerate(vertices)}
    if not named.keys() <= index.keys() and named.keys() <= places.keys():
        text.notes.append("the links name nodes by their places in the list, counted from 0")
        index = places
    for word, line in named.items():
        if word not in index:
            raise text.error(line, f"the link's end {quoted(word)} is not a node")
    directed = document.get("directed")
    one_way = None if directed is None else str(directed).lower() in ("true", "1")
    if reading.directed:
        one_way = True
    elif directed is None:
        text.notes.append("the file does not say that it is directed; --directed makes it so")
    links = [
        Link(line, index[tail], index[head], one_way)
        for line, (tail, head) in zip(lines, pairs, strict=True)
    ]
    problem = graph_problem(text, names, edges_of(text, links, fields_of(records), reading))
    if nodes and all(isinstance(node, dict) for node in nodes):
        place(problem, vertices, fields_of(nodes))
    return problem
