"""The mouse: what it learns, what it keeps in flash, and `explore`."""

import struct
from array import array
from random import Random

import pytest

from bitwave_host.device.targets import Target, connect
from bitwave_host.jobs.exploration import explore
from bitwave_host.maps import MazeMap
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_maze, random_query
from bitwave_host.readers import read
from bitwave_host.reference.routes import least_cost
from support import CORPUS, command, needs_corpus
from support.robots import allocates, raises

# Heading for the goal, the mouse takes the winding way north. The way east is shorter.
TWO_ROUTES = """\
o---o---o---o---o
|       |       |
o   o   o   o   o
|   |       | G |
o   o---o---o   o
|   |       |   |
o   o---o---o   o
| S             |
o---o---o---o---o
"""
# The whole loop on the board, in the maze `m`.
LOOP = """while 1:
 x=u.vertex%m.width;y=u.vertex//m.width;h=u.heading
 u.sense(m.has_wall(x,y,h-1&3),m.has_wall(x,y,h),m.has_wall(x,y,h+1&3))
 if not u.act():break"""


def new_mouse(board, arguments):
    board.run("u=m=0")
    board.require("robots_mouse")
    board.run(f"from bitwave import Maze,Mouse\nu=Mouse({arguments})")


@pytest.fixture
def two_routes(tmp_path):
    (tmp_path / "maze.txt").write_text(TWO_ROUTES)
    return tmp_path / "maze.txt"


def test_it_ends_certain_of_the_optimum_from_any_start(board):
    random = Random(8)
    costs = []
    for _ in range(16):
        maze = random_maze(random, 7)
        start, goals = random_query(random, maze)
        run = explore(board, maze, start, goals, random.randrange(4))
        assert run.cost == least_cost(maze, start, goals)
        assert run.cost is None or (run.trail[-1] == start and set(goals) & set(run.trail))
        costs.append(run.cost)
    assert None in costs and any(costs)


@pytest.mark.brief
def test_the_longer_route_is_found_first_and_the_shorter_kept(board, two_routes):
    problem = read(two_routes)
    run = explore(board, problem.map, 0, problem.goals, 0)
    assert run.trail.index(problem.goals[0]) == 9
    assert (run.cost, run.path) == (5, [0, 1, 2, 3, 7, 11])


def test_a_route_of_more_than_255_steps(micropython):
    side = 18
    gaps = {y * side + (0 if y % 2 else side - 1) for y in range(side)}
    snake = MazeMap(side, side, [0] * side**2, [int(v not in gaps) for v in range(side**2)])
    new_mouse(micropython, f"{side},{side},{side * (side - 1)}")
    micropython.put_map(pack(snake))
    micropython.run(LOOP, 120)
    assert micropython.eval("u.certain(),u.cost(),u.vertex") == (True, side**2 - 1, 0)


def test_walls_have_three_states_and_the_latest_word_counts(board):
    new_mouse(board, "2,1,1,0,1")
    state = "u.has_wall(1,0,3),u.certain(),u.cost(),list(u.path())"
    assert board.eval(state) == (None, False, None, [])
    assert raises(board, "u.act()", "RuntimeError", "sense it first")
    board.run("u.sense(front=True)")
    assert board.eval(f"{state},u.act()") == (True, True, None, [], None)
    board.run("u.sense(front=False)")
    assert board.eval(state) == (False, True, 1, [0, 1])
    assert board.eval("[u.act() for _ in range(4)]") == ["forward", "back", "forward", None]
    board.run("u.set_wall(0,0,1,None);u.set_wall(0,0,0,None)")
    assert board.eval(f"{state},u.has_wall(0,0,0)") == (None, False, None, [], True)


