"""Moving AI scenario files: queries on a map, with their published lengths."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from ..errors import InputError
from .files.numerals import coordinate
from .files.source import Source, named_in
from .files.text import Text, quoted, words_of
from .options import Reading

OPTIONS = ()


@dataclass(frozen=True)
class Scenario:
    line: int
    map_path: Path
    size: tuple[int, int]
    start: tuple[int, int]
    goal: tuple[int, int]
    length: float


def recognises(text: Text) -> bool:
    if not re.fullmatch(r"\s*version[\s;]+\d+([.,]\d+)?[\s;]*", text.head[0][1], re.IGNORECASE):
        return False
    return all(words_of(row)[0].isdecimal() for _, row in text.head[1:2])


def read(text: Text, reading: Reading) -> NoReturn:
    raise InputError(f"{text.path}: these are scenarios, not a map: run them with bitwave verify")


def _scenario_text(path: Path) -> Text | None:
    return next(filter(recognises, Text.of(Source.load(path)).below_titles()), None)


def is_scenario_file(path: Path) -> bool:
    """False too for a file that cannot be read as text."""
    try:
        return _scenario_text(path) is not None
    except InputError:
        return False


def _map_beside(text: Text, line: int, name: str) -> Path:
    for candidate in (name, text.path.stem):
        if (found := named_in(text.path, candidate)) and found != text.path:
            return found
    raise text.error(line, f"the map {quoted(name)} is not beside this file")


def read_scenarios(path: Path) -> list[Scenario]:
    text = _scenario_text(path)
    if not text:
        raise InputError(f"{path}, line 1: a scenario file starts with 'version 1'")
    maps: dict[str, Path] = {}
    scenarios = []
    for line, row in text.lines[1:]:
        words = words_of(row)
        if len(words) < 9:
            raise text.error(line, f"a scenario has nine fields, and this has {len(words)}")
        name = " ".join(words[1:-7])
        if name not in maps:
            maps[name] = _map_beside(text, line, name)
        width, height = (text.integer(line, word, "the map's size", 1) for word in words[-7:-5])
        x0, y0, x1, y1 = (
            text.integer(line, word, "a coordinate", 0, side - 1)
            for word, side in zip(words[-5:-1], (width, height) * 2, strict=True)
        )
        length = coordinate(words[-1])
        if length is None or length < 0:
            raise text.error(line, f"{quoted(words[-1])} is not a length")
        size = (width, height)
        scenarios.append(Scenario(line, maps[name], size, (x0, y0), (x1, y1), length))
    if not scenarios:
        raise text.error(text.lines[0][0], "no scenarios follow the version")
    return scenarios
