"""Mazes as they are drawn, scanned and solved. Each should read as its plain drawing does."""

import io

import numpy as np
import pytest
from PIL import Image, ImageDraw

from support.map_files import Folder, cost_of, picture, saved

MAZE = """\
#o###########
#ooo#.....#.#
###o#.###.#.#
#ooo#...#...#
#o#####.###.#
#ooooo#.#...#
#.###o###.###
#.#..ooooo#.#
#.#.#####o#.#
#.#.#...#ooo#
#.###.#.###o#
#.....#....o#
###########o#""".splitlines()
CELLS = np.array([list(row) for row in MAZE])
SHAPES = {"pixels": (1, 1, 0), "blocks": (5, 5, 0), "lines in a margin": (3, 13, 16)}


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


def drawn(shape, wall="black", paper="white", route=None):
    thick, wide, margin = SHAPES[shape]
    sizes = [wide if at % 2 else thick for at in range(len(MAZE))]
    cells = np.pad(CELLS.repeat(sizes, 0).repeat(sizes, 1), margin, constant_values=".")
    image = Image.new("RGB", cells.shape, paper)
    for symbol, colour in (("#", wall), ("o", route or paper)):
        image.paste(colour, mask=Image.fromarray(cells == symbol))
    return image


def grainy(image, spread):
    levels = np.asarray(image, float)
    levels += np.random.default_rng(1).normal(0, spread, levels.shape)
    return Image.fromarray(levels.clip(0, 255).astype(np.uint8))


def speckled(image, share):
    greys = np.array(image.convert("L"))
    chance = np.random.default_rng(1).random(greys.shape)
    greys[chance < share], greys[chance > 1 - share] = 0, 255
    return Image.fromarray(greys)


def shaded(image):
    greys = np.asarray(image.convert("L")) * np.linspace(0.3, 1, image.width)
    return grainy(Image.fromarray(greys.astype(np.uint8)), 3)


def as_jpeg(image):
    return Image.open(io.BytesIO(saved(image, "JPEG")))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    ("inks", "note"),
    [
        ({"wall": "#aaa"}, "darker than grey 213 is a wall; --threshold"),
        ({"wall": "#111", "paper": "#555"}, "darker than grey"),
        ({"wall": "yellow"}, "darker than grey"),
        ({"wall": "red"}, ""),
        ({"wall": "#742", "paper": "#6c4"}, ""),
        ({"wall": "white", "paper": "black"}, "the walls are light"),
        ({"route": "red"}, "a route that is drawn in"),
        ({"route": "lime"}, ""),
        ({"route": "#666"}, "a route that is drawn in"),
        ({"route": "red", "wall": "blue"}, "a route that is drawn in"),
        ({"route": "blue", "wall": "#aaa"}, "a route that is drawn in"),
    ],
    ids=str,
)
def test_other_inks_give_the_same_maze(files, shape, inks, note):
    plain, problem = files.read(saved(drawn(shape))), files.read(saved(drawn(shape, **inks)))
    assert (problem.map, problem.start, problem.goals) == (plain.map, plain.start, plain.goals)
    assert note in " ".join(problem.notes)


@pytest.mark.parametrize("shape", ["blocks", "lines in a margin"])
@pytest.mark.parametrize(
    "spoilt",
    [
        lambda shape: grainy(drawn(shape).convert("L"), 45),
        lambda shape: grainy(drawn(shape, "#aaa", "#eee"), 12),
        lambda shape: speckled(drawn(shape), 0.03),
        lambda shape: shaded(drawn(shape, "#444")),
        lambda shape: as_jpeg(drawn(shape, "red")),
        lambda shape: as_jpeg(drawn(shape, route="red")),
    ],
)
def test_noise_hardly_changes_the_route(files, shape, spoilt):
    expected = files.cost(saved(drawn(shape)))
    assert files.cost(saved(spoilt(shape))) == pytest.approx(expected, rel=0.05)


