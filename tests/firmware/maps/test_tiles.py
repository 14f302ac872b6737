"""The first minute: rows, tiles, cells as ends, printing; and copying, inflating and saving."""

from array import array
from pathlib import Path
from random import Random

import numpy as np
import pytest

from bitwave_host.build.derive import closure
from bitwave_host.maps import GridMap
from bitwave_host.maps.packed_file import from_bytes
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_grid, random_problem, reshaped
from bitwave_host.readers.grids.inflation import inflate

ROWS = ["..#", ".~.", "#.."]
PRINTED = "..#\n.3.\n#.."


def twin(bitwave, map_):
    packed = pack(map_)
    made = eval(f"bitwave.{packed.constructor}")
    made.data[:] = packed.data
    return made


def test_the_first_minute(board):
    board.require(*closure(["finding", "maps_grid"], lazy=True))
    board.run("from bitwave import Grid,Planner,find_path\nfrom array import array")
    route = board.eval("find_path(['.##','...','##.'],(0,0),(2,2))")
    assert route == [(0, 0), (0, 1), (1, 1), (2, 1), (2, 2)]
    assert board.eval("find_path(['.#','#.'],(0,0),(1,1))") is None
    options = "diagonal=True,corners='squeeze'"
    assert board.eval(f"find_path([[0,1],[1,0]],(0,0),(1,1),{options})") == [(0, 0), (1, 1)]
    assert board.eval("find_path(Grid(3,2),[0,0],[(2,0),(1,0)],size=2)") == [(0, 0), (1, 0)]
    for made in (
        f"from_rows({ROWS},walls='#',costs={{'~':3}})",
        f"from_rows({[row.encode() for row in ROWS]},costs={{'~':3}})",
        f"from_rows({[list(row) for row in ROWS]},costs={{b'~':3}})",
        "from_rows('\\n..█\\r\\n.~.\\n█..\\n','█',{'~':3})",
        "from_tiles(bytes([0,0,1,0,7,0,2,0,0]),3,walls=(1,2),costs={7:3})",
        "from_tiles(array('i',[0,0,-1,0,700,0,-1,0,0]),3,-1,{700:3})",
    ):
        assert board.eval(f"str(Grid.{made})") == PRINTED


@pytest.mark.parametrize("most", [1, 2, 5, 200, 65535])
def test_tiles_and_rectangles_of_any_width_give_what_single_cells_do(bitwave, most):
    random = Random(most)
    for width in (1, 7, 8, 21):
        costs = [random.choice([0, 1, most, random.randint(0, most)]) for _ in range(width * 3)]
        table = {cost: cost for cost in costs}
        grid = bitwave.Grid.from_tiles(array("H", costs), width, 0, table, max_cost=most)
        for _ in range(6):
            assert [grid.cost(v % width, v // width) for v in range(len(costs))] == costs
            x, y, cost = random.randrange(width), random.randrange(3), random.randint(0, most)
            across, down = random.randint(0, width - x), random.randint(0, 3 - y)
            grid.fill(x, y, across, down, cost)
            for row in range(y, y + down):
                costs[row * width + x : row * width + x + across] = [cost] * across
        grid.clear()
        assert not any(grid.data)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("Grid.from_rows(['..','.'])", "row 1 has 1 cells, and row 0 has 2"),
        ("Grid.from_rows(['010'],walls=1)", "tiles are characters, so .* cannot name 1"),
        ("Grid.from_rows([[0,1]],walls='1')", "tiles are numbers"),
        ("Grid.from_rows([[0.5]])", "an integer or one character, not 0.5"),
        ("Planner(Grid(6,4),size=2).search((5,3),0)", "does not fit there"),
        ("Grid.from_rows([])", "a list of rows"),
        ("Grid.from_rows(b'..#')", "use from_tiles"),
        ("Grid.from_rows([['ab']])", "an integer or one character, not 'ab'"),
        ("Grid.from_rows([[0,'#']])", "row 0 has tiles that are not all"),
        ("Grid.from_rows(['.'],costs={'.':1.5})", "cost must be an integer"),
        ("Grid.from_rows(['.'],costs={'.':9},max_cost=3)", "cost must be an integer from 0 to 3"),
        ("Grid.from_tiles(bytes(7),3)", "7 tiles do not make whole rows of 3"),
        ("Grid(4,4).fill(2,2,3,1)", "width must be an integer from 0 to 2"),
        ("Grid(4,4).block(1.0,2)", "x must be an integer"),
        ("Grid(4,4).block(1,2**32)", "y must be an integer"),
        ("Grid(4,4).inflated(-1)", "radius must be"),
        ("Grid(4,4).copy(Grid(4,5))", "its own size and options"),
        ("Planner(Grid(4,4)).search((0,0),(4,0))", "x must be an integer from 0 to 3"),
        ("Planner(Grid(4,4)).search(0,[1,(2,2)])", "all vertices or all cells"),
    ],
)
def test_bad_input_names_its_cause(bitwave, code, cause):
    with pytest.raises(ValueError, match=cause):
        eval(code, {"Grid": bitwave.Grid, "Planner": bitwave.Planner})


