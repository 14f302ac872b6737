"""Each way in which a route once went wrong, in every class that could have it."""

import pytest

from support.robots import drawn, put, raises

SEARCHERS = ["TurnPlanner(m)", "TurnPlanner(m,3)", "Nearest(m)"]
# How each class searches from 0 to 7, and its arguments to `path`.
READERS = {
    **dict.fromkeys(SEARCHERS, ("p.search(0,7)", "")),
    "Field(m)": ("p.flood(7)", "0"),
    "Reach(m)": ("p.search(0,99)", "7"),
    "Field(m,open_ends=True)": ("p.flood(7)", "0"),
    "Reach(m,open_ends=True)": ("p.search(0,99)", "7"),
}


@pytest.mark.parametrize("maker", READERS)
def test_no_step_leads_into_a_wall_that_came_later(board, maker):
    search, end = READERS[maker]
    for wall in ("m.block(5,0)", "m.data[0]=32"):
        put(board, drawn("........"))
        board.run(f"p={maker};{search};i=p.path({end});next(i);next(i);{wall};g=[]")
        assert raises(board, "for v in i:g.append(v)", "RuntimeError", "route")
        assert 5 not in board.eval("g")


@pytest.mark.parametrize("maker", READERS)
def test_cells_that_were_handed_out_may_be_blocked(board, maker):
    search, end = READERS[maker]
    put(board, drawn("........", "########"))
    board.run(f"p={maker};{search}")
    assert board.eval(f"[m.block(v,0) or v for v in p.path({end})]") == list(range(8))


@pytest.mark.parametrize("maker", READERS)
def test_a_route_is_read_three_ways_and_belongs_to_its_search(board, maker):
    search, end = READERS[maker]
    put(board, drawn("........", *["########"] * 40))
    board.run(f"p={maker};{search};a=array('H',[17]*9);i=p.path({end})")
    assert board.eval(f"p.route(a,{end}),list(a)") == (8, [*range(8), 17])
    if "Reach" not in maker:
        assert board.eval(f"list(p.cells({end}))") == [(x, 0) for x in range(8)]
    assert raises(board, f"p.route(a[:7],{end})", "ValueError", "8 items")
    assert raises(board, f"p.route(array('B',[0]*9),{end})", "ValueError", "cannot hold")
    assert raises(board, "p.graph=m", "AttributeError", "")
    board.run(search.replace("(0,", "(2,").replace("7", "3"))
    assert raises(board, "next(i)", "RuntimeError", "out of date")


@pytest.mark.parametrize("maker", [*SEARCHERS, "Field(m)"])
def test_walls_drawn_between_slices_are_gone_round(board, maker):
    put(board, drawn(*["................"] * 4))
    field = maker == "Field(m)"
    board.run(f"p={maker};p.begin({'' if field else '0,'}15)\nfor _ in range(3):p.step(10)")
    board.run("m.data[1]=m.data[3]=m.data[5]=16\nwhile not p.step(10):m.unblock(0,0)")
    path = board.eval(f"list(p.path({'0' * field}))")
    assert len(path) == 22 and not {12, 28, 44} & set(path)


@pytest.mark.parametrize("maker", READERS)
def test_a_cost_above_max_cost_is_named(board, maker):
    put(board, drawn("."))
    board.run(f"m=Grid(8,1,max_cost=4);p={maker};m.data[1]=14")
    search = READERS[maker][0] if maker != "TurnPlanner(m,3)" else "m.mark_changed()"
    assert raises(board, search, "ValueError", "max_cost")


@pytest.mark.parametrize("maker", SEARCHERS)
def test_an_ordinary_cost_map_is_not_refused_and_results_are_read_only(board, maker):
    put(board, drawn("."))
    board.run(f"m=Grid(86,86,True,max_cost=255);p={maker}")
    assert board.eval("p.search((0,0),(3,0))") == 3 * 408
    for member in ("cost", "turns", "end"):
        assert raises(board, f"p.{member}=0", "AttributeError", "")


def test_a_pair_is_a_cell_unless_it_follows_a_vertex(board):
    put(board, drawn("....", "...."))
    board.run("p=TurnPlanner(m);f=Field(m);f.flood([(3,1)])")
    ends = "(0,0),(3,1)", "0,(3,1)", "0,[(3,1)]", "[0,0],((3,1),(3,0))", "(0,0),[2,(3,1),7]"
    assert [board.eval(f"p.search({each})") for each in ends] == [4, 1, 4, 3, 2]
    assert board.eval("f.next((2,0),(1,0)),f.next(2,1),f.cost((0,0))") == ((3, 0), 3, 4)
    assert board.eval("f.flood((3,1)),f.cost(0),list(corners(m,[(0,0),(1,0)]))") == (
        None,
        1,
        [0, 1],
    )
    assert raises(board, "f.flood([(4,0)])", "ValueError", "x must")
    board.run("f=Field(Maze(4,2));g=[7];f.flood(g);g[0]=(1,1);f.flood(g)")
    assert board.eval("f.cost(0)") == 2


def test_a_field_goes_straight_on_through_a_tunnel(board):
    put(board, drawn("."))
    board.run("f=Field(Grid(9,3,wrap='x'));f.flood([(1,1)])")
    assert board.eval("f.next((0,0),(8,0)),f.next((0,0)),f.heading((8,1))") == ((1, 0), (0, 1), 1)


def test_the_diagonal_headings_have_names(bitwave):
    field = bitwave.Field(bitwave.Grid(3, 3, True))
    field.flood([(1, 1)])
    names = bitwave.NORTH_EAST, bitwave.SOUTH_EAST, bitwave.SOUTH_WEST, bitwave.NORTH_WEST
    assert tuple(map(field.heading, [(0, 2), (0, 0), (2, 0), (2, 2)])) == names


@pytest.mark.parametrize("shape", ["1,70000", "70000,1"])
def test_long_thin_maps(micropython, shape):
    put(micropython, drawn("."))
    micropython.run(f"m=Grid({shape});f=Field(m);f.flood([0]);p=Nearest(m)", 60)
    assert micropython.eval("f.cost(69999),p.search(69999,69000)", 60) == (69999, 999)
    assert micropython.eval("f.flood(69999),f.cost(9)", 60) == (None, 69990)
    assert micropython.make("f", "Field(m)") <= 70000 * 2.5 / 8 + 4096
