"""Edits, searches, slices, half-read routes, errors and a locked heap, in any order.

The host keeps a twin of the map. An edit is either made through the map's methods, or drawn into
`data` without a word. After the second kind, only legal steps are promised until `mark_changed`.
"""

import os
from dataclasses import replace
from itertools import pairwise
from random import Random

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)

from bitwave_host.maps import MazeMap
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_maze
from bitwave_host.reference.routes import check_route
from bitwave_host.reference.steering import check_turns, nearest_cells
from support.robots import EVERY_KIND, costs_from, put

ON_BOARD = """import micropython
def attempt(call,lock):
 if lock:micropython.heap_lock()
 try:return call()
 except RuntimeError:return 'stale'
 except ValueError:return 'refused'
 except StopIteration:return 'over'
 finally:
  if lock:micropython.heap_unlock()
def slices(p,count,budget):
 for _ in range(count):
  if p.step(budget):return True
 return False"""
EXAMPLES = int(os.environ.get("BITWAVE_EXAMPLES", "3"))  # more make a thorough run
SEEDS = st.integers(0, 1 << 20).map(Random)
MAKERS = {
    "field": "Field(m)",
    "compact": "Field(m,True)",
    "fewest": "TurnPlanner(m)",
    "priced": "TurnPlanner(m,3)",
    "nearest": "Nearest(m)",
    "reach": "Reach(m)",
}


class OnBoard(RuleBasedStateMachine):
    board = None

    def attempt(self, call, lock=True):
        return self.board.eval(f"attempt(lambda:{call},{lock})", 20)


class Searcher(OnBoard):
    name = ""

    @initialize(kind=st.sampled_from(sorted(EVERY_KIND)), random=SEEDS)
    def make(self, kind, random):
        if self.name in ("fewest", "priced") and kind in ("hexagons", "wrap"):
            kind = "grid"
        self.map = EVERY_KIND["maze" if self.name == "compact" else kind](random, 7)
        put(self.board, self.map)
        self.board.run(f"{ON_BOARD}\np={MAKERS[self.name]};a=bytearray(m.vertices)")
        self.query = None  # (start, goals) of the search that has begun
        self.fresh = False  # whether it is over, and the map has not changed since
        self.unannounced = False
        self.reading = None  # the vertices that the generator `i` has yielded
        self.begin(random, True)

    @rule(random=SEEDS, how=st.sampled_from(["method", "method", "drawn", "replaced"]))
    def edit(self, random, how):
        map_, before = self.map, pack(self.map).data
        x, y = map_.xy(vertex := random.randrange(map_.vertices))
        if isinstance(map_, MazeMap):
            side, wall = random.randrange(2), random.randrange(2)
            if (y == map_.height - 1, x == map_.width - 1)[side]:
                return
            (map_.north, map_.east)[side][vertex] = wall
            code = f"m.set_wall({x},{y},{side},{wall})"
        else:
            map_.costs[vertex] = random.choice([0, random.randint(1, map_.max_cost)])
            code = f"m.set_cost({x},{y},{map_.costs[vertex]})"
        data = pack(map_).data
        codes = {"drawn": f"m.data[:]={data}", "replaced": f"m.data=bytearray({data})"}
        self.board.run(codes.get(how, code))
        self.fresh &= data == before and how != "replaced"
        self.unannounced |= how == "drawn" and data != before

    @precondition(lambda self: self.unannounced)
    @rule()
    def announce(self):
        self.board.run("m.mark_changed()")
        self.unannounced = self.fresh = False

    @rule(random=SEEDS, whole=st.booleans())
    def begin(self, random, whole):
        cells = range(self.map.vertices)
        start, goals = random.choice(cells), random.choices(cells, k=random.choice([1, 1, 3]))
        self.board.run(f"g={random.choice([goals, [*map(self.map.xy, goals)]])}")
        if self.name in ("field", "compact"):
            answer = self.attempt("p.flood(g)" if whole else "p.begin(g)")
        else:
            if self.name == "reach":
                goals, whole = goals[:1], True
            call = f"({start},{2**30 - 1 if self.name == 'reach' else 'g'})"
            answer = self.attempt(f"p.{'search' if whole else 'begin'}{call}")
            assert (answer == "refused") == (not self.map.free(start))
        self.query = None if answer == "refused" else (start, goals)
        self.fresh = self.over = whole
        self.unannounced = False
        if self.reading:
            assert self.attempt("next(i)") in ("stale", "over")
        self.reading = None

    @precondition(lambda self: self.query and self.name != "reach")
    @rule(count=st.sampled_from([1, 3, 9999]), budget=st.sampled_from([1, 5]))
    def slices(self, count, budget):
        done = self.attempt(f"slices(p,{count},{budget})")
        if done == "refused":
            assert not self.map.free(self.query[0])
            self.query = None
        assert done or count < 9999
        self.fresh |= done is True and not self.over
        self.over = done is True

    @precondition(lambda self: self.query)
    @rule()
    def read_whole(self):
        start, goals = self.query
        field = self.name in ("field", "compact")
        end = f"{start}" if field else f"{goals[0]}" if self.name == "reach" else ""
        path = self.attempt(f"list(p.path({end}))", False)
        if path == "stale":
            assert self.unannounced or not (field or self.fresh)
            return
        assert all(self.map.free(v) for v in path[:1])
        assert all(v in dict(self.map.arcs(u)) for u, v in pairwise(path))
        assert self.name == "nearest" or not path or path[-1] in goals
        if self.unannounced:
            return
        count = self.attempt(f"p.route(a,{end})")
        assert list(self.board.eval(f"bytes(a[:{count}])")) == path
        cost = self.attempt(f"p.cost({end})" if end else "p.cost")
        if self.name in ("fewest", "priced"):
            prices = (3 * (self.name == "priced"), 1)
            check_turns(self.map, start, goals, None, prices, (cost, self.attempt("p.turns"), path))
        elif not self.map.free(start):
            assert (cost, path) == (None, [])
        else:
            ends = nearest_cells(self.map, start, goals) if self.name == "nearest" else goals
            check_route(self.map, start, [v for v in ends if self.map.free(v)], cost, path)

    @precondition(lambda self: self.query)
    @rule(count=st.integers(1, 3))
    def read_on(self, count):
        start, goals = self.query
        if self.reading is None:
            end = {"field": start, "compact": start, "reach": goals[0]}.get(self.name, "")
            self.board.run(f"i=attempt(lambda:p.path({end}),0)")
            self.reading = []
        for _ in range(count):
            vertex = self.attempt("i if i=='stale' else next(i)")
            if vertex in ("stale", "over"):
                ended = vertex == "over" and self.reading and self.name != "nearest"
                assert not ended or self.reading[-1] in goals
                self.reading = None
                return
            assert self.map.free(vertex)
            assert self.joins(self.reading[-1], vertex) if self.reading else vertex == start
            self.reading.append(vertex)

    def joins(self, u, v):
        """Whether the step is legal. The cell that it leaves may have been blocked."""
        map_ = self.map
        if not map_.free(u):
            map_ = replace(map_, costs=[cost or int(at == u) for at, cost in enumerate(map_.costs)])
        return v in dict(map_.arcs(u))

    @rule(bad=st.sampled_from(["-1", "m.vertices", "None", "(0,-1)", "1.5"]), lock=st.booleans())
    def err(self, bad, lock):
        field = self.name in ("field", "compact")
        call = f"p.next({bad})" if field else f"p.search({bad},0)"
        guarded = f"try:attempt(lambda:{call},{lock})=='refused' or 1/0\nexcept MemoryError:pass"
        self.board.run(guarded)
        if not field:
            self.query = self.reading = None


