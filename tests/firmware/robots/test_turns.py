"""Turns, nearest, moves and corners against the reference, on the board and from `solve`."""

from fractions import Fraction
from random import Random

import pytest

from bitwave_host.errors import Disagreement
from bitwave_host.jobs.steering import Steering, get_near, mind_turns
from bitwave_host.maps.seeded import random_query
from bitwave_host.reference.headings import HEADINGS, corners_along, moves_along
from bitwave_host.reference.routes import check_route
from bitwave_host.reference.steering import check_nearest, check_turns, nearest_cells
from support import command
from support.robots import (
    EVERY_KIND,
    KINDS,
    allocates,
    costs_from,
    drawn,
    put,
    raises,
)

WALLED_IN = ("....", ".##.", ".#.#", ".##.")
SEARCHERS = ["TurnPlanner(m)", "TurnPlanner(m,3)", "Nearest(m)"]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("priced", [False, True])
def test_turns_equal_dijkstra_over_cell_and_heading(board, kind, priced):
    random = Random(f"{kind} {priced}")
    for _ in range(5):
        map_ = KINDS[kind](random, 8 if priced else 12)
        put(board, map_)
        for _ in range(2):
            heading = random.choice([None, *HEADINGS[: 8 if kind == "diagonal" else 4]])
            price = Fraction(random.choice(["0.5", "1", "2", "7"])) if priced else None
            start, goals = random_query(random, map_)
            steering = Steering(turn_cost=price, heading=heading)
            path = mind_turns(board, map_, start, goals, steering).route.path
            facing = steering.facing
            assert board.eval(f"list(moves(m,p.path(),{facing})),list(corners(m,p.path()))") == (
                moves_along(map_, path, facing),
                corners_along(map_, path),
            )


@pytest.mark.parametrize("kind", KINDS)
def test_nearest_equals_the_reference(board, kind):
    random = Random(kind)
    reached = set()
    runs = 0
    while runs < 6 or len(reached) < 2:
        runs += 1
        map_ = KINDS[kind](random, 9)
        put(board, map_)
        start, goals = random_query(random, map_)
        goals = [random.randrange(map_.vertices) for _ in goals[:2]]  # walls among them
        reached.add(get_near(board, map_, start, goals).reached)
        assert runs < 60


def test_nearest_on_a_walled_in_goal(board):
    put(board, drawn(*WALLED_IN))
    board.run("p=Nearest(m)")
    assert board.eval("p.search(0,15),m.xy(p.end),p.reached") == (4, (3, 1), False)
    assert board.eval("p.search(0,12),m.xy(p.end),p.reached") == (3, (0, 3), True)
    # The wall at 1,1 is as near to 1,0 as to 0,1: the cheaper one wins.
    assert board.eval("p.search(3,5),p.end,p.search(12,5),p.end") == (2, 1, 2, 4)


def test_nearest_overflows_only_at_a_distance_that_does(micropython):
    put(micropython, drawn("."))
    micropython.run("m=Grid(40000,1);m.block(3,0);p=Nearest(m)")
    assert raises(micropython, "p.search(0,32769)", "OverflowError", "2**30")
    assert micropython.eval("p.search(0,32768),p.end,p.search(39000,39999)") == (2, 2, 999)


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_nearest_to_many_goals_out_of_reach(board, kind):
    random = Random(kind)
    for _ in range(8):
        map_ = EVERY_KIND[kind](random, 12)
        start, _ = random_query(random, map_)
        beyond = sorted(set(range(map_.vertices)) - set(costs_from(map_, [start])))
        if beyond:
            put(board, map_)
            goals = random.choices(beyond, k=random.choice([1, 2, 9]))
            board.run(f"p=Nearest(m);p.search({start},{[map_.xy(goal) for goal in goals]})")
            cost, path = board.eval("p.cost,list(p.path())")
            check_route(map_, start, nearest_cells(map_, start, goals), cost, path)


@pytest.mark.brief
def test_an_empty_grid_takes_one_turn(board):
    put(board, drawn(*["......"] * 5))
    board.run("p=TurnPlanner(m)")
    assert board.eval("p.search(0,29),p.turns,p.end") == (9, 1, 29)
    for heading, moves in enumerate([["right", 5, "right", 4], [5, "right", 4], [4, "left", 5]]):
        assert board.eval(f"p.search(0,29,{heading}),list(moves(m,p.path(),{heading}))") == (
            9,
            moves,
        )
    assert board.eval("list(corners(m,p.path()))") == [0, 24, 29]
    assert board.eval("p.search(1,0,1),p.turns,list(moves(m,p.path(),1))") == (1, 2, ["back", 1])
    assert board.eval("p.search(7,7,1),p.turns,list(corners(m,p.path()))") == (0, 0, [7])


def test_left_and_right_are_as_drawn(board):
    put(board, drawn("..", ".."))
    assert board.eval("list(moves(Maze(2,2),[0,2,3],0))") == [1, "right", 1]
    assert board.eval("list(moves(m,[2,0,1],0))") == [1, "right", 1]
    turns = board.eval("list(moves(Grid(2,2,True),[2,1,0],0))")
    assert turns == ["half right", 1, "sharp left", 1]
    assert raises(board, "list(moves(Grid(3,3),[2,3]))", "ValueError", "not neighbours")
    assert raises(board, "list(corners(m,[0,4]))", "ValueError", "vertex")
    assert raises(board, "list(moves(m,[0],4))", "ValueError", "heading")


