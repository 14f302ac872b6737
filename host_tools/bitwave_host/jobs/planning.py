"""A planner on a board: chosen to fit, made, and asked for routes."""

import math
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from ..build.cpython import algorithms, firmware, needs
from ..build.flat import program
from ..device.board import Board
from ..device.link import BoardException
from ..device.programs import run_program
from ..device.supplies import Linked
from ..device.targets import PLANNER_HEAP
from ..errors import DeviceError, Disagreement, FrontOverflow, InputError, NoRoom, TooCostly
from ..maps import MAX_COST, GraphMap, GridMap, Lattice, Map
from ..maps.packing import Packed, pack
from ..output import progress
from ..reference import routes as reference
from .rules import NO_RULES, Rules

_CODE_ROOM = 36 * 1024  # heap kept back for the code and the link, with 64-bit words
_TINY_HEAP = 16 * 1024  # below this, the default planner's code leaves no room for a map
_TINY_CODE = 3500
_SMALL_CODE = ("a4", "frontier", "a3", "a6")  # what `auto` tries first there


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


def fetch_path(board: Board, iterable: str = "p.path()") -> list[int]:
    path = []
    with progress("fetching the route") as advance:
        for vertex in board.stream(iterable, 60):
            path.append(vertex)
            advance()
    return path


class Job:
    """A packed map, and what the firmware says of planners for it.

    The firmware runs here for that, so that a board need not hold the code that chooses, and no
    map is sent in vain.
    """

    def __init__(self, map_: Map, wish: Wish, rules: Rules = NO_RULES) -> None:
        self.map = map_
        self.wish = wish
        self.rules = rules if isinstance(map_, GridMap) else NO_RULES
        self.negative = isinstance(map_, GraphMap) and map_.negative
        with progress("packing"):
            self.packed: Packed = pack(map_)
        try:
            self.twin = firmware().evaluate(self.packed.constructor)
        except ValueError as error:
            raise InputError(f"the map is too large for a board: {error}") from None
        # Where the worst case is too costly for a board, the search is given a bound to keep to.
        self.limit: int = min(self.twin._bound, MAX_COST - self.twin._longest)
        self.bound = self.limit - 1 if self.limit < self.twin._bound else None
        # Each rule takes a copy of the map, besides what the search takes.
        self._for_rules = 0
        if self.rules != NO_RULES:
            terms = len(self.packed.data), self.packed.wrap, rules.open_ends, rules.size
            self._for_rules = firmware().module("rules_engine").own_bytes(*terms)

    def ground(self, start: int, goals: Sequence[int]) -> Map:
        """The map as that search sees it."""
        return self.rules.applied(self.map, start, goals)

    def suited(self, board: Board, start: int, goals: Sequence[int]) -> "Job":
        """This job; or for a micro:bit, whose planner has no rules, the same one without them."""
        if self.rules != NO_RULES and isinstance(board.supply, Linked):
            return Job(self.ground(start, goals), self.wish)
        return self

    def check_cost(self, start: int, goals: Sequence[int]) -> None:
        """Refuse a query whose cost a board's integers cannot hold. This may take a search."""
        if self.bound is not None:
            worst = self.twin._bound
            with progress("checking"):
                ground = self.ground(start, goals)
                cost = worst if self.negative else reference.least_cost(ground, start, goals)
            if cost is not None and cost >= self.limit:
                raise InputError(
                    f"the total cost is too large: it could reach {cost:,} units, and a "
                    f"board's integers allow {self.limit - 1:,}; scale the weights down"
                )

    def choose(
        self, room: int = MAX_COST, front: int | None = None, name: str | None = None
    ) -> tuple[str, int]:
        """The algorithm and capacity for that many bytes. Raises MemoryError if nothing fits."""
        room = max(0, min(room, self.wish.ram or MAX_COST) - self._for_rules)
        name = name or self.wish.algorithm
        if name not in (names := ["auto", *algorithms()]):
            raise InputError(f"{name} is not an algorithm; there are {', '.join(names)}")
        choose = firmware().module("choice").choose
        try:
            row, places = choose(self.twin, name, room, front or self.wish.front, self.limit)
        except ValueError as error:
            raise InputError(str(error)) from None
        return row.name, places

    def leanest(self, front: int | None) -> tuple[int, str]:
        """The bytes and the name of the smallest planner that is likely to work."""
        choice = firmware().module("choice")
        names = choice.candidates(self.twin, self.wish.algorithm, self.limit)
        size, name = choice.leanest(self.twin, names, front or self.wish.front, self.limit)
        return size + self._for_rules, name

    def working_bytes(self, algorithm: str, front: int) -> int:
        """The most that the planner takes."""
        need = firmware().module("choice").need
        return need(self.twin, algorithms()[algorithm], front, self.limit) + self._for_rules

    def arguments(self, algorithm: str, front: int | None) -> tuple[object, ...]:
        """The planner's, after the map."""
        rules = (self.rules.open_ends, int(self.rules.size)) * (self.rules != NO_RULES)
        return algorithm, None, front, self.bound, *rules

    def modules(self, algorithm: str) -> list[str]:
        return needs(f"Planner(m,*{self.arguments(algorithm, 1)})", self.packed.constructor)

    def heap_wanted(self) -> int:
        """The bytes of map and planner when memory is no object. Refuses what can never work."""
        try:
            return len(self.packed.data) + self.working_bytes(*self.choose())
        except MemoryError:
            raise self.over_limit(*self.leanest(None)) from None

    def over_limit(self, size: int, name: str) -> NoRoom:
        there = self.wish.ram or MAX_COST
        return NoRoom(f"not enough memory: {name} needs {size} bytes, and there are {there}")


