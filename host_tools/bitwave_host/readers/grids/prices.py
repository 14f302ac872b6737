"""From the price of each kind of cell to the whole costs that a board works in."""

from array import array
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...maps import MAX_CELL_COST
from ..graphs.weights import rounding, scale_for
from ..legend import Legend, Rule

Array = NDArray[Any]


def paint(legend: Legend, kinds: Array, named: Callable[[Rule], Array], notes: list[str]) -> Array:
    """Give each rule's cells a kind of their own. Returns the price of each kind.

    `kinds` comes as 0 for a wall and 1 for a free cell, by the format's own reading.
    """
    if legend.has("free"):
        kinds[...] = 0
    for kind, rule in enumerate(legend, 2):
        if not (cells := named(rule)).any():
            notes.append(f"{rule} names no cell of this grid")
        kinds[cells] = kind
    return np.array([0, 1, *(rule.price for rule in legend)], float)


def whole_costs(prices: Array, kinds: Array | None, notes: list[str]) -> tuple[Sequence[int], int]:
    """Each cell's cost, and the scale. Without `kinds`, there is a price for each cell."""
    distinct = np.unique(prices[prices > 0])
    most = MAX_CELL_COST / Fraction(repr(float(distinct[-1]) if len(distinct) else 1))
    step: str | None
    if len(distinct) > MAX_CELL_COST:  # too many to keep apart
        scale, step = rounding(most)
    else:
        scale, step = scale_for([Fraction(repr(price)) for price in distinct.tolist()], most)
    if step:
        notes.append(f"costs are rounded to the nearest {step} to fit a board's cells")
    whole = np.maximum(np.rint(prices * float(scale)), prices > 0)
    costs = whole.astype(np.uint8 if whole.max() < 256 else np.uint16)
    data = (costs if kinds is None else costs[kinds]).tobytes()
    return data if costs.itemsize == 1 else array("H", data), scale
