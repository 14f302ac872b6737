"""ROS occupancy maps: a YAML file and the picture that it names, by the map server's rules."""

import re
import unicodedata
from array import array
from collections.abc import Sequence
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


def _single(value: float) -> float:
    return array("f", [value])[0]


def _kinds(settings: _Settings, mode: str) -> list[int]:
    """What each grey stands for. Nav2 works in single precision, and so must a tie here."""
    negate = _FLAGS[settings.choice("negate", list(_FLAGS))]
    occupied = settings.number("occupied_thresh", 0, 1)
    free = settings.number("free_thresh", 0, occupied)

    def kind_of(grey: int) -> int:
        occupancy = _single(grey / (100 if mode == "raw" else 255))
        if mode != "raw" and not negate:
            occupancy = _single(1 - occupancy)
        if occupancy <= _single(free):
            return _FREE
        if occupancy >= _single(occupied):
            return _OCCUPIED if occupancy <= 1 else _UNKNOWN
        return _FREE if mode == "scale" else _UNKNOWN

    return [kind_of(grey) for grey in range(256)]


def _greys(image: "Image") -> "Image":
    """By the weights of Rec. 601 in 1,024ths, rounded down, as Nav2's picture library has it."""
    if image.mode == "L":
        return image
    colours = image if image.mode == "RGB" else image.convert("RGB")
    return colours.convert("L", (306 / 1024, 601 / 1024, 117 / 1024, -0.5))


def _frees_unexplored(greys: bytes, kinds: list[int], mode: str) -> bool:
    """Whether the thresholds make free what the map saver meant as never seen."""
    if mode == "raw" or not kinds[_UNEXPLORED] == _FREE == kinds[254] or _UNEXPLORED not in greys:
        return False
    # In scale mode it is one grey of many, unless the picture was saved as a trinary one.
    return mode == "trinary" or not greys.translate(None, bytes([0, _UNEXPLORED, 254, 255]))


def _cells(greys: bytes, table: list[bool], image: "Image", if_clear: bool | None) -> bytes:
    """The table's entry for each pixel; but `if_clear`, if given, where it is transparent."""
    from PIL import Image

    cells = greys.translate(bytes(table))
    if if_clear is None:
        return cells
    painted = Image.frombytes("L", image.size, cells)
    painted.paste(int(if_clear), mask=image.getchannel("A").point([255] * 255 + [0]))
    return painted.tobytes()


def _with_legend(
    free: bytes, greys: bytes, image: "Image", reading: Reading, notes: list[str]
) -> tuple[Sequence[int], int]:
    if not reading.legend:
        return free, 1
    import numpy as np

    from .colours import costs_of

    shape = image.height, image.width
    cells, levels = np.frombuffer(free, bool), np.frombuffer(greys, np.uint8)
    colours = [] if image.mode == "L" else [np.asarray(band) for band in image.split()[:3]]
    return costs_of(cells.reshape(shape), levels.reshape(shape), colours, reading.legend, notes)


def read(text: Text, reading: Reading) -> Problem:
    settings = _Settings(text)
    resolution = settings.number("resolution", 1e-6, 1e6)
    x, y, yaw = settings.origin()
    mode = settings.choice("mode", ["trinary", "scale", "raw"])
    kinds = _kinds(settings, mode)
    source = Source.load(settings.image())
    image = pixels.load(source)
    greys = _greys(image).tobytes()
    passable = reading.unknown == "free"
    free = [kind == _FREE or kind == _UNKNOWN and passable for kind in kinds]
    unknown = [kind == _UNKNOWN for kind in kinds]
    if _frees_unexplored(greys, kinds, mode):
        free[_UNEXPLORED], unknown[_UNEXPLORED] = reading.unknown != "blocked", True
        named = reading.free or any(rule.covers(_UNEXPLORED) for rule in reading.legend)
        if not (reading.unknown or named):
            text.notes.append(
                f"the unexplored grey ({_UNEXPLORED}) is free by this file's thresholds, as in "
                "Nav2, so a route may leave what was mapped; --unknown blocked blocks it"
            )
    if mode == "scale":
        text.notes.append("in scale mode, every cell below occupied_thresh counts as free")
    has_alpha = image.mode == "RGBA" and mode != "raw"
    cells = _cells(greys, free, image, passable if has_alpha else None)
    costs, scale = _with_legend(cells, greys, image, reading, text.notes)
    grid = RobotMap(
        image.width,
        image.height,
        costs,
        scale=scale,
        unknown=_cells(greys, unknown, image, True if has_alpha else None),
        resolution=resolution,
        origin=complex(x, y),
        yaw=yaw,
        metres=reading.metres,
    )
    return Problem(grid, sources=[source.path])
