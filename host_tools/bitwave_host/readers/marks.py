"""The letters that mark the start and the goals of a drawn map."""

from collections.abc import Iterable

_PAIRS = ("SG", "SE", "AB", "SF", "PG", "PE", "PF")
LETTERS = "".join(sorted({*"".join(_PAIRS), *"".join(_PAIRS).lower()}))


def marks_among(symbols: Iterable[str]) -> str:
    """The start's letter and the goals', in upper case. A space stands for one that is absent."""
    found = {symbol.upper() for symbol in symbols}
    whole = (pair for pair in _PAIRS if found.issuperset(pair))
    if pair := next(whole, None):
        return pair
    start = next((letter for letter in "SAP" if letter in found), " ")
    return start + next((letter for letter in "GEBF" if letter in found), " ")


def marks_note(letters: str) -> str:
    start, goal = letters[0], letters[1]
    ends = [f"{start} is the start"] * (start != " ")
    ends += [f"{goal.replace('.', 'the lone dot')} is the goal"] * (goal != " ")
    return " and ".join(ends) + "; --from and --to name others"
