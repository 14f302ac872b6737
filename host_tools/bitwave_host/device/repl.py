"""A board's raw REPL through mpremote. No other module touches mpremote's unstable API."""

import errno
import re
import struct
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import serial
from mpremote.transport import Transport, TransportError
from mpremote.transport_serial import SerialTransport

from ..errors import DeviceError

_POLL = 0.02
_RAW_PROMPT = b"raw REPL; CTRL-B to exit\r\n"
_PASTE = b"\x05A\x01"  # asks for raw-paste mode, which has flow control
_MOST_TALK = 1 << 22
_MOST_NOISE = 1 << 16  # bytes; no reply is this long


class Garbled(Exception):
    """The board did not say what the protocol has it say next. Trying again may help."""


class WillNotOpen(DeviceError):
    """The port is busy, forbidden or missing, so nothing was sent to it."""


class _Port:
    """The serial port as mpremote sees it: reads are in bulk and never wait for ever."""

    def __init__(self, port: Any) -> None:
        self.port = port
        self.buffer = bytearray()
        self.patience = 1.0
        self.pause = 0.0  # between short bursts, for a board with no flow control

    def _more(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not (data := self.port.read(self.port.in_waiting or 1)):
            if time.monotonic() > deadline:
                raise Garbled("no answer")
        self.buffer += data

    def _take(self, count: int) -> bytes:
        data = bytes(self.buffer[:count])
        del self.buffer[:count]
        return data

    def read(self, count: int) -> bytes:
        while len(self.buffer) < count:
            self._more(self.patience)
        return self._take(count)

    def peek(self, seconds: float) -> bytes:
        if not self.buffer:
            self._more(seconds)
        return bytes(self.buffer[:1])

    def read_through(self, ending: bytes, first: float | None = None, spans: int = 20) -> bytes:
        """Read up to and including `ending`, within `spans` times the patience.

        Only the first byte may take `first` seconds.
        """
        if first and not self.buffer:
            self._more(first)
        deadline = time.monotonic() + spans * self.patience
        while (at := self.buffer.find(ending)) < 0:
            if len(self.buffer) > _MOST_NOISE or time.monotonic() > deadline:
                raise Garbled("endless output")
            self._more(self.patience)
        return self._take(at + len(ending))

    def inWaiting(self) -> int:
        return len(self.buffer) or int(self.port.in_waiting)

    def write(self, data: bytes) -> None:
        size = 32 if self.pause else len(data) or 1
        for at in range(0, len(data), size):
            self.port.write(data[at : at + size])
            if self.pause:
                time.sleep(self.pause)

    def drain(self) -> None:
        """Discard input until the line is quiet, or for as long as patience lasts."""
        deadline = time.monotonic() + self.patience
        while self.port.read(self.port.in_waiting or 1) and time.monotonic() < deadline:
            pass
        self.buffer.clear()


class _Transport(SerialTransport):
    def read_until(self, _: int, ending: bytes, *args: Any, **kwargs: Any) -> bytes:
        return self.serial.read_through(ending)


def _why_not(name: str) -> str:
    """mpremote drops the reason that a port would not open, so try once more to learn it."""
    try:
        _let_go(serial.serial_for_url(name, exclusive=True))
    except (OSError, ValueError) as error:
        code = getattr(error, "errno", None)
        # On Windows, pyserial gives only the text of the cause, in the user's language.
        if cause := re.search(r"\b(FileNotFound|Permission)Error\(", str(error)):
            code = errno.EBUSY if cause[1] == "Permission" else errno.ENOENT
        if code in (errno.EBUSY, errno.EAGAIN):
            return f"{name} is busy: close the program that has it open (Thonny, mpremote, screen)"
        if code in (errno.EACCES, errno.EPERM):
            return (
                f"no permission to open {name}: join the group that owns it "
                "(sudo usermod -aG dialout $USER on Debian), then log in again"
            )
        if code == errno.ENOENT:
            others = "; --on also takes unix, cpython, emulated-pico and qemu-microbit"
            others *= not re.search(r"(?i)/|COM\d", name)
            return f"there is no port {name}: plug the board in, or let --on auto find it{others}"
        return f"{name} is not a usable serial port ({error}): let --on auto find the board"
    return f"{name} would not open: plug the board in again"


def _let_go(port: Any) -> None:
    """Close a port. Windows would drop DTR first, and RTS alone holds an ESP board in reset."""
    with suppress(OSError):  # a pty has no such lines
        port.rts = False
        port.dtr = False
    with suppress(OSError):
        port.close()


class Repl:
    """Runs code on a board, with no check on what the wire does to it."""

    def __init__(self, name: str, patience: float) -> None:
        self.name = name
        try:
            self._transport = _Transport(name, timeout=_POLL)
            self._transport.serial.write_timeout = 2 * patience
        except (TransportError, ValueError, OSError):
            raise WillNotOpen(_why_not(name)) from None
        self.lossless = False  # whether the line makes a writer wait, and so never overflows
        self._pastes: bool | None = None  # unknown until the board has answered clearly
        self._port = self._transport.serial = _Port(self._transport.serial)
        self._port.patience = self._patience = patience

    @contextmanager
    def _talking(self) -> Iterator[None]:
        try:
            yield
        except (TransportError, struct.error, serial.SerialTimeoutException) as error:
            raise Garbled(str(error)) from None
        except OSError:
            raise DeviceError(f"lost {self.name}: check the cable, then try again") from None

    def enter(self, attempt: int = 0) -> None:
        """Stop whatever runs and get to the raw prompt. Later attempts go more slowly."""
        self._port.patience = self._patience * (1 + attempt / 2)
        self._port.pause = 0.0
        with self._talking():
            self._port.write(b"\x03\x03")
            self._port.drain()
            self._port.write(b"\r\x01")
            self._port.read_through(_RAW_PROMPT, spans=1)
            if attempt:  # an earlier attempt's prompt may have come late, with this one's behind it
                self._port.drain()
                self._port.write(b"\x01")
                self._port.read_through(_RAW_PROMPT, spans=1)
        self._pause = 0.005 * (1 + attempt)

    def soft_reset(self) -> None:
        """Empty the heap. From the raw REPL, main.py does not run."""
        with self._talking():
            self._port.write(b"\x04")
            self._port.read_through(b"soft reboot")
            self._port.patience *= 5  # boot.py may take its time
            self._port.read_through(_RAW_PROMPT)
            self._port.patience /= 5

    def _send(self, code: bytes) -> None:
        """Not mpremote's way, which prints what it cannot parse and then never pastes again."""
        port = self._port
        port.read_through(b">")
        if self._pastes and self.lossless:  # the same paste, without waiting at each step of it
            port.write(_PASTE + code + b"\x04")
            if port.read(4)[:2] != b"R\x01":  # then the size of its window
                raise Garbled("no raw paste")
            port.read_through(b"\x04")
            return
        if self._pastes is not False:
            port.write(_PASTE)
            answer = port.read(2)
            if answer == b"R\x01":
                self._pastes = True
                self._transport.raw_paste_write(code)
                return
            if self._pastes or answer not in (b"R\x00", _RAW_PROMPT[:2]):
                raise Garbled("no raw paste")
            if answer == _RAW_PROMPT[:2]:  # before 1.14, the request just brings a new prompt
                port.read_through(_RAW_PROMPT[2:] + b">")
                self._pastes = False
        port.pause = self._pause
        port.write(code + b"\x04")
        port.pause = 0.0
        if port.read(2) != b"OK":
            raise Garbled("no acknowledgement")

    def run(
        self, code: bytes, seconds: float, talkative: bool = False, runaway: bytes | None = None
    ) -> tuple[bytes, bytes]:
        """What the code printed, and its traceback if any. It may think for `seconds` first.

        Code that is `talkative` may also do so after each line; it is given up if it prints
        `runaway`.
        """
        with self._talking():
            self._send(code)
            output = bytearray()
            while talkative and self._port.peek(seconds) != b"\x04":
                output += self._port.read_through(b"\n")
                if len(output) > _MOST_TALK or (runaway and output.endswith(runaway)):
                    raise Garbled("endless output")
            output += self._port.read_through(b"\x04", first=seconds)
            return bytes(output[:-1]), self._port.read_through(b"\x04")[:-1]

    def close(self, farewell: bytes | None) -> None:
        """Interrupt any work, type a last line, and leave the board at its ordinary prompt.

        With no farewell, just let go of the port.
        """
        if farewell:
            with suppress(DeviceError, Garbled):
                self.enter()
                self.run(farewell, self._patience)
            with suppress(DeviceError, Garbled), self._talking():
                self._port.write(b"\x03\r\x02")
                self._port.read_through(b">>> ", spans=1)
        _let_go(self._port.port)


class Files(Transport):
    """mpremote's file copying, with its commands sent through `run`."""

    def __init__(self, run: Callable[[str], object]) -> None:
        self.exec = run

    def write(self, path: str, data: bytes, chunk: int) -> None:
        self.fs_writefile(path, data, chunk_size=chunk)


def usb_ports() -> list[str]:
    """The serial ports that could be boards, in pyserial's order: COM3 comes before COM10."""
    from serial.tools.list_ports import comports

    return [port.device for port in sorted(comports()) if port.vid is not None]
