"""Edits, searches, slices, half-read results, errors and a locked heap, in any order.

It takes the four analyses, and the planners that share their kernels. Whatever comes out must be
legal on the map as it is then; and unless the map was drawn into unannounced, the best there is.
"""

from itertools import pairwise
from random import Random

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, rule, run_state_machine_as_test

from bitwave_host.maps import GridMap
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_graph
from bitwave_host.reference.analyses import least_costs, tree_cost
from bitwave_host.reference.routes import walk_cost

WIDTH, SIZE = 4, 12
# How each is made and begun, its cost, and a generator of its result; `a` and `z` are the ends.
SUBJECTS = {
    "dial": ("Planner(m,'dial')", "a,z", "p.cost", "p.path()"),
    "tree": ("Planner(m,'tree',front=2)", "a,z", "p.cost", "p.path()"),
    "dijkstra": ("Planner(m,'dijkstra',front=1)", "a,z", "p.cost", "p.path()"),
    "fifo": ("Planner(m,'fifo')", "a,z", "p.cost", "p.path()"),
    "distances": ("Distances(m)", "a", "p.cost(z)", "map(p.path,[z,z,z])"),
    "limited": ("LimitedRoutes(m,11)", "a", "p.cost(z)", "p.routes(z,False,True)"),
    "projection": ("Projection(m)", "a", "p.cost(z)", "p.routes(z)"),
    "steiner": ("Steiner(m,3)", "terminals", "p.cost", "p.edges()"),
}
TRY = """def attempt(f,locked):
 from micropython import heap_lock,heap_unlock
 if locked:heap_lock()
 try:
  try:value=f()
  finally:
   if locked:heap_unlock()
 except (ValueError,RuntimeError,MemoryError,StopIteration) as error:return type(error).__name__
 return value"""
vertices = st.integers(0, SIZE - 1)


class Machine(RuleBasedStateMachine):
    def __init__(self, board, name):
        super().__init__()
        self.board, self.name = board, name
        self.maker, self.ends, self.cost, self.reader = SUBJECTS[name]
        self.phase = "idle"  # or "running", "done" or "stale"
        self.drawn = False  # unannounced, since the search last began
        self.reading = None  # or "live", "shaken" by an edit, or "old" after a new search

    def attempt(self, code, locked=False):
        return self.board.eval(f"attempt(lambda:{code},{locked})")

    @initialize(seed=st.integers(0, 99), max_cost=st.sampled_from([0, 1, 3]))
    def make(self, seed, max_cost):
        random = Random(seed)
        self.max_cost = 0 if self.name in ("dial", "tree") else max_cost
        self.map = GridMap(WIDTH, 3, [max_cost or 1, *random.choices([1, max_cost or 1], k=11)])
        while not self.max_cost and (self.map.vertices != SIZE or isinstance(self.map, GridMap)):
            self.map = random_graph(random, SIZE, 4, 0, 0.3)
        packed = pack(self.map)
        self.board.make_map(packed)
        self.board.run(f"m.data[:]={packed.data!r}")
        self.board.provide(self.maker)
        self.board.run(f"p={self.maker};a=z=0\n{TRY}")

    @rule(vertex=vertices.filter(bool), cost=st.integers(0, 3), announced=st.booleans())
    def edit(self, vertex, cost, announced):
        if not self.max_cost:
            return
        costs = list(self.map.costs)
        cost, costs[vertex] = costs[vertex], min(cost, self.max_cost)
        self.map = GridMap(WIDTH, 3, costs)
        if announced:
            self.board.run(f"m.set_cost({vertex % WIDTH},{vertex // WIDTH},{costs[vertex]})")
        else:
            self.board.run(f"m.data[:]={pack(self.map).data!r}")
        if cost != costs[vertex]:
            self.reading = "shaken" if self.reading == "live" else self.reading
            if announced and self.phase == "done":
                self.phase = "stale"
            self.drawn = not announced or self.drawn

    def walled(self):
        ends = self.terminals if self.name == "steiner" else self.terminals[:1]
        return not all(map(self.map.free, ends))

    @rule(start=vertices, goal=vertices, whole=st.booleans(), locked=st.booleans())
    def begin(self, start, goal, whole, locked):
        self.terminals = [start, goal, 5]
        self.board.run(f"a,z,_=terminals={self.terminals}")
        outcome = self.attempt(f"p.{'search' if whole else 'begin'}({self.ends})", locked)
        assert isinstance(outcome, str) == self.walled()
        self.phase = "idle" if self.walled() else "done" if whole else "running"
        self.drawn = False
        self.reading = self.reading and "old"
        self.check_cost()

    @rule(budget=st.sampled_from([1, 3, 999]), locked=st.booleans())
    def step(self, budget, locked):
        outcome = self.attempt(f"p.step({budget})", locked)
        if isinstance(outcome, str):
            assert self.phase == "idle" or (self.phase == "running" and self.walled())
            self.phase = "idle"
        elif self.phase == "running" and outcome:
            self.phase = "done"
            self.check_cost()

    @rule(locked=st.booleans())
    def step_wrongly(self, locked):
        if self.phase == "running":
            assert self.attempt("p.step(0)", locked) in ("ValueError", "MemoryError")
            if self.walled() and self.attempt("p.step(1)") in ("ValueError", "RuntimeError"):
                self.phase = "idle"

    def best(self):
        start, goal, _ = self.terminals
        if self.name == "steiner":
            return tree_cost(self.map, self.terminals)
        return least_costs(self.map, start).get(goal)

    def check_cost(self):
        if self.phase == "done" and not self.drawn:
            assert self.attempt(self.cost) == self.best()

    @rule()
    def open(self):
        if self.phase == "done":
            self.board.run(f"i={self.reader}")
            self.reading, self.handed = "shaken" if self.drawn else "live", []

    @rule(times=st.integers(1, 5))
    def read(self, times):
        for _ in range(times if self.reading else 0):
            if self.reading == "old" and self.name == "distances":  # it gives lists, at once
                return
            item = self.attempt("next(i)")
            if isinstance(item, str):
                assert item == "StopIteration" or (item, self.reading != "live") == (
                    "RuntimeError",
                    True,
                )
                if self.reading == "live":
                    self.check_whole()
                self.reading = None
                return
            assert self.reading != "old"
            self.check_item(item[1] if self.name == "limited" else item)

    def check_item(self, item):
        walk = [*self.handed[-1:], item] if isinstance(item, int) else item
        self.handed.append(item)
        for tail, head in pairwise(walk):
            if isinstance(self.map, GridMap):  # a cell that has been handed out may be blocked
                apart = abs(tail % WIDTH - head % WIDTH) + abs(tail // WIDTH - head // WIDTH)
                assert (apart, self.map.free(head)) == (1, True)
            else:
                assert head in dict(self.map.arcs(tail))
        if isinstance(item, list) and item and self.reading == "live":
            assert [item[0], item[-1]] == self.terminals[:2]
            assert walk_cost(self.map, item) == self.best()

    def check_whole(self):
        best = self.best()
        if self.name == "steiner":
            assert sum(walk_cost(self.map, list(edge)) for edge in self.handed) == (best or 0)
        elif best is None:
            assert not any(self.handed)
        elif self.reader == "p.path()":
            assert [self.handed[0], self.handed[-1]] == self.terminals[:2]
            assert walk_cost(self.map, self.handed) == best
        else:
            assert self.handed


@pytest.mark.parametrize("name", SUBJECTS)
def test_in_any_order(board, name):
    limits = settings(
        max_examples=4,
        stateful_step_count=40,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(lambda: Machine(board, name), settings=limits)
