"""Every algorithm on one query: memory by formula and as measured, time, and who has room."""

import tracemalloc
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from ..build.cpython import algorithms, firmware
from ..device.board import Board
from ..device.link import BoardException
from ..device.profiles import Profile, profile, profiles
from ..errors import Disagreement, InputError, NoRoom
from ..maps import Map
from ..output import progress
from ..reference.formulas import FORMULAS, Terms, formula_bytes
from ..reference.routes import check_walk, least_cost
from .planning import Job, RemotePlanner, Wish

ALGORITHMS = tuple(algorithms())
CODE_BOARD = "pico"  # code sizes are given for one architecture, to be comparable


@dataclass
class Entry:
    algorithm: str
    note: str | None = None  # why a figure is missing
    formula: str | None = None
    formula_bytes: int | None = None
    bound: int | None = None
    front: int | None = None
    device_bytes: int | None = None
    host_bytes: int | None = None
    code_bytes: int | None = None
    microseconds: int | None = None
    fits: dict[str, str] = field(default_factory=dict)  # a board, and "measured" or "estimated"


def peak_bytes(work: Callable[[], object]) -> int:
    """The most that CPython holds at once for it."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def _fits(board: Profile, job: Job, algorithm: str, working: int) -> bool:
    if board.free_heap is None:
        return False
    code = board.code_heap(job.modules(algorithm), algorithm)
    return code + len(job.packed.data) + working <= board.free_heap


def on_paper(job: Job, algorithm: str) -> Entry:
    """The figures that need no board."""
    entry = Entry(algorithm, formula=FORMULAS.get(algorithm))
    try:
        _, front = job.choose(name=algorithm)
        arguments = (job.twin, algorithm, None, front or None, job.bound)
        firmware().package.Planner(*arguments)  # so that loading its code is not counted
    except (InputError, OverflowError, MemoryError) as error:
        entry.note = str(error).removeprefix(algorithm).strip()
        return entry
    entry.host_bytes = peak_bytes(lambda: firmware().package.Planner(*arguments))
    entry.front = front or None
    if entry.formula:
        twin = job.twin
        entry.bound = job.limit * (1 if algorithms()[algorithm].edge_bits else twin._zeros + 1)
        terms = Terms(twin.vertices, twin._edges, twin._longest, entry.bound, front)
        entry.formula_bytes = formula_bytes(algorithm, terms)
    entry.code_bytes = profile(CODE_BOARD).code_bytes(job.modules(algorithm), algorithm)
    working = job.working_bytes(algorithm, front)
    roomy = [name for name, board in profiles().items() if _fits(board, job, algorithm, working)]
    entry.fits = dict.fromkeys(roomy, "estimated")
    return entry


@dataclass
class Survey:
    map: Map
    start: int
    goals: Sequence[int]
    seconds: float  # allowed to each search

    def __post_init__(self) -> None:
        self.cost: int | None = None
        with progress("checking"):
            self._refer()  # so that importing the reference is not counted
            self.reference_bytes = peak_bytes(self._refer)

    def _refer(self) -> None:
        with suppress(Disagreement):  # a negative cycle
            self.cost = least_cost(self.map, self.start, self.goals)

    def measure(self, board: Board, entry: Entry, front: int | None) -> None:
        """Add what the board shows. Raises Disagreement if its answer is wrong."""
        emulated = {"qemu-microbit": "microbit-v1", "emulated-pico": "pico"}
        name = emulated.get(board.target, board.target)
        try:
            planner = RemotePlanner(board, Job(self.map, Wish(entry.algorithm, None, front)))
            try:
                route = planner.route(self.start, self.goals, self.seconds)
            finally:
                entry.device_bytes = planner.working_bytes if board.measures else None
        except NoRoom as error:
            entry.note, entry.device_bytes = str(error), None
            entry.fits.pop(name, None)
            return
        except TimeoutError:
            entry.note = f"stopped after {self.seconds:g} s"
        except BoardException as error:
            if error.kind != "NegativeCycle":
                raise
            entry.note = "found a negative cycle"
        else:
            check_walk(self.map, self.start, self.goals, route.cost, route.path)
            if route.cost != self.cost:
                raise Disagreement(
                    f"{entry.algorithm} found {route.cost}, the reference {self.cost}"
                )
            entry.microseconds = route.microseconds
        if board.measures:
            entry.fits[name] = "measured"
