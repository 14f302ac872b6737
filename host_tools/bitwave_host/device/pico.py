"""MicroPython's stock Pico firmware on rp2040py, which simulates the chip's 125 MHz clock."""

import os
import struct
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from ..errors import DeviceError
from .processes import behind_pty

SLOWNESS = 200  # the most seconds that one of its seconds takes, on a busy host
_UF2 = struct.Struct("<8s20xI")  # a block's magic numbers, and the chip that it is for
_RP2040 = (b"UF2\nWQ]\x9e", 0xE48BFF56)
_MOST_BYTES = 4 << 20  # what a Pico's whole flash takes in that format
_FIRMWARE = "MicroPython's .uf2 file from https://micropython.org/download/RPI_PICO"


def pico_missing() -> str | None:
    """What the emulated Pico lacks on this machine, if anything."""
    if os.name != "posix":
        return "emulated-pico needs a pseudo-terminal, as Linux, macOS and WSL have"
    wants = []
    if not (find_spec("rp2040py") and find_spec("littlefs")):
        wants.append("the emulator (pip install 'rp2040py[fs]==0.3.6', which is the extra `pico`)")
    if not (path := os.environ.get("BITWAVE_PICO_UF2")):
        wants.append(f"BITWAVE_PICO_UF2 set to {_FIRMWARE}")
    elif not os.path.isfile(path):
        wants.append(f"{_FIRMWARE}: BITWAVE_PICO_UF2 is {path}, which is no file")
    elif not _is_for_rp2040(path):
        wants.append(f"{_FIRMWARE}: {path} is not MicroPython for an RP2040")
    return f"emulated-pico needs {', and '.join(wants)}" if wants else None


def _is_for_rp2040(path: str) -> bool:
    """Any other firmware would never answer, and the link is very patient here."""
    with open(path, "rb") as file:
        data = file.read(_MOST_BYTES)
    return _UF2.unpack_from(data.ljust(_UF2.size)) == _RP2040 and b"MicroPython" in data


def _image(files: dict[str, bytes]) -> bytes:
    """The file system as that firmware lays it out. The link would take minutes to fill it."""
    from littlefs import LittleFS

    disk = LittleFS(block_size=4096, block_count=352, prog_size=256, disk_version=0x00020000)
    for name, data in files.items():
        disk.makedirs(f"lib/{name}".rpartition("/")[0], exist_ok=True)
        with disk.open(f"lib/{name}", "wb") as file:
            file.write(data)
    return bytes(disk.context.buffer)


@contextmanager
def emulated_pico(library: dict[str, bytes]) -> Iterator[str]:
    """A new Pico with these files in `/lib`, and its USB serial line as the port."""
    if missing := pico_missing():
        raise DeviceError(missing)
    # rp2040py would take anything but the path of a file for a release to download.
    firmware = os.path.abspath(os.environ["BITWAVE_PICO_UF2"])
    command = [sys.executable, "-m", "rp2040py", "--log-level", "error", "micropython"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "disk.img").write_bytes(_image(library))
        with behind_pty([*command, "--image", firmware, "--littlefs", "disk.img"], folder) as port:
            yield port
