"""Whatever a program may do to a Planner and its map, in any order, with every algorithm.

Each step that is handed out must be legal on the map as it is then. Unless the map was drawn into
unannounced, costs and routes must be the reference's, and errors must be the documented ones.
"""

import os
from array import array
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise, product
from random import Random

import pytest
from hypothesis import HealthCheck, Phase, note, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from bitwave_host.build.cpython import algorithms, firmware
from bitwave_host.maps import FREE_SIDES, LAYOUTS, RATIOS, WRAPS, GridMap, MazeMap
from bitwave_host.maps.packing import pack
from bitwave_host.reference.routes import check_walk, least_cost
from bitwave_host.reference.rules import footprint, opened, under_rules

EXAMPLES = int(os.environ.get("BITWAVE_EXAMPLES", 2))  # for each algorithm; raise it to dig deeper
STEPS = 30
TRY = """from array import array
from micropython import heap_lock,heap_unlock
def attempt(f,locked):
 if locked:heap_lock()
 try:
  try:value=f()
  finally:
   if locked:heap_unlock()
 except (ValueError,RuntimeError,MemoryError,AttributeError,StopIteration) as error:
  return type(error).__name__
 return value
def draw(data):m.data[:]=data"""
BUFFERS = {f"array({code!r},[0]*%d)": code for code in "bBhHiIlLqQ"}
BUFFERS |= {"[0]*%d": "q", "bytearray(%d)": "B", "memoryview(array('H',[0]*%d))": "H"}
seeds, flags = st.integers(0, 1 << 20), st.booleans()


def some_map(random):
    width, height = random.choice([(5, 4), (11, 3), (3, 9), (9, 8), (19, 14)])
    cells = range(width * height)
    if random.random() < 0.2:
        return MazeMap(width, height, *([int(random.random() < 0.3) for _ in cells] for _ in "en"))
    most = random.choice([1, 1, 1, 3, 5])
    costs = [most, *((random.random() > 0.12) * random.randint(1, most) for _ in cells[1:])]
    corners, ratio = random.choice([*FREE_SIDES]), random.choice([*RATIOS.values()])
    diagonals = {"diagonal": True, "corners": corners, "ratio": ratio}
    wrap, hexagons = {"wrap": random.choice(WRAPS[1:])}, {"layout": random.choice(LAYOUTS)}
    kind = random.choice([{}, {}, {}, diagonals, diagonals, wrap, diagonals | wrap, hexagons])
    return GridMap(width, height, costs, **kind)


def subject(name, random):
    """A map and rules that the algorithm takes, and the call that makes its planner."""
    while True:
        map_ = some_map(random)
        rules = {"open_ends": random.random() < 0.25, "size": random.choice([1, 1, 1, 2])}
        maker = f"Planner(m,{name!r},**{rules})"
        with suppress(ValueError):
            firmware().evaluate(maker, pack(map_).constructor)
            return map_, maker, rules


@dataclass
class Reader:
    cells: bool
    state: str  # "live"; "shaken", when it may fail; or "old", when it must
    places: object  # the map when it was made, and the least cost then
    cost: int | None
    handed: list = field(default_factory=list)