class Explorer(OnBoard):
    @initialize(random=SEEDS)
    def make(self, random):
        self.world = world = random_maze(random, 6)
        put(self.board, world)
        self.board.provide("Mouse")
        self.board.run(f"{ON_BOARD}\nu=Mouse({world.width},{world.height})")
        self.start, self.goals = 0, world.centre()

    def known(self, unknown):
        """The maze as the mouse has it, with unknown walls taken so."""
        cells = "for y in range(m.height) for x in range(m.width)"
        sides = self.board.eval(f"[[u.has_wall(x,y,h) {cells}] for h in(1,0)]")
        east, north = ([unknown if wall is None else int(wall) for wall in each] for each in sides)
        return replace(self.world, east=east, north=north)

    @rule(count=st.sampled_from([1, 4, 15, 2000]), sensors=st.sampled_from([(0,), (-1, 0, 1)]))
    def explore(self, count, sensors):
        readings = ",".join(
            f"m.has_wall(x,y,u.heading+{side}&3)" if side in sensors else "None"
            for side in (-1, 0, 1)
        )
        self.board.run(
            f"def go():\n for _ in range({count}):\n  x=u.vertex%m.width;y=u.vertex//m.width\n"
            f"  u.sense({readings});h=u.heading;a=u.act()\n  if not a:return 'done'\n"
            "  if a=='forward' and m.has_wall(x,y,h):return 'crash'"
        )
        outcome = self.attempt("go()")
        assert outcome == "done" or (outcome is None and count < 2000)
        if outcome:
            here, certain = self.board.eval("u.vertex,u.certain()")
            hoped = costs_from(self.known(0), [here])
            assert (certain and here == self.start) or not {self.start, *self.goals} <= set(hoped)

    @rule(random=SEEDS, member=st.sampled_from(["goals", "start", "vertex", "xy"]))
    def assign(self, random, member):
        vertex = random.randrange(self.world.vertices)
        self.board.run(f"u.{member}={self.world.xy(vertex) if member == 'xy' else vertex}")
        self.start = vertex if member == "start" else self.start
        self.goals = [vertex] if member == "goals" else self.goals

    @rule(random=SEEDS)
    def tell(self, random):
        """Of a wall that has moved, or that is unknown again."""
        world = self.world
        x, y = world.xy(vertex := random.randrange(world.vertices))
        side, wall = random.randrange(2), random.choice([0, 1, None])
        if (y == world.height - 1, x == world.width - 1)[side]:
            assert self.attempt(f"u.set_wall({x},{y},{side},0)", False) == "refused"
            return
        assert self.attempt(f"u.set_wall({x},{y},{side},{wall})") is None
        if wall is not None:
            self.board.run(f"m.set_wall({x},{y},{side},{wall})")

    @rule()
    def ask(self):
        hoped, proven = self.known(0), self.known(1)
        cost, certain = self.attempt("u.cost()"), self.attempt("u.certain()")
        check_route(proven, self.start, self.goals, cost, self.board.eval("list(u.path())"))
        assert certain == (cost == costs_from(hoped, self.goals).get(self.start))


def run(machine, **members):
    chosen = settings(
        max_examples=EXAMPLES,
        stateful_step_count=25,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(type(machine.__name__, (machine,), members), settings=chosen)


@pytest.mark.parametrize("name", MAKERS)
def test_a_searcher(board, name):
    run(Searcher, board=board, name=name)


def test_a_mouse(board):
    run(Explorer, board=board)
