"""Files to problems. A format is told by its content, never by its extension.

A format is a module with `recognises(file)`, `read(file, reading)` and `OPTIONS`, the fields of
`Reading` that it heeds. `file` is a Source for a binary format and a Text for the others.
Where the options have a say in what a text is, `recognises` takes them too.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from ..errors import InputError
from ..maps import RATIOS, GridMap, Problem
from . import json_rows, legend, numpy_file, packed, scenarios, tiled
from .files.source import NotAMap, Source
from .files.text import Text
from .graphs import adjacency, dimacs, edge_list, graphml, node_link, steinlib
from .grids import characters, matrix, movingai
from .grids.inflation import inflate
from .images import picture, ros
from .mazes import binary, drawn, numbered
from .options import Reading

__all__ = ["NotAMap", "Reading", "read"]

# The most distinctive come first.
_BINARY: tuple[ModuleType, ...] = (packed, picture, numpy_file, binary)
_TEXT: tuple[ModuleType, ...] = (
    movingai,
    scenarios,
    steinlib,
    dimacs,
    graphml,
    tiled,
    ros,
    node_link,
    json_rows,
    drawn,
    numbered,
)
# These find their own titles, and the options have a say in which of them a table is.
_TABLES: dict[str, ModuleType] = {"adjacency": adjacency, "matrix": matrix, "edges": edge_list}

_OF_GRAPHS = ("directed", "weight")
_OF_SOME_FORMATS = (*_OF_GRAPHS, *legend.OPTIONS, "layer", "threshold", "unknown", "read_as")


def read(path: Path, reading: Reading | None = None) -> Problem:
    """Raises InputError, naming the file and where it can the line; NotAMap if no format fits."""
    problem = read_source(Source.load(path), reading or Reading())
    problem.sources.append(path)
    return problem


def read_source(source: Source, reading: Reading) -> Problem:
    with _without_collections():
        kind, file = _format(source, reading)
        problem: Problem = kind.read(file, reading)
    if isinstance(file, Text):
        problem.notes[:0] = file.notes
    return with_options(problem, reading, kind.OPTIONS, source.path)


@contextmanager
def _without_collections() -> Iterator[None]:
    """Looking for cycles among the rows of a large table, which have none, only takes time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _format(source: Source, reading: Reading) -> tuple[ModuleType, Source | Text]:
    for kind in _BINARY:
        if kind.recognises(source):
            return kind, source
    text = Text.of(source, reading.encoding)
    if reading.read_as and not json_rows.recognises(text):
        return _TABLES[reading.read_as], text
    for rest in text.below_titles():
        for kind in _TEXT:
            if kind.recognises(rest):
                return kind, rest
        if characters.recognises(rest, reading):
            return characters, rest
    for kind in _TABLES.values():
        if kind.recognises(text, reading):
            return kind, text
    raise NotAMap(
        f"{source.path}: not a map, maze or graph in any format that bitwave reads; the simplest "
        "are rows of # and . for a grid, and lines of `from to weight` for a graph"
        + "; it is not UTF-8, so --encoding may help"
        * text.guessed
    )


def with_options(
    problem: Problem, reading: Reading, heeded: tuple[str, ...], path: Path
) -> Problem:
    """Apply the options that all formats share, and own up to any that this one did not heed."""
    idle = _OF_GRAPHS if isinstance(problem.map, GridMap) else ("free", "cost")
    for option in _OF_SOME_FORMATS:
        given = getattr(reading, option) != getattr(Reading, option)
        if given and (option not in heeded or option in idle):
            problem.notes.append(f"--{option.replace('_', '-')} has no effect on this format")
    shaped = reading.corners != Reading.corners or reading.ratio != Reading.ratio
    if shaped and not reading.diagonal:
        problem.notes.append("--corners and --ratio have no effect without --diagonal")
    if reading.metres and "metres" not in heeded:
        raise InputError(f"{path}: --metres needs the scale that a ROS map's YAML file gives")
    if not isinstance(problem.map, GridMap):
        for option in ("diagonal", "inflate", "hex", "wrap"):
            if getattr(reading, option):
                raise InputError(
                    f"{path}: --{option} is for grids, and this is a {problem.map.describe()}"
                )
        return problem
    layout, wrap = reading.hex or problem.map.layout, reading.wrap or problem.map.wrap
    problem.map = replace(problem.map, layout=layout, wrap=wrap)
    if reading.inflate and (layout or wrap):
        raise InputError(f"{path}: --inflate is not for hexagons, nor for a map that wraps")
    if reading.diagonal:
        ratio = RATIOS[reading.ratio]
        problem.map = replace(problem.map, diagonal=True, corners=reading.corners, ratio=ratio)
    if reading.inflate:
        problem.map, note = inflate(problem.map, reading.inflate, path)
        problem.notes.append(note)
    return problem
