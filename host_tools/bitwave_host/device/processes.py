"""Boards that are child processes behind a pseudo-terminal."""

import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import DeviceError

MICROBIT_FIRMWARE = "/usr/share/firmware-microbit-micropython/firmware.hex"


def find_micropython() -> str | None:
    """$BITWAVE_MICROPYTHON, else the `micropython` installed with bitwave, else any on PATH."""
    if chosen := os.environ.get("BITWAVE_MICROPYTHON"):
        if not (found := shutil.which(chosen)):
            raise DeviceError(f"BITWAVE_MICROPYTHON is {chosen}, which cannot be run")
        return os.path.abspath(found)
    if os.name != "posix":
        return None
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
    return shutil.which("micropython", path=path)


def _die_with_parent() -> Callable[[], object] | None:
    """What a child calls so as not to outlive a host that is killed.

    Elsewhere than on Linux, the unix port ends when it finds its terminal closed.
    """
    if sys.platform != "linux":
        return None
    import ctypes

    # Looked up here, since loading a library after a fork can deadlock if there are threads.
    prctl = ctypes.CDLL(None).prctl
    return lambda: prctl(1, signal.SIGKILL)  # PR_SET_PDEATHSIG


@contextmanager
def behind_pty(command: list[str], folder: str | Path | None = None) -> Iterator[str]:
    """Run a command on the master side of a raw pty, and yield the port to open."""
    import pty
    import tty

    master, slave = pty.openpty()
    try:
        tty.setraw(slave)
        process = subprocess.Popen(
            command,
            stdin=master,
            stdout=master,
            stderr=master,
            cwd=folder,
            env={**os.environ, "MICROPYPATH": ".frozen"},
            start_new_session=True,  # Ctrl-C is for us, and we end the child
            preexec_fn=_die_with_parent(),
        )
    except OSError as error:
        os.close(slave)
        raise DeviceError(f"cannot start {command[0]}: {error.strerror}") from None
    finally:
        os.close(master)
    try:
        yield os.ttyname(slave)
    finally:
        process.kill()
        process.wait()
        os.close(slave)


@contextmanager
def unix_port(micropython: str, heap: int, folder: str | Path | None = None) -> Iterator[str]:
    """The unix port as a board. Its file system is `folder`, by default a temporary one."""
    command = [micropython, "-X", f"heapsize={heap}", "-i"]
    with tempfile.TemporaryDirectory() as empty, behind_pty(command, folder or empty) as port:
        yield port


def microbit_missing() -> str | None:
    """What the emulated micro:bit lacks on this machine, if anything."""
    if not shutil.which("qemu-system-arm"):
        return "qemu-system-arm is not installed (on Debian: apt install qemu-system-arm)"
    if not Path(_microbit_firmware()).is_file():
        return (
            f"{_microbit_firmware()} is missing (on Debian: apt install "
            "firmware-microbit-micropython; elsewhere set BITWAVE_MICROBIT_HEX)"
        )
    return None


def _microbit_firmware() -> str:
    return os.environ.get("BITWAVE_MICROBIT_HEX", MICROBIT_FIRMWARE)


@contextmanager
def qemu_microbit() -> Iterator[str]:
    """The stock micro:bit firmware on an emulated Cortex-M0, with its UART as the port."""
    if missing := microbit_missing():
        raise DeviceError(missing)
    loader = "loader,file=" + _microbit_firmware().replace(",", ",,")
    command = ["qemu-system-arm", "-M", "microbit", "-device", loader, "-display", "none"]
    command += [
        "-monitor",
        "none",
        "-chardev",
        "stdio,id=uart,signal=off",
        "-serial",
        "chardev:uart",
    ]
    with behind_pty(command) as port:
        yield port
