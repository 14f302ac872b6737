"""The names of a graph's vertices and columns."""

import re
import unicodedata
from collections.abc import Mapping

from ..files.numerals import value_of
from ..files.text import Text, quoted

LENGTHS = ("weight", "w", "cost", "length", "len", "distance", "dist", "time", "km", "miles")
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,17}")


def heading(word: str) -> str:
    """A column's name without its case, punctuation and unit: `Node_1 (id)` is `node1`."""
    return re.sub(r"[(\[].*|[\W_]", "", unicodedata.normalize("NFKC", word[:100]).lower())


def whole_number(word: str) -> int | None:
    """7 for `7`, and for a spreadsheet's `7.0` or `7.00E+00`; but `007` and `7e1` are names."""
    if _WHOLE.fullmatch(word):
        return int(word)
    if re.fullmatch(r"(0|[1-9][0-9]{0,17})([.,]0{1,2}|(\.[0-9]+)?[eE]\+[01][0-9])", word):
        value = value_of(word.replace(",", "."))
        return int(value) if value is not None and value.denominator == 1 else None
    return None


def vertices_named(text: Text, words: Mapping[str, int]) -> tuple[list[int | str], dict[str, int]]:
    """The vertices, and the vertex for each word, given with its line.

    Numbers are put in rising order, and names stay in the order that they came.
    """
    numbers = {word: number for word in words if (number := whole_number(word)) is not None}
    meaning: Mapping[str, int | str]
    if len(numbers) == len(words):
        meaning, names = numbers, list[int | str](sorted(set(numbers.values())))
    else:
        meaning = {word: unicodedata.normalize("NFC", word) for word in words}
        names = list(dict.fromkeys(meaning.values()))
        _note_doubts(text, words)
    index = {name: vertex for vertex, name in enumerate(names)}
    return names, {word: index[name] for word, name in meaning.items()}


def _note_doubts(text: Text, words: Mapping[str, int]) -> None:
    if text.guessed and (foreign := next((word for word in words if not word.isascii()), None)):
        text.note(
            words[foreign],
            f"the file is not UTF-8, so {quoted(foreign)} is read as cp1252; "
            "if that looks wrong, give --encoding",
        )
    folded: dict[str, str] = {}
    for word, line in words.items():
        name = unicodedata.normalize("NFC", word)
        bare = unicodedata.normalize("NFKC", word).lower().removesuffix(".")
        if len(word) > 1 and (other := folded.setdefault(bare, name)) != name:
            text.note(line, f"{quoted(word)} and {quoted(other)} are two vertices")
            return
