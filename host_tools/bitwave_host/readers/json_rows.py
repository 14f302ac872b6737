"""A matrix as JSON: a list of rows, alone or under one key of an object."""

from typing import Any

from ..maps import Problem
from . import arrays
from .files.documents import is_json, lines_of_items, parsed_json
from .files.source import NotAMap
from .files.text import Text, quoted
from .options import Reading

OPTIONS = arrays.OPTIONS

_NO_GRIDS = ("edges", "links", "arcs", "path", "route", "goals", "walls", "obstacles")

recognises = is_json


def _key_of_rows(text: Text, document: dict[str, Any]) -> str:
    keys = [
        key
        for key, value in document.items()
        if isinstance(value, list) and value and isinstance(value[0], list) and key not in _NO_GRIDS
    ]
    if not keys or "multigraph" in document:
        raise NotAMap(f"{text.path}: this JSON holds no rows of numbers, links or layers of tiles")
    if len(keys) > 1:
        cause = f"both {quoted(keys[0])} and {quoted(keys[1])} could be the grid: keep one"
        raise text.error(text.head[0][0], cause)
    if len(document) > 1:
        text.notes.append(f"the grid is {quoted(keys[0])}, and the other keys are not read")
    return keys[0]


def read(text: Text, reading: Reading) -> Problem:
    document, key = parsed_json(text), None
    if isinstance(document, dict):
        key = _key_of_rows(text, document)
        document = document[key]
    if not document:
        raise text.error(text.head[0][0], "the list has no rows")
    rows = list(zip(lines_of_items(text, key, len(document)), document, strict=True))
    for number, (line, row) in enumerate(rows, 1):
        if not isinstance(row, list) or {list, dict}.intersection(map(type, row)):
            raise text.error(line, f"row {number} is not a list of numbers")
        if len(row) != len(document[0]):
            cause = f"row {number} has {len(row)} cells, but the first has {len(document[0])}"
            raise text.error(line, cause)
    return arrays.of_rows(text, rows, reading)
