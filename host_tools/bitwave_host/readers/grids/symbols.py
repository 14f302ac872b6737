"""A character for each cell, as costs: the format's own meanings, and the user's over them."""

import shlex
from collections.abc import Mapping, Sequence

from ..files.text import quoted
from ..legend import Legend

_VERBS = {0.0: ("is a wall", "are walls"), 1.0: ("is free", "are free")}


def listed(symbols: Sequence[str]) -> str:
    more = f" and {len(symbols) - 6:,} more" * (len(symbols) > 6)
    return " ".join(map(quoted, symbols[:6])) + more


def advice(value: str) -> str:
    """The options that say what one value is. Not --free, which would block all the others."""
    value = value if len(value) <= 20 and value.isprintable() else "VALUE"
    wall, cost = shlex.quote(value), shlex.quote(f"{value}=1")
    return f"--wall {wall} blocks it, and --cost {cost} makes it free"


def free_remark(legend: Legend, floor_is_blocked: bool) -> str:
    """For whoever meant --free to add to the usual floor."""
    if not (floor_is_blocked and legend.has("free")):
        return ""
    return "; --free blocks all that it does not name, and --cost VALUE=1 frees just one value"


def symbols_in(cells: str) -> set[str]:
    """As `set(cells)`, in a fifth of the time: only what a sample lacks is looked at one by one."""
    common = set(cells[:: 1 + len(cells) // 5000])
    return common.union(cells.translate(dict.fromkeys(map(ord, common))))


def named_prices(legend: Legend, present: set[str], notes: list[str]) -> dict[str, float]:
    """The price of each character that the user names."""
    prices: dict[str, float] = {}
    for rule in legend:
        if not (named := present.intersection(rule.characters)):
            notes.append(f"{rule} names no cell of this grid")
        prices |= dict.fromkeys(named, rule.price)
    return prices


def costs_of(
    cells: str, prices: Mapping[str, float], notes: list[str]
) -> tuple[Sequence[int], int]:
    """Each cell's cost, and the scale."""
    if all(price in range(128) for price in prices.values()):
        return cells.translate({ord(each): int(prices[each]) for each in prices}).encode(), 1
    import numpy as np

    from .prices import whole_costs

    kinds = cells.translate({ord(each): kind for kind, each in enumerate(prices)})
    codes = np.frombuffer(kinds.encode("utf-32-le", "surrogatepass"), np.uint32)
    return whole_costs(np.array([*prices.values()], float), codes, notes)


def meanings(prices: Mapping[str, float]) -> str:
    """As in: '#' is a wall, '.' ' ' are free, '~' costs 5."""
    parts = []
    for price in sorted(set(prices.values()))[:6]:
        symbols = sorted(each for each in prices if prices[each] == price)
        one, several = _VERBS.get(price, (f"costs {price:g}", f"cost {price:g}"))
        parts.append(f"{listed(symbols)} {several if symbols[1:] else one}")
    return ", ".join(parts)
