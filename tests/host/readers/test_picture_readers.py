import math
import struct
import zlib
from pathlib import Path
from random import Random

import numpy as np
import pytest
from PIL import Image

from bitwave_host.errors import InputError
from bitwave_host.maps import GridMap
from bitwave_host.readers.grids.inflation import inflate
from support.map_files import ROS, Folder, cost_of, npy, picture, saved

ROWS = ["#.#####", "#.....#", "#####.#", "#.....#", "#.#####"]


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


@pytest.mark.parametrize(
    ("kind", "mode"),
    [("PNG", mode) for mode in ("1", "L", "LA", "P", "RGB", "RGBA")]
    + [("BMP", "1"), ("BMP", "RGB"), ("PPM", "1"), ("PPM", "L"), ("GIF", "P"), ("JPEG", "L")],
)
def test_dark_is_a_wall_and_two_gaps_are_the_ends(files, kind, mode):
    problem = files.read(picture(ROWS, kind, mode))
    assert list(problem.map.costs) == [cell == "." for cell in "".join(ROWS)]
    assert (problem.map.xy(problem.start), cost_of(problem)) == ((1, 0), 12)


@pytest.mark.parametrize(
    "content",
    [
        b"P2\n# by hand\n3 1\n15\n0 7 8\n",
        b"P5 3 1 65535\n" + struct.pack(">3H", 300, 30000, 40000),
        saved(Image.frombytes("I;16", (3, 1), struct.pack("<3H", 300, 30000, 40000))),
        saved(Image.frombytes("LA", (3, 1), bytes([0, 255, 0, 200, 0, 0]))),
    ],
)
def test_darkness_is_judged_at_any_depth_and_against_white_paper(files, content):
    assert list(files.read(content).map.costs) == [0, 0, 1]


def test_two_coloured_spots_are_the_ends_with_green_first(files):
    problem = files.read(picture(["#########", "#r.....g#", "#.......#", "#########"]))
    assert (problem.start, problem.goals, cost_of(problem)) == (16, [10], 6)


def test_a_wide_gap_counts_once_and_three_gaps_mark_nothing(files):
    assert files.read(picture(["#...#", "#...#", "##.##"])).start == 2
    assert files.read(picture(["#.#.#", "#...#", "##.##"])).start is None


def test_a_maze_in_a_margin_is_not_walked_round(files):
    content = picture(["." * 9, *(f".{row}." for row in ROWS), "." * 9])
    assert files.cost(content) == 12
    assert files.cost(content, "0,0", "0,6") == 6


def test_a_picture_that_would_unpack_to_gigabytes_is_refused(files):
    content = bytearray(picture(ROWS))
    content[16:24] = struct.pack(">II", 60000, 60000)
    content[29:33] = struct.pack(">I", zlib.crc32(content[12:29]))
    assert "the limit is 4096x4096" in files.refusal(bytes(content))
    assert "cut short" in files.refusal(picture(ROWS, "BMP")[:-30])


def greys(files, image, extra="", **reading):
    files.path.with_name("map.pgm").write_bytes(saved(image))
    return list(files.read(ROS.replace("negate: 0\n", extra or "negate: 0\n"), **reading).map.costs)


def test_the_map_server_s_thresholds(files):
    image = Image.frombytes("L", (6, 1), bytes([0, 49, 89, 90, 205, 206]))
    assert greys(files, image) == [0, 0, 0, 0, 0, 1]
    assert greys(files, image, unknown="free") == [0, 0, 0, 1, 1, 1]
    assert greys(files, image, "negate: true\n") == [1, 1, 0, 0, 0, 0]
    assert greys(files, image, "negate: 0\nmode: scale\n") == [0, 0, 0, 1, 1, 1]
    assert greys(files, image, "negate: 0\nmode: raw\n", unknown="free") == [1, 1, 0, 0, 1, 1]


def test_a_grey_on_a_threshold_is_free_or_occupied(files):
    files.path.with_name("map.pgm").write_bytes(b"P5 4 1 255\n" + bytes([0, 1, 254, 255]))
    strict = ROS.replace("0.65", "1.0").replace("0.196", "0.0")
    assert list(files.read(strict).map.costs) == [0, 0, 0, 1]
    assert list(files.read(strict, unknown="free").map.costs) == [0, 1, 1, 1]
    files.path.with_name("map.pgm").write_bytes(b"P5 4 1 255\n" + bytes([51, 52, 203, 204]))
    fifths = ROS.replace("0.65", "0.8").replace("0.196", "0.2")
    assert list(files.read(fifths).map.unknown) == [0, 1, 1, 0]


def test_colours_are_weighted_as_in_nav2_and_transparency_is_unknown(files):
    colours = [(255, 255, 0, 255), (255, 150, 255, 255), (205, 205, 206, 255), (255, 255, 255, 254)]
    image = Image.frombytes("RGBA", (4, 1), bytes(level for each in colours for level in each))
    assert greys(files, image) == [1, 0, 0, 0]


