"""One search as a program for a board that cannot hold its buffers and all its code at once.

The constructors and `begin` only check arguments and set variables. They run on the host, and their
result is rebuilt on the board. The board then searches, and replaces that code with the code that
reads the route.

A program is a list of steps. A step may define `r`, which is then called until it returns END;
what else it returns, but for BUSY, is the program's output.
"""

from array import array
from collections.abc import Iterator, Sequence
from copy import copy
from types import FunctionType, ModuleType
from typing import Any, NamedTuple

from ..cpython import firmware
from .facts import for_planner
from .linker import Definition, Linker, Names, pieces, runtime

BUSY, END = -1, -2
_SMALL = 40  # items; a smaller array is written out
_LARGE = 600  # characters of source


class Step(NamedTuple):
    source: str
    defines_r: bool = False


FILL = Step("f.readinto(d[0])")  # the map's data follows it


def _talking(name: str, **arguments: object) -> Step:
    planner = firmware().module("planner")
    constants = {
        each: getattr(planner, f"_{each}") for each in ("PHASE", "BEGUN", "FOUND", "SERIAL")
    }
    return Step(runtime(name, END=END, **constants, **arguments), True)


def _allocation(buffer: Any) -> str:
    if isinstance(buffer, bytearray):
        return f"bytearray({len(buffer)})"
    items = f"range({len(buffer)})" if len(buffer) > _SMALL else list(buffer)
    return f"__import__('array').array({buffer.typecode!r},{items})".replace(" ", "")


def _as_allocated(buffer: Any) -> Any:
    """What a large buffer holds when the board has just made it. Labels may hold anything."""
    return range(len(buffer)) if getattr(buffer, "typecode", "") == "i" else copy(buffer)


class _Snapshot:
    """A planner and its map, to be rebuilt as `p` and `m` round the buffers in the list `d`."""

    def __init__(self, planner: Any, modules: list[str]) -> None:
        self.facts = for_planner(planner)
        self._objects = {"m": planner.graph, "p": planner}
        self._modules = modules
        self._names = Names()
        values = [value for each in self._objects.values() for value in vars(each).values()]
        self.buffers = [value for value in values if isinstance(value, array | bytearray)]
        self.buffers.sort(key=lambda each: (each is not planner.graph.data, -len(each)))

    def link(self, function: Any) -> tuple[dict[str, Definition], str]:
        """What a function of the engine needs, and that function's new name."""
        linker = Linker(self.facts, (), self._names)
        linker.read(self._modules)
        name = linker.global_((function.__module__.removeprefix("bitwave."), function.__name__))
        while True:
            for each in self._objects:
                self._rebuild(linker, each)
            if not linker.grow():
                return linker.definitions, name

    def _rebuild(self, linker: Linker, name: str) -> None:
        def source(value: Any) -> str:
            if isinstance(value, ModuleType):
                return linker.module(value.__name__.removeprefix("bitwave."))
            if isinstance(value, FunctionType | type):
                return linker.global_((value.__module__.removeprefix("bitwave."), value.__name__))
            known = [(f"d[{at}]", each) for at, each in enumerate(self.buffers)]
            known += self._objects.items()
            return next((text for text, each in known if each is value), repr(value))

        linker.assign(name, source(type(self._objects[name])) + "()")
        for key, value in vars(self._objects[name]).items():
            if key in linker.attributes:
                linker.assign(f"{name}.{linker.attribute(key)}", source(value))


def _changes(buffers: list[Any], before: list[Any]) -> Iterator[str]:
    for at, (now, then) in enumerate(zip(buffers, before, strict=True)):
        if isinstance(now, bytearray) or len(now) > _SMALL:
            pairs = enumerate(zip(now, then, strict=True))
            yield from (f"d[{at}][{index}]={new}\n" for index, (new, old) in pairs if new != old)


def _generalise(planner: Any) -> None:
    """Give a planner the general form of its algorithm, in place of one that has short cuts."""
    if isinstance(planner._marks, memoryview):  # which a micro:bit lacks
        state, slots = planner._state, planner._engine
        words, buckets = state[slots._QUEUE_END], state[slots._LAST_BUCKET] + 1
        planner._make("guided", "astar_best_first", bytearray(len(planner._marks)), 0, words)
        planner._engine.prepare(planner, words, buckets, False, state[slots._BOUND])
    if "tyurenkov_plain" in planner._engine.__name__:
        row, state, slots = planner._row, planner._state, firmware().module("tyurenkov_plain_cells")
        front, bound = state[slots._PLACES] if row.edge_bits else 0, state[slots._BOUND]
        size = firmware().module(row.sizes).marks_bytes(planner.graph, row, front, bound)
        words = firmware().module("algorithms")._SLOTS
        planner._make(row.name, row.engine, bytearray(size), 0, words)
        planner._engine.prepare(planner, front, bound)


def program(planner: Any, modules: list[str], start: int, goals: Sequence[int]) -> list[Step]:
    """The steps for a new planner on the host, whose map is filled in.

    They put out: the heap in use before and after the planner's buffers are taken, the milliseconds
    before and after the search, the phase that it ended in, its cost, and the route.
    """
    _generalise(planner)
    snapshot = _Snapshot(planner, modules)
    before = [_as_allocated(each) for each in snapshot.buffers]
    planner.begin(start, goals[0] if len(goals) == 1 else tuple(goals))
    if snapshot.facts.attributes["sizes"] == "tyurenkov_sizes":
        planner.step(1 << 20)  # a wave's first step clears, and takes in the goals
        snapshot.facts.never.add("_BEGUN")
    search, step = snapshot.link(planner._engine.step)
    route, trace = snapshot.link(planner._engine.trace)
    first, *others = map(_allocation, snapshot.buffers)
    # An attribute goes before its owner.
    gone = sorted((target for target in search if target not in route), key=lambda t: "." not in t)
    # A large function is compiled while the planner's buffers are not yet in the way. A hole is
    # kept for its bytecode below the map, so that it does not land in the middle of their room.
    large = [target for target, each in search.items() if len(each.source) > _LARGE]
    large = [target for target in large if "." not in target]
    hole = sum(len(search[target].source) for target in large) * 9 // 10  # too small for source
    memory = _talking("report", value="__import__('gc').mem_alloc()")
    clock = _talking("report", value="__import__('time').ticks_ms()")
    slots = firmware().module("planner")
    return [
        Step(f"a=bytearray({hole})\nd=[{first}]\na=0\n"),
        FILL,
        *(Step(search[target].source) for target in large),
        memory,
        *(Step(f"d.append({each})\n") for each in others),
        memory,
        *map(Step, _changes(snapshot.buffers, before)),
        *map(Step, pieces(each for target, each in search.items() if target not in large)),
        *(clock, _talking("search", step=step), clock),
        *(_talking("report", value=f"p._state[{slot}]") for slot in (slots._PHASE, slots._COST)),
        *(Step(f"del {target}\n") for target in gone),
        *map(Step, pieces(each for target, each in route.items() if target not in search)),
        _talking("route", trace=trace),
    ]