class Machine(RuleBasedStateMachine):
    def __init__(self, board, name):
        super().__init__()
        self.board, self.name = board, name
        self.phase = "idle"  # or "running", "done" or "stale"
        self.drawn = False  # unannounced, as far as the search knows
        self.unannounced = False  # as far as a big unit's copy of the map knows
        self.readers = {}

    def attempt(self, code, locked=False):
        return self.board.eval(f"attempt(lambda:{code},{locked})")

    def places(self, map_=None):
        return under_rules(map_ or self.map, self.start, self.goals, **self.rules)

    def best(self):
        return least_cost(self.places(), self.start, self.goals)

    @initialize(seed=seeds)
    def make(self, seed):
        self.map, maker, self.rules = subject(self.name, Random(seed))
        note(f"{maker} on {self.map}")
        self.board.make_map(pack(self.map))
        self.board.provide(maker)
        self.board.require("maps_filling")
        self.board.run(f"{TRY}\ndraw({pack(self.map).data!r});p={maker};i={{}}")
        self.search(seed, True, False)

    def changed(self, map_, announced, spared=None):
        """An edit that changes nothing must disturb nothing."""
        if map_ is not None:
            if map_ == self.map:
                return
            if isinstance(map_, GridMap):
                map_.max_cost = self.map.max_cost
            self.map = map_
        for reader in self.readers.values():
            if reader.state == "live" and reader is not spared:
                reader.state = "shaken"
        if announced and self.phase == "done":
            self.phase = "stale"
        self.unannounced = not announced
        self.drawn = not announced or (self.drawn and self.phase != "running")

    def edited(self, random):
        """A call that edits the map, and the map after it."""
        x, y = self.map.xy(random.randrange(self.map.vertices))
        if isinstance(self.map, MazeMap):
            x, y = min(x, self.map.width - 2), min(y, self.map.height - 2)
            heading, wall = random.randrange(2), random.randrange(2)
            side = ("north", "east")[heading]
            walls = list(getattr(self.map, side))
            walls[self.map.vertex(x, y)] = wall
            return f"m.set_wall({x},{y},{heading},{wall})", replace(self.map, **{side: walls})
        across = random.randint(0, min(self.map.width - x, 3))
        down = random.randint(1, min(self.map.height - y, 3))
        cost = random.randint(0, self.map.max_cost)
        call = f"m.fill({x},{y},{across},{down},{cost})"
        if random.random() < 0.5:
            across, down, cost, call = 1, 1, 0, f"m.block({x},{y})"
        costs = list(self.map.costs)
        for i, j in product(range(across), range(down)):
            costs[self.map.vertex(x + i, y + j)] = cost
        return call, replace(self.map, costs=costs)

    @rule(seed=seeds, how=st.sampled_from(["call", "call", "draw", "mark", "assign"]), locked=flags)
    def edit(self, seed, how, locked):
        call, after = self.edited(Random(seed))
        if how == "call":
            assert self.attempt(call, locked) is None
        self.changed(after, how == "call")
        if how != "call":
            data = pack(self.map).data
            self.board.run(f"m.data=bytearray({data!r})" if how == "assign" else f"draw({data!r})")
        if how == "mark":
            assert self.attempt("m.mark_changed()", locked) is None
        if how in ("mark", "assign"):
            self.changed(None, True)

    @rule(seed=seeds, whole=st.sampled_from([True, True, False]), locked=flags)
    def search(self, seed, whole, locked):
        random = Random(seed)
        self.start, *self.goals = random.choices(
            range(self.map.vertices), k=random.choice([2, 2, 3, 6])
        )
        start, *goals = map(random.choice([int, self.map.xy]), [self.start, *self.goals])
        several = random.choice([list, tuple])(goals)
        self.board.run(f"a,z={start},{goals[0] if len(goals) == 1 else several}")
        outcome = self.attempt(f"p.{'search' if whole else 'begin'}(a,z)", locked)
        self.drawn = self.unannounced and self.rules["size"] > 1
        self.phase = "idle" if isinstance(outcome, str) else "done" if whole else "running"
        assert self.drawn or (self.phase != "idle") == self.places().free(self.start)
        assert self.phase != "idle" or outcome in ("ValueError", locked and "MemoryError")
        self.ended()
        for name in range(2):
            if random.random() < 0.7:
                self.open(name, random.random() < 0.5)

    def ended(self):
        for reader in self.readers.values():
            reader.state = "old"
        if self.phase == "done" and not self.drawn:
            assert self.attempt("p.cost") == self.best()

    @rule(budget=st.sampled_from([1, 7, 99999]), locked=flags)
    def step(self, budget, locked):
        outcome = self.attempt(f"p.step({budget})", locked)
        if isinstance(outcome, str):
            assert self.phase == "idle" or self.drawn or not self.places().free(self.start)
            self.phase = "idle"
        elif self.phase == "running" and outcome:
            self.phase = "done"
            self.ended()
        else:
            assert outcome == (self.phase in ("done", "stale"))

    @rule(ends=st.sampled_from(["-1,0", "0,9999", "0,far", "None,0", "0,none"]), locked=flags)
    def search_wrongly(self, ends, locked):
        self.board.run("far=[(0,0),(0,99)];none=[]")
        assert self.attempt(f"p.search({ends})", locked) in ("ValueError", "MemoryError")
        self.phase = "idle"
        self.ended()

    @rule(member=st.sampled_from(["p.graph", "p.algorithm", "p.cost", "m.width", "m.vertices"]))
    def assign(self, member):
        owner, name = member.split(".")
        assert self.attempt(f"setattr({owner},{name!r},-7)") == "AttributeError"

    @rule(name=st.integers(0, 1), cells=flags)
    def open(self, name, cells):
        if self.phase in ("done", "stale"):
            self.board.run(f"i[{name}]=p.{'cells' if cells else 'path'}()")
            sure = self.phase == "done" and not self.drawn
            state = "live" if sure else "shaken"
            self.readers[name] = Reader(cells, state, self.places(), self.best())

    @rule(name=st.integers(0, 1), times=st.sampled_from([1, 2, 3, 40]), trail=flags)
    def read(self, name, times, trail):
        """With `trail`, the reader blocks each cell that it is given."""
        reader = self.readers.get(name)
        for _ in range(times if reader else 0):
            item = self.attempt(f"next(i[{name}])")
            if isinstance(item, str):
                assert item in ("StopIteration", reader.state != "live" and "RuntimeError")
                if reader.state == "live":
                    check_walk(reader.places, self.start, self.goals, reader.cost, reader.handed)
                del self.readers[name]
                return
            assert reader.state != "old"
            reader.handed.append(self.map.vertex(*item) if reader.cells else item)
            self.check_step(*[None, *reader.handed][-2:])
            if trail and isinstance(self.map, GridMap) and self.rules["size"] == 1:
                self.board.run("m.block({},{})".format(*self.map.xy(reader.handed[-1])))
                costs = [c * (at != reader.handed[-1]) for at, c in enumerate(self.map.costs)]
                self.changed(replace(self.map, costs=costs), True, reader)

    def check_step(self, tail, head):
        if tail is None:
            assert head == self.start and self.places().free(head)
            return
        map_ = self.map
        if isinstance(map_, GridMap):
            map_ = opened(map_, footprint(map_, tail, self.rules["size"]))
        assert head in dict(self.places(map_).arcs(tail))

    @rule(kind=st.sampled_from([*BUFFERS]), length=st.sampled_from([0, 3, 9, 99, 99]), locked=flags)
    def route(self, kind, length, locked):
        code = BUFFERS[kind]
        self.board.run(f"b={kind % length}")
        count = self.attempt("p.route(b)", locked and code not in "qQ")  # those items allocate
        sure = self.phase == "done" and not self.drawn
        if isinstance(count, int):
            route = self.board.eval(f"[int(v) for v in b[:{count}]]")
            assert self.phase == "done" or (self.phase == "stale" and not count)
            for tail, head in pairwise([None, *route]):
                self.check_step(tail, head)
            if sure:
                check_walk(self.places(), self.start, self.goals, self.best(), route)
        elif sure:
            assert count == "ValueError" or (locked and count == "MemoryError")
            if self.board.eval("len(list(p.path()))") <= length:
                assert array(code).itemsize == 1 and self.map.vertices > 128 << (code == "B")


def run(board, name, examples):
    limits = settings(
        max_examples=examples,
        stateful_step_count=STEPS,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    machine = seed(f"{name} {board.target} {board.kernel}")(lambda: Machine(board, name))
    run_state_machine_as_test(machine, settings=limits)


def test_the_default_in_any_order(board):
    run(board, "auto", 3 * EXAMPLES)


@pytest.mark.parametrize("name", sorted(algorithms().keys() - {"dial", "tree"}))  # for graphs
def test_each_algorithm_in_any_order(opened, name):
    run(opened("viper"), name, EXAMPLES)
