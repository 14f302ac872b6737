"""What `solve` offers for tile games, from the command line and from Python."""

import pytest

from bitwave_host import InputError, solve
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


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        (ROWS, {"hex": "odd-r", "diagonal": True}, "--diagonal is for square cells"),
        (ROWS, {"hex": "odd-r", "wrap": "x"}, "--wrap is for square cells"),
        (ROWS, {"hex": "pointy"}, "hex must be one of odd-r"),
        (ROWS, {"wrap": "x", "inflate": 1}, "--inflate is not for"),
        (["a b 1"], {"wrap": "x"}, "--wrap is for grids, and this is a graph"),
    ],
)
def test_what_does_not_go_together_is_refused_by_name(source, options, words):
    with pytest.raises(InputError, match=words):
        solve(source, on="cpython", **options)
