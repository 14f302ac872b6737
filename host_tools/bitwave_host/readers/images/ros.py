"""ROS occupancy maps: a YAML file and the picture that it names, by the map server's rules."""

import re
import unicodedata
from pathlib import Path
from typing import TYPE_CHECKING

from ...maps import Problem
from ...maps.robot import RobotMap
from .. import legend
from ..files.numerals import coordinate
from ..files.source import Source, named_in
from ..files.text import Text, is_comment, quoted
from ..options import Reading
from . import pixels

if TYPE_CHECKING:
    from PIL.Image import Image

    from ..grids.prices import Array

OPTIONS = (*legend.OPTIONS, "unknown", "metres")

_REQUIRED = ("image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh")
_KEY = re.compile(rf"\b({'|'.join(_REQUIRED)})[\"']?\s*:", re.IGNORECASE)
_YAML_LINE = re.compile(r"""\s*([-{}\]]|\.\.\.|["']?\w+["']?\s*:)""")
_LONGEST = 1 << 16  # characters
_FLAGS = {"0": False, "false": False, "no": False, "1": True, "true": True, "yes": True}
_OCCUPIED, _FREE, _UNKNOWN = range(3)
_UNEXPLORED = 205  # the grey that the map saver gives a cell that was never seen


def recognises(text: Text) -> bool:
    rows = [row[:1000] for _, row in text.head[:100] if not is_comment(row)]
    keys = {key.lower() for row in rows for key in _KEY.findall(row)}
    if len(keys) < 2 or not _YAML_LINE.match(rows[0]) or re.search(r"\[\s*\[", "".join(rows)):
        return False
    return 2 * sum(bool(_YAML_LINE.match(row)) for row in rows) > len(rows)


class _Settings:
    """The YAML file's values as text, each with its line. No YAML object is ever built."""

    def __init__(self, text: Text) -> None:
        import yaml

        self._text = text
        self._values: dict[str, tuple[int, list[str]]] = {}
        first = text.head[0][0]
        if len(text.body) > _LONGEST:
            raise text.error(first, "this is too long for a ROS map's YAML file")
        # Comments in another code page may hold characters that YAML forbids.
        body = re.sub(r"(?m)(^| )#.*(?<![\"'])$", "", text.body.replace("\t", " "))
        try:
            root = yaml.compose(body, yaml.BaseLoader)
        except yaml.MarkedYAMLError as error:
            line = (error.context_mark or error.problem_mark).line + 1
            raise text.error(line, f"not valid YAML: {error.problem}") from None
        except yaml.reader.ReaderError as error:
            line = body.count("\n", 0, error.position) + 1
            raise text.error(line, "not valid YAML: a control character") from None
        except (RecursionError, ValueError, OverflowError):
            raise text.error(first, "not valid YAML: too deep, or a bad escape") from None
        if not isinstance(root, yaml.MappingNode):
            raise text.error(first, "expected lines of the form key: value")
        for key, node in root.value:
            name = key.value.strip().lower() if isinstance(key.value, str) else ""
            line = key.start_mark.line + 1
            if name in self._values and name in (*_REQUIRED, "mode"):
                raise text.error(line, f"{name} is on line {self._values[name][0]} already")
            items = node.value if isinstance(node, yaml.SequenceNode) else [node]
            words = [item.value if isinstance(item.value, str) else "..." for item in items]
            self._values[name] = line, words
        for name in _REQUIRED:
            if name not in self._values:
                raise text.error(text.lines[-1][0], f"the file ends without a value for {name}")

    def word(self, name: str) -> str:
        return ", ".join(self._values.get(name, (0, []))[1])

    def refuse(self, name: str, wanted: str) -> Exception:
        cause = f"{name} must be {wanted}, not {quoted(self.word(name))}"
        return self._text.error(self._values[name][0], cause)

    def choice(self, name: str, choices: list[str]) -> str:
        """One of the choices; the first if the value is absent."""
        word = unicodedata.normalize("NFKC", self.word(name)).lower() or choices[0]
        if word not in choices or not self.word(name) and name in _REQUIRED:
            raise self.refuse(name, f"one of {', '.join(choices)}")
        return word

    def number(self, name: str, least: float, most: float) -> float:
        value = coordinate(self.word(name))
        if value is None or not least <= value <= most:
            raise self.refuse(name, f"a number from {least:g} to {most:g}")
        return value

    def origin(self) -> list[float]:
        words = self._values["origin"][1]
        if len(words) == 6:  # map_saver writes decimal commas in some locales
            words = [f"{whole}.{part}" for whole, part in zip(words[::2], words[1::2], strict=True)]
        # It also writes a yaw of nan for some maps that are not turned.
        words = words[:2] + ["0" if word.strip("-.") == "nan" else word for word in words[2:]]
        values = [value for word in words if (value := coordinate(word)) is not None]
        if not len(values) == len(words) == 3:
            raise self.refuse("origin", "three numbers, [x, y, yaw]")
        return values

    def image(self) -> Path:
        name, line = self.word("image"), self._values["image"][0]
        found = named_in(self._text.path, name)
        if not found:
            hint = "; if its name looks wrong, give --encoding" * self._text.guessed
            raise self._text.error(line, f"the image {quoted(name)} is not found{hint}")
        if found != self._text.path.parent / name:
            self._text.note(line, f"{quoted(name)} is not found, so {found} is read")
        return found


