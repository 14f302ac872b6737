"""Decimal weights as the integers that a board works in."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple

from ...maps import MAX_COST, MAX_WEIGHT, Edge, GraphMap, Problem
from ..files.source import MAX_EDGES, MAX_GRAPH_VERTICES
from ..files.text import Text, quoted
from .units import weights_of


class RawEdge(NamedTuple):
    line: int
    tail: int
    head: int
    weight: str  # as the file spells it
    one_way: bool


def rounding(most: Fraction) -> tuple[int, str]:
    """The greatest power of ten up to `most`, and the step that it rounds values to."""
    places = len(str(int(most))) - 1
    return 10**places, f"1e-{places}" if places > 4 else f"{10**-places:g}"


def scale_for(values: Collection[Fraction], most: Fraction) -> tuple[int, str | None]:
    """The least factor that makes the values whole, if that is at most `most`.

    Otherwise the values are to be rounded, and the step that they are rounded to comes too.
    """
    exact = 1
    for denominator in {value.denominator for value in values}:
        exact = math.lcm(exact, denominator)
        if exact > 1 and exact > most:
            break
    else:
        return exact, None
    scale, step = rounding(most)
    # 0.1 + 0.2, written out in full, needs no more than tenths once it is rounded.
    spare = math.gcd(scale, *(round(value * scale) for value in values))
    return scale // spare, step


def graph_problem(
    text: Text, names: Sequence[int | str], edges: Sequence[RawEdge], semicolons: bool = False
) -> Problem:
    """A graph whose default route runs from its first vertex to its last."""
    if len(names) > MAX_GRAPH_VERTICES or len(edges) > MAX_EDGES:
        raise text.error(
            edges[-1].line if edges else 1,
            f"a graph may have {MAX_GRAPH_VERTICES:,} vertices and {MAX_EDGES:,} edges, "
            f"and this has {len(names):,} and {len(edges):,}",
        )
    lines: dict[str, int] = {}
    for edge in edges:
        lines.setdefault(edge.weight, edge.line)
    values = weights_of(text, lines, semicolons)
    for word, value in values.items():
        if abs(value) > MAX_WEIGHT:
            raise text.error(
                lines[word],
                f"the weight {quoted(word)} is too large for a board's integers, "
                f"which allow {MAX_WEIGHT:,}; scale the weights down",
            )
    heaviest = max(map(abs, values.values()), default=0)
    uses = Counter(edge.weight for edge in edges)
    total = sum(abs(values[word]) * count for word, count in uses.items())
    worst = min(total, heaviest * (len(names) - 1)) + heaviest
    scale, step = scale_for(values.values(), Fraction(MAX_COST // 2) / (worst or 1))
    if step:
        text.notes.append(f"weights are rounded to the nearest {step} to fit a board's integers")
    whole = {word: round(value * scale) for word, value in values.items()}
    scaled = [Edge(tail, head, whole[word], one_way) for _, tail, head, word, one_way in edges]
    return Problem(GraphMap(names, scaled, scale), 0, [len(names) - 1])
