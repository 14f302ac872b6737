"""Paper and ink: which pixels of a picture are light, whatever its colours and its noise."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from PIL import Image, ImageFilter

from ..grids.prices import Array

MID_GREY = 128

_LEVELS = np.arange(256)
_BAND = 1 << 17  # pixels that are worked on at once, so as to stay in the processor's cache
_LEAST_CONTRAST = 12  # levels between ink and paper


@dataclass
class Split:
    """The grey that parts a picture's greys best, by Otsu's criterion."""

    threshold: int  # the darkest grey of the paper
    ink: float  # the mean on either side
    paper: float
    clarity: float  # the share of the variance that lies between the two


def split(counts: Array) -> Split | None:
    """None if there is one tone, with or without noise."""
    if np.count_nonzero(counts) < 2:
        return None
    shares = counts / counts.sum()
    below, moment = np.cumsum(shares), np.cumsum(shares * _LEVELS)
    lowest, highest = np.flatnonzero(counts)[[0, -1]]
    cuts = slice(lowest, highest)
    inks, papers = moment[cuts] / below[cuts], (moment[-1] - moment[cuts]) / (1 - below[cuts])
    between = below[cuts] * (1 - below[cuts]) * (papers - inks) ** 2
    best = np.flatnonzero(between >= between.max() * (1 - 1e-9))  # all of an empty valley
    at = best[0]
    clarity = between[at] / (shares * (_LEVELS - moment[-1]) ** 2).sum()
    found = Split(int(lowest + (best[0] + best[-1]) // 2 + 1), inks[at], papers[at], clarity)
    contrast = found.paper - found.ink
    # Cut in two, a bell curve has a clarity of 0.64.
    if contrast < _LEAST_CONTRAST or contrast < 64 and clarity < 0.76:
        return None
    if 0.35 < (MID_GREY - found.ink) / contrast < 0.65:
        found.threshold = MID_GREY
    return found


def histogram(greys: Array) -> Array:
    """Counted as the four bands of a picture, since one counter is slow to take a run of a grey."""
    fours, rest = np.split(greys.ravel(), [greys.size // 4 * 4])
    counts = np.bincount(rest, minlength=256)
    if fours.size:
        counts += np.reshape(Image.fromarray(fours.reshape(1, -1, 4)).histogram(), (4, 256)).sum(0)
    return counts


@dataclass
class Greys:
    """A picture's pixels, from 0 for black to 255."""

    pixels: Array

    @cached_property
    def counts(self) -> Array:
        return histogram(self.pixels)

    def counts_without(self, left_out: Array) -> Array:
        return self.counts - histogram(self.pixels[left_out])

    @property
    def blurred(self) -> bool:
        return bool(np.count_nonzero(self.counts) > 48)