class RemotePlanner:
    """The job's map as `m` and its planner as `p` on the board."""

    def __init__(self, board: Board, job: Job) -> None:
        self.board = board
        self.job = job
        self._flat = isinstance(board.supply, Linked)
        board.run("p=m=i=0" if self._flat else "p=m=i=_r=0")  # a micro:bit feels each new name
        self._free = board.free()
        code = _TINY_CODE if self._free < _TINY_HEAP else min(_CODE_ROOM, self._free // 2)
        spare = self._free - len(job.packed.data)
        # The leanest algorithm has less code than the fastest.
        self._room = max(spare - code, min(spare - PLANNER_HEAP, job.leanest(None)[0]))
        self._make(None)

    def _no_room(self, working: int) -> NoRoom:
        size = len(self.job.packed.data)
        needed = size + working + (_TINY_CODE if self._flat else _CODE_ROOM)
        # If it ought to have fitted, all that is known is that it did not.
        amount = f"about {needed:,}" if needed > self._free else f"over {self._free:,}"
        return NoRoom(
            f"not enough memory: the job needs {amount} bytes ({size:,} of map, "
            f"{working:,} to work in, and code), and {self._free:,} are free"
        )

    def _choose(self, front: int | None) -> tuple[str, int]:
        job = self.job
        if self._free < _TINY_HEAP and job.wish.algorithm == "auto":
            for name in _SMALL_CODE:
                with suppress(InputError, MemoryError):
                    return job.choose(self._room, front, name)
        try:
            return job.choose(self._room, front)
        except MemoryError:
            pass
        # A list that has just been doubled may still be shorter than a usual front.
        working, name = max(job.leanest(front), job.leanest(None))
        if job.wish.ram is not None and working > job.wish.ram:
            raise job.over_limit(working, name)
        raise self._no_room(working)

    def _make(self, front: int | None) -> None:
        """Take the room, then load the code, and only then send the map: both make garbage."""
        board, job = self.board, self.job
        while True:
            self.algorithm, self.front = self._choose(front)
            self.working_bytes = job.working_bytes(self.algorithm, self.front)
            self._arguments = job.arguments(self.algorithm, self.front or None)
            if self._flat:  # there, each route is a program of its own
                return
            modules = job.modules(self.algorithm)
            try:
                board.run("p=m=i=_r=0")
                board.supply.stock(board, modules)
                for script in ("fill", "some", "work"):  # compiling wants the heap in one piece
                    board.define(script)
                board.make_map(job.packed)
                board.reserve(self.working_bytes)
                board.require(*modules)
                board.supply.expose(board, ["Planner"])
                maker = f"Planner(m,{','.join(map(repr, self._arguments))})"
                taken = board.make("p", maker)
                if taken and board.free() > taken:  # the first of its kind pays for loading, too
                    taken = board.make("p", maker)
                self.working_bytes = taken or self.working_bytes
                board.send("m.data", job.packed.data)
                return
            except NoRoom:
                self._ask_less()

    def _ask_less(self) -> None:
        """The heap is in pieces, or the code took more than was kept back for it."""
        self._room = self.job.working_bytes(self.algorithm, self.front) * 15 // 16

    def search(
        self, start: int, goals: Sequence[int], seconds: float = math.inf
    ) -> tuple[int | None, int]:
        """The cost and the microseconds taken. Raises TimeoutError after `seconds` of work.

        It runs in slices, so that the board keeps answering.
        """
        board = self.board
        if self._flat:
            raise NoRoom(f"{board.target} has no room to keep a planner between requests")
        if self.job.negative:  # a bound does not keep such costs within the integers
            self.job.check_cost(start, goals)
        if len(goals) == 1:
            board.run(f"g={goals[0]}")
        else:
            board.put_list("g", goals)
        board.eval(f"p.begin({start},g)")
        began = time.perf_counter_ns()
        try:
            microseconds = board.finish(seconds)
        except TooCostly:  # no route is within the bound: either there is none, or this refuses
            microseconds = (time.perf_counter_ns() - began) // 1000
            self.job.check_cost(start, goals)
        return board.eval("p.cost"), microseconds

    def route(self, start: int, goals: Sequence[int], seconds: float = math.inf) -> Route:
        """Search and fetch the route. A list that the front outgrows is doubled if that fits."""
        while True:
            try:
                if self._flat:
                    return self._route_by_program(start, goals)
                cost, microseconds = self.search(start, goals, seconds)
                return Route(cost, [] if cost is None else self._path(cost), microseconds)
            except FrontOverflow:
                if self.job.wish.front:
                    raise
                self._make(2 * self.front)
            except NoRoom:
                self._ask_less()
                self._make(None)
            except BoardException as error:
                if error.kind != "RuntimeError":
                    raise
                raise Disagreement(f"the device lost its route: {error.text}") from None

    def _path(self, cost: int) -> list[int]:
        map_, board = self.job.map, self.board
        if isinstance(map_, Lattice):
            straight = map_.ratio[0] if isinstance(map_, GridMap) and map_.diagonal else 1
            with progress("fetching the route"), suppress(NoRoom):
                most = min(cost // straight + 1, map_.vertices)
                if path := board.supply.collect(board, "p.route", most):
                    return path
        return fetch_path(board)

    def _route_by_program(self, start: int, goals: Sequence[int]) -> Route:
        job = self.job
        job.check_cost(start, goals)
        if job.negative:
            try:
                reference.least_cost(job.map, start, goals)
            except Disagreement:
                raise DeviceError(
                    f"the start reaches a negative cycle, which {self.board.target} cannot trace; "
                    "leave out --on to see it"
                ) from None
        twin = firmware().package.Planner(job.twin, *self._arguments)
        job.twin.data[:] = job.packed.data
        steps = program(twin, job.modules(self.algorithm), start, goals)
        output = run_program(self.board, steps, job.packed.data)
        before, after, began, ended, phase, cost, *path = output
        if after > before:  # by way of the link, a collection may come between the two
            self.working_bytes = after - before
        phases = firmware().module("planner")
        if phase == phases._FULL:
            raise FrontOverflow(str(firmware().module("core_reading").outgrown(cost)))
        return Route(cost if phase == phases._FOUND else None, path, 1000 * (ended - began))
