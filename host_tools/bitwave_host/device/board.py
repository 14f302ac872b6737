"""A running MicroPython, wherever it is, as the commands see it."""

import ast
import base64
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ..build.bundles import files_for, import_name
from ..build.cpython import needs, public_names
from ..build.forms import Form
from ..errors import DeviceError, FrontOverflow, InputError, NoRoom, NoStack, TooCostly
from ..maps.packing import Packed
from ..output import progress
from .link import BoardException, Channel, Link, checksum, script, snippet

_LONGEST_CHUNK = 3072
_USUAL_SHARE = 96  # a chunk is at most one part in this many of the free heap
_TIGHT_SHARE = 32  # once a job's buffers are taken, and what is left is in pieces
_SPARE = 1536  # bytes; see `snippets.sparing`
_SLICE = 0.5  # seconds of searching between two answers
_REFUSALS = {"ValueError": InputError, "OverflowError": TooCostly}
_SHORTAGES = {"MemoryError": NoRoom, "FrontOverflow": FrontOverflow}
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
        for file in files_for(modules):
            if file not in board.imported:
                board.run_sparing(f"import {import_name(file)}")
                board.imported.add(file)

    def expose(self, board: "Board", names: list[str]) -> None:
        """Put public names, whose modules it has, into the board's namespace."""
        board.run(f"from bitwave import {','.join(names)}")

    def deliver(self, board: "Board", buffer: str, data: bytes) -> bool:
        """Fill a buffer by a quicker way than the link, if there is one."""
        return False

    def collect(self, board: "Board", filler: str, most: int) -> list[int] | None:
        """What a function like `Planner.route` writes, by a quicker way than the link, if any."""
        return None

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
        self._map = "None"  # what made `m`
        self.run("import gc,time")
        self.chunk = _LONGEST_CHUNK
        self.fit_chunks(_USUAL_SHARE)

    def fit_chunks(self, share: int) -> None:
        """Keep a chunk to a share of the free heap: compiling its request takes four times that."""
        self.chunk = max(48, min(self.free() // share, self.chunk)) // 3 * 3

    def define(self, name: str) -> None:
        """Run one of the `onboard` scripts or helpers, unless it has been run."""
        if name not in self._scripts:
            self.run(script(name, self.kernel == "viper"))
            self._scripts.add(name)

    def undefine(self, name: str) -> None:
        """Free the heap that a helper takes."""
        if name in self._scripts:
            self.run(f"del {name}")
            self._scripts.remove(name)

    @property
    def kernel(self) -> str:
        return self.form.kernel

    @property
    def where(self) -> str:
        return f"{self.target} ({self.kernel})"

    @property
    def facts(self) -> dict[str, Any]:
        """The same for JSON."""
        return {"target": self.target, "kernel": self.kernel}

    def _request(self, code: str, seconds: float | None) -> Any:
        try:
            return self.channel.request(code, seconds)
        except BoardException as error:
            if error.kind in _REFUSALS:
                raise _REFUSALS[error.kind](error.text) from None
            if error.kind in _SHORTAGES:
                shortage = f"not enough memory on {self.target}: {error.text}"
                raise _SHORTAGES[error.kind](shortage) from None
            if "recursion depth" in error.text:  # MicroPython gives this no kind of its own
                raise NoStack(f"not enough memory: {self.target} has too little stack") from None
            raise

    def run(self, statements: str, seconds: float | None = None) -> None:
        """Run statements. Give `seconds` if they may take more than ten."""
        self._request(statements.strip(), seconds)

    def run_sparing(self, statements: str, seconds: float | None = None) -> None:
        """As `run`, for simple statements that might fill the heap."""
        line, spare = ";".join(statements.splitlines()), _SPARE * (self.form.kind != "flat")
        self.run(snippet("sparing", statements=line, spare=spare), seconds)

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

    def provide(self, expression: str) -> None:
        """Import what an expression of public names needs. In it, `m` is the latest map."""
        self.require(*needs(expression, self._map))
        self.supply.expose(self, public_names(expression))

    def free(self) -> int:
        return self.eval("(gc.collect(),gc.mem_free())[1]")

    def reserve(self, size: int) -> None:
        """Hold room in one piece for the next `make`, since importing scatters the heap.

        A constructor's small objects may land at the start of it, so it is somewhat larger.
        """
        self.run(f"_r=0;gc.collect();_r=bytearray({size + min(size // 16, 4096)})")

    def make(self, name: str, expression: str, seconds: float | None = None) -> int | None:
        """Assign an expression to a name. Returns the bytes that it allocated, garbage included."""
        self.run(f"{name}=0")
        self.run_sparing(snippet("weigh", name=name, value=expression), seconds)
        return self.eval("n") if self.measures else None

    @progress("searching")
    def finish(self, seconds: float = math.inf) -> int:
        """Step the search `p` to its end, and give its microseconds; or raise TimeoutError."""
        self.define("work")
        budget, total = 2048 if self.kernel == "viper" else 32, 0
        while total <= seconds * 1e6:
            done, spent = self.eval(f"work(p,{budget},{min(seconds, _SLICE) * 1e6:.0f})")
            total += spent
            if done:
                return total
        raise TimeoutError

    def send(self, buffer: str, data: bytes) -> None:
        """Copy data into a bytearray of zeros on the board, and check the whole."""
        self.define("fill")
        self.fit_chunks(_TIGHT_SHARE)
        if self.supply.deliver(self, buffer, data):
            return
        with progress("sending", len(data)) as advance:
            for at in range(0, len(data), self.chunk):
                piece = data[at : at + self.chunk]
                if any(piece):
                    self.run(f"fill({buffer},{at},{six_bit_text(piece)!r})")
                advance(len(piece))
        if self.eval(f"checksum({buffer},0)", 10 + len(data) / 5000) != checksum(data):
            raise DeviceError("the data on the board differs from what was sent: try again")

    def stream(
        self, iterable: str, seconds: float | None = None, pause: object = (), name: str = "i"
    ) -> Iterator[Any]:
        """The items of an iterable on the board, but for `pause`. One stream to a `name`."""
        self.run(f"{name}=iter({iterable})", seconds)
        if self.form.kind == "flat":  # it has neither the heap nor the stack for one more function
            while batch := self.eval(f"list(zip(range(6),{name}))", seconds):
                yield from (item for _, item in batch if item is not pause)
            return
        self.define("some")
        more = True
        while more:
            text, more = self.eval(f"some({name},{self.chunk},{pause})", seconds)
            yield from ast.literal_eval(f"[{text}]")

    def put_list(self, name: str, values: Iterable[int]) -> None:
        """Make a list of integers on the board, however long."""
        values = list(values)
        count = self.chunk // 8
        self.run(f"{name}={values[:count]}")
        for at in range(count, len(values), count):
            self.run(f"{name}+={values[at : at + count]}")

    def make_map(self, packed: Packed) -> None:
        """Make an empty map `m`. Large buffers are best taken before sending scatters the heap."""
        self.run("m=0")
        self._map = "None"
        self.provide(packed.constructor)
        self._map = packed.constructor
        free = self.free()
        try:
            self.run(f"m={packed.constructor}")
        except NoStack:
            raise
        except NoRoom:
            raise NoRoom(
                f"the map needs {len(packed.data):,} bytes in one piece, "
                f"and {free:,} are free on {self.target}"
            ) from None

    def put_map(self, packed: Packed) -> None:
        """Make a map on the board. The chunks go straight into its own buffer."""
        self.make_map(packed)
        self.send("m.data", packed.data)