def evenly_lit(picture: Greys) -> Greys | None:
    """A photograph with the shading of its paper divided out, if that parts its tones better."""
    greys, counts = picture.pixels, picture.counts
    before = split(counts)
    if min(greys.shape) < 64 or np.count_nonzero(counts) < 64 or before and before.clarity > 0.93:
        return None
    image = Image.fromarray(greys)
    small = image.reduce(max(1, min(greys.shape) // 256)).filter(ImageFilter.BoxBlur(1))
    block = max(small.size) // 48 + 1
    padded = np.pad(np.asarray(small), [(0, -side % block) for side in small.size[::-1]], "edge")
    lightest = padded.reshape(len(padded) // block, block, -1, block).max(axis=(1, 3))
    closed = Image.fromarray(np.pad(lightest, 6, "reflect")).filter(ImageFilter.MaxFilter(7))
    closed = closed.filter(ImageFilter.MinFilter(7))
    box = (6, 6, 6 + small.width / block, 6 + small.height / block)
    paper = np.asarray(closed.resize(image.size, Image.Resampling.BILINEAR, box))
    even = Greys((greys * np.float32(255) / np.maximum(paper, 32)).clip(0, 255).astype(np.uint8))
    after = split(even.counts)
    better = after and 1 - after.clarity < 0.6 * (1 - (before.clarity if before else 0.64))
    return even if better and paper.min() > 40 else None


def threshold_of(counts: Array) -> int:
    """The darkest grey that is paper."""
    if counts.sum() < 9 and counts[:MID_GREY].any() and counts[MID_GREY:].any():
        return MID_GREY  # so few pixels have no tones to speak of
    if np.flatnonzero(counts).tolist() == [0, 1]:
        return 1  # a mask, which looks black all over
    found = split(counts)
    return found.threshold if found else MID_GREY


def lightest(counts: Array) -> int:
    """Where the lightest tone begins. The lighter of two parts may hold pale walls and paper."""
    darkest, lighter = 0, counts.copy()
    for least in (0, counts.sum() / 10):
        found = split(lighter)
        if found and lighter[found.threshold :].sum() > least:
            darkest = found.threshold
            lighter[:darkest] = 0
    return darkest


def third_tone(counts: Array) -> int | None:
    """A flat grey between the darkest and the lightest, if the picture has one."""
    flat = np.flatnonzero(counts > counts.sum() / 200)
    inner = [grey for grey in flat.tolist() if flat[0] + 24 < grey < flat[-1] - 24]
    grey = max(inner, key=counts.__getitem__, default=None)
    return grey if grey and 2 * counts[grey] > counts[grey - 12 : grey + 13].sum() else None


def _squares(cells: Array, side: int) -> Array:
    """The cells that lie in a whole square of them. Beyond the edge, the edge goes on."""
    grown = np.pad(cells, side - 1, "edge")
    for join in (np.logical_and, np.logical_or):
        for _ in range(side - 1):
            grown = join(grown[1:], grown[:-1])
            grown = join(grown[:, 1:], grown[:, :-1])
    return grown


def without_grid_lines(light: Array) -> Array | None:
    """Lines that are ruled evenly both ways across all the cells, opened between light ones."""
    rows, columns = (np.flatnonzero(~light.all(axis)) for axis in (1, 0))
    if not len(rows):
        return None
    opened = light.copy()
    drawing = opened[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    for view in (drawing, drawing.T):
        dark = np.logical_not(view.any(axis=1))
        edges = np.flatnonzero(dark[1:] != dark[:-1])[int(dark[0]) :] + 1
        lines = edges[: len(edges) // 2 * 2].reshape(-1, 2)  # where each begins and ends
        if len(lines) < 2:
            return None
        thick, cells = lines[:, 1] - lines[:, 0], lines[1:, 0] - lines[:-1, 1]
        ruled = thick <= thick.min() + 1  # the others are whole rows of wall
        if np.ptp(cells) > 1 or 3 * thick.min() > cells.min():
            return None
        for begin, end in lines[ruled]:
            view[begin:end] = view[begin - 1] & view[end]
    return opened


def hairlines(ink: Array) -> Array:
    """What is one or two pixels thin, where most of the ink is thicker."""
    thin = ink & ~_squares(ink, 3)
    return thin & (3 * np.count_nonzero(thin) < np.count_nonzero(ink))


def _lonely(cells: Array, most: int) -> Array:
    """The cells, light or dark, with at most so many of their kind among their eight neighbours."""
    padded = np.pad(cells, 1, "edge").view(np.uint8)
    lonely = np.empty_like(cells)
    for top in range(0, len(cells), rows := 1 + _BAND // cells.shape[1]):
        band = padded[top : top + rows + 2]
        threes = band[:-2] + band[1:-1] + band[2:]
        nines = threes[:, :-2] + threes[:, 1:-1] + threes[:, 2:]
        own = cells[top : top + rows]
        lonely[top : top + rows] = own & (nines <= 1 + most) | ~own & (nines >= 8 - most)
    return lonely


def _is_grainy(greys: Array) -> bool:
    """Whether no tone is flat, as in a scan or a photograph."""
    rows = greys[:: 1 + len(greys) // 256]
    return bool(np.mean(rows[:, 1:] != rows[:, :-1]) > 0.4)


def without_noise(light: Array, greys: Array) -> Array | None:
    """Specks removed and pinholes filled, where passages are wide enough to tell them apart.

    A dark pixel alone could be an obstacle. It is noise if the greys are grainy, or if light ones
    are about as common inside the walls.
    """
    if min(light.shape) < 16:
        return None
    specks = _lonely(light, 0)
    if (speckled := np.count_nonzero(specks)) < 3:
        return None
    salted = np.count_nonzero(specks & light)
    peppered, clean = speckled - salted, light ^ specks
    paper = np.count_nonzero(clean)
    ink, grainy = clean.size - paper, _is_grainy(greys)
    alike = 4 * salted * paper > peppered * ink and 4 * peppered * ink > salted * paper
    if not (grainy or (alike or not peppered) and _is_even(specks)):
        return None
    wide = _squares(clean, 2)
    thick = np.count_nonzero(_squares(~wide, 2)) > 0.75 * ink
    if np.count_nonzero(wide) < 0.9 * paper or not (grainy or thick):
        return None
    if not thick:
        return wide
    for _ in range(2):  # a square corner has three neighbours of its kind, and stays
        clean ^= _lonely(clean, 2)
    wider = _squares(clean, 3)
    wide = wider if np.count_nonzero(wider) > 0.95 * paper else _squares(clean, 2)
    return ~_squares(~wide, 2)


def _is_even(specks: Array) -> bool:
    """Whether the specks are strewn over the whole picture, by Pearson's test on sixteen parts."""
    parts = [part for band in np.array_split(specks, 4) for part in np.array_split(band, 4, 1)]
    counts = np.array([np.count_nonzero(part) for part in parts])
    return bool(counts.var() < 3 * counts.mean() + (counts.mean() / 4) ** 2)
