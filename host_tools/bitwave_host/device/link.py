"""Requests that arrive whole or not at all: checksums, acknowledgements and retries.

The other end is `onboard/agent.py`.
"""

import ast
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any, Protocol, TypeVar

from ..build.caching import recipe, remembered
from ..build.derive import lean_tree
from ..build.shrinking import body_of, shorten_locals, tight
from ..errors import DeviceError
from ..resources import ONBOARD
from .repl import Garbled, Repl

ATTEMPTS = 5
_T = TypeVar("_T")
snippet = partial(body_of, ONBOARD / "snippets.py")


class BoardException(DeviceError):
    """Code on the board raised an exception."""

    def __init__(self, kind: str, text: str) -> None:
        super().__init__(f"the board raised {kind}: {text}")
        self.kind = kind
        self.text = text


class Channel(Protocol):
    def request(self, code: str, seconds: float | None = None) -> Any:
        """Run statements; or, if the code starts with a space, return an expression's value."""

    def restart(self) -> None:
        """Forget everything that was run, and free the heap."""

    def close(self) -> None: ...


def checksum(data: bytes, total: int = 0) -> int:
    for byte in data:
        total = (total * 251 + byte) % 4194301
    return total


@cache
def excerpt(name: str, functions: tuple[str, ...] = (), viper: bool = False) -> str:
    """An `onboard` script, or some functions of it with what they need, as small as can be."""
    terms = (ONBOARD / f"{name}.py").read_text("utf-8"), functions, viper
    inputs = repr((terms, Path(__file__).read_bytes(), recipe()))
    return remembered(inputs, lambda: _shrunk(*terms).encode()).decode()


def _shrunk(source: str, functions: tuple[str, ...], viper: bool) -> str:
    tree = lean_tree(source, viper)
    if functions:
        kept = [each for each in tree.body if getattr(each, "name", "") in functions]
        used = {getattr(node, "id", "") for each in kept for node in ast.walk(each)}
        imports = [each for each in tree.body if isinstance(each, ast.Import | ast.ImportFrom)]
        constants = [each for each in tree.body if isinstance(each, ast.Assign)]
        tree.body = [*(each for each in imports if each.names[0].name in used), *constants, *kept]
    for statement in tree.body:
        if isinstance(statement, ast.FunctionDef):
            shorten_locals(statement)
    return tight(tree)


def script(name: str, viper: bool = False) -> str:
    """One of the `onboard` scripts, or one function of `helpers`."""
    whole = (ONBOARD / f"{name}.py").exists()
    return excerpt(name, (), viper) if whole else excerpt("helpers", (name,), viper)


@cache
def _bootstrap() -> list[bytes]:
    """Lines that install the agent as `_bw`, but only if its source arrived intact.

    They are short, since the REPL keeps a buffer as long as the longest line that it has had.
    """
    source = script("agent").encode()
    weighted = sum(place * byte for place, byte in enumerate(source, 1))
    lines = [f"_bw+={source[at : at + 128]!r}" for at in range(0, len(source), 128)]
    return [line.encode() for line in ["_bw=b''", *lines, snippet("install", weighted=weighted)]]


@cache
def _request_form() -> str:
    return snippet("request", number="{0}", check="{1}", code="{2!r}")


# Three times, so that no one fault hides the name.
_PLATFORM = b"print(__import__('sys').platform*3)"
DESKTOPS = ("linux", "darwin")  # the unix port, which exits on a soft reset