def test_rows_as_files_and_numpy_give_them(bitwave):
    numbers = np.array([[0, 1], [0, 0]])
    for rows in ([".#\n", "..\r\n"], np.array([[".", "#"], [".", "."]]), numbers, numbers > 0):
        assert str(bitwave.Grid.from_rows(rows)) == ".#\n.."
    assert str(bitwave.Grid.from_rows(numbers * 1.0, costs={1: 3})) == ".3\n.."


def test_text_of_only_0_and_1_has_its_walls(bitwave):
    from_rows = bitwave.Grid.from_rows
    assert str(from_rows(["010", "000"])) == str(from_rows([[0, 1, 0], [0, 0, 0]]))
    assert bitwave.Grid.from_tiles("010000", 3).is_blocked(1, 0)
    assert not from_rows(["012"]).is_blocked(1, 0)
    assert from_rows(["010"], costs={"1": 4}).cost(1, 0) == 4
    assert from_rows(["010"], walls="0").is_blocked(0, 0)


def test_a_pair_is_a_cell_only_after_a_cell(bitwave):
    planner = bitwave.Planner(bitwave.Grid(9, 9))
    assert [planner.search(start, (8, 3)) for start in ((0, 0), 0)] == [11, 3]
    assert [planner.search(0, goals) for goals in ([(8, 3)], ((8, 3), (2, 2)), {(1, 1)})] == [
        11,
        4,
        2,
    ]


def test_a_maze_and_hexagons_print(bitwave):
    maze = bitwave.Maze(2, 1)
    maze.set_wall(0, 0, bitwave.EAST)
    assert str(maze) == "+---+---+\n|   |   |\n+---+---+"
    assert str(bitwave.HexGrid.from_rows([".#", ".."], layout="even-r")) == " . #\n. ."


def test_inflating_agrees_with_the_host(bitwave):
    random = Random(1)
    for radius in (0, 1, 1.5, 2, 3.2):
        grid = random_grid(random, 20, random.choice([1, 4]))
        costs = bytes(cost or int(random.random() > 0.1) for cost in grid.costs)
        grid = GridMap(grid.width, grid.height, costs)
        grown = twin(bitwave, grid).inflated(radius)
        assert bytes(map(grown._free, range(grid.vertices))) == bytes(
            inflate(grid, radius, Path())[0].costs
        )
    ring = bitwave.Grid.from_rows(["#....", "....."], wrap="x")
    assert str(ring.inflated(1)) == "##..#\n#...."


def test_a_saved_map_opens_on_the_board_and_on_the_host(bitwave, tmp_path):
    random = Random(2)
    maps = [random_problem(random).map for _ in range(12)]
    maps += [reshaped(random, random_grid(random, 9, 3, index % 2)) for index in range(12)]
    for map_ in maps:
        twin(bitwave, map_).save(str(tmp_path / "map"))
        content = (tmp_path / "map").read_bytes()
        again = from_bytes(content).map
        assert all(sorted(again.arcs(v)) == sorted(map_.arcs(v)) for v in range(map_.vertices))
        assert bytes(bitwave.load(content).data) == pack(map_).data


def test_a_copy_is_its_own_map_and_can_be_brought_up_to_date(bitwave):
    grid = bitwave.Grid(5, 5, True, "cut", (2, 3), 4, wrap="y")
    still = grid.copy()
    planner = bitwave.Planner(still)
    grid.fill(2, 0, 1, 5)
    assert planner.search((0, 0), (4, 4)) == 9
    assert grid.copy(still) is still
    assert planner.search((0, 0), (4, 4)) is None


def test_on_cpython_the_ends_of_find_path_may_be_numpys(bitwave):
    rows, cells = np.zeros((2, 4), int), np.array([[0, 0], [3, 1], [1, 0]])
    for start in (cells[0], tuple(cells[0])):
        for goal in (cells[2], tuple(cells[2]), cells[1:], [*cells[1:]], {*map(tuple, cells[1:])}):
            assert bitwave.find_path(rows, start, goal) == [(0, 0), (1, 0)]
    assert bitwave.find_path(rows, *cells[2]) == [(1, 0), (0, 0)]
    with pytest.raises(ValueError, match="integer"):
        bitwave.find_path(rows, cells[0] / 2, (1, 0))
