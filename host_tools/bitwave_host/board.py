"""A running MicroPython, wherever it is, as the commands see it."""

import ast
import base64
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from .build import Form
from .derive import closure
from .errors import DeviceError, InputError, NoRoom
from .link import BoardException, Channel, Link, checksum, script
from .packing import Packed

_LONGEST_CHUNK = 3072
_USUAL_SHARE = 96  # a chunk is at most one part in this many of the free heap
_TIGHT_SHARE = 32  # once a job's buffers are taken, and what is left is in pieces
_SPARE = 1536  # bytes kept free in one piece, or the board could not compile another request
_BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"


def _reversed_bits(value: int, width: int) -> int:
    return int(f"{value:0{width}b}"[::-1], 2)


_MIRROR = bytes(_reversed_bits(value, 8) for value in range(256))
_SIX_BITS = bytes.maketrans(_BASE64, bytes((_reversed_bits(n, 6) + 1) % 64 + 63 for n in range(64)))


def six_bit_text(data: bytes) -> bytes:
    """What `fill` on the board decodes: printable, so no byte of a map can act on the REPL."""
    return base64.b64encode(data.translate(_MIRROR)).rstrip(b"=").translate(_SIX_BITS)


class Supply:
    """How the package's modules reach a board. Here they are on it already; see `supplies`."""

    def stock(self, board: "Board", modules: list[str]) -> None:
        """Put the modules where the board finds them, without importing them yet."""

    def provide(self, board: "Board", modules: list[str]) -> None:
        """Import the modules."""
        self.stock(board, modules)
        for module in closure(modules)[1:]:
            if module not in board.imported:
                board.run(f"import bitwave.{module}")
                board.imported.add(module)

    def rewrite(self, code: str) -> str:
        return code

    def release(self, board: "Board") -> None:
        """Undo what `provide` did, before a restart or at the end."""


