"""Which parts of the package go onto a board that has no room for all of it."""

from dataclasses import dataclass

from ..errors import InputError
from .cpython import needs
from .derive import closure, homes
from .flat import installation
from .forms import Form, build

_MAPS = {"Graph": "Graph(2,[(0,1)])", "Grid": "Grid(1,1)", "Maze": "Maze(1,1)"}
_OPTIONS = {"diagonals": "Grid(1,1,True)", "terrain": "Grid(1,1,max_cost=2)"}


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
        modules = []
        for name in self.flat_names:
            if name not in (known := [*homes(), *_OPTIONS]):
                raise InputError(f"bitwave has no {name!r}; --with takes {', '.join(known)}")
            if name in _MAPS and "Planner" in self.flat_names:
                modules += needs(f"Planner(m,{algorithm!r})", _MAPS[name])
            elif name in _MAPS or name in _OPTIONS or name == "Planner":
                modules += needs((_MAPS | _OPTIONS).get(name, name))
            else:
                modules += closure([homes()[name]], lazy=True)
        plain = set(self.flat_names) <= {"Grid", "Maze", "Planner"}
        return installation(modules, algorithm, plain)
