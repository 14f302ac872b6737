"""Text mazes as courses print them."""

import pytest

from bitwave_host import solve
from support.map_files import MAZE, Folder

DRAWN = "#######\n#S#   #\n# # # #\n# # # #\n#   #G#\n#######\n"


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


def drawn(wall="#", start="S", goal="G", floor=" "):
    return DRAWN.translate(str.maketrans("#SG ", wall + start + goal + floor))


@pytest.mark.parametrize("wall", "#*%Xx█")
@pytest.mark.parametrize("ends", ["SG", "AB", "SE", "se", "SF", "P."])
def test_walls_and_ends(files, wall, ends):
    assert files.cost(drawn(wall, *ends)) == 13
    assert files.cost("Level one\n" + drawn(wall, *ends) + "The way is long\n") == 13


@pytest.mark.parametrize(
    "content",
    [
        drawn("X", floor="."),
        drawn("#", floor="-"),
        drawn("X", "A", "B", "O"),
        drawn("⬛", floor="⬜"),
        drawn("█").encode("cp437"),
        "7 6\n" + drawn("*"),
        "Maze\n****\n" + DRAWN,
        *("\n".join(map(gap.join, drawn("X", "S", "E").splitlines())) for gap in " ,;\t"),
        "\n".join(map(",".join, drawn("X").splitlines())).replace(" ", ""),
        "\n".join(map(" ".join, drawn("X", floor="O").splitlines())),
        "#######\n#A#***#\n#*#*#*#\n#*#*#*#\n#***#B#\n#######",
    ],
)
def test_other_floors_and_layouts(files, content):
    assert files.cost(content) == 13


def test_what_is_guessed_is_said(files):
    assert not files.notes(DRAWN)
    notes = files.notes(drawn("%", "P", "."))
    assert "'%' is a wall" in notes and "--wall" in notes and "the lone dot is the goal" in notes


def test_pacman_s_ghosts_capsules_and_food(files):
    assert files.cost("%%%%%%%\n%P G .%\n%%%%%%%") == 4
    problem = files.read("%%%%%%%%\n%P.oG .%\n%%%%%%%%")
    assert (problem.start, problem.goals, sum(problem.map.costs)) == (9, [], 6)


def test_a_row_of_spaces_as_wide_as_the_others_is_free(files):
    assert files.cost("A##B\n    \n ## ") == 5


def test_rows_from_python_keep_their_spaces():
    assert solve(["    ", " ST ", "  TG"], wall="T", on="cpython").path[:2] == [(1, 1), (1, 0)]
    assert solve(drawn("%", "P", ".").splitlines(), on="cpython").cost == 13


def test_two_kinds_of_wall_are_not_guessed_between(files):
    assert "line 3: '*' is not one of" in files.refusal(DRAWN.replace("# # # #", "# #*# #", 1))


def test_a_maze_of_posts_takes_the_same_letters(files):
    assert files.read(MAZE.replace("S", "A").replace("G", "B")).goals == [4]
    assert files.read(MAZE.replace("G", "E")).goals == [4]


@pytest.mark.parametrize("content", ["A B\nB X\nX E", "X,A\nA,B\nB,E\nE,X", "A X 1\nX B 2"])
def test_a_graph_of_such_letters_is_no_maze(files, content):
    assert files.read(content).map.describe().startswith("graph")
