"""Lines split into fields, by whichever separator the file uses."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .numerals import is_number
from .text import Line, Text, is_comment

Row = tuple[int, list[str]]  # a line and its fields, without empty ones at the end

SAMPLE = 50  # rows enough to tell what a table holds
_REMARK = re.compile(r"\s#\s")


def _is_data(row: str) -> bool:
    """A spreadsheet's #N/A and #REF! are faults in the data, and no comments."""
    return not is_comment(row) or bool(re.match(r"#[A-Z/0]{3,}[!?]|#N/A", row))


def _is_word(field: str) -> bool:
    return len(field.strip()) != 1 and not is_number(field.strip())


def _spaces_fit(rows: list[str], separator: str) -> bool:
    """Whether spaces part the fields, although most rows have the separator in them."""
    spaced = [row.split() for row in rows if separator in row]
    if separator == ",":  # decimal commas
        return all(
            len(words) > 2 - all(map(is_number, words[:2]))
            and all(is_number(word) and word[-1] != "," for word in words if "," in word)
            for words in spaced
        )
    if separator == "\t" and len({len(words) for words in spaced}) == 1:  # tabs that align
        widths = {row.count("\t") + 1 for row in rows if separator in row}
        weighted = len(spaced[0]) == 3 and all(is_number(words[2]) for words in spaced)
        return weighted and widths != {3} or len(widths) > 1 and max(widths) > len(spaced[0])
    return False


def _evidence(rows: list[str], separator: str) -> int:
    """How many fields the separator sets in line, counting up to three a row."""
    if separator == " ":
        widths = [len(row.split()) for row in rows]
    else:
        widths = [row.strip().strip(separator).count(separator) + 1 for row in rows]
    return max((min(width, 3) * widths.count(width) for width in widths if width > 1), default=0)


def _separator(rows: list[str]) -> str:
    rows = [re.sub(r'"[^"]*"', "_", row) for row in rows]
    uncommented = [_REMARK.split(row)[0] for row in rows]
    candidates = []
    for separator in "\t;,|":
        parted = [row for row in rows if separator in row.strip().strip(separator)]
        if not parted or _spaces_fit(uncommented, separator):
            continue
        # Titles may outnumber the rows of a short table, but they do not end it.
        if 2 * len(parted) > len(rows) or (
            parted[-1] == rows[-1] and _evidence(rows, separator) >= _evidence(rows[-3:], " ")
        ):
            candidates.append(separator)
    return max(candidates, key=lambda separator: _evidence(rows, separator), default=" ")


@dataclass
class Table:
    text: Text
    separator: str
    symbols: str = ""  # those that may be a row's first cell, and then start no comment
    padded: bool = False  # whether empty fields at the end count, and rows that have no others

    @classmethod
    def of(cls, text: Text) -> "Table":
        if declared := re.fullmatch(r'"?sep=(.)"?', text.head[0][1], re.IGNORECASE):
            return cls(text, declared[1] if declared[1] in ",;|" else " ")
        rows = [row[:2000] for _, row in text.head if _is_data(row)][:SAMPLE]
        rows = [row for row in rows if row.strip(",;")]
        separator = _separator(rows)
        if separator == " " and not any(" " in row or "\t" in row for row in rows):
            # A sparse sheet may have hardly two fields side by side.
            sparse = (each for each in ",;" if all(row.count(each) > 1 for row in rows))
            separator = next(sparse, " ")
        return cls(text, separator)

    def sample(self) -> list[Row]:
        """The first rows, as far as they can be split."""
        rows: list[Row] = []
        try:
            for row in self._split([(line, row[:5000]) for line, row in self.text.head]):
                rows.append(row)
                if len(rows) == SAMPLE:
                    break
        except _Unclosed:
            if len(rows) < 2 and self.separator != " ":
                return [(line, row.split(self.separator)) for line, row in self.text.head[:SAMPLE]]
        return rows

    def rows(self) -> Iterator[Row]:
        try:
            yield from self._split(self.text.lines)
        except _Unclosed as error:
            raise self.text.error(error.args[0], "a quoted field is not closed properly") from None

    def _split(self, lines: Sequence[Line]) -> Iterator[Row]:
        remaining = iter(lines)
        for line, row in remaining:
            if not (_is_data(row) or self._starts_with_symbol(row)) or row.lower().lstrip(
                '"'
            ).startswith("sep="):
                continue
            if '"' in row:
                fields = self._unquoted(line, row, remaining)
            elif self.separator == " ":
                remarked = "#" in row and "#" not in self.symbols
                fields = (_REMARK.split(row)[0] if remarked else row).split()
            else:
                fields = row.split(self.separator)
                if " " in row or "\t" in row:
                    fields = [field.strip() for field in fields]
            while not self.padded and fields and not fields[-1]:
                fields.pop()
            if fields:
                yield line, fields

    def _starts_with_symbol(self, row: str) -> bool:
        first, *others = row.split(self.separator.strip() or None, 5)[:5]
        return first in [*self.symbols] and bool(others) and not any(map(_is_word, others))

    def _unquoted(self, line: int, row: str, remaining: Iterator[Line]) -> list[str]:
        """A quoted field may run on over the lines that follow."""

        def pieces() -> Iterator[str]:
            if self.separator == " ":
                yield row.replace("\t", " ").strip()
                return
            yield re.sub(rf'" +(?=[{self.separator}])', '"', row) + "\n"
            yield from (more + "\n" for _, more in remaining)

        reader = csv.reader(pieces(), delimiter=self.separator, skipinitialspace=True, strict=True)
        try:
            return [field.strip() for field in next(reader)]
        except csv.Error:
            raise _Unclosed(line) from None


class _Unclosed(Exception):
    """A quote that opens on this line has no proper end."""


def usual_width(rows: Sequence[Row]) -> int:
    """The commonest number of fields, but for 1. Among equals it is an edge's 3, or the later."""
    widths = [len(fields) for _, fields in reversed(rows)]
    return max(widths, key=lambda each: (each > 1, widths.count(each), each == 3), default=0)
