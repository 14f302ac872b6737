"""Which parts of the package go onto a board that has no room for all of it."""

import re
from dataclasses import dataclass

from .build import Form, build
from .cpython import firmware
from .errors import InputError
from .flat import installation
from .planning import planner_modules
from .resources import firmware_modules, firmware_source

MAPS = ("Grid", "Maze", "Graph")
_EXTRAS = {"diagonals": ["diagonals"], "terrain": []}  # options of Grid, and their modules
_PLANNED = ("grid", "maze", "planner")  # what these load follows from the options
_NO_MAP = {"Graph": (1,), "Grid": (1, 1), "Maze": (1, 1)}


def _with_optional_parts(module: str) -> list[str]:
    """A module, and those that it loads by name when they are first needed."""
    found = [module]
    for each in found:
        names = re.findall(r'"(\w+)"', firmware_source(each))
        found += [name for name in names if name in firmware_modules() and name not in found]
    return found if module not in _PLANNED else [module]


@dataclass(frozen=True)
class Selection:
    names: tuple[str, ...] = ()
    algorithm: str | None = None

    @property
    def flat_names(self) -> tuple[str, ...]:
        return self.names or ("Grid", "Planner")

    def files(self, form: Form) -> dict[str, bytes]:
        if form.kind != "flat":
            if self.names or self.algorithm:
                raise InputError("--with and --algorithm are for a micro:bit; this board takes all")
            return build(form)
        algorithm = self.algorithm or "a4"
        homes = firmware().module("homes").HOMES
        plain = not set(self.flat_names) - {"Grid", "Maze", "Planner"}
        modules = []
        for name in self.flat_names:
            if name in _EXTRAS:
                modules += _EXTRAS[name]
            elif name not in homes:
                raise InputError(
                    f"bitwave has no {name!r}; --with takes {', '.join([*homes, *_EXTRAS])}"
                )
            else:
                modules += _with_optional_parts(homes[name])
            if name in MAPS and "Planner" in self.flat_names:
                twin = getattr(firmware().package, name)(*_NO_MAP[name])
                try:
                    modules += planner_modules(twin, algorithm)
                except ValueError as error:
                    raise InputError(str(error)) from None
        return installation(modules, algorithm, plain)
