"""From a picture's pixels to walls, a start and a goal.

Dark is a wall. A solution drawn in, or a negative, is believed only where that makes a maze of the
picture: two ends, and a way between them.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from PIL import Image

from ...maps import GridMap, Problem
from ..grids.prices import Array
from ..options import Reading
from . import colours, inks, regions, tones
from .openings import is_maze, openings
from .regions import Patch

_TINTED, _VIVID = 40, 110  # levels away from the mixtures of paper and ink
_AS_IT_IS = "--threshold GREY takes the pixels as they are"


@dataclass
class _Drawing:
    greys: tones.Greys
    marks: list[Patch]
    notes: list[str] = field(default_factory=list)

    @cached_property
    def marked(self) -> Array:
        return inks.mask_of(self.marks, self.greys.pixels)

    def light(self, tinted: Array | None = None) -> Array:
        """The pixels of paper. The `tinted` ones have no say in what is light."""
        greys = self.greys
        if (even := tones.evenly_lit(greys)) is not None:
            self.notes.append(f"the uneven light is evened out; {_AS_IT_IS}")
            greys = even
        counts = greys.counts if tinted is None else greys.counts_without(tinted)
        threshold = tones.threshold_of(counts)
        if counts[min(threshold, tones.MID_GREY) : max(threshold, tones.MID_GREY)].any():
            self.notes.append(
                f"what is darker than grey {threshold} is a wall; --threshold moves that"
            )
        elif third := tones.third_tone(counts):
            what, other = ("free", third + 1) if third >= threshold else ("a wall", third)
            self.notes.append(f"grey {third} is {what}; --threshold {other} turns that round")
        return greys.pixels >= threshold

    def ends(self, free: Array) -> list[Array] | None:
        """The vertices of the two marks or gaps, if a way leads between them."""
        free = free | self.marked
        if self.marks:
            ends = [mark.vertices for mark in self.marks]
        elif found := openings(free, is_maze(free)):
            ends, free = found.gaps, found.within(free)
        else:
            return None
        return ends if regions.joined(free, *ends) else None

    def route_among(self, overlays: list[Array], light: Array) -> Array | None:
        """The first of these that is a solution drawn in, as against more walls."""
        for drawn in overlays:
            ends = self.ends(self.clean(light | drawn, quietly=True))
            if not ends or not all(regions.near(drawn, end) for end in ends):
                continue
            if is_maze(light | drawn) or regions.joined(drawn | self.marked, *ends):
                return drawn
        # In a maze that is closed all round, it is one winding line among many walls.
        if ends or not drawn.any():
            return None
        longest = max(regions.patches(drawn), key=lambda patch: len(patch.vertices))
        alone = len(longest.vertices) > 0.9 * np.count_nonzero(drawn)
        winding = alone and longest.winds(max(light.shape) / 2)
        return drawn if winding and is_maze(light | drawn) else None

    def clean(self, light: Array, quietly: bool = False) -> Array:
        if (clean := tones.without_noise(light, self.greys.pixels)) is None:
            return light
        if not quietly:
            self.notes.append(f"specks and pinholes are removed as noise; {_AS_IT_IS}")
        return clean

    def route(self, strange: Array | None, light: Array) -> Array | None:
        """The pixels of a solution that is drawn in, in a colour or a third grey."""
        if strange is None:
            third = not self.marks and tones.third_tone(self.greys.counts)
            if not third or self.ends(light):
                return None
            drawn = self.greys.pixels == third
            ends = self.ends(light | drawn)
            return drawn if ends and regions.joined(drawn, *ends) else None
        tinted = strange >= _TINTED
        if not self.greys.blurred:
            return self.route_among([tinted], light)
        # Noise has tints too, and JPEG bleeds colour into the walls and pales it in thin lines.
        if self.ends(self.clean(light, quietly=True)):
            return self.route_among([tinted & light], light)
        greys = self.greys.pixels
        bright = tinted & (greys >= 0.7 * np.median(greys[tinted]))
        thin = tones.hairlines(~(light | tinted))
        return self.route_among([bright, tinted, tinted | thin], light)

    def strangeness(self, image: Image.Image) -> Array | None:
        """None unless there are colours besides those of the paper, the ink and the marks."""
        if not (pair := inks.paper_and_ink(image, self.greys, self.marked)):
            return None
        strange = inks.strangeness(image, *pair) * ~self.marked
        return strange if strange.max() >= _VIVID / 2 else None

    def free(self, strange: Array | None) -> Array:
        tinted = self.marked if strange is None else self.marked | (strange >= _TINTED)
        light = self.light(tinted)
        if (opened := tones.without_grid_lines(light | tinted)) is not None:
            self.notes.append(f"the grid lines between free cells are no walls; {_AS_IT_IS}")
            light |= opened & ~tinted
        if (route := self.route(strange, light)) is not None:
            if (route & ~light).any():
                self.notes.append(f"a route that is drawn in counts as free; {_AS_IT_IS}")
            return self.clean(light | route)
        if strange is not None:
            light = self.with_colours(light, strange >= _VIVID)
        light = self.clean(light)
        if not self.marks and self.is_negative(light):
            self.notes.append(f"the walls are light and the passages dark; {_AS_IT_IS}")
            return ~light
        return light

    def with_colours(self, light: Array, vivid: Array) -> Array:
        """Strong colours are walls, even light ones; but not small spots, nor the only way."""
        pale = np.count_nonzero(vivid & light)
        found = regions.patches(vivid & light) if pale > max(2, light.size / 200) else []
        long = max(light.shape) / 5
        if (
            len(found) > 2
            or pale > max(2, light.size / 20)
            or any(each.is_stroke(long) for each in found)
        ):
            if self.ends(light & ~vivid) or not self.ends(light):
                self.notes.append("what is in a strong colour is a wall; --cost COLOUR=1 frees one")
                return light & ~vivid
            self.notes.append("light colours are free; --wall COLOUR makes one a wall")
        elif np.count_nonzero(vivid) > pale:
            self.notes.append("dark colours are walls; --cost COLOUR=1 frees one")
        return light

    def is_negative(self, light: Array) -> bool:
        """Whether the dark is what winds from gap to gap of a light outer wall."""
        if not is_maze(light) or (plain := openings(light, True)) and plain.walled > 0.5:
            return False
        dark = ~light
        found = openings(dark, is_maze(dark))
        return bool(found and found.walled >= 0.85 and self.ends(dark))


def _on_paper(image: Image.Image) -> Image.Image:
    """Without transparency."""
    if image.mode == "RGBA":
        alpha = image.getchannel("A")
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
        if np.min(image.getextrema()) > 240 and alpha.getextrema() == (0, 255):  # white ink
            return alpha.point(lambda level: 255 - level)
    return image


def _set_ends(problem: Problem, free: Array, marks: list[Patch]) -> None:
    """The marks; but where those stand outside the maze, as arrows do, the gaps beside them."""
    ends = [mark.middle for mark in marks]
    if not all(free.ravel()[ends]):
        ends = []
    winding = is_maze(free)
    found = openings(free, winding) if winding or not ends else None
    if ends:
        problem.notes.append(
            "two coloured spots are free, and mark the ends; --wall COLOUR says otherwise"
        )
    if found and not (ends and all(map(found.encloses, ends))):
        first = divmod(ends[0] if ends else found.middles[0], found.width)
        ends = sorted(found.middles, key=lambda gap: math.dist(divmod(gap, found.width), first))
    if ends:
        problem.start, problem.goals = ends[0], ends[1:]
    if found and found.fence:
        problem.fence, problem.always_fenced = found.fence, winding
        unless = "an end lies in it" if winding else "you give --from or --to"
        problem.notes.append(f"the margin round the maze is blocked, unless {unless}")


def image_problem(image: Image.Image, reading: Reading, notes: list[str]) -> Problem:
    image = _on_paper(image)
    bands = [np.asarray(band) for band in image.split()] if image.mode == "RGB" else []
    coloured = (bands[0] != bands[1]) | (bands[1] != bands[2]) if bands else np.False_
    greys = tones.Greys(np.asarray(image.convert("L") if bands else image))
    marks = inks.spots(bands, greys) if coloured.any() else []
    drawing = _Drawing(greys, marks, [] if reading.free else notes)
    if (threshold := reading.threshold) is not None:
        free = greys.pixels >= (threshold * 255 if 0 < threshold < 1 else threshold)
    elif reading.wall or reading.free:
        free = drawing.light()
    else:
        free = drawing.free(
            drawing.strangeness(image) if np.any(coloured > drawing.marked) else None
        )
    free |= drawing.marked
    costs, scale = colours.costs_of(
        free, greys.pixels, bands, reading.legend, notes, drawing.marked
    )
    problem = Problem(GridMap(image.width, image.height, costs, scale=scale), notes=notes)
    if reading.legend:
        free = np.asarray(memoryview(costs) if isinstance(costs, bytes) else costs) > 0
    _set_ends(problem, free.reshape(greys.pixels.shape), marks)
    return problem
