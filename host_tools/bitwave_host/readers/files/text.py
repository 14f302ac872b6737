"""A text file as numbered lines, for every text format."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...maps import MAX_VERTICES
from .decoding import decode
from .source import MAX_LINES, NotAMap, Source

Line = tuple[int, str]  # numbered from 1; never blank, and without trailing spaces

MAX_TITLES = 8  # lines of words above a map
_COMMENTS = 60
_HEAD = 2000
_COMMENT = re.compile(r"\s*(#|%|//)")
_SIZE = re.compile(r"\d+[ ,]+\d+")  # as puzzles put above a grid
_WORD = re.compile(r"(?![sgo]+\b)[^\W_]{2}|[^\x00-\u2e7f]|^\s*[-=*~_]{3,}$", re.IGNORECASE)


def quoted(word: str) -> str:
    """A piece of a file, short enough for a message."""
    return repr(word if len(word) <= 40 else word[:37] + "...")


def is_comment(row: str) -> bool:
    return bool(_COMMENT.match(row))


def is_prose(row: str) -> bool:
    """Whether a line has words, or underlines some, as no drawn row of a maze or grid does."""
    return bool(_WORD.search(row[:200]))


def title_note(last: int) -> str:
    return f"{'line 1 is' if last == 1 else f'lines 1 to {last} are'} skipped as a title"


def words_of(row: str) -> list[str]:
    return row.replace(";", " ").split() or [""]


def _numbered(rows: Iterable[str]) -> list[Line]:
    return [(line, kept) for line, row in enumerate(rows, 1) if (kept := row.rstrip())]


def _unfenced(content: str) -> str:
    """Text that was copied from a README along with its code fence."""
    if content.lstrip().startswith("```") and content.rstrip().endswith("```"):
        return re.sub(r"(?m)^```\w* *$", "", content)
    return content


@dataclass
class Text:
    path: Path
    content: str
    head: list[Line]  # the first lines, which are enough to recognise a format by
    title: int = 0  # the lines up to this one are left out
    guessed: bool = False  # whether letters outside ASCII may be in the wrong code page
    notes: list[str] = field(default_factory=list)
    document: Any = None  # as JSON, once parsed

    @classmethod
    def of(cls, source: Source, encoding: str | None = None) -> "Text":
        content, guessed = decode(source, encoding)
        content = _unfenced(content)
        if not content or content.isspace():
            raise NotAMap(f"{source.path}: the file is empty")
        if content.count("\n") > MAX_LINES:
            raise source.error(f"the file is over the limit of {MAX_LINES:,} lines")
        blank = content.count("\n", 0, len(content) - len(content.lstrip()))
        head = _numbered(content.split("\n", blank + _HEAD)[: blank + _HEAD])
        return cls(source.path, content, head, guessed=guessed)

    @cached_property
    def lines(self) -> list[Line]:
        return _numbered(self.body.split("\n"))

    @cached_property
    def body(self) -> str:
        """The content with the title blanked, so that a parser's line numbers still hold."""
        return "\n" * self.title + self.content.split("\n", self.title)[-1]

    def below_titles(self) -> Iterator["Text"]:
        """The whole text, then the text less ever more of the comments and words at its top."""
        yield self
        notes: list[str] = []
        titles = 0
        for at, (line, row) in enumerate(self.head[:-1][:_COMMENTS]):
            comment = is_comment(row)
            titles += not comment
            if not (comment or is_prose(row) or _SIZE.fullmatch(row)) or titles > MAX_TITLES:
                return
            if titles or is_prose(row):
                notes = [title_note(line)]
            yield replace(self, head=self.head[at + 1 :], title=line, notes=[*notes])

    def without_caption(self, ink: str = "") -> list[Line]:
        """The lines of a drawing, less any words below it."""
        end = len(self.lines)
        while end > 1 and is_prose(row := self.lines[end - 1][1]):
            drawn = sum(map(row.count, {*"#.+-|", *ink}))
            if 2 * drawn >= len(row) or drawn and len(row) == len(self.lines[0][1]):
                break  # a row with a fault in it
            end -= 1
        if end < len(self.lines):
            self.note(self.lines[end][0], "the text from here on is skipped as a caption")
        return self.lines[:end]

    def note(self, line: int, remark: str) -> None:
        self.notes.append(f"line {line}: {remark}")

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.path}, line {line}: {cause}")

    def refusal(self, cause: str) -> InputError:
        return InputError(f"{self.path}: {cause}")

    def integer(
        self, line: int, word: str, what: str, least: int = 0, most: int = MAX_VERTICES
    ) -> int:
        if word.isdecimal() and len(word) < 100 and least <= (value := int(word)) <= most:
            return value
        raise self.error(
            line, f"{what} must be a whole number from {least} to {most:,}, not {quoted(word)}"
        )


@dataclass
class Items(Text):
    """Stands in for a text, with a row or an edge where that has a line."""

    noun: str = "row"
    places: Sequence[object] = ()  # what to call each, if not by its number

    def _place(self, line: int) -> str:
        return f"{self.noun} {self.places[line] if self.places else line}"

    def note(self, line: int, remark: str) -> None:
        self.notes.append(f"{self._place(line)}: {remark}")

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.path}, {self._place(line)}: {cause}")
