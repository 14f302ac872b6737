"""Links firmware modules into one namespace, keeping only what is reached."""

import ast
import pickle
import string
from collections.abc import Collection, Iterable
from copy import deepcopy
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ..derive import closure, homes
from ..shrinking import body_of, names, shorten_locals, tight
from .facts import Facts
from .modules import Key, Module

_KEPT = {"_packed", "_marks", "_state", "FrontOverflow"}  # inner names that the host reads
_LAST = ("algorithms", "options", "planner")
_ANY = object()  # a module whose name is worked out at run time, from any string in the code
_PIECE = 160  # characters; smaller definitions share a piece

# Names that a micro:bit has in ROM, and so need not keep in its heap. Any others would work too.
_IN_ROM = [
    *("pi", "NO", "sin", "cos", "tan", "exp", "log", "YES", "SAD", "COW", "MEH", "sqrt", "asin"),
    *("acos", "atan", "ceil", "fabs", "fmod", "modf", "DUCK", "XMAS", "atan2", "floor", "trunc"),
    *("frexp", "ldexp", "isinf", "isnan", "HEART", "HAPPY", "SMILE", "ANGRY", "SILLY", "SKULL"),
    *(f"pin{number}" for number in range(17)),
]

# In the order of running: empty classes, functions, and what needs those to exist.
CLASS, FUNCTION, STATEMENT = range(3)

_folded: dict[object, Module] = {}

runtime = partial(body_of, Path(__file__).with_name("runtime.py"))


class Definition(NamedTuple):
    rank: int
    source: str


def pieces(definitions: Iterable[Definition]) -> list[str]:
    """Source to run in turn. The largest functions go first, while the heap is emptiest."""
    ordered = sorted(definitions, key=lambda d: (d.rank, -len(d.source) * (d.rank == FUNCTION)))
    packed = [""]
    for _, source in ordered:
        if len(packed[-1] + source) > _PIECE:
            packed.append("")
        packed[-1] += source
    return [piece for piece in packed if piece]


class Names:
    """The new names of globals and of inner attributes. Linkers that share it agree on them."""

    def __init__(self) -> None:
        self._given: dict[Key | str, str] = {}
        letters = string.ascii_uppercase.replace("O", "")
        self._fresh = {kind: chain(_IN_ROM, names(letters)) for kind in (False, True)}

    def __getitem__(self, old: Key | str) -> str:
        if old not in self._given:
            self._given[old] = next(self._fresh[isinstance(old, str)])
        return self._given[old]


