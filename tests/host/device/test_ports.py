"""Ports that are no use, and a host that is stopped: what the user is told, and what is left."""

import os
import pty
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
import serial
from serial.tools.list_ports_common import ListPortInfo

from bitwave_host.cli import run
from bitwave_host.device import targets
from bitwave_host.device.processes import behind_pty, find_micropython
from bitwave_host.device.repl import usb_ports
from bitwave_host.device.targets import Target, attach, connect
from bitwave_host.errors import DeviceError
from support import Result, command, require
from support.wire import Fault, Wire, type_at_prompt, unix_board

DEMO = [sys.executable, "-m", "bitwave_host", "demo"]


@pytest.fixture
def silent_port():
    master, slave = pty.openpty()
    yield os.ttyname(slave)
    os.close(master)
    os.close(slave)


def test_a_silent_port(silent_port):
    result = command("demo", "--on", silent_port, "--timeout=0.02")
    assert result.refused(3, "no MicroPython answers", "reset the board")


@pytest.mark.parametrize("program", [["cat"], ["yes", "$GPGGA,,,,,,0,00,99.99,,,,,,*48"]])
def test_a_port_that_is_not_micropython(program):
    with behind_pty(program) as port:
        result = command("demo", "--on", port, "--timeout=0.02")
    assert result.refused(3, "no MicroPython answers", "MicroPython is installed")


def test_a_busy_port(silent_port):
    with serial.Serial(silent_port, exclusive=True):
        assert command("demo", "--on", silent_port).refused(3, "busy", "close the program")


def test_a_missing_port_and_a_plain_file(tmp_path):
    path = tmp_path / "ttyACM0"
    assert command("flash", "--on", path).refused(3, "no port", "plug the board in")
    path.write_text("notes")
    assert command("flash", "--on", path).refused(3, "not a usable serial port", "auto")
    assert path.read_text() == "notes"


def test_a_port_without_permission(silent_port):
    os.chmod(silent_port, 0)
    humble = []
    if os.geteuid() == 0:  # root gives up its right to ignore a file's mode
        require(shutil.which("setpriv"), "setpriv is not installed")
        humble = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    done = subprocess.run([*humble, *DEMO, "--on", silent_port], capture_output=True, text=True)
    assert Result(done.returncode, done.stdout, done.stderr).refused(3, "no permission", "dialout")


def test_auto_with_no_port_one_and_several(monkeypatch, silent_port):
    plugged = []
    monkeypatch.setattr(targets, "usb_ports", lambda: plugged)
    arguments = ("demo", "--on=auto", "--from-ram", "--json")
    assert command(*arguments).refused(3, "no board found", "plug one in")
    with unix_board() as port:
        plugged.append(port)
        result = command(*arguments)
        assert (result.json["target"], result.err) == (port, "")
        plugged.append(silent_port)
        result = command(*arguments)
        assert result.json["target"] == port
        assert f"using {port}" in result.err and silent_port in result.err


def test_auto_passes_over_a_busy_port(monkeypatch, silent_port):
    plugged = [silent_port]
    monkeypatch.setattr(targets, "usb_ports", lambda: plugged)
    with serial.Serial(silent_port, exclusive=True), unix_board() as port:
        assert command("demo", "--on=auto").refused(3, f"{silent_port} is busy")
        plugged.append(port)
        result = command("demo", "--on=auto", "--from-ram", "--json")
    assert result.json["target"] == port
    assert result.refused(0, f"{silent_port} is busy", f"using {port}")


def test_ports_come_in_the_order_of_their_numbers(monkeypatch):
    ports = [ListPortInfo(name, skip_link_detection=True) for name in ("COM10", "COM1", "COM3")]
    ports[0].vid = ports[2].vid = 0x2E8A
    monkeypatch.setattr("serial.tools.list_ports.comports", lambda: ports)
    assert usb_ports() == ["COM3", "COM10"]


@pytest.mark.parametrize(
    ("cause", "words"),
    [
        (FileNotFoundError(2, "Le fichier spécifié est introuvable."), "there is no port COM7"),
        (PermissionError(13, "Zugriff verweigert"), "COM7 is busy"),
    ],
)
def test_what_windows_says_of_a_port_is_explained(monkeypatch, cause, words):
    """A stand-in raises what pyserial's serialwin32.py does."""

    def refuse(name, **_):
        raise serial.SerialException(f"could not open port {name!r}: {cause!r}")

    monkeypatch.setattr(serial, "serial_for_url", refuse)
    result = command("demo", "--on", "COM7")
    assert result.refused(3, words) and "cpython" not in result.err


def test_rts_is_dropped_before_dtr_so_that_an_esp_board_is_not_reset(monkeypatch):
    """A pty has no such lines, so a stand-in records them."""
    lines = []
    for line in ("rts", "dtr"):
        record = lambda port, line=line: lines.append((line, getattr(port, line)))  # noqa: E731
        monkeypatch.setattr(serial.Serial, f"_update_{line}_state", record)
    with unix_board() as port, attach(Target(port)):
        lines.clear()
    assert lines == [("rts", False), ("dtr", False)]


@pytest.mark.parametrize(
    ("marker", "skip"), [(b"_bw=b''", 200), (b"fill(f,", 300), (b"p.begin(", 0), (b"some(i", 0)]
)
def test_ctrl_c_leaves_a_clean_prompt(capsys, marker, skip):
    def ctrl_c():
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with Wire(unix_board, Fault(ctrl_c, marker, skip=skip)) as wire:
            assert run(["demo", "--from-ram", "--on", wire.port]) == 130
            left = "'_bw' in dir(), '/bitwave_ram' in __import__('sys').path, 6 * 7"
            assert type_at_prompt(wire.port, left) == "(False, False, 42)"
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert capsys.readouterr().err.strip() == "bitwave: interrupted"


def _wait_for(condition):
    deadline = time.monotonic() + 30
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


def _stat(pid):
    """A process's name, state and parent; nothing if it has gone."""
    try:
        name, _, rest = Path(f"/proc/{pid}/stat").read_text().partition("(")[2].rpartition(") ")
    except OSError:
        return None, None, None
    return name, rest[0], int(rest.split()[1])


def _interpreter_of(parent):
    for pid in filter(str.isdigit, os.listdir("/proc")):
        name, _, its_parent = _stat(pid)
        if its_parent == parent and name.startswith("micropython"):
            return pid
    return None


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(("number", "status"), [("SIGTERM", 130), ("SIGKILL", -9)])
def test_no_child_outlives_the_host(number, status, tmp_path):
    require(find_micropython(), "no MicroPython unix port is installed")
    host = subprocess.Popen(
        [sys.executable, "-m", "bitwave_host", "verify", "--random", "100"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env={**os.environ, "TMPDIR": str(tmp_path)},
    )
    try:
        child = _wait_for(lambda: _interpreter_of(host.pid))
        _wait_for(lambda: list(tmp_path.glob("*/bitwave")))
        host.send_signal(getattr(signal, number))
        assert b"Traceback" not in host.communicate(timeout=60)[1]
    finally:
        host.kill()
    assert host.wait() == status
    _wait_for(lambda: _stat(child)[1] in (None, "Z"))
    assert number == "SIGKILL" or not list(tmp_path.iterdir())


def test_a_request_that_never_ends_is_given_up():
    with unix_board() as port, connect(Target(port, timeout=0.1, from_ram=True)) as board:
        with pytest.raises(DeviceError, match="--timeout"):
            board.run("while 1:time.sleep(1)", 0.1)
        with pytest.raises(DeviceError, match="stopped answering"):
            board.free()
