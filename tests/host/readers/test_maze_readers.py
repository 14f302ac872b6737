import pytest

from bitwave_host.maps import UNKNOWN, WALL
from bitwave_host.pictures.terminal import show
from support.map_files import MAZE, NUM, Folder

# The bottom left cell opens north only, and the way to the others leads round.
MAZ = bytes([14, 9, 14, 3])


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


def test_the_origin_is_the_bottom_left_and_marks_give_the_ends(files):
    problem = files.read(MAZE)
    assert (problem.start, [problem.map.xy(goal) for goal in problem.goals]) == (0, [(1, 1)])
    assert files.cost(MAZE) == 2
    assert not problem.notes


def test_without_marks_the_route_runs_from_the_corner_to_the_centre(files):
    problem = files.read(MAZE.replace("S", " ").replace("G", " "))
    assert (problem.start, problem.goals) == (0, [1, 4])


@pytest.mark.parametrize(
    "content",
    [
        NUM,
        "\n".join(reversed(NUM.splitlines())),
        MAZE.replace("o", "+"),
        "+--+--+--+\n|     |  |\n+  +--+  +\n|        |\n+--+--+--+\n",
        "+-+-+-+\n|   | |\n+ +-+ +\n|     |\n+-+-+-+\n",
        "".join(f"    {row}\n" for row in MAZE.splitlines()),
        MAZE.replace("G |", "G *"),
        MAZE + "Drawn for the spring contest\n",
    ],
)
def test_other_layouts_give_the_same_walls(files, content):
    assert files.read(content).map == files.read(MAZE).map


def test_a_drawn_maze_can_be_read_again(files, capsys):
    maze = files.read(MAZE.replace("o   o---o", "o . o---o")).map
    show(maze, {0: "S", 1: "*"})
    assert files.read(capsys.readouterr().out).map == maze


def test_unknown_walls_are_open_unless_asked(files):
    content = "+---+---+\n| S . G |\n+---+---+\n"
    assert files.read(content).map.east[0] == UNKNOWN
    assert (files.cost(content), files.cost(content, unknown="blocked")) == (1, None)
    assert "count as open" in files.notes(content)


def test_gaps_in_the_outer_wall_survive_stripped_spaces(files):
    content = "+---+---+\n\n+---+   +\n|\n+---+---+\n"
    assert files.cost(content, "0,0", "0,1") == 3
    assert "line 2: the outer wall has a gap" in files.notes(content)


def test_binary_mazes_run_north_first(files):
    assert files.cost(MAZ, "0,0", "1,0") == 3
    assert files.read(MAZ).map == files.read("o-o-o\n|   |\no o o\n| | |\no-o-o").map


def test_flags_in_a_binary_maze_s_high_bits_are_ignored(files):
    assert files.read(b"\x4f" * 256).map == files.read(b"\x0f" * 256).map


def test_a_wall_that_one_cell_of_a_binary_maze_has_counts(files):
    content = bytes([14, 11, 14, 3])
    assert files.read(content).map.east[2] == WALL
    assert "cell 0,1 has a wall to the east" in files.notes(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (MAZE[:-14], "line 4: the maze ends without its bottom wall"),
        (MAZE[:-28], "line 3: the maze ends without its bottom wall"),
        (MAZE[:-5], "line 5: 9 characters, but the top wall has 13"),
        (MAZE.replace("| S         |\n", ""), "line 4: expected a row of cells"),
        (MAZE.replace("o   o---o   o\n", ""), "line 3: expected a row of posts"),
        (MAZE.replace("  G", " G"), "line 2: a wall or a mark does not line up"),
        (MAZE.replace("o   o-", "o  o--"), "line 3: expected a post every 4"),
        (MAZE.replace("G", "S"), "line 4: a second start"),
        (NUM[:-12], "line 5: the 3x2 maze ends without cell 2,1"),
        (NUM[:-3], "line 6: expected a cell"),
        (NUM + "2 1 1 1 0 1\n", "line 7: cell 2,1 is on line 6 already"),
        (NUM.replace("0 0 0 0", "0 0 1 0"), "line 1: cell 0,0 has a wall to the north"),
        (NUM + "99999 99999 1 1 1 1\n", "line 7: 100000x100000 cells are too many"),
        (b"\x0f" * 255, "a binary maze has a byte for each cell"),
        (bytes([14, 9, 12, 3] * 64), "as a binary maze of 16x16"),
    ],
)
def test_a_broken_maze_is_refused_by_line_and_cause(files, content, message):
    assert files.refusal(content).startswith(message)
