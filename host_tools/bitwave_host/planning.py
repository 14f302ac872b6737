"""A planner on a board: chosen to fit, made, and asked for routes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import reference
from .board import Board
from .cpython import firmware
from .errors import Disagreement, InputError, NoRoom
from .link import BoardException, script
from .maps import MAX_COST, GraphMap, Map
from .packing import Packed, pack

_CODE_ROOM = 16 * 1024  # heap kept back for the engine's code and the link


@dataclass(frozen=True)
class Wish:
    """The user's say in which planner is made."""

    algorithm: str = "auto"
    ram: int | None = None
    front: int | None = None


@dataclass
class Route:
    cost: int | None  # in device units
    path: list[int]
    microseconds: int


class Job:
    """A packed map, and what the firmware says of planners for it.

    The firmware runs here for that, so that a board need not hold the code that chooses, and no
    map is sent in vain.
    """

    def __init__(self, map_: Map, wish: Wish) -> None:
        self.map = map_
        self.wish = wish
        self.packed: Packed = pack(map_)
        kind = getattr(firmware().package, self.packed.kind)
        try:
            self.twin = eval(self.packed.constructor, {self.packed.kind: kind})
        except ValueError as error:
            raise InputError(f"the map is too large for a board: {error}") from None
        # Where the worst case is too dear for a board, the search is given a bound to keep to.
        self.limit: int = min(self.twin._bound, MAX_COST - self.twin._longest)

    def check_cost(self, start: int, goals: Sequence[int]) -> None:
        """Refuse a query whose cost a board's integers cannot hold."""
        if self.limit < self.twin._bound:
            negative = isinstance(self.map, GraphMap) and self.map.negative
            cost = None if negative else reference.least_cost(self.map, start, goals)
            if cost is None or cost >= self.limit:
                worst = cost or self.twin._bound - 1
                raise InputError(
                    f"the total cost is too large: it could reach {worst:,} units, and a "
                    f"board's integers allow {self.limit - 1:,}; scale the weights down"
                )

    def choose(self, room: int = MAX_COST, front: int | None = None) -> tuple[str, int]:
        """The algorithm and capacity for that many bytes. Raises MemoryError if nothing fits."""
        room = max(0, min(room, MAX_COST if self.wish.ram is None else self.wish.ram))
        choose = firmware().module("choice").choose
        try:
            return choose(
                self.twin, self.wish.algorithm, room, front or self.wish.front, self.limit
            )
        except ValueError as error:
            raise InputError(str(error)) from None

    def working_bytes(self, algorithm: str, front: int) -> int:
        """The most that the planner takes."""
        return firmware().module("choice").need(self.twin, algorithm, front, self.limit)

    def modules(self, algorithm: str) -> list[str]:
        engine = firmware().module("sizes").engine_for(self.twin, algorithm)
        parts = {"guided": [], "frontier": ["sizes"]}.get(algorithm, ["sizes", self.twin._arcs])
        return [*self.packed.modules, "planner", engine, *parts]

    def heap_wanted(self) -> int:
        """The bytes of map and planner when memory is no object. Refuses what can never work."""
        try:
            return len(self.packed.data) + self.working_bytes(*self.choose())
        except MemoryError as error:
            raise NoRoom(f"not enough memory: {error}") from None


class RemotePlanner:
    """The job's map as `m` and its planner as `p` on the board."""

    def __init__(self, board: Board, job: Job) -> None:
        self.board = board
        self.job = job
        board.run("p=m=i=0")
        self._free = board.free()
        self._code = min(_CODE_ROOM, self._free // 4)
        self._room = self._free - len(job.packed.data) - self._code
        self.algorithm, self.front = self._choose(None)
        try:
            board.require(*job.modules(self.algorithm))
            board.run("from bitwave import Planner\n" + script("search"))
            board.make_map(job.packed)
        except NoRoom:
            raise self._no_room(job.working_bytes(self.algorithm, self.front)) from None
        self._make()
        board.send("m.data", job.packed.data)

    def _no_room(self, working: int) -> NoRoom:
        size = len(self.job.packed.data)
        needed = size + working + self._code
        return NoRoom(
            f"not enough memory: the job needs about {needed:,} bytes ({size:,} of "
            f"map, {working:,} to work in, and code), and {self._free:,} are free"
        )

    def _choose(self, front: int | None) -> tuple[str, int]:
        try:
            return self.job.choose(self._room, front)
        except MemoryError as error:
            working = int(str(error).split()[2])
            if self.job.wish.ram is not None and working > self.job.wish.ram:
                raise NoRoom(f"not enough memory: {error}") from None
            raise self._no_room(working) from None

    def _make(self) -> None:
        job = self.job
        while True:
            bound = job.limit - 1 if job.limit < job.twin._bound else None
            arguments = f"m,{self.algorithm!r},None,{self.front or None},{bound}"
            try:
                self.board.require(*job.modules(self.algorithm))
                measured = self.board.make("p", f"Planner({arguments})")
                break
            except NoRoom:  # the heap is in pieces, or the code took more than was kept back
                self._room = job.working_bytes(self.algorithm, self.front) * 7 // 8
                self.algorithm, self.front = self._choose(None)
        self.working_bytes = measured or job.working_bytes(self.algorithm, self.front)

    def search(self, start: int, goals: Sequence[int]) -> tuple[int | None, int]:
        """The cost and the microseconds taken. Runs in slices, so the board keeps answering."""
        self.job.check_cost(start, goals)
        if len(goals) == 1:
            self.board.run(f"g={goals[0]}")
        else:
            self.board.put_list("g", goals)
        self.board.run(f"p.begin({start},g)")
        done, total = False, 0
        while not done:
            done, microseconds = self.board.eval("work(p)")
            total += microseconds
        return self.board.eval("p.cost"), total

    def route(self, start: int, goals: Sequence[int]) -> Route:
        """Search and fetch the route. A list that the front outgrows is doubled if that fits."""
        while True:
            try:
                cost, microseconds = self.search(start, goals)
                path: list[Any] = list(self.board.stream("p.path()", 60))
                return Route(cost, path, microseconds)
            except NoRoom as error:
                if "outgrew" not in str(error) or self.job.wish.front:
                    raise
                self.board.run("p=i=0")
                self.algorithm, self.front = self._choose(2 * self.front)
                self._make()
            except BoardException as error:
                if error.kind != "RuntimeError":
                    raise
                raise Disagreement(f"the device lost its route: {error.text}") from None
