"""The field against the reference, in each of its three floods."""

from random import Random

import networkx as nx
import pytest

from bitwave_host.benchmarks.flood import seeded_maze
from bitwave_host.maps import GridMap, MazeMap
from bitwave_host.maps.seeded import random_query
from bitwave_host.reference.routes import check_route, digraph
from support import command
from support.robots import EVERY_KIND, allocates, drawn, put, raises


def check_field(board, map_, goals):
    expected = nx.multi_source_dijkstra_path_length(digraph(map_).reverse(), set(goals))
    costs = list(board.stream("f.cost(v) for v in range(m.vertices)", 60))
    assert costs == [expected.get(vertex) for vertex in range(map_.vertices)]


@pytest.mark.parametrize("kind", [*EVERY_KIND, "compact maze"])
def test_every_cell_has_its_least_cost(board, kind):
    random = Random(kind)
    for _ in range(6):
        map_ = EVERY_KIND[kind.removeprefix("compact ")](random, 9)
        put(board, map_)
        board.run(f"f=Field(m,{'compact' in kind})")
        for _ in range(2):
            start, goals = random_query(random, map_)
            board.run(f"f.flood({goals if len(goals) > 1 else goals[0]})")
            check_field(board, map_, goals)
            cost, path = board.eval(f"f.cost({start}),list(f.path({start}))")
            check_route(map_, start, goals, cost, path)
            assert board.eval(f"f.next({start})") == (path[1] if cost else None)


@pytest.mark.parametrize("count", [9, 14, 40])
def test_a_front_wider_than_the_queue_loses_nothing(board, count):
    random = Random(count)
    strip = GridMap(60, 4, [int(random.random() > 0.1) for _ in range(240)])  # has 16 places
    goals = random.sample([v for v in range(240) if strip.free(v)], count)
    put(board, strip)
    board.run(f"f=Field(m);f.begin({goals})\nwhile not f.step(7):pass")
    check_field(board, strip, goals)


@pytest.mark.parametrize("compact", [False, True])
def test_walls_that_come_and_go_are_followed(board, compact):
    random = Random(3)
    maze = MazeMap(11, 4, [0] * 44, [0] * 44)
    put(board, maze)
    board.run(f"f=Field(m,{compact});f.flood((0,43))")
    for turn in range(6):
        for _ in range(14):
            x, y, side, wall = (
                random.randrange(10),
                random.randrange(3),
                *random.choices([0, 1], k=2),
            )
            (maze.east if side else maze.north)[y * 11 + x] = wall
            board.run(f"m.set_wall({x},{y},{side},{wall})")
        if turn % 2:  # otherwise the first query has to notice
            board.run("f.flood((0,43))")
        check_field(board, maze, [0, 43])


@pytest.mark.brief
def test_blocking_a_cell_reroutes_and_can_cut_off(board):
    put(board, drawn("...", "...", "..."))
    board.run("f=Field(m);f.flood(2)")
    assert board.eval("f.cost(0)") == 2
    board.run("m.block(1,0)")
    assert board.eval("f.next(0),f.cost(0),f.cost(1),f.next(1)") == (3, 4, None, None)
    board.run("i=f.path(0);next(i);m.block(0,1)")
    assert raises(board, "next(i)", "RuntimeError", "cut off")
    board.run("m.block(2,0)")
    assert board.eval("f.cost(5),list(f.path(2))") == (None, [])


def test_it_goes_straight_on_and_north_is_up_as_drawn(board):
    put(board, drawn("...", "...", "..."))
    board.run("f=Field(m);f.flood(2)")
    assert board.eval("f.next(4,3),f.next(4,7),f.next(4,4) in(1,5)") == (5, 1, True)
    assert board.eval("[f.heading(4,h) for h in range(4)],f.heading(2)") == ([0, 1, 1, 0], None)
    assert board.eval("list(f.path(6,0)),list(f.path(6,1))") == ([6, 3, 0, 1, 2], [6, 7, 8, 5, 2])
    board.run("f=Field(Maze(3,3));f.flood(8)")
    assert board.eval("[f.heading(4,h) for h in range(4)]") == [0, 1, 1, 0]
    board.run("f=Field(Grid(3,3,True));f.flood(4)")
    assert board.eval("[f.heading(v) for v in range(9)]") == [5, 2, 6, 1, None, 3, 4, 0, 7]