def test_one_front_sensor_is_enough_and_it_can_be_carried(board, two_routes):
    new_mouse(board, "4,4,11")
    board.put_map(pack(read(two_routes).map))
    board.run(
        "for n in range(300):\n"
        " if n==9:u.place(0,0)\n"
        " u.sense(front=m.has_wall(u.vertex%4,u.vertex//4,u.heading))\n"
        " if not u.act():break"
    )
    assert board.eval("u.certain(),u.cost(),u.vertex,n<299") == (True, 5, 0, True)


def test_its_ends_and_its_place_can_be_assigned(board):
    new_mouse(board, "4,4")
    board.run(f"m=Maze(4,4)\n{LOOP}\ni=u.path()")
    assert board.eval("u.cost(),u.xy") == (2, (0, 0))
    board.run(f"u.goals=[(3,3)]\n{LOOP}")
    assert board.eval("u.goals,u.cost(),u.certain(),list(u.cells())[-1]") == (
        (15,),
        6,
        True,
        (3, 3),
    )
    assert raises(board, "next(i)", "RuntimeError", "out of date")
    board.run(f"u.start=3,1;u.xy=2,2;u.heading=3\n{LOOP}")
    assert board.eval("u.cost(),u.vertex,Mouse(4,4,(3,1),(0,0)).goals") == (2, 7, (7,))
    for code in ("u.goals=[16]", "u.start=-1", "u.vertex=16", "u.heading=4"):
        assert raises(board, code, "ValueError", "must be")
    assert raises(board, "u.maze=m", "AttributeError", "")
    assert board.eval("u.goals,u.start,u.vertex") == ((15,), 7, 7)


def test_bad_arguments_are_named(board):
    new_mouse(board, "3,4")
    assert board.eval("u.goals") == (4, 7)
    for code, words in [
        ("Mouse(0,4)", "width"),
        ("Mouse(3,3,9)", "goal"),
        ("Mouse(3,3,[])", "goal"),
        ("Mouse(3,3,None,9)", "start"),
        ("u.place(0,4)", "heading"),
        ("u.set_wall(3,0,0)", "x must"),
        ("u.sense(left=False)", "outer wall"),
    ]:
        assert raises(board, code, "ValueError", words)


@pytest.mark.parametrize(("side", "most"), [(16, 512), (32, 1536)])
def test_the_bytes_of_its_buffers(bitwave, side, most):
    def buffers(thing, seen):
        if id(thing) in seen:
            return 0
        seen.add(id(thing))
        if hasattr(thing, "__dict__") and not isinstance(thing, array):
            return sum(buffers(part, seen) for part in vars(thing).values())
        if isinstance(thing, list | tuple):
            return 4 * len(thing)
        return 0 if isinstance(thing, int | None) else memoryview(thing).nbytes

    assert side * side * 6 // 8 < buffers(bitwave.Mouse(side, side), set()) <= most


def test_nothing_allocates(micropython, two_routes):
    new_mouse(micropython, "4,4,11")
    micropython.put_map(pack(read(two_routes).map))
    assert not allocates(micropython, LOOP + "\nu.cost()\nu.route(a)", "a=bytearray(6)")
    assert not allocates(micropython, "for v in w:u.act()", "w=u.path()")
    assert micropython.eval("u.cost()") == 5


def test_it_is_saved_and_loaded_on_the_board(micropython, two_routes):
    board = micropython
    new_mouse(board, "4,4,11")
    board.require("robots_mouse_file")
    board.run("try:\n open('t.0','wb').close();open('t.1','wb').close();n=1\nexcept OSError:n=0")
    if not board.eval("n"):
        pytest.skip("the board has no file system")
    board.put_map(pack(read(two_routes).map))
    board.run(f"u.save('t')\n{LOOP}\nu.save('t');u=Mouse(4,4,11)")
    found = board.eval("u.cost(),u.load('t'),u.certain(),u.cost(),u.act()")
    assert found == (None, True, True, 5, None)
    assert raises(board, "Mouse(4,5).load('t')", "ValueError", "4x4")
    board.run("import os;os.remove('t.0');os.remove('t.1')")
    assert board.eval("u.load('t'),u.cost()") == (False, 5)


