"""What every command prints the same way."""

import json
import math
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any, TextIO

_MOMENT = 0.7  # seconds; a job that is over sooner shows no progress
_TICK = 0.2
_BAR = 16  # characters


def plain(text: object) -> str:
    """Text from a file or a board, with nothing left in it that a terminal would act on."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def say(text: str, file: TextIO | None = None, end: str = "\n") -> None:
    """Print at once, clear of any progress that is showing."""
    file = file or sys.stdout
    with _status.lock:
        if file.isatty():
            _status.wipe()
            _status.held = not end  # a line that is not finished must not be drawn over
        print(text, file=file, end=end, flush=True)


def notice(text: object) -> None:
    """One line on standard error."""
    say(f"bitwave: {plain(text)}", sys.stderr)


def print_json(value: dict[str, Any]) -> None:
    say(json.dumps(value))


def number(value: int | float) -> str:
    if isinstance(value, int):
        return f"{value:,}"
    return f"{value:.6g}" if abs(value) < 0.1 else f"{value:,.6f}".rstrip("0").rstrip(".")


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {plural or noun + 's'}"


def print_table(heads: list[str], rows: list[list[str]], text: int = 1) -> None:
    """The first `text` columns are set left and the rest right. No cell is ever cut or wrapped."""
    lines = [[plain(cell) for cell in row] for row in [heads, *rows]]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = [
            cell.ljust(width) if column < text else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(line, widths, strict=True))
        ]
        say("  ".join(cells).rstrip())


@dataclass(eq=False)
class _Stage:
    what: str
    total: int | None
    done: int = 0

    def advance(self, amount: int = 1) -> None:
        self.done += amount

    def __str__(self) -> str:
        if not self.total:
            return f"{self.what} {self.done:,}" if self.done else self.what
        share = min(self.done / self.total, 1)
        return f"{self.what} [{'#' * int(share * _BAR):{_BAR}}] {int(share * 100)}%"


class _StatusLine:
    """The stages under way, outermost first, on one line that is drawn over and over."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.held = False
        self._stages: list[_Stage] = []
        self._width = 0  # of what is on the screen
        self._began = self._ended = -math.inf
        self._ticker: threading.Thread | None = None

    def enter(self, stage: _Stage) -> None:
        with self.lock:
            # Stages that follow each other closely are one job, with one clock.
            if not self._stages and time.monotonic() - self._ended > _MOMENT:
                self._began = time.monotonic()
            self._stages.append(stage)
            self._draw()  # now, for compiled code may keep the ticker waiting
            if self._ticker is None:
                self._ticker = threading.Thread(target=self._tick, daemon=True)
                self._ticker.start()

    def leave(self, stage: _Stage) -> None:
        with self.lock:
            self._stages.remove(stage)
            self._ended = time.monotonic()
            if not self._stages:
                self.wipe()
                self.held = False

    def wipe(self) -> None:
        if self._width:
            self._show("")

    def _tick(self) -> None:
        while True:
            time.sleep(_TICK)
            with self.lock:
                if not self._stages:
                    self._ticker = None
                    return
                self._draw()

    def _draw(self) -> None:
        seconds = time.monotonic() - self._began
        if seconds >= _MOMENT and not self.held:
            named = dict.fromkeys(str(stage) for stage in self._stages if stage.what)
            self._show(f"{seconds:3.0f} s  {plain(', '.join(named)) or 'working'}")

    def _show(self, text: str) -> None:
        with suppress(OSError):  # a terminal that has gone is no reason to stop the job
            text = text[: (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1]
            print(f"\r{text:{self._width}}", end="\r", file=sys.stderr, flush=True)
            self._width = len(text)


_status = _StatusLine()


@contextmanager
def progress(what: str = "", total: int | None = None) -> Iterator[Callable[..., None]]:
    """Say what is going on, on a terminal's standard error, once the job has lasted a moment.

    Yields `advance(amount=1)`, to count work toward `total`; with no total, the count itself is
    shown. Stages may nest, and one with no name covers the gaps between those within it. This is a
    decorator too. Inside, print with `say` or `notice`.
    """
    stage = _Stage(what, total)
    if not (sys.stderr and sys.stderr.isatty()):
        yield stage.advance
        return
    _status.enter(stage)
    try:
        yield stage.advance
    finally:
        _status.leave(stage)
