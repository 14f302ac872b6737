import json
import tracemalloc

import pytest

from bitwave_host.errors import InputError
from bitwave_host.maps import GraphMap, GridMap
from bitwave_host.readers import read
from bitwave_host.readers.files import source
from bitwave_host.readers.scenarios import read_scenarios
from support import cli
from support.map_files import DIMACS, MOVINGAI, STEINLIB, Folder

ROWS = "1,1,0,1\n0,1,1,1\n"


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


@pytest.mark.parametrize(
    "content",
    [
        "S.#.\n#..G",
        "S . # .\n# . . G",
        "S,.,#,.\n#,.,.,G",
        "S #\n#  G",
        "  S.#.\n  #..G",
        "# Level 1\nS.#.\n#..G\nS is the start",
        "4 2\nS.#.\n#..G",
        ROWS,
        "2,4\n" + ROWS,
        "1101\n0111",
        "1 1 0 1\n0 1 1 1",
        "A,B,C,D\n" + ROWS,
        ",0,1,2,3\n0,1,1,0,1\n1,0,1,1,1",
        '"","V1","V2","V3","V4"\n"1",1,1,0,1\n"2",0,1,1,1',
        "1.000e+00 1.000e+00 0.000e+00 1.000e+00\n0.000e+00 1.000e+00 1.000e+00 1.000e+00",
        "[[true, true, false, true], [false, true, true, true]]",
        '{"name": "hall", "grid": [[1, 1, 0, 1], [0, 1, 1, 1]]}',
        "type octile\nwidth 4\nheight 2\nmap\n.G@S\nT...",
    ],
)
def test_ways_to_write_one_grid(files, content):
    assert files.read(content).map == GridMap(4, 2, bytes([1, 1, 0, 1, 0, 1, 1, 1]))


def test_the_smallest_grids(files):
    assert files.cost("S", goal="0,0") == 0
    assert files.cost("S\n.\nG") == 2
    assert files.cost("1\n2\n3", "0,0", "0,2", by_cells=True) == 5


def test_water_and_land_do_not_connect(files):
    content = "type octile\nheight 1\nwidth 4\nmap\n.WW."
    assert (files.cost(content, "1,0", "2,0"), files.cost(content, "0,0", "3,0")) == (1, None)


def test_a_matrix_says_how_it_was_read(files):
    assert "0 is blocked and 1 is free (--wall 1" in files.notes(ROWS)
    assert "0 is blocked and n is the cost" in files.notes(ROWS.replace("1", "7"))
    assert "1 is a wall and 0 is free" in files.notes(ROWS, wall=1)
    assert list(files.read(ROWS, wall=1).map.costs) == [0, 0, 1, 0, 1, 0, 0, 0]
    assert list(files.read("0,-1,5,300", wall=-1).map.costs) == [1, 0, 5, 300]


def test_decimal_costs_are_exact_or_said_to_be_rounded(files):
    assert files.cost("1,0.1,0.2,0.25", "0,0", "3,0") == 0.55
    assert "rounded" not in files.notes("1,0.1,0.2,0.25")
    assert "rounded to the nearest 0.01" in files.notes("100,0.0001,1.23456,1")
    assert files.cost("100,0.0001,1.23456,1", "0,0", "3,0") == 2.24


def test_three_columns_of_numbers_are_told_apart_or_settled_by_option(files):
    edges, grid = "1,2,5\n2,3,4\n1,3,9\n", "1,9,1\n1,9,1\n1,1,1\n"
    assert isinstance(files.read(edges).map, GraphMap)
    assert isinstance(files.read(grid).map, GridMap)
    assert "--read-as matrix" in files.notes(edges) and "--read-as edges" in files.notes(grid)
    assert isinstance(files.read(edges, read_as="matrix").map, GridMap)
    assert isinstance(files.read(grid, read_as="edges").map, GraphMap)


def test_the_form_of_the_start_settles_what_three_columns_are(files):
    path = files.write("1,2,5\n2,3,4\n1,3,8\n")
    for start, goal, cost in (("0,0", "2,0", 7), ("1", "3", 8)):
        result = cli("solve", path, "--from", start, "--to", goal, "--on", "cpython", "--json")
        assert result.json["cost"] == cost


