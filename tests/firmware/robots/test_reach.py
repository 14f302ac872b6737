"""A unit's range against the reference."""

from random import Random

import pytest

from bitwave_host.maps.seeded import random_query
from bitwave_host.reference.routes import check_route
from support.robots import EVERY_KIND, allocates, costs_from, drawn, put, raises
from support.work import work


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_every_cell_within_the_budget_has_its_cost_and_route(board, kind):
    random = Random(kind)
    for side in (5, 9, 22):
        map_ = EVERY_KIND[kind](random, side)
        put(board, map_)
        board.run("p=Reach(m);a=array('H',range(m.vertices))")
        for _ in range(2):
            start, (goal, *_) = random_query(random, map_)
            costs = costs_from(map_, [start])
            budget = random.choice([*costs.values(), costs.get(goal, 2**30 - 1)])
            within = sorted((*map_.xy(v), cost) for v, cost in costs.items() if cost <= budget)
            assert board.eval(f"p.search({map_.xy(start)},{budget})") == len(within)
            assert sorted(board.stream("p.cells()")) == within
            cost, path, count = board.eval(f"p.cost({goal}),list(p.path({goal})),p.route(a,{goal})")
            assert board.eval(f"list(a[:{count}])") == path
            if costs.get(goal, 2**30) <= budget:
                check_route(map_, start, [goal], cost, path)
            else:
                assert (cost, path) == (None, [])


@pytest.mark.brief
def test_routes_can_be_asked_for_while_the_cells_are_read(board):
    put(board, drawn("...", "##."))
    board.run("p=Reach(m);p.search((0,0),3)")
    found = board.eval("[(cost,list(p.path((x,y)))) for x,y,cost in p.cells()]")
    assert found == [(0, [0]), (1, [0, 1]), (2, [0, 1, 2]), (3, [0, 1, 2, 5])]
    board.run("for x,y,_ in p.cells():m.block(x,y)")
    assert board.eval("[m.cost(x,0) for x in range(3)],m.cost(2,1)") == ([0, 0, 0], 0)


def test_misuse_is_named(board):
    put(board, drawn("...", "##."))
    board.run("p=Reach(m)")
    for code, kind, words in [
        ("list(p.cells())", "RuntimeError", "no search"),
        ("p.search(3,1)", "ValueError", "wall"),
        ("p.search((3,0),1)", "ValueError", "x must"),
        ("p.search(0,-1)", "ValueError", "budget"),
        ("p.search(0,2.5)", "ValueError", "budget"),
        ("p.cost(0)", "RuntimeError", "no search"),
        ("p.search(0,9);p.path(6)", "ValueError", "goal"),
        ("p.route(bytearray(3),5)", "ValueError", "4 items"),
        ("i=p.cells();p.search(1,9);next(i)", "RuntimeError", "out of date"),
        ("i=p.cells();next(i);next(p.cells());next(i)", "RuntimeError", "out of date"),
        ("i=p.path(5);next(i);m.block(2,0);next(i)", "RuntimeError", "out of date"),
        ("list(p.cells())", "RuntimeError", "out of date"),
        ("p.graph=m", "AttributeError", ""),
        ("Reach([])", "TypeError", "Grid or Maze"),
    ]:
        assert raises(board, code, kind, words)


@pytest.mark.parametrize("maker", ["Maze(9,9)", "Grid(9,9,True,max_cost=3)", "HexGrid(9,9)"])
def test_nothing_allocates(micropython, maker):
    put(micropython, drawn("."))
    micropython.run(f"p=Reach({maker})")
    body = "p.search(0,9999)\np.search((4,4),2000)\np.cost((4,5))\np.route(a,(4,5))"
    assert not allocates(micropython, body, "a=bytearray(9)")


def test_the_work_does_not_grow_with_the_map():
    def counts(side):
        job = "p.search((99,99),3);list(p.cells())"
        return work(drawn("."), f"p=b.Reach(b.Grid({side},{side}));{job}", job)

    assert counts(256) == counts(4096)
