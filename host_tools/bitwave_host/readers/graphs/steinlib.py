"""SteinLib and PACE files: sections of edges and terminals."""

import re
from collections import Counter

from ...maps import GraphMap, Problem
from ..files.numerals import coordinate
from ..files.source import MAX_EDGES, MAX_GRAPH_VERTICES
from ..files.text import Text, is_comment, quoted, words_of
from ..options import Reading
from .weights import RawEdge, graph_problem

OPTIONS = ()

Record = tuple[int, str, list[str]]  # a line, its keyword and the rest


def recognises(text: Text) -> bool:
    first = " ".join(words_of(text.head[0][1].lower()))
    return bool(re.match(r"33d32945|section (graph|comments?|terminals)$", first))


def _sections(text: Text) -> dict[str, list[Record]]:
    """Each section's records, its END last."""
    sections: dict[str, list[Record]] = {}
    name = None
    for line, row in text.lines:
        key, *words = words_of(row.lower())
        if is_comment(row) or key in ("", "33d32945"):
            continue
        if name is None and key == "eof":
            return sections
        if name is None:
            name = " ".join(words)
            if key != "section":
                raise text.error(line, f"expected SECTION or EOF, not {quoted(row)}")
            if name in sections:
                raise text.error(line, f"a second section {quoted(name)}")
            sections[name] = []
        elif key in ("section", "eof"):
            raise text.error(line, f"the section {quoted(name)} above has no END")
        else:
            sections[name].append((line, key, words))
            name = None if key == "end" else name
    if name is not None:
        raise text.error(text.lines[-1][0], f"the file ends inside the section {quoted(name)}")
    if "graph" in sections and "terminals" not in sections:
        text.note(text.lines[-1][0], "the file ends without terminals or EOF: is it cut short?")
    return sections


def _items(text: Text, records: list[Record], counted: dict[str, str], *other: str) -> list[Record]:
    """The records that `counted` names the counts of, once those counts are found to hold."""
    found = Counter(key for _, key, _ in records)
    for line, key, words in records[:-1]:
        if key in counted:
            announced = text.integer(line, " ".join(words), f"the number of {key}", 0, MAX_EDGES)
            if announced != (count := found[counted[key]]):
                raise text.error(line, f"{announced} {key} are announced, but {count} follow")
        elif key not in (*counted.values(), *other):
            raise text.error(line, f"{quoted(key)} is not a keyword that bitwave reads here")
    return [record for record in records if record[1] in counted.values()]


def _positions(records: list[Record], count: int) -> list[tuple[float, float]] | None:
    """Only pictures use them, so a file without a full set is none the worse."""
    places = {}
    for _, _, words in records:
        if len(words) >= 3:
            x, y = coordinate(words[1]), coordinate(words[2])
            if x is not None and y is not None:
                places[words[0]] = (x, y)
    if len(places) != count or any(str(number + 1) not in places for number in range(count)):
        return None
    return [places[str(number + 1)] for number in range(count)]


def read(text: Text, reading: Reading) -> Problem:
    sections = _sections(text)
    graph, terminals = sections.get("graph", []), sections.get("terminals", [])
    nodes = [(line, " ".join(words)) for line, key, words in graph if key == "nodes"]
    if len(nodes) != 1:
        line = graph[0][0] if graph else text.lines[-1][0]
        raise text.error(line, "expected a Graph section with one Nodes line")
    count = text.integer(*nodes[0], "the number of vertices", 1, MAX_GRAPH_VERTICES)

    def vertex(line: int, word: str, what: str) -> int:
        return text.integer(line, word, what, 1, count) - 1

    edges = []
    for line, key, words in _items(text, graph, {"edges": "e", "arcs": "a"}, "nodes"):
        if len(words) != 3:
            raise text.error(line, f"expected {key.upper()} FROM TO WEIGHT")
        tail, head = (vertex(line, word, "a vertex") for word in words[:2])
        edges.append(RawEdge(line, tail, head, words[2], key == "a"))
    problem = graph_problem(text, range(1, count + 1), edges)
    roots = [record for record in terminals if record[1] == "root"]
    listed = roots + _items(text, terminals, {"terminals": "t"}, "root")
    marked = (vertex(line, " ".join(words), "a terminal") for line, _, words in listed)
    problem.terminals = list(dict.fromkeys(marked))
    assert isinstance(problem.map, GraphMap)
    problem.map.positions = _positions(sections.get("coordinates", []), count)
    return problem