@dataclass
class Board:
    """Runs code in one namespace on the board, where `gc` and `time` are imported.

    An exception there comes back as InputError (ValueError, OverflowError), NoRoom (MemoryError) or
    BoardException. Nothing that came from a file belongs in the code, except numbers.
    """

    channel: Channel
    target: str
    form: Form
    supply: Supply = field(default_factory=Supply)
    measures: bool = True  # whether the heap's figures mean anything

    def __post_init__(self) -> None:
        self._prepare()

    def restart(self) -> None:
        """Empty the board's heap, and begin with a new namespace."""
        self.supply.release(self)
        self.channel.restart()
        self._prepare()

    def _prepare(self) -> None:
        self.imported: set[str] = set()
        self._scripts: set[str] = set()
        self.run("import gc,time")
        self.chunk = _LONGEST_CHUNK
        self.fit_chunks(_USUAL_SHARE)

    def fit_chunks(self, share: int) -> None:
        """Keep a chunk to a share of the free heap: compiling its request takes four times that."""
        self.chunk = max(48, min(self.free() // share, self.chunk)) // 3 * 3

    def define(self, name: str) -> None:
        """Run one of the `onboard` scripts, unless it has been run."""
        if name not in self._scripts:
            self.run(script(name))
            self._scripts.add(name)

    def undefine(self, name: str, function: str) -> None:
        """Free the heap that a script's one function takes."""
        if name in self._scripts:
            self.run(f"del {function}")
            self._scripts.remove(name)

    @property
    def kernel(self) -> str:
        return self.form.kernel

    def _request(self, code: str, seconds: float | None) -> Any:
        try:
            return self.channel.request(code, seconds)
        except BoardException as error:
            if error.kind in ("ValueError", "OverflowError"):
                raise InputError(error.text) from None
            if error.kind == "MemoryError":
                raise NoRoom(f"not enough memory on {self.target}: {error.text}") from None
            if "recursion depth" in error.text:
                raise NoRoom(f"not enough memory: {self.target} has too little stack") from None
            raise

    def run(self, statements: str, seconds: float | None = None) -> None:
        """Run statements. Give `seconds` if they may take more than ten."""
        self._request(self.supply.rewrite(statements.strip()), seconds)

    def eval(self, expression: str, seconds: float | None = None) -> Any:
        """The value of an expression, which must be small and made of literals."""
        return self._request(" " + expression, seconds)

    def run_bare(self, code: str, seconds: float, runaway: bytes | None = None) -> tuple[str, str]:
        """Run code with the whole heap to itself, unchecked. Returns its output and traceback."""
        self.supply.release(self)
        assert isinstance(self.channel, Link)
        result = self.channel.run_bare(code, seconds, runaway)
        self._prepare()
        return result

    def require(self, *modules: str) -> None:
        """Import firmware modules, so that their code is not counted in what is measured next."""
        self.supply.provide(self, list(modules))

    def free(self) -> int:
        return self.eval("(gc.collect(),gc.mem_free())[1]")

    def reserve(self, size: int) -> None:
        """Hold room in one piece for the next `make`, since importing scatters the heap."""
        self.run(f"_r=0;gc.collect();_r=bytearray({size})")

    def make(self, name: str, expression: str, seconds: float | None = None) -> int | None:
        """Assign an expression to a name. Returns the bytes that it allocated, garbage included."""
        work = f"_r=0;gc.collect();n=gc.mem_alloc();{name}={expression};n=gc.mem_alloc()-n"
        spare = 0 if self.form.kind == "flat" else _SPARE
        self.run(f"{name}=n=0;_s=bytearray({spare})\ntry:{work}\nfinally:_s=0", seconds)
        return self.eval("n") if self.measures else None

    def send(self, buffer: str, data: bytes) -> None:
        """Copy data into a bytearray of zeros on the board, and check the whole."""
        self.define("fill")
        self.fit_chunks(_TIGHT_SHARE)
        for at in range(0, len(data), self.chunk):
            piece = data[at : at + self.chunk]
            if any(piece):
                self.run(f"fill({buffer},{at},{six_bit_text(piece)!r})")
        if self.eval(f"checksum({buffer},0)", 10 + len(data) / 5000) != checksum(data):
            raise DeviceError("the data on the board differs from what was sent: try again")

    def stream(self, iterable: str, seconds: float | None = None) -> Iterator[Any]:
        """The items of an iterable on the board, fetched a few at a time. One stream at a time."""
        self.run(f"i=iter({iterable})", seconds)
        if self.form.kind == "flat":  # it has neither the heap nor the stack for one more function
            while batch := self.eval("list(zip(range(6),i))", seconds):
                yield from (item for _, item in batch)
            return
        self.define("stream")
        while text := self.eval(f"some(i,{self.chunk})", seconds):
            yield from ast.literal_eval(text)

    def put_list(self, name: str, values: Iterable[int]) -> None:
        """Make a list of integers on the board, however long."""
        values = list(values)
        count = self.chunk // 8
        self.run(f"{name}={values[:count]}")
        for at in range(count, len(values), count):
            self.run(f"{name}+={values[at : at + count]}")

    def make_map(self, packed: Packed, name: str = "m") -> None:
        """Make an empty map. Large buffers are best taken before sending scatters the heap."""
        self.require(*packed.modules)
        self.run(f"{name}=0;from bitwave import {packed.kind}")
        free = self.free()
        try:
            self.run(f"{name}={packed.constructor}")
        except NoRoom as error:
            if "allocation" not in str(error):
                raise
            raise NoRoom(
                f"the map needs {len(packed.data):,} bytes in one piece, "
                f"and {free:,} are free on {self.target}"
            ) from None

    def put_map(self, packed: Packed, name: str = "m") -> None:
        """Make a map on the board. The chunks go straight into its own buffer."""
        self.make_map(packed, name)
        self.send(f"{name}.data", packed.data)