class Linker:
    """Gathers `definitions`, by what each assigns to.

    `methods`, if given, are the only public ones wanted: then no constructor is linked, and no
    argument can be passed by name.
    """

    def __init__(
        self, facts: Facts, methods: Collection[str] | None = None, shared: Names | None = None
    ) -> None:
        self.definitions: dict[str, Definition] = {}
        self.attributes: set[str] = set()  # all that the linked code uses
        self._facts = facts
        self._methods = methods
        self._names = shared or Names()
        self._modules: dict[str, Module] = {}
        self._reached: set[Key] = set()
        self._strings: set[str] = set()
        self._loaded: set[object] = set()  # modules that are wanted as objects
        self._classes: dict[Key, ast.ClassDef] = {}

    def read(self, modules: list[str]) -> None:
        """The planner and its table come last, since they call what they load."""
        if "tyurenkov_plain" in modules:  # those forms have too much code: take the general one
            modules = [name for name in modules if not name.startswith("tyurenkov_plain")]
            modules += ["core_reading", "maps_lattice_arcs", self._facts.attributes["engine"]]
        for name in closure(sorted(modules, key=_LAST.__contains__))[1:]:
            if name not in self._modules:
                # Folding is slow, and a job that does not fit is linked again and again.
                key = name, tuple(self._modules), pickle.dumps(self._facts)
                if key not in _folded:
                    _folded[key] = Module(name, self._facts, dict(self._modules))
                self._modules[name] = _folded[key]

    def add(self, modules: list[str]) -> list[str]:
        """Link these modules' public names. Returns the pieces that are new."""
        old = set(self.definitions)
        self.read(modules)
        for name, home in homes().items():
            if home in self._modules:
                self.global_((home, name))
        while self.grow():
            pass
        return pieces(each for target, each in self.definitions.items() if target not in old)

    def module(self, name: str) -> str:
        """Link a module as an object. Returns its name."""
        self._loaded.add(name)
        return name

    def attribute(self, name: str) -> str:
        self.attributes.add(name)
        inner = name.startswith("_") and not name.startswith("__") and name not in _KEPT
        return self._names[name] if inner else name

    def grow(self) -> bool:
        """Add the methods and module attributes that the code so far may use. True if any were."""
        before = len(self.definitions)
        for key, definition in list(self._classes.items()):
            for member in definition.body:
                assigned = member.targets[0] if isinstance(member, ast.Assign) else None
                name = ast.unparse(assigned) if assigned else getattr(member, "name", "")
                if name and self._wanted(name):
                    self._member(key, name, member)
        for home, module in self._modules.items():
            if home in self._loaded or (_ANY in self._loaded and home in self._strings):
                self.definitions.setdefault("O", Definition(CLASS, "class O:pass\n"))
                self.definitions.setdefault(home, Definition(CLASS, f"{home}=O()\n"))
                for name in sorted(self.attributes & {*module.definitions, *module.aliases}):
                    self.assign(f"{home}.{self.attribute(name)}", self.global_((home, name)))
        return len(self.definitions) > before

    def assign(self, target: str, value: str) -> None:
        self.definitions.setdefault(target, Definition(STATEMENT, f"{target}={value.strip()}\n"))

    def global_(self, key: Key) -> str:
        """A top-level name's new one. Its definition is linked on first use."""
        home, name = key
        if ":" in name:  # a name in another module
            home, name = key = name.partition(":")[::2]
        if not name:
            return self.module(home)
        if home == "__init__":
            self.definitions[name] = Definition(FUNCTION, runtime("loading"))
            return name
        module = self._modules[home]
        if name in module.aliases:
            return self.global_(module.aliases[name])
        if name in module.outside:
            self.definitions[name] = Definition(CLASS, tight(module.outside[name]))
        if name not in module.definitions:
            return name
        public = self._methods is None and (homes().get(name) == home or name in _KEPT)
        new = name if public else self._names[key]
        if key not in self._reached:
            self._reached.add(key)
            definition = module.definitions[name]
            if isinstance(definition, ast.ClassDef):
                bases = ",".join(tight(self._renamed(home, b)).strip() for b in definition.bases)
                self.definitions[new] = Definition(CLASS, f"class {new}({bases}):pass\n")
                self._classes[key] = definition
            else:
                self._define(home, new, definition, public)
        return new

    def _wanted(self, member: str) -> bool:
        inner = member.startswith("_") and not member.startswith("__")
        if inner:
            return member in self.attributes or (member in _KEPT and self._methods is None)
        if self._methods is None:
            return member not in self._facts.omitted
        return member in self._methods

    def _member(self, owner: Key, name: str, member: ast.stmt) -> None:
        """Members are defined apart from their class, so that no piece holds a whole class."""
        target = f"{self.global_(owner)}.{self.attribute(name)}"
        if target not in self.definitions:
            public = self._methods is None and (name[0] != "_" or name.startswith("__"))
            self._define(owner[0], target, member, public)

    def _define(self, home: str, target: str, definition: ast.stmt, public: bool) -> None:
        if isinstance(definition, ast.Assign):
            self.assign(target, tight(self._renamed(home, definition.value)))
            return
        function = self._renamed(home, definition, public)
        assert isinstance(function, ast.FunctionDef)
        function.name = "a" if "." in target else target
        source = tight(function) + f"{target}=a\n" * ("." in target)
        defaults = ast.walk(ast.Tuple(function.args.defaults))
        needs_others = any(isinstance(node, ast.Name) for node in defaults)
        self.definitions[target] = Definition(STATEMENT if needs_others else FUNCTION, source)

    def _renamed(self, home: str, original: ast.AST, keep_parameters: bool = False) -> ast.AST:
        root = deepcopy(original)
        for name in shorten_locals(root, keep_parameters):
            name.id = self.global_((home, name.id))
        for node in ast.walk(root):
            if isinstance(node, ast.Attribute):
                node.attr = self.attribute(node.attr)
            elif isinstance(node, ast.Constant) and isinstance(node.value, str):
                self._strings.add(node.value)
            elif isinstance(node, ast.Call) and ast.unparse(node.func) == "_load":
                asked = node.args[0]
                self._loaded.add(asked.value if isinstance(asked, ast.Constant) else _ANY)
            elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("hasattr", "getattr"):
                asked = node.args[1]
                if isinstance(asked, ast.Constant):
                    asked.value = self.attribute(str(asked.value))
        return root
