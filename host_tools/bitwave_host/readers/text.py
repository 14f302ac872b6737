"""The one place where bytes become lines."""

from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from ..maps import MAX_VERTICES


class NotAMap(InputError):
    """No format recognises the file, as against a map with a fault in it."""


@dataclass
class Text:
    path: Path
    lines: list[tuple[int, str]]  # numbered from 1, without blank lines or trailing spaces

    @classmethod
    def load(cls, path: Path) -> "Text":
        try:
            content = path.read_bytes().decode("utf-8-sig", "replace")
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}") from None
        lines = [
            (n, line.rstrip()) for n, line in enumerate(content.splitlines(), 1) if line.strip()
        ]
        if not lines:
            raise NotAMap(f"{path}: the file is empty")
        return cls(path, lines)

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.path}, line {line}: {cause}")

    def integer(
        self, line: int, word: str, what: str, least: int = 0, most: int = MAX_VERTICES
    ) -> int:
        try:
            if least <= (value := int(word)) <= most:
                return value
        except ValueError:
            pass
        raise self.error(
            line, f"{what} must be a whole number from {least} to {most}, not {word!r}"
        )
