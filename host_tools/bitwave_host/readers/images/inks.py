"""The colours of a picture: its paper, the ink of its walls, and what is drawn over them."""

import numpy as np
from PIL import Image, ImageChops

from ..grids.prices import Array
from . import tones
from .regions import Patch, patches

_MOST_MARKED = 40_000  # pixels


def spots(bands: list[Array], greys: tones.Greys) -> list[Patch]:
    """The start and the goal, if two spots of vivid green, red or blue mark them, in that order."""
    red, green, blue = bands
    hues: list[list[Patch]] = []
    crowded = False  # whether a hue has too many pixels for a mark
    for band, *others in ((green, red, blue), (red, green, blue), (blue, red, green)):
        other = np.maximum(*others)
        vivid = (band > other) & (band - other >= 96)
        if np.count_nonzero(vivid) > min(max(vivid.size // 10, 2), _MOST_MARKED):
            crowded = True
        elif found := patches(vivid):
            least = max(len(each.vertices) for each in found) / 20 * greys.blurred
            hues.append([each for each in found if len(each.vertices) >= least])  # less JPEG's
    long = max(red.shape) / 5
    marks = [each for found in hues for each in found]
    if crowded or len(marks) > 2:  # the third hue may be the walls, or a route
        marks = [each for (each, *more) in hues if not more and not each.is_stroke(long)]
        sizes = sorted(len(each.vertices) for each in marks)
        return marks if len(marks) == 2 and sizes[1] <= 3 * sizes[0] else []
    if len(marks) != 2 or any(each.winds(long) for each in marks):
        return []
    if len(hues) == 1 and len(marks[0].vertices) > 1:
        # Two lines of one colour are walls, and so are two blocks with nothing else on the paper.
        inked = tones.split(greys.counts_without(mask_of(marks, red)))
        return marks if inked and not any(each.is_stroke(long) for each in marks) else []
    return marks


def mask_of(marks: list[Patch], like: Array) -> Array:
    mask = np.zeros(like.shape, bool)
    for mark in marks:
        mask.ravel()[mark.vertices] = True
    return mask


def paper_and_ink(
    image: Image.Image, greys: tones.Greys, marked: Array
) -> tuple[Array, Array] | None:
    """The commonest light colour, and that of the outermost lines. None if nothing is drawn."""
    lighter = Image.fromarray(greys.pixels >= tones.lightest(greys.counts_without(marked)))
    paper = np.reshape(image.histogram(lighter), (3, 256)).argmax(axis=1)
    red, green, blue = ImageChops.difference(image, Image.new("RGB", image.size, (*paper,))).split()
    like = 255 - np.asarray(ImageChops.lighter(ImageChops.lighter(red, green), blue))
    drawn = (like < tones.lightest(tones.Greys(like).counts_without(marked))) & ~marked
    colours, outermost = np.asarray(image), []
    for turns in range(4):
        step = 1 + drawn.shape[turns % 2] // 200
        lines, turned = (np.rot90(each, turns)[::step] for each in (drawn, colours))
        rows = np.flatnonzero(lines.any(axis=1))
        outermost.append(turned[rows, lines[rows].argmax(axis=1)])
    rim = np.concatenate(outermost).astype(int)
    if not len(rim):
        return None
    # The one that is nearest to their median, since that itself could be a colour between two.
    return paper, rim[abs(rim - np.median(rim, axis=0)).sum(axis=1).argmin()]


def strangeness(image: Image.Image, paper: Array, ink: Array) -> Array:
    """How far each pixel's colour is, in levels, from every mixture of the paper and the ink."""
    _, _, (_, *across) = np.linalg.svd([paper - ink])
    bands = [image.convert("L", (*(way / 2), 128 - way @ paper / 2)) for way in across]
    levels = 2 * (np.arange(256) - 128)
    distances = np.hypot(*np.meshgrid(levels, levels)).clip(0, 255).astype(np.uint8)
    return distances[np.asarray(bands[0]), np.asarray(bands[1])]
