"""SteinLib and PACE files: sections of edges and terminals."""

from ..maps import Problem
from .options import Reading
from .text import Text
from .weights import RawEdge, graph_problem, weight


def recognises(text: Text) -> bool:
    return text.lines[0][1].lower().startswith(("33d32945", "section "))


def read(text: Text, reading: Reading) -> Problem:
    section, count = "", 0
    edges: list[RawEdge] = []
    terminals = []
    for line, content in text.lines:
        key, *words = content.lower().split()
        if key in ("section", "end"):
            section = " ".join(words)
        elif (section, key) == ("graph", "nodes"):
            count = text.integer(line, "".join(words), "the number of vertices", 1)
        elif section == "graph" and key in ("e", "a"):
            if len(words) != 3:
                raise text.error(line, "expected an edge: E FROM TO WEIGHT")
            u, v = (text.integer(line, word, "a vertex", 1, count) - 1 for word in words[:2])
            edges.append((u, v, weight(text, line, words[2]), key == "a"))
        elif (section, key) == ("terminals", "t"):
            terminals.append(text.integer(line, "".join(words), "a terminal", 1, count) - 1)
    if not count:
        raise text.error(text.lines[-1][0], "the file has no Graph section with a Nodes line")
    problem = graph_problem(text, range(1, count + 1), edges)
    problem.terminals = terminals
    return problem
