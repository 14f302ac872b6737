"""Moving AI scenario files: queries on a map, with their published lengths."""

from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from .text import Text
from .weights import weight


@dataclass(frozen=True)
class Scenario:
    line: int
    map_path: Path
    size: tuple[int, int]
    start: tuple[int, int]
    goal: tuple[int, int]
    length: float


def is_scenario_file(path: Path) -> bool:
    return Text.load(path).lines[0][1].lower().startswith("version ")


def read_scenarios(path: Path) -> list[Scenario]:
    text = Text.load(path)
    scenarios = []
    for line, content in text.lines[1:]:
        words = content.split()
        if len(words) < 9:
            raise text.error(line, f"a scenario has nine fields, and this has {len(words)}")
        name = " ".join(words[1:-7])
        places = [
            path.parent / name,
            path.parent / PureWindowsPath(name).name,
            path.with_suffix(""),
        ]
        found = next((place for place in places if place.is_file() and place != path), None)
        if not found:
            raise text.error(line, f"the map {name!r} is not beside this file")
        w, h, x0, y0, x1, y1 = (text.integer(line, word, "a coordinate") for word in words[-7:-1])
        length = float(weight(text, line, words[-1]))
        scenarios.append(Scenario(line, found, (w, h), (x0, y0), (x1, y1), length))
    return scenarios
