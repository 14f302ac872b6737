"""Numbers as people write them: with a decimal point or comma, and perhaps in groups of three."""

import re
import unicodedata
from collections.abc import Mapping
from fractions import Fraction

from .text import Text, quoted


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"\d{{1,40}}|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}}){{1,12}}"
    digits = rf"(?:{whole})(?:[{mark}]\d{{0,60}})?|[{mark}]\d{{1,60}}"
    return re.compile(rf"[-+]?(?:{digits})(?:[eE][-+]?\d{{1,3}})?", re.ASCII)


_SPELLINGS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def _ascii(word: str) -> str:
    return word if word.isascii() else unicodedata.normalize("NFKC", word).replace("−", "-")


def value_of(word: str, mark: str = ".") -> Fraction | None:
    """The number, if the word is one where `mark` comes before the decimals."""
    word = _ascii(word)
    if not _SPELLINGS[mark].fullmatch(word):
        return None
    if word.isdigit():
        return Fraction(int(word))
    return Fraction(re.sub(rf"[^-+\deE{mark}]", "", word).replace(",", "."))


def is_number(word: str) -> bool:
    return bool(_SPELLINGS["."].fullmatch(word := _ascii(word)) or _SPELLINGS[","].fullmatch(word))


def is_infinite(word: str) -> bool:
    """Infinity or not-a-number, as NumPy, R, MATLAB, JavaScript and people write them."""
    return word.lower().lstrip("+-") in ("inf", "infinity", "nan", "na", "∞")


def spelling(value: object) -> str:
    """A value from JSON or Python as a table would have it."""
    return str(int(value)) if isinstance(value, bool) else "null" if value is None else str(value)


def values_of(
    text: Text, words: Mapping[str, int], what: str, semicolons: bool = False
) -> dict[str, Fraction]:
    """The value of each word, given with its line. One file keeps to one decimal mark.

    Where only words like 1,234 could tell, semicolons between the fields speak for a comma.
    """
    point = {word: value for word in words if (value := value_of(word)) is not None}
    if len(point) == len(words) and not semicolons and not any("," in word for word in words):
        return point
    comma = {word: value for word in words if (value := value_of(word, ",")) is not None}
    for word, line in words.items():
        if word not in point and word not in comma:
            cause = f"{quoted(word)} is not a number" if word else "is missing"
            raise text.error(line, f"{what} {cause}")
    if len(point) < len(words) and len(comma) < len(words):
        first, second = sorted(
            (next(word for word in words if word not in each) for each in (point, comma)),
            key=words.__getitem__,
        )
        raise text.error(
            words[second],
            f"{quoted(second)} and {quoted(first)} on line {words[first]} differ in decimal mark",
        )
    if len(point) != len(comma) or point == comma:
        return max(point, comma, key=len)
    doubtful = next(word for word in words if point[word] != comma[word])
    if not semicolons:
        raise text.error(
            words[doubtful],
            f"the comma in {quoted(doubtful)} could mark decimals or thousands: "
            "write a decimal point, or leave the comma out",
        )
    values = comma if "," in doubtful else point
    text.note(words[doubtful], f"{quoted(doubtful)} is read as decimals, not as thousands")
    return values


def coordinate(word: str) -> float | None:
    """A number that is too small to need groups of digits, with either decimal mark."""
    value = value_of(word.strip().replace(",", "."))
    return float(value) if value is not None and abs(value) < 1e15 else None