class Link:
    """A checked channel to the board on a serial port.

    `patience` is how many seconds of silence end an attempt. Once a request is in, the board may
    think for ten times that, unless the request says otherwise.

    A board that is `disposable` has just been started and will be thrown away, so it needs neither
    a soft reset first nor tidying afterwards. On an emulator, every time limit is `slowness` times
    as long.
    """

    def __init__(
        self, port: str, patience: float = 1.0, disposable: bool = False, slowness: int = 1
    ) -> None:
        self._patience = patience * slowness
        self._slowness = slowness
        self._repl = Repl(port, self._patience)
        self._disposable = disposable
        self._number = 0
        self._heard = False
        self._in_step = False  # whether the board is known to be at its raw prompt
        self._failure: str | None = None  # once the link is given up, it fails at once
        try:
            self._resets = not self._retry(self._is_desktop)
            self._repl.lossless = disposable and not self._resets  # our own unix port, on a pty
            if disposable:
                self._retry(self._install)
            else:
                self.restart()
        except BaseException:
            self.close()
            raise

    def _retry(self, action: Callable[[], _T]) -> _T:
        if self._failure:
            raise DeviceError(self._failure)
        for attempt in range(ATTEMPTS):
            in_step, self._in_step = self._in_step, False
            try:
                if not in_step:
                    self._repl.enter(attempt)
                    self._heard = True
                result = action()
            except Garbled:
                continue
            self._in_step = True
            return result
        name = self._repl.name
        self._failure = (
            f"{name} stopped answering properly: check the cable and reset the board, "
            "or give a slow board a greater --timeout"
            if self._heard
            else f"no MicroPython answers on {name}: check that it is the board's port, that "
            "MicroPython is installed and that main.py lets Ctrl-C stop it, then reset the board"
        )
        raise DeviceError(self._failure)

    def _is_desktop(self) -> bool:
        output, error = self._repl.run(_PLATFORM, self._patience)
        if b"MemoryError" not in error and (error or not output):
            raise Garbled("no platform")
        return any(name.encode() in output for name in DESKTOPS)

    def _install(self) -> None:
        for line in _bootstrap():
            if b"MemoryError" in self._repl.run(line, self._patience)[1]:
                raise BoardException("MemoryError", "no room for the link")
        self._number += 1
        self._exchange(b" 0", None, installing=True)

    def _exchange(self, code: bytes, seconds: float | None, installing: bool = False) -> Any:
        number = self._number
        line = _request_form().format(number, checksum(code, number), code)
        seconds = seconds * self._slowness if seconds else 10 * self._patience
        output, error = self._repl.run(line.encode(), seconds)
        check, _, reply = output.rstrip().rpartition(b"\n")[2].partition(b" ")
        if reply and check == str(checksum(reply, self._number)).encode():
            try:
                return ast.literal_eval(reply.decode())
            except (ValueError, SyntaxError):
                raise DeviceError(f"the board's reply is no plain value: {reply[:80]!r}") from None
        if b"MemoryError" in error:
            raise BoardException("MemoryError", "no room for a request")
        if b"'_bw'" in error and b"NameError" in error and not installing:
            raise DeviceError("the board was reset in the middle of the job: check its power")
        raise Garbled("bad checksum")

    def request(self, code: str, seconds: float | None = None) -> Any:
        self._number += 1
        failure, value = self._retry(lambda: self._exchange(code.encode(), seconds))
        if failure == 1:
            raise DeviceError("the board took too long or was interrupted: try a greater --timeout")
        if failure:
            raise BoardException(failure, value)
        return value

    def restart(self) -> None:
        """This needs no request, since a program or a job may have left no heap for one."""
        if self._resets:
            self._retry(self._repl.soft_reset)
        self._retry(self._install)
        if not self._resets:
            self.request(snippet("forget"))

    def run_bare(self, code: str, seconds: float, runaway: bytes | None = None) -> tuple[str, str]:
        """Run code between two soft resets. It may be silent for `seconds` at any point.

        Output that contains `runaway` shows that the code was damaged into an endless loop.
        """

        def attempt() -> tuple[bytes, bytes]:
            self._repl.soft_reset()
            return self._repl.run(code.encode(), seconds, talkative=True, runaway=runaway)

        try:
            output, error = self._retry(attempt)
        finally:  # after Ctrl-C too, the caller needs the agent to remove its files
            self.restart()
        return output.decode(errors="replace"), error.decode(errors="replace")

    def close(self) -> None:
        self._repl.close(b"_bw=0;del _bw" if self._heard and not self._disposable else None)
