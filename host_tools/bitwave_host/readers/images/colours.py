"""--wall, --free and --cost on a picture, where a value is a grey or a colour."""

from collections.abc import Sequence

import numpy as np

from ...errors import InputError
from ..grids.prices import Array, paint, whole_costs
from ..legend import Legend, Rule

_NEAR = 48  # levels, in each of red, green and blue


def named(rule: Rule, greys: Array, colours: list[Array]) -> Array:
    from PIL import ImageColor

    if rule.span:
        return rule.covers(np.arange(256))[greys]
    found = np.zeros(greys.shape, bool)
    for name in [rule.word] if "(" in rule.word else rule.names:
        try:
            wanted = ImageColor.getrgb(name)[:3]
        except ValueError:
            raise InputError(
                f"{rule}: a picture's values are greys from 0 to 255, "
                "and colours such as red or '#ff8000'"
            ) from None
        bands = colours or [greys] * 3
        near = (abs(np.arange(256) - level) <= _NEAR for level in wanted)
        found |= np.logical_and.reduce([on[band] for on, band in zip(near, bands, strict=True)])
    return found


def costs_of(
    free: Array,
    greys: Array,
    colours: list[Array],
    legend: Legend,
    notes: list[str],
    marked: Array | None = None,
) -> tuple[Sequence[int], int]:
    """Each pixel's cost, and the scale. `free` is the format's own reading.

    `colours` are the red, the green and the blue, unless the picture is in greys.
    """
    if not legend:
        return free.tobytes(), 1
    kinds = free.astype(np.uint8)
    prices = paint(legend, kinds, lambda rule: named(rule, greys, colours), notes)
    if legend.has("free"):
        if marked is not None:
            kinds[marked & (kinds == 0)] = 1
    elif 10 * np.count_nonzero((prices > 0)[kinds]) < np.count_nonzero(free):
        lightest = greys == greys.max()
        if not (prices > 0)[kinds[lightest]].any():
            notes.append("--wall names the lightest pixels, so the dark ones are free")
            kinds[kinds == 0] = 1
    return whole_costs(prices, kinds, notes)
