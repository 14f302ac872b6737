"""What the user says that a grid's values are: --wall, --free and --cost."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from ..maps import MAX_CELL_COST

OPTIONS = ("wall", "free", "cost")

_NUMBER = r"[-+]?(?:(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?|inf)"
_SPAN = re.compile(rf"({_NUMBER})|({_NUMBER})-({_NUMBER})|({_NUMBER})?(?:\.\.|:)({_NUMBER})?", re.I)
_MOST_RULES = 250  # so that a byte can number them


@dataclass(frozen=True)
class Rule:
    """One value or range, and the price of entering its cells: 0 for a wall."""

    option: str
    word: str
    price: float
    span: tuple[float, float] | None  # the least and the greatest, if the word is of numbers

    def __str__(self) -> str:
        return f"--{self.option} {self.word if self.span else repr(self.word)}"

    def covers(self, numbers: Any) -> Any:
        """For a number or an array of them."""
        least, most = self.span or (math.inf, -math.inf)
        return (least <= numbers) & (numbers <= most)

    @property
    def characters(self) -> str:
        if ends := re.fullmatch(r"(\w)(?:-|\.\.|:)(\w)", self.word):
            return "".join(map(chr, range(ord(ends[1]), ord(ends[2]) + 1)))
        return " " if self.word in ("", "space") else self.word

    @property
    def names(self) -> list[str]:
        return [name.strip().lower() for name in self.word.split(",")]

    @property
    def breadth(self) -> float:
        if self.span:
            return 0 if self.span[0] == self.span[1] else self.span[1] - self.span[0]
        return len(self.characters) - 1


def _span(word: str) -> tuple[float, float] | None:
    match = _SPAN.fullmatch(word.strip())
    if not match or not any(match.groups()):
        return None
    least = float(match[1] or match[2] or match[4] or "-inf")
    most = float(match[1] or match[3] or match[5] or "inf")
    return min(least, most), max(least, most)


def _rules(option: str, word: str, price: float) -> list[Rule]:
    parts = word.split(",") if all(map(_span, word.split(","))) else [word]
    return [Rule(option, part, price, _span(part)) for part in parts]


def _priced(word: str) -> list[Rule]:
    if word.count("=") > 1 and re.fullmatch(r"([^=,]+=[^=,]+(,|$))+", word):
        return [rule for part in word.split(",") for rule in _priced(part)]
    value, equals, cost = word.rpartition("=")
    if not equals or not re.fullmatch(_NUMBER, cost.strip(), re.I):
        raise InputError(f"--cost takes VALUE=COST, such as 2=5 or '~=2.5', not {word!r}")
    if float(cost) == math.inf:
        return _rules("cost", value, 0)
    if not 0 < float(cost) <= MAX_CELL_COST:
        raise InputError(f"--cost {word}: a cell costs more than 0 and at most {MAX_CELL_COST:,}")
    return _rules("cost", value, float(cost))


def spelt(values: object) -> Iterator[str]:
    """As the command line has them. Python may give one value, several, a range or a mapping."""
    if isinstance(values, Mapping):
        yield from (f"{word}={cost}" for value, cost in values.items() for word in spelt(value))
    elif isinstance(values, range) and values and values.step == 1:
        yield f"{values[0]}..{values[-1]}"
    elif isinstance(values, Iterable) and not isinstance(values, str):
        yield from (word for value in values for word in spelt(value))
    elif values is not None:
        yield str(int(values) if isinstance(values, bool) else values)


class Legend(tuple[Rule, ...]):
    """The rules, broadest first. Where two name one value, the later holds."""

    @classmethod
    def of(cls, wall: Iterable[str], free: Iterable[str], cost: Iterable[str]) -> "Legend":
        rules = [rule for word in free for rule in _rules("free", word, 1)]
        rules += [rule for word in cost for rule in _priced(word)]
        rules += [rule for word in wall for rule in _rules("wall", word, 0)]
        if len(rules) > _MOST_RULES:
            raise InputError(f"at most {_MOST_RULES} values can be named: give ranges, such as 1-9")
        said: dict[object, Rule] = {}
        for rule in rules:
            other = said.get(rule.span or rule.word, rule)
            if other.price != rule.price and (other.option, rule.option) != ("free", "cost"):
                raise InputError(f"{other} and {rule} say two things of one value")
            said[rule.span or rule.word] = rule
        return cls(sorted(rules, key=lambda rule: -rule.breadth))

    def has(self, option: str) -> bool:
        return any(rule.option == option for rule in self)
