"""Colours, the route on top of a scene, and the frames of a film."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import BinaryIO

from PIL import Image, ImageDraw, ImageFont

from ..maps import GraphMap, Map
from ..output import plain
from .scenes import FLOOR, SHADES, Scene, scene_of

Colour = tuple[int, int, int]

PAPER, INK = (250, 250, 247), (38, 45, 61)
ROUTE, START, END, FRONT = (226, 74, 32), (0, 158, 115), (0, 98, 190), (255, 196, 40)
_FAINT, _WIRE, _DEAREST = (214, 217, 224), (168, 175, 189), (150, 122, 78)
_NEAR, _FAR = (116, 170, 230), (196, 238, 222)

_WAVE_FRAMES, _ROUTE_FRAMES = 48, 16
_FRAME_MS, _HOLD_MS = 70, 2500
_FILM_SIDE = 1100
_NAME_LENGTH = 24


@dataclass(frozen=True)
class Overlay:
    start: int | None
    ends: Sequence[int]
    lines: Sequence[tuple[int, int]]


def _blend(first: Colour, last: Colour, count: int) -> list[Colour]:
    def mixed(channel: int, step: int) -> int:
        return first[channel] + (last[channel] - first[channel]) * step // max(count - 1, 1)

    return [(mixed(0, step), mixed(1, step), mixed(2, step)) for step in range(count)]


_GROUND = [INK, _FAINT, _WIRE, *_blend(PAPER, _DEAREST, SHADES)]


def _coloured(scene: Scene, wave: Sequence[Colour] = ()) -> Image.Image:
    scene.image.putpalette([channel for colour in [*_GROUND, *wave] for channel in colour])
    return scene.image.convert("RGB")


def font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in ("DejaVuSans.ttf", "Arial Unicode.ttf", "arial.ttf"):  # more scripts than Pillow's
        try:
            return ImageFont.truetype(name, size)
        except OSError:
            continue
    return ImageFont.load_default(size)


def _finished(image: Image.Image, scene: Scene, map_: Map, overlay: Overlay) -> Image.Image:
    """The image with the overlay on it, at the picture's size."""
    draw = ImageDraw.Draw(image)

    def spot(vertex: int) -> tuple[float, float]:
        x, y = scene.centre(vertex)
        return int(x), int(y)

    def disc(vertex: int, radius: float, colour: Colour) -> None:
        x, y = spot(vertex)
        draw.ellipse([x - radius, y - radius, x + radius, y + radius], colour)

    pen = int(scene.pen) | 1  # odd, so that a line and the discs at its ends share a middle
    for ends in overlay.lines:
        draw.line([spot(vertex) for vertex in ends], ROUTE, pen)
        if pen > 2:
            for vertex in ends:
                disc(vertex, pen // 2, ROUTE)
    marked = dict.fromkeys(overlay.ends, END)
    if overlay.start is not None:
        marked[overlay.start] = START
    radius = max(1.3 * pen, 6 * scene.fine, max(image.size) / 130)
    for vertex in marked:
        disc(vertex, radius * 1.25, PAPER)
    for vertex, colour in marked.items():
        disc(vertex, radius, colour)
    if isinstance(map_, GraphMap):
        face = font(13 * scene.fine)
        for vertex in range(map_.vertices) if scene.named else marked:
            name = plain(map_.label(vertex))
            name = name if len(name) <= _NAME_LENGTH else name[: _NAME_LENGTH - 3] + "..."
            x, y = spot(vertex)
            half = draw.textlength(name, face) / 2 + scene.fine
            place = (min(max(x, half), image.width - half), y - radius * 1.5)
            draw.text(place, name, INK, face, "md", stroke_width=scene.fine, stroke_fill=PAPER)
    return image.reduce(scene.fine)


def write_still(file: BinaryIO, map_: Map, overlay: Overlay) -> None:
    scene = scene_of(map_, {})
    _finished(_coloured(scene), scene, map_, overlay).save(file, "PNG")


def write_film(file: BinaryIO, map_: Map, overlay: Overlay, labels: Mapping[int, int]) -> None:
    """The labels appear in rising order, then the overlay's lines in theirs."""
    top = max(labels.values(), default=-1) + 1
    count = min(top, _WAVE_FRAMES)
    scene = scene_of(map_, {vertex: label * count // top for vertex, label in labels.items()})
    tints = _blend(_NEAR, _FAR, count)
    unreached = _WIRE if isinstance(map_, GraphMap) else _GROUND[FLOOR]

    def frame(wave: Sequence[Colour], lines: int) -> Image.Image:
        shown = replace(overlay, lines=overlay.lines[:lines])
        image = _finished(_coloured(scene, wave), scene, map_, shown)
        image.thumbnail((_FILM_SIDE, _FILM_SIDE), Image.Resampling.BOX)
        return image.quantize(method=Image.Quantize.FASTOCTREE)

    frames = [frame([*tints[:at], FRONT] + [unreached] * (count - at), 0) for at in range(count)]
    steps = max(min(len(overlay.lines), _ROUTE_FRAMES), 1)
    frames += [frame(tints, len(overlay.lines) * step // steps) for step in range(1, steps + 1)]
    durations = [_FRAME_MS] * (len(frames) - 1) + [_HOLD_MS]
    frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)
