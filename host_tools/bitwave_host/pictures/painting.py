"""Colours, the route on top of a scene, and the frames of a film."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import BinaryIO

from PIL import Image

from ..maps import GraphMap, Map
from ..output import progress
from .canvas import END, FRONT, INK, PAPER, ROUTE, SMOOTHED, START, Canvas, Colour
from .lettering import annotate
from .overlay import Overlay
from .scenes import FLOOR, SHADES, Scene, scene_of

_FAINT, _WIRE, _MUD, _TRACK = (
    (214, 217, 224),
    (168, 175, 189),
    (150, 122, 78),
    (250, 208, 184),
)
_NEAR, _FAR = (116, 170, 230), (196, 238, 222)

_WAVE_FRAMES, _ROUTE_FRAMES = 48, 16
_FRAME_MS, _HOLD_MS = 70, 2500
_FILM_SIDE = 1100


def _blend(first: Colour, last: Colour, count: int) -> list[Colour]:
    def mixed(channel: int, step: int) -> int:
        return first[channel] + (last[channel] - first[channel]) * step // max(count - 1, 1)

    return [(mixed(0, step), mixed(1, step), mixed(2, step)) for step in range(count)]


_GROUND = [INK, _FAINT, _WIRE, _TRACK, *_blend(PAPER, _MUD, SHADES)]


def coloured(scene: Scene, wave: Sequence[Colour] = ()) -> Image.Image:
    scene.image.putpalette([channel for colour in [*_GROUND, *wave] for channel in colour])
    return scene.image.convert("RGB")


def finished(image: Image.Image, scene: Scene, map_: Map, overlay: Overlay) -> Image.Image:
    """The image with the overlay on it, at the picture's size."""
    canvas = Canvas(image, scene, map_, overlay.size)
    canvas.seams(END)
    # A route that winds through a large map would blot it out, if it were wider than a cell.
    winding = scene.cell and len(overlay.lines) * scene.cell > 4 * max(image.size)
    width = min(scene.pen, scene.cell - scene.wall) if winding else scene.pen
    pen = int(width) | 1  # odd, so that a line and the discs at its ends share a middle
    for line in overlay.lines:
        canvas.line(*line, ROUTE, pen // 2 | 1 if overlay.waypoints else pen)
    for line in pairwise(overlay.waypoints):
        canvas.line(*line, SMOOTHED, pen, may_wrap=False)
    for vertex in overlay.waypoints:
        canvas.disc(vertex, 0.8 * pen, SMOOTHED)
    marked = dict.fromkeys(overlay.ends, END)
    if overlay.start is not None:
        marked[overlay.start] = START
    radius = max(1.3 * pen, 6 * scene.fine, max(image.size) / 130)
    for vertex, colour in marked.items():
        if overlay.size > 1:
            canvas.square(vertex, overlay.size * scene.cell, colour, pen // 4 + 1)
        canvas.mark(vertex, radius, PAPER, radius / 4)
    for vertex, colour in marked.items():
        canvas.mark(vertex, radius, colour)
    if isinstance(map_, GraphMap):
        annotate(canvas, scene, map_, marked, 1.3 * radius)
    return image.reduce(scene.fine)


def _tinted(map_: Map, overlay: Overlay) -> tuple[Scene, list[Colour]]:
    """The scene with the overlay's costs as levels of a wave, and each level's colour."""
    top = max(overlay.costs.values(), default=-1) + 1
    levels = {v: cost * min(top, _WAVE_FRAMES) // top for v, cost in overlay.costs.items()}
    scene = scene_of(map_, levels, overlay.swept(map_))
    return scene, _blend(_NEAR, _FAR, min(top, _WAVE_FRAMES))


def write_still(file: BinaryIO, map_: Map, overlay: Overlay) -> None:
    map_, overlay = overlay.cropped(map_)
    scene, tints = _tinted(map_, overlay)
    finished(coloured(scene, tints), scene, map_, overlay).save(file, "PNG")


def write_film(file: BinaryIO, map_: Map, overlay: Overlay) -> None:
    """The overlay's costs appear in rising order, then its lines in theirs."""
    map_, overlay = overlay.cropped(map_)
    scene, tints = _tinted(map_, overlay)
    count, total = len(tints), len(overlay.lines)
    unreached = _WIRE if isinstance(map_, GraphMap) else _GROUND[FLOOR]
    shots = [([*tints[:at], FRONT] + [unreached] * (count - at), 0) for at in range(count)]
    steps = max(min(total, _ROUTE_FRAMES), 1)
    shots += [(tints, total * step // steps) for step in range(1, steps + 1)]
    frames = []
    with progress("frames", len(shots)) as advance:
        for wave, lines in shots:
            waypoints = overlay.waypoints if lines == total else ()
            shown = replace(overlay, lines=overlay.lines[:lines], waypoints=waypoints)
            frames.append(as_frame(finished(coloured(scene, wave), scene, map_, shown)))
            advance()
    save_film(file, frames)


def as_frame(image: Image.Image) -> Image.Image:
    image.thumbnail((_FILM_SIDE, _FILM_SIDE), Image.Resampling.BOX)
    return image.quantize(method=Image.Quantize.FASTOCTREE)


def save_film(file: BinaryIO, frames: list[Image.Image]) -> None:
    durations = [_FRAME_MS] * (len(frames) - 1) + [_HOLD_MS]
    frames[0].save(file, "GIF", save_all=True, append_images=frames[1:], duration=durations, loop=0)