def test_a_thin_solution_lettering_and_arrows_are_no_walls(files):
    image = drawn("lines in a margin")
    expected = files.cost(saved(image))
    lettered, arrowed = image.copy(), image.copy()
    ImageDraw.Draw(lettered).text((40, 1), "Maze 12", "black")
    for x, y in ((25, 6), (105, 122)):
        ImageDraw.Draw(arrowed).polygon([(x - 4, y - 3), (x + 4, y - 3), (x, y + 3)], "red")
    turns = [
        (1, 0),
        (1, 1),
        (3, 1),
        (3, 3),
        (1, 3),
        (1, 5),
        (5, 5),
        (5, 7),
        (9, 7),
        (9, 9),
        (11, 9),
    ]
    ImageDraw.Draw(image).line([(17 + 8 * x, 17 + 8 * y) for x, y in [*turns, (11, 12)]], "red", 2)
    assert [files.cost(saved(each)) for each in (image, lettered, arrowed)] == [expected] * 3


@pytest.mark.parametrize("colour", ["red", "orange"])
def test_coloured_walls_inside_a_black_frame_are_walls(files, colour):
    image = Image.new("RGB", (40, 30), "white")
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 0, 39, 29), outline="black")
    pen.line((10, 1, 10, 20), colour)
    pen.line((25, 9, 25, 28), colour)
    assert files.cost(saved(image), "1,1", "38,28") == 37 + 20 + 13 + 20


def test_ends_that_are_given_inside_a_maze_keep_the_route_inside(files):
    content = saved(drawn("lines in a margin"))
    problem = files.read(content)
    start, goal = map(problem.map.label, (problem.start, *problem.goals))
    assert (
        files.cost(content, start, goal) == files.cost(content) > files.cost(content, start, "0,0")
    )
    assert files.cost(content, cost="white=300") == 300 * files.cost(content)


@pytest.mark.parametrize("route", ["white", "#dceb71", "blue"])
def test_grid_lines_between_the_cells_are_no_walls(files, route):
    image = Image.new("RGB", (20 * len(MAZE),) * 2, "black")
    for (y, x), cell in np.ndenumerate(CELLS):
        colour = {"#": "#282828", "o": route, ".": "white"}[cell]
        colour = {(1, 0): "red", (11, 12): "#00ab1c"}.get((x, y), colour)
        image.paste(colour, (20 * x + 2, 20 * y + 2, 20 * x + 19, 20 * y + 19))
    assert 26 * 20 > files.cost(saved(image)) > 22 * 20
    assert "grid lines" in files.notes(saved(image))


def test_marks_among_coloured_walls(files):
    image = drawn("pixels", "blue")
    image.putpixel((1, 11), (0, 255, 0))
    image.putpixel((1, 1), (255, 0, 0))
    assert files.cost(saved(image)) == 14


def test_single_pixels_are_obstacles_where_nothing_speaks_of_noise(files):
    for share in (0.02, 0.3, 0.6):
        free = np.random.default_rng(2).random((64, 64)) > share
        problem = files.read(saved(Image.fromarray(free)))
        assert problem.map.costs == free.tobytes() and not problem.notes


def test_blank_paper_has_no_walls(files):
    assert all(files.read(saved(grainy(Image.new("L", (50, 50), 230), 6))).map.costs)


def test_a_threshold_takes_the_pixels_as_they_are(files):
    content = saved(drawn("pixels", "#aaa"))
    assert all(files.read(content, threshold=170).map.costs)
    assert cost_of(files.read(content, threshold=171)) == files.cost(content, threshold=0.8) == 26
    assert files.cost(saved(drawn("pixels", route="red")), "1,11", "7,3", threshold=128) is None


def test_a_third_grey_is_pointed_out(files):
    image = Image.open(io.BytesIO(picture(["########", "#......#", "########"], mode="L")))
    image.putpixel((3, 1), 180)
    assert "grey 180 is free; --threshold 181" in files.notes(saved(image))
