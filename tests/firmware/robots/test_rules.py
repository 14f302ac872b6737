"""Field and Reach for big units and with occupied ends, against the reference."""

from random import Random

import pytest

from bitwave_host.reference.routes import check_route
from bitwave_host.reference.rules import under_rules
from support.robots import EVERY_KIND, allocates, costs_from, drawn, put, raises

GRIDS = ["grid", "terrain", "diagonal", "wrap"]


def cases(board, kind):
    """Seeded maps with a start and goals, each before and after an edit."""
    random = Random(kind)
    for _ in range(4):
        map_ = EVERY_KIND[kind](random, 9)
        put(board, map_)
        for again in (False, True):
            yield map_, again, *random.choices(range(map_.vertices), k=3)
            vertex = random.randrange(map_.vertices)
            map_.costs[vertex] = int(not map_.costs[vertex])
            board.run(f"m.set_cost(*m.xy({vertex}),{map_.costs[vertex]})")


@pytest.mark.parametrize("kind", GRIDS)
@pytest.mark.parametrize("rules", [(True, 1), (False, 2)])
def test_a_field(board, kind, rules):
    for map_, again, start, *goals in cases(board, kind):
        if not again:
            board.run(f"f=Field(m,False,*{rules});a=bytearray(99);g={goals};f.flood(g)")
        goals = board.eval("g")
        ruled = under_rules(map_, start, goals, *rules)
        cost, path, count = board.eval(f"f.cost({start}),list(f.path({start})),f.route(a,{start})")
        assert board.eval(f"list(a[:{count}]),f.next({start})") == (path, [*path, None, None][1])
        if ruled.free(start):
            check_route(ruled, start, list(filter(ruled.free, goals)), cost, path)
        else:
            assert (cost, path) == (None, [])


@pytest.mark.parametrize("kind", GRIDS)
@pytest.mark.parametrize("rules", [(True, 1), (False, 2), (True, 2)])
def test_a_range(board, kind, rules):
    for map_, again, start, goal, _ in cases(board, kind):
        board.run("pass" if again else f"p=Reach(m,*{rules})")
        ruled = under_rules(map_, start, [], *rules)
        if not ruled.free(start):
            assert raises(board, f"p.search({start},9)", "ValueError", "wall")
            continue
        costs = costs_from(ruled, [start])
        assert board.eval(f"p.search({start},2**29)") == len(costs)
        assert {map_.vertex(x, y): cost for x, y, cost in board.stream("p.cells()")} == costs
        check_route(ruled, start, [goal], *board.eval(f"p.cost({goal}),list(p.path({goal}))"))


def test_what_is_refused_and_that_nothing_allocates(micropython):
    put(micropython, drawn("#...", "....", "...#"))
    assert raises(micropython, "Field(m,open_ends=True,size=2)", "ValueError", "not both")
    assert raises(micropython, "Field(Maze(3,3),size=2)", "ValueError", "Grid of squares")
    assert raises(micropython, "Reach(HexGrid(3,3),size=2)", "ValueError", "Grid of squares")
    micropython.run("f=Field(m,open_ends=True);p=Reach(m,True,2)")
    body = "f.flood(11)\nf.next(0)\nf.cost(0)\nf.route(a,0)\np.search(0,3)\np.route(a,1)"
    assert not allocates(micropython, body, "a=bytearray(9)")
