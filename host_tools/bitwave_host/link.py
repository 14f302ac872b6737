"""Requests that arrive whole or not at all: checksums, acknowledgements and retries.

The other end is `onboard/agent.py`.
"""

import ast
import re
from collections.abc import Callable
from typing import Any, Protocol, TypeVar

from .derive import lean
from .errors import DeviceError
from .repl import Garbled, Repl
from .resources import ONBOARD

ATTEMPTS = 5
_T = TypeVar("_T")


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


def script(name: str) -> str:
    """One of the `onboard` scripts, ready to send."""
    source = lean((ONBOARD / f"{name}.py").read_text(encoding="utf-8"), viper=False)
    return re.sub(r"(?m)^(    )+", lambda indent: " " * (len(indent[0]) // 4), source)


def _bootstrap() -> bytes:
    """A line that installs the agent as `_bw`, but only if its source arrived intact."""
    source = script("agent").encode()
    weighted = sum(place * byte for place, byte in enumerate(b" " + source))
    test = f"sum(i*c for i,c in enumerate(b' '+s))=={weighted}"
    return f"_bw=(lambda s,g:{test} and(exec(s,g)or g['serve']))({source!r},{{}})".encode()


_FORGET = """import sys
for k in list(getattr(sys,'modules',())):
 if k.split('.')[0]=='bitwave':del sys.modules[k]"""


class Link:
    """A checked channel to the board on a serial port.

    `patience` is how many seconds of silence end an attempt. Once a request is in, the board may
    think for ten times that, unless the request says otherwise.
    """

    def __init__(self, port: str, patience: float = 1.0) -> None:
        self._repl = Repl(port, patience)
        self._patience = patience
        self._number = 0
        self._heard = False
        try:
            self._retry(self._install, synchronised=False)
        except BaseException:
            self.close()
            raise

    def _retry(self, action: Callable[[], _T], synchronised: bool = True) -> _T:
        for attempt in range(ATTEMPTS):
            try:
                if attempt or not synchronised:
                    self._repl.enter(attempt)
                    self._heard = True
                return action()
            except Garbled:
                continue
        name = self._repl.name
        if self._heard:
            raise DeviceError(
                f"{name} stopped answering properly: check the cable, reset the board"
            )
        raise DeviceError(
            f"no MicroPython answers on {name}: check that it is the board's port and that "
            "MicroPython is installed, then reset the board"
        )

    def _install(self) -> None:
        self._repl.run(_bootstrap(), 10 * self._patience)
        self._number += 1
        self._exchange(b" 0", None, installing=True)

    def _exchange(self, code: bytes, seconds: float | None, installing: bool = False) -> Any:
        line = f"_bw({self._number},{checksum(code, self._number)},{code!r})"
        output, error = self._repl.run(line.encode(), seconds or 10 * self._patience)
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
        if failure == "Interrupted":
            raise DeviceError("the board took too long or was interrupted: try a greater --timeout")
        if failure:
            raise BoardException(failure, value)
        return value

    def restart(self) -> None:
        # The unix port exits on a soft reset.
        if self.request(" __import__('sys').platform") in ("linux", "darwin"):
            self.request(_FORGET)
        else:
            self._retry(self._repl.soft_reset)
        self._retry(self._install)

    def close(self) -> None:
        self._repl.close(b"_bw=0;del _bw")
