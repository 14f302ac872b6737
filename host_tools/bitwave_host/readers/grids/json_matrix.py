"""A matrix as JSON: a list of rows, alone or under one key of an object."""

import json
import re
from typing import Any

from ...maps import Problem
from ..files.source import MAX_FILE_BYTES, NotAMap
from ..files.text import Text, quoted
from ..options import Reading
from .matrix import grid_problem

OPTIONS = ("wall",)

_NO_GRIDS = ("edges", "links", "arcs", "path", "route", "goals", "walls", "obstacles")
_MOST_COMMAS = MAX_FILE_BYTES // 7  # a little over the most cells, and known before parsing


def recognises(text: Text) -> bool:
    start = "".join(row[:200].strip() for _, row in text.head[:3])
    return bool(re.match(r'\[\s*[\[\]]|\{\s*"', start))


def _parsed(text: Text) -> Any:
    """Numbers stay as they are spelt, so that no decimal is rounded to binary."""
    if text.body.count(",") > _MOST_COMMAS:
        raise text.error(text.head[0][0], "there are too many cells: the limit is 4096x4096")
    try:
        return json.loads(text.body, parse_int=str, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        cause = f"not valid JSON at column {error.colno}: {error.msg.lower()}"
        raise text.error(error.lineno, cause) from None
    except RecursionError:
        raise text.error(text.head[0][0], "the lists are nested too deeply") from None


def _key_of_rows(text: Text, document: dict[str, Any]) -> str:
    keys = [
        key
        for key, value in document.items()
        if isinstance(value, list) and value and isinstance(value[0], list) and key not in _NO_GRIDS
    ]
    if not keys:
        raise NotAMap(f"{text.path}: this JSON holds no list of rows of numbers")
    if len(keys) > 1:
        cause = f"both {quoted(keys[0])} and {quoted(keys[1])} could be the grid: keep one"
        raise text.error(text.head[0][0], cause)
    if len(document) > 1:
        text.notes.append(f"the grid is {quoted(keys[0])}, and the other keys are not read")
    return keys[0]


def numeral(cell: object) -> str:
    return str(int(cell)) if isinstance(cell, bool) else "null" if cell is None else str(cell)


def read(text: Text, reading: Reading) -> Problem:
    document, body, at = _parsed(text), text.body, 0
    if isinstance(document, dict):
        key = _key_of_rows(text, document)
        document, at = document[key], max(body.find(f'"{key}"'), 0)
    if not document:
        raise text.error(text.head[0][0], "the list has no rows")
    at = body.find("[", at)
    line = body.count("\n", 0, at) + 1
    rows = []
    for number, row in enumerate(document, 1):
        begin, at = at, max(body.find("[", at + 1), at)
        line += body.count("\n", begin, at)
        kinds = set(map(type, row)) if isinstance(row, list) else {list}
        if kinds & {list, dict}:
            raise text.error(line, f"row {number} is not a list of numbers")
        if len(row) != len(document[0]):
            cause = f"row {number} has {len(row)} cells, but the first has {len(document[0])}"
            raise text.error(line, cause)
        rows.append((line, row if kinds == {str} else list(map(numeral, row))))
    return grid_problem(text, rows, reading)