@pytest.mark.parametrize("maker", ["Maze(3,3)", "Grid(3,3)", "Grid(3,3,True)"])
def test_bad_arguments_are_named_and_the_field_survives(board, maker):
    put(board, drawn("."))
    board.run(f"f=Field({maker})")
    assert raises(board, "f.next(0)", "RuntimeError", "flood it first")
    board.run("g=[1];f.flood(goals=g)")
    for goals in ("9", "-1", "[0,9]", "(1.0,)", "None", "'a'", "[2**64]", "[]"):
        assert raises(board, f"f.flood({goals})", "ValueError", "goal")
        assert board.eval("f.next(0)") == 1
    assert raises(board, "g[0]=9;f.flood(g)", "ValueError", "goal")
    assert raises(board, "f.flood(range(1,3));f.next(9)", "ValueError", "vertex")
    assert raises(board, "f.next(0,-1)", "ValueError", "previous")
    assert raises(board, "f.heading(0,8)", "ValueError", "heading")
    assert raises(board, "f.step(0)", "ValueError", "budget")
    assert raises(board, "Field([])", "TypeError", "Grid or Maze")


def test_costs_beyond_a_small_integer_are_refused_only_when_they_come(board):
    put(board, drawn("."))
    board.run("m=Grid(3,3,True,'cut',(8000,9000),65535);f=Field(m);f.flood(0)")
    assert board.eval("f.cost(8),TurnPlanner(m,5,1000).search(0,2)") == (18000, 16_000_000)
    assert raises(board, "m.set_cost(1,1,65535);f.cost(8)", "OverflowError", "2**30")
    assert raises(board, "TurnPlanner(m,5,1000).search(0,4)", "OverflowError", "2**30")
    assert board.eval("m.unblock(1,1),f.cost(8)") == (None, 18000)
    board.run("m=Grid(60,1,True,max_cost=65535)\nfor x in range(60):m.set_cost(x,0,65535)")
    assert raises(board, "Field(m).flood(0)", "OverflowError", "2**30")


@pytest.mark.parametrize("maker", ["Maze(8,8)", "Maze(8,8),1", "Grid(8,8)", "Grid(8,8,True)"])
def test_nothing_allocates(micropython, maker):
    put(micropython, drawn("."))
    micropython.run(f"f=Field({maker});m=f.graph;g=[7,56]")
    edit = "m.set_wall(3,3,0)" if "Maze" in maker else "m.block(3,3)"
    body = f"{edit}\nfor v in w:pass\nf.flood(63)\nf.next(0,1)\nf.flood(g)\nf.heading(9,1)\n"
    body += "f.flood(c)\nf.cost((0,0))\nf.route(a,0)"
    assert not allocates(micropython, body, "f.flood(9);w=f.path(0);c=[(7,7)];a=bytearray(20)")
    assert allocates(micropython, "f.path(0)")


def test_a_cell_takes_two_bits(micropython):
    put(micropython, GridMap(128, 128, [1] * 128**2))
    assert micropython.make("f", "Field(m)") <= 128**2 // 4 + 2048 + 1024  # labels, queue, objects


def test_the_benchmark_takes_the_mazes_among_its_paths(tmp_path, monkeypatch):
    monkeypatch.setattr("bitwave_host.benchmarks.flood._ROUNDS", 2)
    maze = seeded_maze(Random(1), 16)
    assert nx.is_strongly_connected(digraph(maze))
    rows = ["o" + "---o" * 16, *["|" + " " * 63 + "|", "o" + "   o" * 16] * 16]
    (tmp_path / "open.txt").write_text("\n".join([*rows[:-1], rows[0]]))
    (tmp_path / "notes.txt").write_text("no map")
    result = command("bench", "--suite", "flood", tmp_path, "--json")
    (row,) = result.json["suites"]["flood"]["rows"]
    assert (row["job"], row["baseline"]) == ("open.txt", "list flood, native")
    assert 0 < row["working_bytes"] < row["baseline_bytes"]
    result = command("bench", "--suite", "micromouse", tmp_path, "--json")
    jobs = [row["job"].split(",")[0] for row in result.json["suites"]["micromouse"]["rows"]]
    assert jobs == ["next", "cost", "set_wall", "sense and act"]
