"""A serial line that misbehaves: a pty of the test's own, in front of a real interpreter."""

import os
import pty
import select
import threading
import time
import tty
from contextlib import ExitStack, suppress
from dataclasses import dataclass

import serial

from bitwave_host.device.processes import find_micropython, unix_port
from support import require

TO_BOARD, TO_HOST = "to board", "to host"
# Words of an ESP32's boot loader, then what a wrong baud rate makes of such words.
BOOT_NOISE = b"rst:0x1 (POWERON_RESET),boot:0x13\r\n>OK\x04\x04>R\x01" + bytes(range(256))


def unix_board(folder=None, heap=1 << 20):
    require(find_micropython(), "no MicroPython unix port is installed")
    return unix_port(find_micropython(), heap, folder)


def type_at_prompt(port, line):
    """What the ordinary prompt answers to a line, as a user at a terminal would type it."""
    with serial.Serial(port, timeout=20) as terminal:
        terminal.write(b"'ready'.upper()\r")
        assert terminal.read_until(b"READY").endswith(b"READY")
        terminal.read_until(b">>> ")
        terminal.write(line.encode() + b"\r")
        return terminal.read_until(b"\n>>> ").decode().splitlines()[-2]


@dataclass
class Fault:
    """Strikes one byte: the `skip`th in its direction after the host has sent `marker`."""

    kind: str  # flip, drop, repeat, noise, stall, reset or unplug; or a function to call
    marker: bytes = b""
    direction: str = TO_BOARD
    skip: int = 0
    bit: int = 0
    seconds: float = 0  # of a stall
    armed: bool = False
    struck: bool = False


class Wire:
    """`port` leads to the board that `power_on()` starts. A reset starts it again."""

    def __init__(self, power_on, *faults, delay=0):
        self._power_on = power_on
        self._faults = faults
        self._delay = delay
        self.sent = bytearray()
        self.received = bytearray()

    def __enter__(self):
        self._host, self._slave = pty.openpty()
        tty.setraw(self._slave)
        os.set_blocking(self._host, False)
        self.port = os.ttyname(self._slave)
        self._stop, self._stopper = os.pipe()
        self._power = ExitStack()
        self._boot()
        self._thread = threading.Thread(target=self._carry)
        self._thread.start()
        return self

    def __exit__(self, *_):
        os.close(self._stopper)
        self._thread.join()
        self._power.close()
        os.close(self._stop)
        os.close(self._slave)

    def _boot(self):
        self._power.close()
        port = self._power.enter_context(self._power_on())
        self._board = os.open(port, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
        self._power.callback(os.close, self._board)

    def _carry(self):
        # A board that exits looks like one that was unplugged.
        with suppress(OSError, EOFError):
            while True:
                ready = select.select([self._stop, self._host, self._board], [], [])[0][0]
                if ready == self._stop:
                    break
                if not (data := os.read(ready, 4096)):
                    break
                if self._delay:
                    time.sleep(self._delay)
                if ready == self._host:
                    self.sent += data
                    data = self._damage(TO_BOARD, data)
                    self._write(self._board, data)
                else:
                    self.received += data
                    self._write(self._host, self._damage(TO_HOST, data))
        os.close(self._host)

    def _write(self, end, data):
        """What a full buffer has no room for is lost, as on a UART."""
        while data and select.select([], [end], [], 0.5)[1]:
            data = data[os.write(end, data) :]

    def _damage(self, direction, data):
        for fault in self._faults:
            fault.armed = fault.armed or fault.marker in self.sent[-len(data) - 64 :]
            if fault.armed and not fault.struck and fault.direction == direction:
                if fault.skip >= len(data):
                    fault.skip -= len(data)
                    continue
                fault.struck = True
                at = fault.skip
                data = data[:at] + self._strike(fault, data[at]) + data[at + 1 :]
        return data

    def _strike(self, fault, byte):
        match fault.kind:
            case "flip":
                return bytes([byte ^ 1 << fault.bit])
            case "drop":
                return b""
            case "repeat":
                return bytes([byte, byte])
            case "noise":
                self._write(self._host, BOOT_NOISE)
            case "stall":
                time.sleep(fault.seconds)
            case "reset":
                self._write(self._host, BOOT_NOISE)
                self._boot()
            case "unplug":
                raise EOFError
            case action:
                action()
        return bytes([byte])
