"""One of the firmware's sliced searches on a board: sized, made, run and read out."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ...build.cpython import firmware
from ...device.board import Board
from ...device.targets import Target, connect
from ...errors import InputError, NoRoom
from ...maps import Map
from ...output import progress
from ..planning import Job, Wish

_MOST_BYTES = 1 << 27  # a bit's offset must be one of a board's integers
_CODE_ROOM = 24 * 1024  # heap kept back for the search's code and the link

Route = tuple[int, list[int]]  # a cost in device units, and the vertices


@dataclass(frozen=True)
class Effort:
    """Where a search ran, and what it took."""

    map: Map
    board: Board
    map_bytes: int
    working_bytes: int
    microseconds: int

    def json(self) -> dict[str, Any]:
        sizes = {"map_bytes": self.map_bytes, "working_bytes": self.working_bytes}
        return {**self.board.facts, **sizes, "microseconds": self.microseconds, "verified": True}

    def __str__(self) -> str:
        return (
            f"verified; on {self.board.where}, {self.microseconds / 1000:,.2f} ms: "
            f"{self.map.describe()}, {self.map_bytes:,} bytes of map, "
            f"{self.working_bytes:,} bytes to work in"
        )


def _amount(size: int) -> str:
    return f"{size:,}" if size < 10**18 else f"2^{size.bit_length()}"


class Search:
    """A firmware class with its arguments after the map."""

    def __init__(self, map_: Map, kind: str, arguments: tuple[Any, ...]) -> None:
        job = Job(map_, Wish())
        self.map = map_
        self.packed = job.packed
        self.kind = kind
        self.arguments = arguments
        try:
            self.working_bytes: int = getattr(firmware().package, kind).need(job.twin, *arguments)
        except (ValueError, OverflowError) as error:
            raise InputError(str(error)) from None
        if self.working_bytes > _MOST_BYTES:
            raise self.no_room(f"a search can address {_MOST_BYTES:,}")

    @property
    def need(self) -> int:
        return len(self.packed.data) + self.working_bytes

    def no_room(self, reason: str) -> NoRoom:
        return NoRoom(
            f"not enough memory: the job needs about {_amount(self.need + _CODE_ROOM)} bytes "
            f"({len(self.packed.data):,} of map, {_amount(self.working_bytes)} to work in, "
            f"and code), and {reason}"
        )


class RemoteSearch:
    """The map as `m` and the search as `p` on the board."""

    def __init__(self, board: Board, search: Search) -> None:
        self.board = board
        self.search = search
        self.map = search.map
        self.microseconds = 0
        board.run("p=m=i=0")
        free = board.free()
        try:
            if search.need > free:
                raise NoRoom
            board.make_map(search.packed)
            board.provide(maker := f"{search.kind}(m,*{search.arguments!r})")
            for script in ("work", "some", "flat"):
                board.define(script)
            measured = board.make("p", maker)
            board.send("m.data", search.packed.data)
        except NoRoom:
            raise search.no_room(f"{free:,} are free") from None
        self.working_bytes = measured or search.working_bytes

    def run(self, argument: int | list[int]) -> None:
        """Search in slices, so that the board keeps answering."""
        self.board.run(f"p.begin({argument})")
        self.microseconds += self.board.finish()

    def read(self, iterable: str) -> Iterator[Any]:
        """The items of an iterable on the board, but for None."""
        return self.board.stream(iterable, pause=None)

    def read_all(self, *methods: str) -> Iterator[tuple[int, Any]]:
        """Each vertex, with a tuple of what these methods of the search give for it."""
        columns = ",".join(f"map(p.{method},range(m.vertices))" for method in methods)
        return enumerate(self.read(f"zip({columns})"))

    def read_routes(
        self, iterable: str, cost: int | None = None, name: str = "i"
    ) -> Iterator[Route]:
        items = self.board.stream(f"flat({iterable},{cost})", pause=None, name=name)
        for own, length in items:
            yield own, list(islice(items, length))

    def effort(self) -> Effort:
        size = len(self.search.packed.data)
        return Effort(self.map, self.board, size, self.working_bytes, self.microseconds)


@contextmanager
def on_target(target: Target, search: Search) -> Iterator[RemoteSearch]:
    if target.heap is not None and target.on == "unix" and search.need > target.heap:
        raise search.no_room(f"at most {target.heap:,} are free in that heap")
    with progress(), connect(target, search.need) as board:
        yield RemoteSearch(board, search)
