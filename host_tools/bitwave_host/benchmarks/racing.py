"""What the whole-job suites share: a board, the two sides taking turns, and what does not fit."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..device.board import Board
from ..device.link import DESKTOPS, excerpt
from ..device.targets import connect
from ..errors import Disagreement, NoRoom
from ..output import notice, progress
from . import Bench, Row

_ROUNDS = 9  # on a desktop, where other programs disturb the timing
_LEAST_MICROSECONDS = 400  # there, a quicker job is repeated
_PATIENCE = 600  # seconds


@dataclass(frozen=True)
class Side:
    """Expressions on the board for `whole_jobs.timed`."""

    job: str
    judge: str
    queries: Sequence[tuple[int, int]]


class Track:
    """A board on which jobs are timed."""

    def __init__(self, bench: Bench, board: Board) -> None:
        self.board = board
        self.noisy = board.eval("__import__('sys').platform") in DESKTOPS
        self.emitter = "native" if board.kernel == "viper" else "bytecode"
        self._known = bench.baselines
        self._sent: set[str] = set()

    def restart(self) -> None:
        self.board.restart()
        self._sent.clear()

    def source(self, script: str, *functions: str) -> str:
        return excerpt(script, functions, self.board.kernel == "viper")

    def define(self, *functions: str) -> None:
        """Send these functions of `whole_jobs`, unless the board has them."""
        if new := [name for name in ("timed", *functions) if name not in self._sent]:
            self.board.run(self.source("whole_jobs", *new))
            self._sent.update(new)

    def define_baselines(self, *functions: str) -> None:
        """As `y[NAME]`: in a namespace as crowded as the agent's, builtins take longer to find."""
        if not self._sent.issuperset(functions):
            self.board.run(f"y={{}};exec({self.source('board_yardstick', *functions)!r},y)")
            self._sent.update(functions)

    def once(self, side: Side, repeat: bool = True) -> list[tuple[float, Any]]:
        least = _LEAST_MICROSECONDS * (self.noisy and repeat)
        calls = (f"timed({side.job},{side.judge},{a},{b},{least})," for a, b in side.queries)
        return list(self.board.eval("".join(calls), _PATIENCE))

    def race(
        self, name: str, ours: Side, theirs: Side, before: Callable[[], None] | None = None
    ) -> tuple[float, float]:
        """Each side's microseconds for a query: the mean over the queries of its best round.

        The two take turns, so that a busy spell hits both. A board's own clock is steady, so there
        one round is enough, and a baseline is timed once however many suites meet it. With
        `before`, a job runs once each time that has been called.
        """
        rounds = []
        for _ in range(_ROUNDS if self.noisy else 1):
            if before:
                before()
            mine = self.once(ours, not before)
            if self.noisy or (name, theirs.job) not in self._known:
                self._known[name, theirs.job] = self.once(theirs, not before)
            other = self._known[name, theirs.job]
            for query, (_, verdict), (_, wanted) in zip(ours.queries, mine, other, strict=True):
                if not verdict or verdict != wanted:
                    raise Disagreement(f"{name}, {query}: {verdict}, but the baseline has {wanted}")
            rounds.append([spent for spent, _ in mine + other])
        best, count = [min(times) for times in zip(*rounds, strict=True)], len(ours.queries)
        return max(sum(best[:count]), 0.001) / count, sum(best[count:]) / count


Heat = tuple[str, Callable[[Track], Row]]  # a row's name, and what measures it


def run_heats(bench: Bench, heats: Iterable[Heat]) -> Iterator[Row]:
    """The rows that are wanted and fit the board."""
    if not (wanted := [heat for heat in heats if bench.wants(heat[0])]):
        return
    with progress("timing", len(wanted)) as advance, connect(bench.target) as board:
        track = Track(bench, board)
        for name, measure in wanted:
            try:
                with progress(name):
                    row = measure(track)
            except NoRoom as error:
                notice(f"left out {name}: {error}")
                track.restart()
            else:
                yield row
            advance()
