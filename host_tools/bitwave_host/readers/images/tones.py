"""Paper and ink: which pixels of a picture are light, whatever its colours and its noise."""

from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageFilter

from ..grids.prices import Array

MID_GREY = 128

_LEVELS = np.arange(256)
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


def histogram(greys: Array, where: Array | None = None) -> Array:
    mask = None if where is None else Image.fromarray(where)
    return np.array(Image.fromarray(greys).histogram(mask))


def evenly_lit(greys: Array) -> Array | None:
    """A photograph with the shading of its paper divided out, if that parts its tones better."""
    counts = histogram(greys)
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
    even = (greys * np.float32(255) / np.maximum(paper, 32)).clip(0, 255).astype(np.uint8)
    after = split(histogram(even))
    better = after and 1 - after.clarity < 0.6 * (1 - (before.clarity if before else 0.64))
    return even if better and paper.min() > 40 else None


def threshold_of(counts: Array) -> int:
    """The darkest grey that is paper."""
    if counts.sum() < 9 and counts[:MID_GREY].any() and counts[MID_GREY:].any():
        return MID_GREY  # so few pixels have no tones to speak of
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


def is_blurred(greys: Array) -> bool:
    return bool(np.count_nonzero(histogram(greys)) > 48)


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
        dark = np.count_nonzero(view, axis=1) == 0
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
    """The cells with at most so many of their kind among their eight neighbours."""
    padded = np.pad(cells, 1, "edge").astype(np.uint8)
    rows = padded[:-2] + padded[1:-1] + padded[2:]
    return cells & (rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:] <= 1 + most)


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
    salt, pepper = _lonely(light, 0), _lonely(~light, 0)
    salted, peppered = np.count_nonzero(salt), np.count_nonzero(pepper)
    if salted + peppered < 3:
        return None
    clean = light ^ salt ^ pepper
    paper, wide = np.count_nonzero(clean), _squares(clean, 2)
    if np.count_nonzero(wide) < 0.9 * paper:
        return None
    ink = clean.size - paper
    thick = np.count_nonzero(_squares(~wide, 2)) > 0.75 * ink
    alike = 4 * salted * paper > peppered * ink and 4 * peppered * ink > salted * paper
    if not (_is_grainy(greys) or thick and (alike or not peppered) and _is_even(salt | pepper)):
        return None
    if not thick:
        return wide
    for _ in range(2):  # a square corner has three neighbours of its kind, and stays
        clean ^= _lonely(clean, 2) | _lonely(~clean, 2)
    wider = _squares(clean, 3)
    wide = wider if np.count_nonzero(wider) > 0.95 * paper else _squares(clean, 2)
    return ~_squares(~wide, 2)


def _is_even(specks: Array) -> bool:
    """Whether the specks are strewn over the whole picture, by Pearson's test on sixteen parts."""
    parts = [part for band in np.array_split(specks, 4) for part in np.array_split(band, 4, 1)]
    counts = np.array([np.count_nonzero(part) for part in parts])
    return bool(counts.var() < 3 * counts.mean() + (counts.mean() / 4) ** 2)