@pytest.mark.parametrize("maker", SEARCHERS)
def test_a_change_at_any_moment_restarts_the_search(board, maker):
    put(board, drawn("....", "....", "...."))
    board.run(f"p={maker}")
    expected = 5 + 6 * ("3" in maker)
    for slices in range(0, 40, 3):
        board.run("m.unblock(1,0);p.begin(0,3)")
        if board.eval(f"any([p.step(1) for _ in range({slices})])"):
            break
        board.run("m.block(1,0)\nwhile not p.step(1):pass")
        assert board.eval("p.cost,1 in list(p.path())") == (expected, False)
    assert slices > 6


@pytest.mark.parametrize("maker", SEARCHERS)
def test_misuse_is_named(board, maker):
    put(board, drawn(".#", ".."))
    board.run(f"p={maker}")
    assert raises(board, "p.step()", "RuntimeError", "no search")
    for arguments, words in [
        ("1,0", "wall"),
        ("4,0", "start"),
        ("0,4", "goal"),
        ("0,3,4", "heading"),
    ]:
        assert raises(board, f"p.search({arguments})", "ValueError", words)
        assert raises(board, "list(p.path())", "RuntimeError", "no search")
    for change in ("p.search(3,0)", "m.block(0,1)"):
        board.run(f"p.search(0,3);i=p.path();next(i);{change}")
        assert raises(board, "next(i)", "RuntimeError", "out of date")
    assert raises(board, "TurnPlanner(m,-1)", "ValueError", "turn_cost")
    assert raises(board, "TurnPlanner(m,0,2)", "ValueError", "step_cost")
    assert raises(board, maker.replace("(m", "(3"), "TypeError", "Grid or Maze")


@pytest.mark.parametrize("maker", SEARCHERS)
@pytest.mark.parametrize("diagonal", [False, True])
def test_nothing_allocates(micropython, maker, diagonal):
    put(micropython, drawn(*WALLED_IN, diagonal=diagonal))
    micropython.run(f"p={maker}")
    body = "p.search(0,15)\np.search((0,3),g)\np.search((0,3),(3,1),1)\np.route(a)"
    assert not allocates(micropython, body, "a=bytearray(9);g=[(3,3),(2,2)]")
    body = "for v in a:pass\nfor v in b:pass"
    assert not allocates(micropython, body, "a=moves(m,p.path(),1);b=corners(m,p.path())")


def test_the_reference_catches_wrong_answers():
    grid = drawn("...", "...")
    check_turns(grid, 0, [5], 1, (0, 1), (3, 1, [0, 1, 2, 5]))
    for answer in [(3, 2, [0, 1, 4, 5]), (3, 0, [0, 1, 2, 5]), (None, None, [])]:
        with pytest.raises(Disagreement):
            check_turns(grid, 0, [5], 1, (0, 1), answer)
    for answer in [(3, False, [0, 4, 8, 12]), (4, True, [0, 1, 2, 3, 7])]:
        with pytest.raises(Disagreement):
            check_nearest(drawn(*WALLED_IN), 0, [15], answer)


@pytest.fixture
def solve(tmp_path):
    def run(rows, options):
        (tmp_path / "map.txt").write_text("\n".join(rows))
        return command("solve", tmp_path / "map.txt", "--from", "0,0", *options.split())

    return run


def test_solve_nearest_says_where_it_ends(solve):
    result = solve(WALLED_IN, "--to 3,3 --nearest")
    assert result.status == 0
    assert "cannot be reached: the route ends nearest to it, on 3,1" in result.out
    found = solve(WALLED_IN, "--to 2,3 --nearest --heading south --moves --json").json
    assert (found["reached"], found["end"], found["moves"]) == (False, [0, 3], ["forward 3"])


def test_solve_trades_length_for_turns(solve):
    rows = ("......", "..###.", "#..##.", "##..#.", "###...")
    shortest = solve(rows, "--to 3,4 --fewest-turns --json").json
    assert (shortest["cost"], shortest["turns"], shortest["verified"]) == (7, 5, True)
    cheapest = solve(rows, "--to 3,4 --turn-cost 1.75 --moves --json").json
    assert (cheapest["cost"], cheapest["length"], cheapest["turns"]) == (14.5, 11, 2)
    assert cheapest["moves"] == ["forward 5", "right", "forward 4", "right", "forward 2"]
    assert cheapest["corners"] == [[0, 0], [5, 0], [5, 4], [3, 4]]


def test_solve_gives_moves_of_any_planner_and_no_route(solve):
    assert "moves: forward 3, right, forward 1\n" in solve(WALLED_IN, "--to 3,1 --moves").out
    result = solve(WALLED_IN, "--to 3,3 --turn-cost 1 --moves --json")
    assert (result.status, result.json["cost"], result.json["moves"]) == (1, None, [])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--turn-cost -1", "not a number"),
        ("--turn-cost 0.00001", "decimals"),
        ("--turn-cost 1 --fewest-turns", "give one"),
        ("--heading north-east", "--diagonal"),
        ("--nearest --algorithm a4", "--algorithm"),
    ],
)
def test_solve_refuses(solve, options, words):
    assert solve(WALLED_IN, f"--to 3,1 {options}").refused(2, words)
