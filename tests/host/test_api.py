import inspect
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from bitwave_host import InputError, solve
from bitwave_host.commands.solve import command
from bitwave_host.readers import Reading
from support.map_files import MAZE, Folder


def on_host(*arguments, **options):
    return solve(*arguments, on="cpython", **options)


def test_rows_of_characters():
    solution = solve(["S.#", "#.G"])
    assert (solution.cost, solution.path) == (3, [(0, 0), (1, 0), (1, 1), (2, 1)])
    assert on_host([list("S #"), list("   "), list("# G")]).cost == 4
    assert on_host(MAZE.splitlines()).path == [(0, 0), (0, 1), (1, 1)]


def test_the_nearest_of_a_list_of_cells_counts():
    assert on_host(["....", "...."], (0, 0), [(3, 1), (1, 1)]).cost == 2
    assert on_host(["....", "...."], [0, 0], [3, 1]).cost == 4
    with pytest.raises(InputError, match="the goal"):  # and not the map's own mark
        on_host(["S.G"], goal=[])


def test_ends_and_counts_may_be_numpys():
    rows, cells = np.ones((2, 4), int), np.array([[0, 0], [3, 1], [1, 1]])
    for goal in (cells[2], tuple(cells[2]), cells[1:], [*cells[1:]]):
        assert on_host(rows, cells[0], goal, front=np.int64(50)).path[-1] == (1, 1)
    assert on_host(nx.grid_2d_graph(4, 2), cells[0], cells[1]).cost == 4
    assert on_host(nx.path_graph(4), *cells[1]).path == [3, 2, 1]


def test_a_start_inside_a_wall_comes_with_how_the_map_was_read():
    with pytest.raises(InputError, match="inside a wall") as caught:
        on_host([[0, 1], [0, 0]], (0, 0), (1, 1))
    assert "0 is blocked and 1 is free (--wall 1 swaps them)" in caught.value.__notes__[0]


def test_rows_of_numbers_take_the_reading_options():
    assert on_host([[1, 9, 1], [1, 0.5, 1]], (0, 0), (2, 0)).cost == 3.5
    solution = on_host([[0, 0], [0, 0]], (0, 0), (1, 1), wall=1, diagonal=True)
    assert solution.cost == 2**0.5 and "1 is a wall" in solution.notes[0]
    solution = on_host([[True, False, True]], (0, 0), (2, 0))
    assert (solution.cost, solution.path) == (None, [])


def test_a_file(tmp_path):
    solution = on_host(str(Folder(tmp_path).write("a b 2\nb c 3")), "c", "a", algorithm="a6")
    assert (solution.cost, solution.path, solution.algorithm) == (5, ["c", "b", "a"], "a6")


def test_a_networkx_graph_keeps_its_own_nodes_and_directions():
    graph = nx.MultiDiGraph(
        [(1, "1", {"km": 2.5}), (1, "1", {"km": Fraction(1, 4)}), ("1", (0, 0))]
    )
    solution = on_host(graph, 1, (0, 0), weight="km")
    assert (solution.cost, solution.path) == (1.25, [1, "1", (0, 0)])
    assert on_host(graph, (0, 0), 1).cost is None
    assert on_host(nx.grid_2d_graph(3, 4), (2, 3), (0, 0)).cost == 5


def test_turns_moves_and_getting_near():
    rows = ["S..#.", "...#G"]
    solution = on_host(rows, nearest=True, heading="south", turn_cost=0.1, moves=True)
    assert (solution.cost, solution.length, solution.turns) == (3.1, 3, 1)
    assert (solution.reached, solution.corners) == (False, [(0, 0), (0, 1), (2, 1)])
    assert solution.moves == ["forward 1", "left", "forward 2"]
    assert on_host(rows, goal=(2, 1), fewest_turns=True).turns == 1


def test_a_picture_and_an_answer_that_is_not_verified(tmp_path):
    solution = on_host(nx.path_graph("abc"), "a", "c", plot=tmp_path / "a.png", verify=False)
    assert (solution.path, solution.verified) == (["a", "b", "c"], False)
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_the_function_has_every_option_of_the_command():
    known = {*inspect.signature(solve).parameters, *vars(Reading())}
    others = {"file", "goals", "as_json", "picture", "no_verify"}  # by other names, or needless
    assert {option.name for option in command.params} - known == others


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        (([],), {}, "a list of rows"),
        (([1, 2],), {}, "a list of rows"),
        (([[1, 1], [1]],), {}, "row 1: 1 cells, but the first row has 2"),
        (([[1, None]],), {}, "row 0: .* is not a number"),
        (([[1]], (0, 0), (5, 0)), {}, "off the map"),
        ((["SG"],), {"corners": "round"}, "corners must be one of"),
        ((["SG"],), {"heading": "up"}, "heading must be one of north"),
        ((["SG"],), {"turn_cost": -1}, "turn_cost must be a number, 0 or more"),
        ((["SG"],), {"front": 0}, "front must be a whole number"),
        ((["SG"],), {"plot": "a.svg"}, "must end in .png or .gif"),
        ((nx.path_graph(2), 0, 7), {}, "the goal 7 is not one of"),
        ((nx.path_graph(2), 0, 1), {"weight": "km"}, "no edge has the attribute 'km'"),
        ((nx.Graph([(0, 1, {"weight": float("nan")})]), 0, 1), {}, r"edge \(0, 1\): the weight"),
    ],
)
def test_bad_input_names_its_cause(arguments, options, message):
    with pytest.raises(InputError, match=message):
        on_host(*arguments, **options)
