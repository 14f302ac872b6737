"""Sight and smoothing against exact geometry."""

import math
from fractions import Fraction
from itertools import pairwise
from random import Random

import pytest

from bitwave_host.maps import FREE_SIDES, MazeMap
from bitwave_host.maps.seeded import random_query
from support.robots import KINDS, TILINGS, drawn, put, raises

SQUARES = KINDS | {"equal diagonals": TILINGS["equal diagonals"]}


def pieces(a, b):
    """The cells along a segment, each with its share of the length."""
    cuts = {Fraction(0), Fraction(1)}
    for gap in (abs(b[0] - a[0]), abs(b[1] - a[1])):
        cuts |= {Fraction(2 * k + 1, 2 * gap) for k in range(gap)}
    for t0, t1 in pairwise(sorted(cuts)):
        yield tuple(round(p + (q - p) * (t0 + t1) / 2) for p, q in zip(a, b, strict=True)), t1 - t0


def clear(map_, a, b):
    def joined(p, q):
        return map_.vertex(*q) in dict(map_.arcs(map_.vertex(*p)))

    def passes(p, q):
        sides = (p[0], q[1]), (q[0], p[1])
        if p in sides:
            return joined(p, q)
        if isinstance(map_, MazeMap):
            return all(joined(p, side) and joined(side, q) for side in sides)
        needed = FREE_SIDES[map_.corners] if map_.diagonal else 2
        return sum(map_.free(map_.vertex(*side)) for side in sides) >= needed

    cells = [cell for cell, _ in pieces(a, b)]
    free = all(map_.free(map_.vertex(*cell)) for cell in cells)
    return free and all(passes(p, q) for p, q in pairwise(cells))


def price(map_, points):
    """Length times terrain, along the lines."""
    costs = getattr(map_, "costs", [1] * map_.vertices)
    lines = ((math.dist(a, b), pieces(a, b)) for a, b in pairwise(points))
    return sum(n * share * costs[map_.vertex(*cell)] for n, each in lines for cell, share in each)


@pytest.mark.parametrize("kind", SQUARES)
def test_sight_is_that_of_the_exact_line(board, kind):
    random = Random(kind)
    answers = set()
    for _ in range(8):
        map_ = SQUARES[kind](random, 9)
        put(board, map_)
        ends = [[map_.xy(random.randrange(map_.vertices)) for _ in "ab"] for _ in range(20)]
        seen = board.eval(f"[Grid.sees(m,a,b) for a,b in {ends}]")
        assert seen == [clear(map_, a, b) for a, b in ends]
        answers.update(seen)
    assert answers == {False, True}


@pytest.mark.parametrize("kind", SQUARES)
def test_waypoints_see_each_other_and_cost_no_more(board, kind):
    random = Random(kind)
    for _ in range(10):
        map_ = SQUARES[kind](random, 13)
        put(board, map_)
        start, goals = random_query(random, map_)
        board.run(f"f=Field(m);f.flood({goals[0]})")
        path, points = board.eval(f"list(f.cells({start})),list(smooth(m,f.cells({start})))")
        assert points == [cell for cell in path if cell in points]
        assert points[:1] + points[-1:] == path[:1] + path[-1:]
        assert all(clear(map_, a, b) for a, b in pairwise(points))
        assert price(map_, points) <= price(map_, path) + 1e-9


@pytest.mark.brief
def test_it_straightens_what_it_can(board):
    put(board, drawn("....", "....", "..#.", "..#."))
    assert board.eval("list(smooth(m,[0,1,5,6,7])),list(smooth(m,[0])),list(smooth(m,[]))") == (
        [0, 7],
        [0],
        [],
    )
    assert board.eval("list(smooth(m,[12,8,9,5,6,7,11,15]))") == [12, 5, 7, 15]
    assert board.eval("list(smooth(m,[10,6,2,1,0])),list(smooth(m,[4,5,6,10]))") == (
        [10, 6, 0],
        [4, 6, 10],
    )
    board.run("m=Grid(5,3,max_cost=9);m.fill(1,1,3,1,9);m.set_cost(2,2,2)")
    assert board.eval("list(smooth(m,[5,0,1,2,3,4,9]))") == [5, 1, 4, 9]  # round the swamp
    assert board.eval("list(smooth(m,[10,11,12,13,14]))") == [10, 14]


def test_no_route_has_no_waypoints_moves_or_corners(board):
    put(board, drawn(".#."))
    assert board.eval("[list(read(m,None)) for read in(smooth,moves,corners)]") == [[], [], []]


def test_misuse_is_named(board):
    put(board, drawn(".#."))
    assert raises(board, "list(smooth(m,[0,1,2]))", "ValueError", "wall")
    assert raises(board, "list(smooth(m,[0,2]))", "ValueError", "wall")
    assert raises(board, "list(smooth(m,[3]))", "ValueError", "vertex")
    assert raises(board, "m.sees(0,(3,0))", "ValueError", "x must")
    for maker in ("HexGrid(3,3)", "Grid(3,3,wrap='x')"):
        for code in (
            "%s.sees(0,1)",
            "list(smooth(%s,[0]))",
            "list(moves(%s,[0]))",
            "TurnPlanner(%s)",
        ):
            assert raises(board, code % maker, "TypeError", "hexagons or wrap")
    assert raises(board, "f=Field(HexGrid(3,3));f.flood(0);f.heading(1)", "TypeError", "hexagons")
