"""What `solve` offers for tile games, from the command line and from Python."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest

from bitwave_host import DeviceError, InputError, solve
from bitwave_host.device.targets import Target
from bitwave_host.jobs.answering import Question, answer
from bitwave_host.jobs.planning import Wish
from bitwave_host.jobs.query import Ends
from bitwave_host.jobs.steering import Steering
from bitwave_host.jobs.verification import random_batches
from bitwave_host.maps import Problem
from bitwave_host.maps.seeded import random_grid, random_maze, random_query, reshaped
from support import command

ROWS = ["S..#...", "...#...", "...#...", "......G"]


@pytest.fixture
def grid(tmp_path):
    (tmp_path / "grid.txt").write_text("\n".join(ROWS))
    return tmp_path / "grid.txt"


@pytest.mark.parametrize(
    ("options", "cost"),
    [
        ("", 9),
        ("--hex odd-r", 8),
        ("--hex even-r", 7),
        ("--hex odd-q", 8),
        ("--hex even-q", 7),
        ("--wrap x", 4),
        ("--wrap y", 7),
        ("--wrap xy --diagonal", 2**0.5),
        ("--diagonal --ratio equal", 7),
        ("--diagonal --ratio equal --corners cut", 6),
    ],
)
def test_each_kind_of_grid_is_solved_and_survives_packing(grid, tmp_path, options, cost):
    answer = command("solve", grid, "--json", *options.split()).json
    assert (answer["cost"], answer["verified"]) == (cost, True)
    command("pack", grid, "-o", tmp_path / "grid.bw", *options.split())
    assert solve(tmp_path / "grid.bw", on="cpython").cost == cost


def test_memory_is_measured_on_hexagons_too(grid):
    report = command("memory", grid, "--hex=odd-r", "--algorithm=a4", "--json").json
    assert report["algorithms"][0]["device_bytes"] > 0


def on_host(*arguments, **options):
    return solve(*arguments, on="cpython", **options)


def test_open_ends_may_be_blocked_but_are_no_way_through():
    assert on_host(["#..#"], (0, 0), (3, 0), open_ends=True).cost == 3
    assert on_host(["#.#.#"], (0, 0), (4, 0), open_ends=True).cost is None
    assert on_host([[0, 2.5, 0]], (0, 0), (2, 0), open_ends=True).cost == 3.5  # in the file's units


def test_a_big_unit_takes_the_wide_way_round(tmp_path):
    (tmp_path / "gaps").write_text("S.#..\n...G.\n..#..\n.....\n.....\n")
    assert on_host(tmp_path / "gaps").cost == 4
    text = command("solve", tmp_path / "gaps", "--size=2").out
    assert text.startswith("So#..\n*o.Go\n*o#*o\n****o\nooooo\ncost 8 in 8 steps, verified")
    assert on_host(["..#..", "..#.."], (0, 0), (3, 0), size=2, wrap="x").cost == 2
    assert on_host(["..#..", "....."], (0, 0), (3, 0), size=2, nearest=True).path == [(0, 0)]


def test_the_board_itself_applies_the_rules_within_the_ram_allowed():
    rows, ends = ["##...", "##.##", "...##", "....."], ((0, 0), (3, 1))
    plain, ruled = (solve(rows, *ends, open_ends=True, size=size) for size in (1, 2))
    assert (plain.cost, ruled.cost) == (None, 4)
    assert ruled.working_bytes > solve(rows, (2, 0), (2, 1)).working_bytes
    with pytest.raises(DeviceError, match=r"needs \d+ bytes, and there are 900") as refusal:
        solve(rows, *ends, open_ends=True, size=2, ram=900)
    needed = int(str(refusal.value).split()[5])
    assert solve(rows, *ends, open_ends=True, size=2, ram=needed).cost == 4


def test_verify_tries_every_kind_of_grid_and_rule():
    names = " ".join(batch.queries[0].name for batch in random_batches(100, Wish(), 0))
    assert all(kind in names for kind in ("hexagons", "wrapping", "open ends", "size 2"))


def test_a_range_has_every_cell_within_its_cost(grid):
    solution = on_host([[1, 0.5, 9], [2, 0, 1]], (0, 0), within=2)
    assert (solution.cells, solution.cost) == ([(0, 0, 0), (1, 0, 0.5), (0, 1, 2)], None)
    assert len(on_host(["....."] * 5, (2, 2), within=2, hex="even-q").cells) == 19
    assert len(on_host(["....."] * 5, (0, 0), within=1.5, wrap="xy", diagonal=True).cells) == 9
    assert len(on_host(["#..."], (0, 0), within=2, open_ends=True).cells) == 3
    near = command("solve", grid, "--within=2", "--to=0,2", "--moves")
    assert near.status == 0 and near.out.startswith("Soo#...\n*o.#...\nG..#...\n.......\n6 cells")
    far = command("solve", grid, "--within=2", "--json")
    assert (far.status, far.json["cost"], far.json["cells"][-1]) == (1, None, [0, 2, 2])


def test_a_smoothed_route_is_a_few_straight_lines(grid):
    assert on_host(["S....", "....G"], smooth=True).waypoints == [(0, 0), (4, 1)]
    assert on_host(["S#G"], smooth=True).waypoints == []
    assert on_host(["#...", "...."], (0, 0), (3, 1), smooth=True, open_ends=True).waypoints
    assert "\nwaypoints: 0,0 " in command("solve", grid, "--smooth", "--diagonal").out


@pytest.mark.parametrize(
    ("rows", "options", "end"),
    [
        (["S..#.", "...#G"], {}, (2, 1)),
        (["S..#.", "...#G"], {"hex": "odd-r"}, (2, 1)),
        ([".S..##G#"], {}, (3, 0)),
        ([".S..##G#"], {"wrap": "x"}, (0, 0)),
    ],
)
def test_nearest_measures_as_the_map_is_shaped(rows, options, end):
    assert on_host(rows, nearest=True, **options).path[-1] == end


@pytest.mark.parametrize("seed", range(4))
def test_ranges_lines_and_nearest_cells_on_random_maps_agree_with_the_reference(seed):
    random = Random(seed)
    for max_cost, diagonal in product((1, 4), (False, True)):
        square = random_grid(random, 12, max_cost, diagonal)
        cases = [(square, Steering(smooth=True)), (random_maze(random, 8), Steering(smooth=True))]
        for steering in (Steering(within=Fraction(9, 2)), Steering(nearest=True)):
            cases.append((reshaped(random, square), steering))
        for map_, steering in cases:
            question = Question(Ends(), steering, Wish(), Target("cpython"))
            assert answer(Problem(map_, *random_query(random, map_)), question).facts()["verified"]


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        (ROWS, {"hex": "odd-r", "diagonal": True}, "--diagonal is for square cells"),
        (ROWS, {"hex": "odd-r", "wrap": "x"}, "--wrap is for square cells"),
        (ROWS, {"hex": "pointy"}, "hex must be one of odd-r"),
        (ROWS, {"wrap": "x", "inflate": 1}, "--inflate is not for"),
        (ROWS, {"wrap": "x", "smooth": True}, "--smooth is not for hexagons, nor for a map that"),
        (ROWS, {"hex": "odd-q", "turn_cost": 0}, "--turn-cost is not for hexagons"),
        (ROWS, {"hex": "odd-q", "size": 2}, "--size needs a grid of squares"),
        (ROWS, {"size": 5}, "a square of side 5 is larger than the 7x4"),
        (ROWS, {"size": 2}, "side 2 does not fit with its top left cell on the goal 6,3"),
        (ROWS, {"size": 0}, "size must be a whole number"),
        (ROWS, {"size": 2, "smooth": True}, "--smooth does not go with --size"),
        (ROWS, {"within": 2, "nearest": True}, "--nearest does not go with --within"),
        (ROWS, {"within": 2, "algorithm": "a4"}, "do not go with turns, --nearest or --within"),
        (ROWS, {"within": "far"}, "within must be a number"),
        (["a b 1"], {"within": 1}, "--within needs a grid or maze"),
        (["a b 1"], {"wrap": "x"}, "--wrap is for grids, and this is a graph"),
    ],
)
def test_what_does_not_go_together_is_refused_by_name(source, options, words):
    with pytest.raises(InputError, match=words):
        solve(source, on="cpython", **options)
