"""Decimal weights as the integers that a board works in."""

import re
from fractions import Fraction

from ..errors import InputError
from ..maps import MAX_COST, MAX_WEIGHT, Edge, GraphMap, Problem
from .text import Text

RawEdge = tuple[int, int, Fraction, bool]
NUMBER = re.compile(r"[-+]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})([eE][-+]?\d{1,2})?")


def weight(text: Text, line: int, word: str) -> Fraction:
    if not NUMBER.fullmatch(word):
        raise text.error(line, f"the weight {word!r} is not a number")
    return Fraction(word)


def graph_problem(text: Text, names: range | list[int | str], edges: list[RawEdge]) -> Problem:
    """Scale by the least power of ten that is exact, or else the greatest that cannot overflow."""
    weights = [abs(edge[2]) for edge in edges]
    heaviest = max(weights, default=0)
    if heaviest > MAX_WEIGHT:
        raise InputError(
            f"{text.path}: a weight of {float(heaviest):,.0f} is too large for a board's integers, "
            f"which allow {MAX_WEIGHT:,}; scale the weights down"
        )
    worst = min(sum(weights), heaviest * (len(names) - 1)) + heaviest
    denominators = {each.denominator for each in weights}
    scale = 1
    while any(scale % each for each in denominators) and worst * scale * 10 < MAX_COST // 2:
        scale *= 10
    scaled = [Edge(u, v, round(length * scale), one_way) for u, v, length, one_way in edges]
    problem = Problem(GraphMap(names, scaled, scale), 0, [len(names) - 1])
    if any(scale % each for each in denominators):
        problem.notes.append(f"weights are rounded to the nearest {1 / scale:g} to fit a board")
    return problem
