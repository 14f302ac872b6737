"""Weights with a unit, such as `5 min`, `1 h 20 min`, `0:45`, `3.2km` or `$4`."""

import re
from collections.abc import Mapping
from fractions import Fraction

from ..files.numerals import is_number, values_of
from ..files.text import Text, quoted

_MEASURES = {
    "time": {
        "ms msec millisecond": "0.001",
        "s sec second": "1",
        "min minute mn m": "60",
        "h hr hour std": "3600",
        "d day": "86400",
    },
    "length": {
        "mm": "0.001",
        "cm": "0.01",
        "m metre meter": "1",
        "km kilometre kilometer": "1000",
        "in inch inches": "0.0254",
        "ft foot feet": "0.3048",
        "yd yard": "0.9144",
        "mi mile": "1609.344",
    },
}
_SIZES = [
    {name: Fraction(size) for names, size in units.items() for name in names.split()}
    for units in _MEASURES.values()
]
_MONEY = ("$", "€", "£", "¥", "eur", "usd", "gbp", "chf")
_AMOUNT = re.compile(r"\s*([-+]?[\d.,][\d.,'’ ]*?)\s*([^\W\d_]+\.?|[$€£¥%])")

Part = tuple[str, str]  # a numeral and its unit


def _unit(word: str) -> str:
    word = word.lower().removesuffix(".")
    singular = word.removesuffix("s")
    return singular if word != "ms" and any(singular in sizes for sizes in _SIZES) else word


def is_unit(word: str) -> bool:
    return _unit(word) in _MONEY or any(_unit(word) in sizes for sizes in _SIZES)


def _parts(word: str) -> list[Part]:
    """Empty unless the word is all amounts with units."""
    if len(word) > 60:
        return []
    if re.fullmatch(r"\d+(:[0-5]\d){1,2}", word):
        return list(zip(reversed(word.split(":")), ("s", "min", "h"), strict=False))
    if word[:1] in _MONEY:
        word = word[1:] + word[0]
    parts = [(numeral, _unit(unit)) for numeral, unit in _AMOUNT.findall(word)]
    whole = not _AMOUNT.sub("", word) and all(is_number(numeral) for numeral, _ in parts)
    return parts if whole else []


def is_weight(word: str) -> bool:
    """Whether a word is a number, alone or with a unit that is known."""
    if is_number(word):
        return True
    parts = _parts(word)
    return bool(parts) and all(is_unit(unit) for _, unit in parts)


def weights_of(text: Text, words: Mapping[str, int], semicolons: bool) -> dict[str, Fraction]:
    """The value of each word, given with its line, in the smallest of the units that occur."""
    parts = {word: found for word in words if not is_number(word) and (found := _parts(word))}
    units = {unit: word for word in reversed(parts) for _, unit in parts[word]}
    if not all(map(is_unit, units)) and (len(units) > 1 or len(parts) < len(words)):
        parts = {word: found for word, found in parts.items() if is_weight(word)}  # slips remain
    if not parts:
        return values_of(text, words, "the weight", semicolons)
    first = next(iter(parts))
    sizes = next(
        (sizes for sizes in reversed(_SIZES) if sizes.keys() >= units.keys()),
        {parts[first][0][1]: Fraction(1)},
    )
    numerals: dict[str, int] = {}
    for word, line in words.items():
        for numeral, _ in parts.setdefault(word, [(word, "")]):
            numerals.setdefault(numeral, line)
    values = values_of(text, numerals, "the weight", semicolons)
    for unit, word in units.items():
        if unit not in sizes:
            others = (each for each in _SIZES if parts[first][0][1] in each)
            if unit not in next(others, ()):
                cause = f"the weights {quoted(word)} and {quoted(first)} measure different things"
                raise text.error(words[word], cause)
    least = min(units, key=sizes.__getitem__)
    mixed = len({sizes[unit] for unit in units}) > 1
    for word, line in words.items():
        if mixed and not parts[word][0][1] and values[word]:
            raise text.error(line, f"the weight {quoted(word)} needs a unit, since the others vary")
    clock = next((word for word in words if word.count(":") == 1), None)
    if clock and not any(word.count(":") == 2 for word in words):
        if any(":" not in word for word in words):
            raise text.error(words[clock], f"{quoted(clock)} could be hours or minutes: say which")
        text.notes.append("costs are in the weights' last place, so that 1:30 counts 90")
    else:
        text.notes.append(
            f"costs are in {quoted(least)}" + ", to which the other units are converted" * mixed
        )
    return {
        word: sum(
            (values[numeral] * sizes[unit or least] / sizes[least] for numeral, unit in found),
            Fraction(),
        )
        for word, found in parts.items()
    }