def _kinds(settings: _Settings, mode: str) -> "Array":
    """What each grey stands for. Nav2 works in single precision, and so must a tie here."""
    import numpy as np

    negate = _FLAGS[settings.choice("negate", list(_FLAGS))]
    occupied = settings.number("occupied_thresh", 0, 1)
    free = settings.number("free_thresh", 0, occupied)
    occupancy = np.arange(256, dtype=np.float32) / np.float32(100 if mode == "raw" else 255)
    if mode != "raw" and not negate:
        occupancy = 1 - occupancy
    kinds = np.full(256, _FREE if mode == "scale" else _UNKNOWN, np.uint8)
    kinds[occupancy >= np.float32(occupied)] = _OCCUPIED
    kinds[occupancy <= np.float32(free)] = _FREE
    kinds[occupancy > 1] = _UNKNOWN
    return kinds


def _greys(image: "Image") -> "Array":
    """By the weights of Rec. 601 in 1,024ths, rounded down, as Nav2's picture library has it."""
    import numpy as np

    if image.mode == "L":
        return np.asarray(image)
    total = np.zeros(image.size[::-1], np.uint32)
    for band, weight in zip(image.split(), (306, 601, 117), strict=False):
        total += np.multiply(np.asarray(band), weight, dtype=np.uint32)
    return (total >> 10).astype(np.uint8)


def read(text: Text, reading: Reading) -> Problem:
    import numpy as np

    from .colours import costs_of
    from .tones import histogram

    settings = _Settings(text)
    resolution = settings.number("resolution", 1e-6, 1e6)
    x, y, yaw = settings.origin()
    mode = settings.choice("mode", ["trinary", "scale", "raw"])
    table = _kinds(settings, mode)
    source = Source.load(settings.image())
    image = pixels.load(source)
    greys = _greys(image)
    counts = histogram(greys)
    passable = reading.unknown == "free"
    # In scale mode it is one grey of many, unless the picture was saved as a trinary one.
    saved = mode == "trinary" or mode == "scale" and np.count_nonzero(counts[1:254]) == 1
    unexplored = saved and counts[_UNEXPLORED] and table[_UNEXPLORED] == _FREE == table[254]
    if unexplored:
        table[_UNEXPLORED] = _UNKNOWN
    kinds = table[greys]
    free = kinds != _OCCUPIED if passable else kinds == _FREE
    if unexplored and not reading.unknown:
        free |= greys == _UNEXPLORED
        if not (reading.free or any(rule.covers(_UNEXPLORED) for rule in reading.legend)):
            text.notes.append(
                f"the unexplored grey ({_UNEXPLORED}) is free by this file's thresholds, as in "
                "Nav2, so a route may leave what was mapped; --unknown blocked blocks it"
            )
    if image.mode == "RGBA" and mode != "raw":
        clear = np.asarray(image.getchannel("A")) < 255
        kinds[clear], free[clear] = _UNKNOWN, passable
    if mode == "scale":
        text.notes.append("in scale mode, every cell below occupied_thresh counts as free")
    colours = np.asarray(image) if reading.legend and image.mode != "L" else None
    costs, scale = costs_of(free, greys, colours, reading.legend, text.notes)
    grid = RobotMap(
        image.width,
        image.height,
        costs,
        scale=scale,
        unknown=(kinds == _UNKNOWN).tobytes(),
        resolution=resolution,
        origin=complex(x, y),
        yaw=yaw,
        metres=reading.metres,
    )
    return Problem(grid, sources=[source.path])
