"""The boards that bitwave knows by name, and whether a job fits one."""

import tomllib
from dataclasses import dataclass
from functools import cache

from ..build.caching import recipe, remembered
from ..build.flat import Linker, for_installation
from ..build.forms import ROOMY_HEAP, Form, build, form_for
from ..errors import InputError
from ..resources import BOARDS, firmware_modules, firmware_source

# Heap taken by imported code, for each byte of its files. docs/boards.md has the measurements.
_HEAP_PER_BYTE = {"native": 1.5, "bytecode": 1.6, "flat": 1.0, "source": 1.0}


@dataclass(frozen=True)
class Profile:
    name: str
    title: str
    form_kind: str
    heap_source: str
    architecture: str | None = None
    free_heap: int | None = None
    machine_code_in_heap: bool = True
    free_flash: int | None = None  # given where the whole package may not fit
    flash_block: int = 4096
    note: str = ""

    @property
    def form(self) -> Form:
        if self.architecture == "host":
            return _unix_form()
        if self.form_kind == "flat":
            return Form("flat", roomy=(self.free_heap or 0) > ROOMY_HEAP)
        return Form(self.form_kind, self.architecture if self.form_kind == "native" else None)

    def code_bytes(self, modules: list[str], algorithm: str) -> int:
        """The size of the files that a job imports."""
        return _code_bytes(self.form, tuple(modules), algorithm)

    def code_heap(self, modules: list[str], algorithm: str) -> int:
        """An estimate of the heap that they take."""
        form = self.form if self.machine_code_in_heap else Form("bytecode")
        return round(_code_bytes(form, tuple(modules), algorithm) * _HEAP_PER_BYTE[form.kind])


@cache
def _code_bytes(form: Form, modules: tuple[str, ...], algorithm: str) -> int:
    if form.kind == "flat":
        return _linked_bytes(modules, algorithm)
    return sum(map(len, build(form, list(modules)).values()))


def _linked_bytes(modules: tuple[str, ...], algorithm: str) -> int:
    """Linking takes a third of a second, and `bitwave memory` asks for every algorithm."""

    def linked() -> bytes:
        facts = for_installation(algorithm, plain=not {"maps_graph", "maps_tiling"} & {*modules})
        return "".join(Linker(facts).add(list(modules))).encode()

    sources = [firmware_source(module) for module in firmware_modules()]
    return len(remembered(repr((modules, algorithm, sources, recipe())), linked).decode())


@cache
def _unix_form() -> Form:
    import subprocess

    from .processes import find_micropython

    micropython = find_micropython()
    if not micropython:
        return Form("bytecode")
    code = "import sys;print(getattr(sys.implementation,'_mpy',0))"
    answer = subprocess.run([micropython, "-c", code], capture_output=True, text=True, check=False)
    return form_for(int(answer.stdout) if answer.stdout.strip().isdigit() else None)


@cache
def profiles() -> dict[str, Profile]:
    found = {}
    for path in sorted(BOARDS.glob("*.toml"), key=lambda path: path.stem):
        values = tomllib.loads(path.read_text(encoding="utf-8"))
        found[path.stem] = Profile(path.stem, form_kind=values.pop("form"), **values)
    return found


def profile(name: str) -> Profile:
    """The board of that name, whatever its case and punctuation."""

    def bare(text: str) -> str:
        return "".join(filter(str.isalnum, text.lower()))

    wanted = {"microbit": "microbitv1", "qemumicrobit": "microbitv1"}.get(bare(name), bare(name))
    for each in profiles().values():
        if bare(each.name) == wanted:
            return each
    raise InputError(f"no board is called {name!r}; there are {', '.join(profiles())}")