def test_the_unexplored_grey_is_free_as_in_nav2_but_not_silently(files):
    slam = ROS.replace("0.196", "0.25")
    assert files.cost(slam, "0,0", "2,0") == files.cost(slam, "0,0", "2,0", unknown="free") == 4
    assert "--unknown blocked" in files.notes(slam)
    assert files.cost(slam, "0,0", "2,0", unknown="blocked") == 6
    assert files.cost(slam + "mode: scale", "0,0", "2,0", unknown="blocked") == 6
    assert not files.notes(slam, unknown="free") and not files.notes(ROS)


def test_points_and_costs_in_metres(files):
    grid = files.read(ROS, metres=True).map
    assert grid.point(grid.vertex(0, 2)) == [-0.75, 2.25]
    assert grid.xy(grid.parse("-1,2", "it")) == (0, 2)
    assert grid.xy(grid.parse("0.9, 3.4", "it")) == (3, 0)
    assert files.cost(ROS, "-0.9,3.3", "0.1,3.3", metres=True) == 3
    with pytest.raises(InputError, match="off the map, which runs from -0.75,2.25 to 0.75,3.25 m"):
        grid.parse("1,2", "it")


def test_a_turned_map_turns_its_points(files):
    grid = files.read(ROS.replace("0.0]", f"{math.pi / 2}]"), metres=True).map
    assert grid.point(grid.vertex(3, 2)) == [-1.25, 3.75]
    assert all(grid.parse(grid.label(vertex), "it") == vertex for vertex in range(12))


@pytest.mark.parametrize(
    ("start", "reading", "cause"),
    [
        ("1,0", {}, "inside a wall"),
        ("1,1", {}, "unknown space.*--unknown free"),
        ("0,0", {"inflate": 0.5}, "nearer to a wall than --inflate allows"),
        ("0.5,1", {}, "add --metres"),
    ],
)
def test_a_bad_start_is_refused_with_its_cause(files, start, reading, cause):
    with pytest.raises(InputError, match=cause):
        files.cost(ROS, start, "3,0", **reading)


def test_yaml_from_another_machine_and_locale(files):
    content = ROS.replace(".", ",").replace("map,pgm", "/home/robot/maps/map.pgm")
    assert files.read(content).map == files.read(ROS).map
    assert "line 1: '/home/robot/maps/map.pgm' is not found" in files.notes(content)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("map.pgm", "gone.pgm", "line 1: the image 'gone.pgm' is not found"),
        ("0.5", "0", "line 2: resolution must be a number"),
        (", 0.0]", "]", "line 3: origin must be three numbers"),
        ("0.0]", "0.0", "line 3: not valid YAML"),
        ("negate: 0", "negate: 0\nnegate: 1", "line 5: negate is on line 4 already"),
        ("negate: 0", "negate: 0\nmode: binary", "line 5: mode must be one of"),
        ("0.196", "0.9", "line 6: free_thresh must be a number from 0 to 0.65"),
        ("free_thresh: 0.196", "", "line 5: the file ends without a value for free_thresh"),
    ],
)
def test_broken_yaml_is_refused_by_line_and_cause(files, old, new, message):
    assert files.refusal(ROS.replace(old, new)).startswith(message)


@pytest.mark.parametrize("radius", [0.5, 1, 1.5, 2, 2.9, 30])
@pytest.mark.parametrize("size", [(13, 9), (1, 12), (12, 1), (2, 7)])
def test_inflation_blocks_just_the_cells_within_the_radius(size, radius):
    random = Random(f"{size}{radius}")
    costs = [random.choice([0] + [1, 300] * 6) for _ in range(size[0] * size[1])]
    grid = GridMap(*size, costs)
    walls = [grid.xy(vertex) for vertex, cost in enumerate(costs) if not cost]
    expected = [
        cost * all(math.dist(grid.xy(vertex), wall) > radius for wall in walls)
        for vertex, cost in enumerate(costs)
    ]
    assert inflate(grid, radius, Path())[0].costs == expected


MASK = np.array([[1, 0, 1, 1], [1, 0, 0, 1], [1, 1, 1, 1]])


@pytest.mark.parametrize(("kind", "white"), [("u1", 1), ("u2", 1), ("u2", 255), ("u2", 4095)])
def test_a_picture_that_was_saved_from_an_array_of_small_numbers(files, kind, white):
    content = saved(Image.fromarray((MASK * white).astype(kind)))
    assert list(files.read(content).map.costs) == MASK.ravel().tolist()


@pytest.mark.parametrize(("kind", "white"), [("f4", 1), ("f8", 255), ("i8", 255)])
def test_an_array_of_colours_in_any_kind_of_number(files, kind, white):
    colours = np.dstack([MASK * white] * 3)
    assert list(files.read(npy(colours, kind)).map.costs) == MASK.ravel().tolist()
    assert "from 0 to 255" in files.refusal(npy(colours * 300, kind))


def test_a_kind_of_picture_that_is_not_read_is_named(files):
    assert "a TIFF picture: save it as PNG" in files.refusal(picture(["#."], "TIFF"))
