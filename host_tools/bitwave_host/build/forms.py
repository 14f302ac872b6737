"""The device package in the form that a board runs best."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ..errors import DeviceError
from ..output import progress
from ..resources import firmware_modules, firmware_source
from .aligned import read_by_words
from .bundles import files_for, import_name, members, source_of
from .caching import recipe, remembered
from .container import with_strings_interned
from .derive import homes
from .thumb import THUMB_2, tighten

MPY_VERSION = (6, 3)  # what the pinned mpy-cross writes; MicroPython has read it since 1.23

# By the number in `sys.implementation._mpy`. An armv6m file loads on every Thumb board.
ARCHITECTURES = (
    None, "x86", "x64", "armv6", "armv6m", "armv7m", "armv7em", "armv7emsp", "armv7emdp",
    "xtensa", "xtensawin", "rv32imc",
)  # fmt: skip


ROOMY_HEAP = 30_000  # free bytes


@dataclass(frozen=True)
class Form:
    """`native` .mpy with viper, `bytecode` .mpy, `source`, or `flat` source for a micro:bit."""

    kind: str
    architecture: str | None = None
    frozen: bool = False  # to be built into a firmware
    roomy: bool = False  # flat, but with the heap for every option, as on a micro:bit v2

    @property
    def kernel(self) -> str:
        return "viper" if self.kind == "native" else "bytecode"

    def __str__(self) -> str:
        if self.kind == "flat":
            return "compact source"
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
    """`name` is what the module calls itself in a traceback, and is imported by if it is frozen."""
    import mpy_cross

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "module.py")
        path.write_text(source, encoding="utf-8")
        # -O3 drops line numbers, which would refer to the derived source in any case.
        options = ["-O3", "-s", name] + [f"-march={architecture}"] * bool(architecture)
        process = mpy_cross.run(*options, os.fspath(path), stderr=subprocess.PIPE, text=True)
        _, error = process.communicate()
        if process.returncode:
            raise DeviceError(f"mpy-cross cannot compile {name}: {' '.join(error.split())}")
        return path.with_suffix(".mpy").read_bytes()


@cache
def _tools() -> str:
    """All that a module's compiled form depends on, besides its own source."""
    import mpy_cross

    compiler = os.stat(mpy_cross.mpy_cross)
    return repr((compiler.st_size, compiler.st_mtime, recipe(), homes()))


@cache
def build_file(file: str, form: Form) -> tuple[str, bytes]:
    """One file's path below a folder on `sys.path`, and its contents."""
    if form.kind == "source":
        return f"bitwave/{file}.py", source_of(file, False, False).encode()

    def compiled() -> bytes:
        source = source_of(file, form.kind == "native", True)
        if form.architecture == "xtensa":
            source = read_by_words(source)
        name = f"bitwave/{file}.py" if form.frozen else import_name(file).rpartition(".")[2]
        mpy = with_strings_interned(cross_compile(name, source, form.architecture))
        if form.architecture == "armv6m":
            return tighten(mpy, mpy)
        if form.architecture in THUMB_2:
            return tighten(mpy, cross_compile(name, source, "armv6m"))
        return mpy

    sources = [firmware_source(module) for module in members(file)]
    return f"bitwave/{file}.mpy", remembered(repr((file, form, sources, _tools())), compiled)


def build(form: Form, modules: list[str] | None = None) -> dict[str, bytes]:
    """The files of the whole package, or of some modules and what they import."""
    files, built = files_for(firmware_modules() if modules is None else modules), {}
    with progress("compiling", len(files)) as advance:
        for file in files:
            path, data = build_file(file, form)
            built[path] = data
            advance()
    return built


def built_names() -> set[str]:
    """The path of every file that `build` can give, in any form."""
    files = files_for(firmware_modules())
    return {f"bitwave/{file}{ending}" for file in files for ending in (".py", ".mpy")}