def test_a_power_cut_at_any_byte_leaves_the_earlier_copy(bitwave, tmp_path):
    name = str(tmp_path / "maze")
    mouse = bitwave.Mouse(5, 3)

    def walls_loaded():
        other = bitwave.Mouse(5, 3)
        return other.load(name) and sum(bool(other.has_wall(x, 0, 0)) for x in range(5))

    for number in range(3):
        mouse.set_wall(number, 0, 0)
        mouse.save(name)
        file = tmp_path / f"maze.{number % 2}"
        whole = file.read_bytes()
        for at in range(len(whole)):
            flipped = whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :]
            for damaged in (whole[:at], flipped):
                file.write_bytes(damaged)
                assert walls_loaded() == number
        mouse.save(name)  # goes over the damaged copy, not the whole one
        assert file.read_bytes() == whole
        assert walls_loaded() == number + 1


def crc24(data):
    """By long division, as RFC 4880 defines it."""
    rest = int.from_bytes(data, "big") << 24 ^ 0xB704CE << 8 * len(data)
    while rest >> 24:
        rest ^= 0x1864CFB << rest.bit_length() - 25
    return rest.to_bytes(3, "big")


def test_the_format_is_as_documented_and_a_later_one_is_refused(bitwave, tmp_path):
    assert crc24(b"123456789") == b"\x21\xcf\x02"
    mouse = bitwave.Mouse(2, 1)
    mouse.set_wall(0, 0, 1)
    mouse.save(str(tmp_path / "m"))
    body = struct.pack("<3sBIII", b"BWM", 1, 0, 2, 1) + b"\x01\x00\xff\xff"
    assert (tmp_path / "m.0").read_bytes() == body + crc24(body)
    body = struct.pack("<3sBIII", b"BWM", 2, 1, 2, 1) + b"anything"
    (tmp_path / "m.1").write_bytes(body + crc24(body))
    with pytest.raises(ValueError, match="format 2"):
        mouse.load(str(tmp_path / "m"))
    assert mouse.has_wall(0, 0, 1)


def test_explore_shows_the_run(two_routes, tmp_path):
    result = command("explore", two_routes, "--plot", tmp_path / "run.gif")
    assert (result.status, (tmp_path / "run.gif").read_bytes()[:3]) == (0, b"GIF")
    assert "| S   *   *   * |" in result.out and "of cost 5," in result.out
    found = command("explore", two_routes, "--heading", "east", "--json", "--on", "cpython").json
    assert (found["cost"], found["cells_visited"], found["steps"]) == (5, 6, 10)
    assert found["trail"] == found["path"] + found["path"][-2::-1]


def test_explore_says_when_there_is_no_route_or_no_maze(two_routes, tmp_path):
    result = command("explore", two_routes, "--to", "1,1", "--on", "cpython")
    assert result.status == 1 and "no route" in result.out
    (tmp_path / "grid.txt").write_text("S.\n.G\n")
    assert command("explore", tmp_path / "grid.txt").refused(2, "needs a maze")


@needs_corpus
def test_every_text_maze_of_the_corpus():
    """The loop runs on the board, since a request for each of 40,000 moves takes too long."""
    folder = CORPUS / "micromouse"
    files = sorted(file for end in ("txt", "map", "maze") for file in folder.glob(f"*/*.{end}"))
    guarded = LOOP.replace(
        "if not u.act():break",
        "a=u.act()\n if not a:break\n assert a!='forward' or not m.has_wall(x,y,h)",
    )
    assert len(files) > 50
    with connect(Target()) as board:
        for problem in map(read, files):
            maze, start, goals = problem.map, problem.start, problem.goals
            new_mouse(board, f"{maze.width},{maze.height},{goals},{start}")
            board.put_map(pack(maze))
            board.run(guarded, 120)
            assert board.eval("u.certain(),u.cost()") == (True, least_cost(maze, start, goals))
