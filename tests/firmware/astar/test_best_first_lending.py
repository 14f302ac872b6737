"""Routes of the default planner whose queue has borrowed from its trail."""

from dataclasses import replace
from random import Random

import pytest

from bitwave_host.build.cpython import Firmware
from bitwave_host.device.link import BoardException
from bitwave_host.reference.routes import check_route, least_cost
from support import planner_on
from support.tilings import on_device
from support.work import scattered

ROUGH = scattered(24, 0.1, 255, True)
LAST = ROUGH.vertices - 1
LOCKED = """import array,micropython
r=array.array('H',range(99))
def f():
 micropython.heap_lock()
 try:return p.route(r)
 finally:micropython.heap_unlock()"""
WAVES = "p._state[68]"  # since the search


@pytest.fixture
def cramped(micropython):
    """A board with a planner whose route takes several waves, and that route."""
    planner_on(micropython, ROUGH, front=1)
    cost, route, waves = micropython.eval(f"p.search(0,{LAST}),list(p.path()),{WAVES}")
    check_route(ROUGH, 0, [LAST], cost, route)
    assert waves
    return micropython, route


@pytest.mark.parametrize(
    ("rules", "most"),
    [({"wrap": "xy"}, most) for most in (9, 60, 60000)]
    + [({"layout": "odd-q"}, most) for most in (3, 100)]
    + [({"diagonal": True}, most) for most in (1, 255)],
    ids=str,
)
def test_every_form_of_entry_against_the_reference(opened, rules, most):
    map_ = replace(scattered(48, 0.1, most), **rules)
    route = planner_on(opened("viper"), map_, front=1).route(0, [1700])
    check_route(map_, 0, [1700], route.cost, route.path)


def test_readers_may_take_turns(cramped):
    board, _ = cramped
    board.run("a=p.path();first=[next(a),next(a)];list(p.path());b=p.path();second=[next(b)]")
    board.run("for v in a:first.append(v);second+=[w for _,w in zip('..',b)]\nsecond+=list(b)")
    for route in board.eval("first,second"):
        check_route(ROUGH, 0, [LAST], board.eval("p.step() and p.cost"), route)


def test_cells_that_were_handed_out_may_be_blocked(cramped):
    board, _ = cramped
    route = board.eval("[m.block(*m.xy(v)) or v for v in p.path()]")
    check_route(ROUGH, 0, [LAST], board.eval("p.cost"), route)


def test_a_wall_ahead_is_an_error_and_the_next_search_is_sound(cramped):
    board, route = cramped
    board.run(f"p.search(0,{LAST});a=p.path();next(a);[m.block(x,22) for x in range(24)]")
    with pytest.raises(BoardException, match="out of date"):
        board.eval("list(a)")
    assert board.eval(f"p.search(0,{LAST}),p.search(0,{route[1]})>0") == (None, True)


def test_reading_the_route_allocates_nothing(cramped):
    board, _ = cramped
    board.run(LOCKED)
    count = board.eval("f()")
    check_route(ROUGH, 0, [LAST], *board.eval(f"p.cost,list(r)[:{count}]"))


@pytest.mark.parametrize(
    "rules", [{"wrap": "xy"}, {"layout": "odd-q"}, {"diagonal": True}], ids=str
)
def test_without_views_of_an_array_a_lost_front_is_recovered(rules):
    firmware = Firmware(checked=True)
    firmware.builtins["memoryview"] = object
    map_ = replace(scattered(18, 0, 5), **rules)
    planner = firmware.package.Planner(on_device(firmware.package, map_), front=1)
    floor = planner._engine._FLOOR
    planner._state[floor] = 0
    check_route(map_, 0, [171], planner.search(0, 171), [*planner.path()])
    assert planner._state[floor]


@pytest.mark.parametrize("rules", [{}, {"corners": "squeeze"}, {"wrap": "x"}], ids=str)
def test_a_bound_of_just_the_cost_changes_nothing(opened, rules):
    """A wall is closed like a cell, and the walk that recovers a front must not count it in."""
    board, map_ = opened("viper"), replace(scattered(16, 0.15, 255, True), **rules)
    planner_on(board, map_, front=1)
    random, free = Random(1), [*filter(map_.free, range(map_.vertices))]
    for _ in range(60):
        start, *goals = random.sample(free, 4)
        if cost := least_cost(map_, start, goals):
            board.run(f"p=Planner(m,front=1,bound={cost})")
            found = board.eval(f"p.search({start},{goals}),list(p.path())")
            check_route(map_, start, goals, *found)
