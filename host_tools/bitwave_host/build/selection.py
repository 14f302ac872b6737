"""Which parts of the package go onto a board that has no room for all of it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ..errors import InputError
from ..resources import firmware_modules
from .cpython import algorithms, firmware, needs
from .derive import closure, homes
from .flat import installation
from .forms import Form, build

_MAPS = {"Grid": "Grid(1,1)", "Maze": "Maze(1,1)", "Graph": "Graph(2,[(0,1)])"}
_OPTIONS = {"diagonals": "Grid(1,1,True)", "terrain": "Grid(1,1,max_cost=2)"}
# Maps of each class, which between them get every default algorithm that the class can get.
_VARIETIES = {
    "Grid": [_MAPS["Grid"], *_OPTIONS.values()],
    "Maze": [_MAPS["Maze"]],
    "Graph": [_MAPS["Graph"], "Graph(2,[(0,1,1<<20)])", "Graph(2,[],[(0,1,-1)])"],
    "HexGrid": ["HexGrid(2,2)"],
    "Space": ["Space(2,range)"],
}
_USUAL = ("Grid", "Planner")
_TABLE = "algorithms"  # the module that names every engine
_SPARE_BLOCKS = 8  # for the folders and the stamp
_LISTING = 200  # bytes that each file takes in those, which littlefs keeps twice and half empty


def in_blocks(sizes: Iterable[int], block: int) -> int:
    """The bytes that files of these sizes take on a file system."""
    return sum(-(-size // block) * block for size in sizes)


def _module(name: str) -> str:
    return name.replace(".", "_")


@dataclass(frozen=True)
class Selection:
    """Public names and algorithms. With neither, a board that has folders gets everything."""

    names: tuple[str, ...] = ()
    algorithm: str | None = None

    @property
    def algorithms(self) -> list[str]:
        named = [name for name in self.names if name in algorithms()]
        return list(dict.fromkeys([*named, *filter(None, [self.algorithm])]))

    def public_names(self, form: Form) -> tuple[str, ...]:
        """The names that a program on such a board can count on."""
        names = tuple(name for name in self.names if name not in algorithms())
        for name in names:
            if name not in homes() | _OPTIONS:
                known = ", ".join([*homes(), *_OPTIONS, *algorithms()])
                raise InputError(f"bitwave has no {name!r}; --with takes {known}")
        if form.kind == "flat":
            return names or _USUAL
        if not (names or self.algorithms):
            return tuple(homes())
        names += ("Planner",) * bool(self.algorithms)
        return names if {*names} & {*_VARIETIES, "Mouse", "load"} else ("Grid", *names)

    def files(self, form: Form) -> dict[str, bytes]:
        names = self.public_names(form)
        if form.kind == "flat":
            return self._flat(names, form.roomy)
        return build(form, self._modules(names) if self.names or self.algorithm else None)

    def _modules(self, names: tuple[str, ...]) -> list[str]:
        """All that the names may load; but of the algorithms, only the default and those named."""
        roots = [homes()[name] for name in names if name in homes()]
        # Most modules name every kind of map, but load only that of the map that they are given.
        imported = closure(roots)
        kinds = [kind for kind in _VARIETIES if homes()[kind] in imported or "load" in names]
        without = [_TABLE, *(homes()[kind] for kind in _VARIETIES if kind not in kinds)]
        if homes()["Planner"] not in (modules := closure(roots, lazy=True, without=without)):
            return modules
        maps = [made for kind in kinds for made in _VARIETIES[kind]]
        defaults = [firmware().evaluate("Planner(m).algorithm", made) for made in maps]
        for name in [*self.algorithms, *defaults]:
            if name not in algorithms():
                raise InputError(f"{name} is not an algorithm; there are {', '.join(algorithms())}")
            roots += map(_module, (algorithms()[name].engine, algorithms()[name].sizes))
        if "guided" not in defaults:  # which the planner names itself
            without += [module for module in firmware_modules() if module.startswith("astar_")]
        sizes = [_module(row.sizes) for row in algorithms().values()]  # `auto` weighs them all
        return [*closure(roots, lazy=True, without=without), _TABLE, *sizes]

    def _flat(self, names: tuple[str, ...], roomy: bool) -> dict[str, bytes]:
        algorithm, *others = self.algorithms or ["a4"]
        if others:
            raise InputError("a micro:bit takes one algorithm at a time")
        modules = []
        for name in names:
            if name in _MAPS and "Planner" in names:
                modules += needs(f"Planner(m,{algorithm!r})", _MAPS[name])
            elif name in _MAPS or name in _OPTIONS or name == "Planner":
                modules += needs((_MAPS | _OPTIONS).get(name, name))
            else:
                modules += closure([homes()[name]], lazy=True)
        plain = not roomy and set(names) <= {"Grid", "Maze", "Planner"}
        if not plain and "maps_lattice" in modules:  # what their methods and `data=` load
            modules = ["maps_foreign", *["maps_filling"] * ("maps_grid" in modules), *modules]
        return installation(modules, algorithm, plain)

    def what_fits(self, form: Form, room: int, block: int) -> str:
        """Options with which the package takes at most `room` bytes, as advice to the user."""

        def fits(names: tuple[str, ...], form: Form = form) -> bool:
            sizes = [len(data) for data in Selection(names).files(form).values()]
            spare = _SPARE_BLOCKS * block + _LISTING * len(sizes)
            return in_blocks(sizes, block) + spare <= room

        if not fits(_USUAL):
            plain = replace(form, kind="bytecode", architecture=None)
            if form.kind == "native" and fits(_USUAL, plain):
                return "--with Grid --with Planner --kernel bytecode would fit"
            return "not even Grid and Planner would fit"
        classes = [name for name in homes() if re.match("[A-Z][a-z]", name)]
        others = [name for name in [*classes, *algorithms()] if name not in _USUAL]
        more = [name for name in others if fits((*_USUAL, name))]
        advice = "--with Grid --with Planner would fit"
        if more == others:
            return f"{advice}, also with any other class or algorithm"
        return f"{advice}, also with any one of {', '.join(more)}" if more else advice