def test_an_option_that_does_not_apply_is_not_passed_over(files):
    assert "--wall has no effect" in files.notes(DIMACS, wall=0)
    assert "--layer has no effect" in files.notes(ROWS, layer="Walls")
    assert "--wall 1 names no cell" in files.notes(MOVINGAI, wall=1)
    assert files.refusal(MOVINGAI, metres=True).startswith("--metres needs")
    assert files.refusal(DIMACS, diagonal=True).startswith("--diagonal is for grids")
    assert files.refusal(DIMACS, inflate=1).startswith("--inflate is for grids")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("S..\n..\n..G", "line 2: 2 cells, but the first row has 3"),
        ("S.?\n...\n..G", "line 1: '?' is not one of"),
        ("S..\n...\n.xG", "line 3: 'x' is not one of"),
        ("S..\n.S.\n..G", "line 2: a second start"),
        (MOVINGAI[:-5], "line 6: 2 rows, but the height is 3"),
        (MOVINGAI[:-2], "line 7: 3 cells, but the width is 4"),
        (MOVINGAI + "....\n", "line 8: 4 rows, but the height is 3"),
        (MOVINGAI.replace("T", "?"), "line 6: '?' is not one of"),
        (MOVINGAI.replace("width 4\n", ""), "line 3: the header lacks its 'width' line"),
        (MOVINGAI.replace("3", "three"), "line 2: the height must be a whole number"),
        (ROWS + "1,1,1\n", "line 3: 3 cells, but the first row has 4"),
        (ROWS + "1,,1,1\n", "line 3: a cell's value is missing"),
        ("#N/A,1,1,1\n" + ROWS, "line 1: a cell's value '#N/A' is not a number"),
        (ROWS + "1,70000,1,1\n", "line 3: a cell costs from 0 to 65,535, not '70000'; if it marks"),
        (ROWS + "1,1e9,1,1\n", "line 3: a cell costs from 0 to 65,535"),
        ("[[1, 1],\n [1]]", "line 2: row 2 has 1 cells, but the first has 2"),
        ("[[1, 1],\n [1, null]]", "line 2: a cell's value 'null' is not a number"),
        ("[[1, 1],\n [1, 1", "line 2: not valid JSON"),
        (json.dumps({"a": [[1]], "b": [[2]]}), "line 1: both 'a' and 'b' could be the grid"),
        ("[" * 100_000, "line 1: the lists are nested too deeply"),
        ("version 1\n0 a.map 1 1 0 0 0 0 0\n", "these are scenarios"),
    ],
    ids=lambda value: value[:30],
)
def test_a_broken_grid_is_refused_by_line_and_cause(files, content, message):
    assert files.refusal(content).startswith(message)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("0 a.map 4 3 0 0 2", "nine fields"),
        ("0 b.map 4 3 0 0 2 0 6", "'b.map' is not beside"),
        ("0 a.map 4 3 0 3 2 0 6", "from 0 to 2, not '3'"),
        ("0 a.map 4 3 0 0 2 0 far", "'far' is not a length"),
    ],
)
def test_a_broken_scenario_is_refused(files, tmp_path, row, message):
    (tmp_path / "a.map").write_text(MOVINGAI)
    with pytest.raises(InputError, match=f"line 2: .*{message}"):
        read_scenarios(files.write(f"version 1\n{row}\n"))


@pytest.mark.parametrize(
    "content",
    [
        "type octile\nheight 31623\nwidth 31623\nmap\n....\n",
        "type octile\nheight 1000000000\nwidth 1\nmap\n.\n",
        "p sp 1000000000 1\na 1 2 3\n",
        "p sp 2 1000000000\na 1 2 3\n",
        STEINLIB.replace("Nodes 3", "Nodes 1000000000"),
        b"P5 31623 31623 255\n\0\0",
        b"P4 5000 5000\n\0\0",
    ],
)
def test_a_vast_header_is_refused_without_taking_memory(files, content):
    files.read(b"P5 1 1 255\n\0")  # so that imports are not counted
    tracemalloc.start()
    try:
        message = files.refusal(content)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert "limit" in message or "must be a whole number from" in message
    assert peak < 4 << 20


def test_a_vast_or_missing_file_is_refused(tmp_path):
    with (tmp_path / "vast").open("wb") as file:
        file.truncate(source.MAX_FILE_BYTES + 1)
    for name, cause in (("vast", "over the limit"), ("absent", "No such file"), ("", "directory")):
        with pytest.raises(InputError, match=cause):
            read(tmp_path / name)
