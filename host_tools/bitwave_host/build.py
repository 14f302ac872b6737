"""The device package in the form that a board runs best."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .derive import lean
from .errors import DeviceError
from .resources import firmware_modules, firmware_source

MPY_VERSION = (6, 3)  # what the pinned mpy-cross writes; MicroPython has read it since 1.23

# By the number in `sys.implementation._mpy`. An armv6m file loads on every Thumb board.
ARCHITECTURES = (
    None, "x86", "x64", "armv6", "armv6m", "armv7m", "armv7em", "armv7emsp", "armv7emdp",
    "xtensa", "xtensawin", "rv32imc",
)  # fmt: skip


@dataclass(frozen=True)
class Form:
    """`native` .mpy with viper, `bytecode` .mpy, `source`, or `flat` source for a micro:bit."""

    kind: str
    architecture: str | None = None

    @property
    def kernel(self) -> str:
        return "viper" if self.kind == "native" else "bytecode"

    def __str__(self) -> str:
        return f"{self.architecture} {self.kind}" if self.kind == "native" else self.kind


def form_for(mpy: int | None) -> Form:
    """The best form for a board that reports this `sys.implementation._mpy`."""
    if mpy is None or mpy & 0xFF != MPY_VERSION[0]:
        return Form("source")
    number = mpy >> 10 & 0xF
    if 0 < number < len(ARCHITECTURES) and mpy >> 8 & 3 == MPY_VERSION[1]:
        return Form("native", ARCHITECTURES[number])
    return Form("bytecode")


def cross_compile(name: str, source: str, architecture: str | None) -> bytes:
    import mpy_cross

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_text(source, encoding="utf-8")
        # -O3 drops line numbers, which would refer to the derived source in any case.
        options = ["-O3", "-s", name.removesuffix(".py")] + [f"-march={architecture}"] * bool(
            architecture
        )
        process = mpy_cross.run(*options, os.fspath(path), stderr=subprocess.PIPE, text=True)
        _, error = process.communicate()
        if process.returncode:
            raise DeviceError(f"mpy-cross cannot compile {name}: {' '.join(error.split())}")
        return path.with_suffix(".mpy").read_bytes()


@cache
def build_module(module: str, form: Form) -> tuple[str, bytes]:
    """One module's file name and contents."""
    source = lean(firmware_source(module), form.kind == "native", form.kind != "source")
    if form.kind == "source":
        return f"{module}.py", source.encode()
    return f"{module}.mpy", cross_compile(f"{module}.py", source, form.architecture)


def build(form: Form, modules: list[str] | None = None) -> dict[str, bytes]:
    """The package's files, by their paths below a folder on `sys.path`."""
    files = (build_module(module, form) for module in modules or firmware_modules())
    return {f"bitwave/{name}": data for name, data in files}
