"""What the whole-job suites share: a board, the two sides taking turns, and what does not fit."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..device.board import Board
from ..device.link import DESKTOPS, BoardException, excerpt
from ..device.targets import connect
from ..errors import Disagreement, NoRoom
from ..output import progress
from . import Bench, Row

_ROUNDS = 9  # on a desktop, where other programs disturb the timing
_LEAST_MICROSECONDS = 400  # there, a quicker job is repeated
_PATIENCE = 600  # seconds
_CODE_ROOM = 12 << 10


class Unfit(Exception):
    """This board cannot run a row."""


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
        board.run("import sys")
        platform, largest = board.eval("sys.platform,getattr(sys,'maxsize',0)")
        self.heap = board.free()
        self.noisy = platform in DESKTOPS
        self.roomy = largest >> 32 > 0 and self.heap > 4 << 20  # as no board is
        self.emitter = "native" if board.kernel == "viper" else "bytecode"
        self._known = bench.baselines
        self._sent: set[str] = set()

    def expect(self, size: int) -> None:
        """Give up a row at once if its buffers cannot fit."""
        if size + _CODE_ROOM > self.heap:
            raise Unfit(f"not enough memory on {self.board.target}")

    def restart(self) -> None:
        self.board.restart()
        self._sent.clear()

    def source(self, script: str, *functions: str) -> str:
        source = excerpt(script, functions, self.board.kernel == "viper")
        if "heapq" in source and not self._has_heapq:
            raise Unfit(f"the baseline needs heapq, which {self.board.target} lacks")
        return source

    @cached_property
    def _has_heapq(self) -> bool:
        try:
            self.board.run("import heapq")
        except BoardException:
            return False
        return True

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


def run_heats(
    bench: Bench, plan: Callable[[Track], Iterable[Heat]], need: int = 0
) -> Iterator[Row]:
    """The rows that are wanted and that the board can run. `need` sizes the unix port's heap."""
    with connect(bench.target, need) as board:
        track = Track(bench, board)
        heats = [(name, measure) for name, measure in plan(track) if bench.wants(name)]
        with progress("timing", len(heats)) as advance:
            for name, measure in heats:
                try:
                    with progress(name):
                        yield measure(track)
                except (NoRoom, Unfit) as error:
                    bench.left_out.append((name, str(error)))
                    if isinstance(error, NoRoom):
                        track.restart()
                advance()
