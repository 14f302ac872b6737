"""--plot, and the drawing in the terminal."""

import math
import os
import sys
from dataclasses import replace
from itertools import pairwise
from random import Random

import networkx as nx
import pytest
from PIL import Image

from bitwave_host import solve
from bitwave_host.device.targets import Target
from bitwave_host.errors import InputError
from bitwave_host.jobs.labels import device_labels
from bitwave_host.maps import LAYOUTS, Edge, GraphMap, GridMap, MazeMap, Problem
from bitwave_host.pictures import plot
from bitwave_host.pictures.canvas import END, FRONT, INK, PAPER, ROUTE, SMOOTHED, START
from bitwave_host.pictures.layout import places
from bitwave_host.pictures.lettering import _weights
from bitwave_host.pictures.mouse import VISITED
from bitwave_host.pictures.overlay import Overlay
from bitwave_host.pictures.scenes import SOLID, scene_of
from bitwave_host.pictures.terminal import show, show_route
from bitwave_host.reference.routes import digraph
from support import cli, command
from support.map_files import MAZE, ROS, Folder


def colour_at(image, across, down):
    """The colour at these fractions of the width and the height."""
    return image.convert("RGB").getpixel((int(across * image.width), int(down * image.height)))


def colours(image):
    return {colour for _, colour in image.convert("RGB").getcolors(1 << 16)}


def test_a_grid_s_walls_ends_and_route_are_where_they_belong(tmp_path):
    grid = GridMap(3, 2, bytes([1, 1, 1, 0, 1, 1]))
    plot(tmp_path / "a.png", Problem(grid), 0, [2], [0, 1, 2])
    image = Image.open(tmp_path / "a.png")
    seen = [colour_at(image, (x + 0.5) / 3, (y + 0.5) / 2) for y in range(2) for x in range(3)]
    assert seen == [START, ROUTE, END, INK, PAPER, PAPER]


def test_a_maze_is_drawn_north_up(tmp_path):
    plot(tmp_path / "a.png", Folder(tmp_path).read(MAZE), 0, [4], [0, 3, 4])
    image = Image.open(tmp_path / "a.png")
    spots = [(0.17, 0.74), (0.17, 0.5), (0.5, 0.26), (0.5, 0.5), (0.83, 0.5)]
    assert [colour_at(image, *spot) for spot in spots] == [START, ROUTE, END, INK, PAPER]


def test_a_tree_on_a_graph(tmp_path):
    graph = GraphMap(["hub", "$x^2$", "\x1b[2J" * 50, "東京"], [Edge(0, n, n) for n in (1, 2, 3)])
    plot(tmp_path / "a.png", Problem(graph), None, [1, 3], edges=[(0, 1), (0, 3)])
    seen = colours(Image.open(tmp_path / "a.png"))
    assert {ROUTE, END} <= seen and START not in seen


@pytest.mark.parametrize(
    "graph", [nx.empty_graph(1), nx.empty_graph(5), nx.star_graph(9), nx.cycle_graph(300)]
)
def test_every_vertex_has_a_place_of_its_own(graph):
    spots = places(GraphMap(list(graph), [Edge(u, v, 1) for u, v in graph.edges]))
    assert len({(round(x, 3), round(y, 3)) for x, y in spots}) == len(graph)
    assert all(0 <= part <= 1 for spot in spots for part in spot)


def costly(random, costliest):
    return bytes([1, *(random.randint(0, costliest) or random.randint(0, 1) for _ in range(97)), 1])


@pytest.mark.parametrize(
    ("map_", "on"),
    [
        (GridMap(11, 9, b"\1" * 99), "unix"),
        (GridMap(11, 9, costly(Random(1), 5), diagonal=True), "cpython"),
        (GraphMap(range(9), [Edge(n, n + 1, n + 1, True) for n in range(8)]), "cpython"),
    ],
)
def test_the_device_s_labels_are_the_true_distances(map_, on):
    goal = map_.vertices - 1
    labels = device_labels(map_, 0, [goal], Target(on))
    true = nx.shortest_path_length(digraph(map_), target=goal, weight="weight")
    settled = {vertex: cost for vertex, cost in true.items() if cost <= true[0]}
    assert len(settled) > 8 and settled.items() <= labels.items()


def test_the_film_shows_the_wave_and_then_the_route(tmp_path):
    result = cli("solve", Folder(tmp_path).write("S....G"), "--plot", tmp_path / "a.gif", "--json")
    assert result.json["cost"] == 5
    film = Image.open(tmp_path / "a.gif")
    for frame in range(6):
        film.seek(frame)
        row = [colour_at(film, (x + 0.03) / 6, 0.03) for x in range(6)]
        assert row.index(FRONT) == 5 - frame
    film.seek(film.n_frames - 1)
    assert colour_at(film, 0.5, 0.5) == ROUTE


@pytest.mark.parametrize(("costs", "goal"), [([1], 0), ([1, 0, 1], 2)])
def test_a_film_without_a_step_or_without_a_route(tmp_path, costs, goal):
    solve([costs], (0, 0), (goal, 0), on="cpython", plot=tmp_path / "a.gif")
    film = Image.open(tmp_path / "a.gif")
    film.seek(film.n_frames - 1)
    assert colour_at(film, 0.5 / len(costs), 0.5) == START and ROUTE not in colours(film)


def test_without_a_wave_the_film_draws_the_lines_in_turn(tmp_path):
    plot(tmp_path / "a.gif", Problem(GridMap(4, 1, b"\1" * 4)), 0, [3], edges=[(0, 1), (1, 2)])
    film = Image.open(tmp_path / "a.gif")
    assert colour_at(film, 0.5, 0.5) == PAPER
    film.seek(1)
    assert colour_at(film, 0.5, 0.5) == ROUTE


def near(colour, wanted):
    """A film's colours are rounded to its palette."""
    return max(abs(a - b) for a, b in zip(colour, wanted, strict=True)) < 12


def test_a_robot_s_map_is_cut_down_to_what_is_known_and_to_the_route(tmp_path, capsys):
    known = [20 <= x < 32 and 50 <= y < 52 for y in range(100) for x in range(100)]
    grid = GridMap(100, 100, bytes(known), unknown=bytes(not cell for cell in known))
    plot(tmp_path / "a.png", Problem(grid), 5020, [5031], range(5020, 5032))
    image = Image.open(tmp_path / "a.png")
    assert image.width == 2 * image.height  # 12 by 2 cells, in a margin of 4
    assert [colour_at(image, x / 20, 0.45) for x in (4.5, 10, 15.5)] == [START, ROUTE, END]
    show(grid, {5020: "S", 4020: "G"})
    rows = capsys.readouterr().out.splitlines()
    assert (len(rows), rows[4][4], rows[14]) == (20, "G", "####S...........####")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_hexagons_are_drawn_one_cell_from_each_neighbour_and_further_from_the_rest(layout):
    grid = GridMap(4, 3, b"\1" * 12, layout=layout)
    scene = scene_of(replace(grid, costs=b"\1" * 11 + b"\0"), {})
    for vertex in range(12):
        gaps = [math.dist(scene.centre(vertex), scene.centre(other)) for other in range(12)]
        touching = {other for other, gap in enumerate(gaps) if 0 < gap < 1.01 * scene.cell}
        assert touching == set(dict(grid.arcs(vertex)))
        assert (scene.image.getpixel(scene.centre(vertex)) == SOLID) == (vertex == 11)


@pytest.mark.parametrize(
    ("layout", "text"), [("odd-r", "S .\n # .\n"), ("even-q", "  .\nS\n  .\n#\n")]
)
def test_hexagons_are_staggered_in_the_terminal(layout, text, capsys):
    show(GridMap(2, 2, b"\1\1\0\1", layout=layout), {0: "S"})
    assert capsys.readouterr().out == text


def test_a_step_that_wraps_leaves_the_picture_and_does_not_cross_it(tmp_path):
    plot(tmp_path / "a.png", Problem(GridMap(7, 1, b"\1" * 7, wrap="x")), 1, [5], [1, 0, 6, 5])
    image = Image.open(tmp_path / "a.png")
    assert [colour_at(image, x / 7, 0.5) for x in (0.2, 3.5, 6.8)] == [ROUTE, PAPER, ROUTE]


def test_a_big_unit_is_drawn_at_its_middle_with_its_track(tmp_path):
    solve(["......"] * 3, (0, 0), (4, 0), size=2, on="cpython", plot=tmp_path / "a.png")
    image = Image.open(tmp_path / "a.png")
    seen = [colour_at(image, x / 6, y / 3) for x, y in [(1, 1), (3, 1), (5, 1), (3, 2.5)]]
    assert seen == [START, ROUTE, END, PAPER] and colour_at(image, 0.5, 1.8 / 3) != PAPER


def test_a_range_is_tinted_and_waypoints_are_joined(tmp_path):
    options = {"within": 2, "smooth": True, "on": "cpython", "plot": tmp_path / "a.png"}
    solve(["S....", ".G..."], **options)
    image = Image.open(tmp_path / "a.png")
    assert [colour_at(image, (x + 0.5) / 5, 0.05) == PAPER for x in (2, 3)] == [False, True]
    assert colour_at(image, 1 / 5, 0.5) == SMOOTHED


def test_a_small_graph_shows_each_weight_once():
    edges = [Edge(0, 1, 5), Edge(1, 2, 7, True), Edge(2, 1, 9, True), Edge(2, 0, 3, True)]
    shown = {(0, 1, 0.5): [5], (1, 2, 0.7): [7], (2, 1, 0.7): [9], (2, 0, 0.5): [3]}
    assert _weights(GraphMap(range(3), edges)) == shown
    assert _weights(GraphMap(range(2), [Edge(0, 1, 1)])) == {}


def test_the_explorer_s_film_shows_the_mouse_and_each_wall_once_it_is_sensed(tmp_path):
    maze = Folder(tmp_path).write("+---+---+---+\n| S   G |   |\n+---+---+---+\n")
    assert command("explore", maze, "--on=cpython", "--plot", tmp_path / "a.gif").status == 0
    film = Image.open(tmp_path / "a.gif")

    def shows(x, y, colour):
        return near(film.convert("RGB").getpixel((x, y)), colour)

    wall, second_cell = (98, 26), (58, 10)  # cells are 48 pixels apart, and the first is at 26, 26
    assert shows(26, 16, FRONT) and not shows(36, 26, FRONT)  # its nose points north
    assert not shows(*wall, INK) and not shows(*second_cell, VISITED)
    film.seek(1)
    assert shows(36, 26, FRONT) and not shows(26, 16, FRONT)
    film.seek(film.n_frames - 1)
    assert shows(*wall, INK) and shows(*second_cell, VISITED) and shows(52, 26, ROUTE)


def test_a_picture_that_cannot_be_written_does_not_cost_the_result(tmp_path):
    maze = Folder(tmp_path).write(MAZE)
    result = cli("solve", maze, "--on", "cpython", "--json", "--plot", tmp_path / "no" / "a.png")
    assert result.refused(2, "a.png", "not written") and result.json["cost"] == 2
    assert cli("solve", maze, "--plot", maze).refused(2, "must end in .png or .gif")


def test_no_file_is_lost_to_a_picture(tmp_path):
    image, older = tmp_path / "map.png", tmp_path / "older.gif"
    files = Folder(tmp_path)
    before = (tmp_path / "map.pgm").rename(image).read_bytes()
    with pytest.raises(InputError, match="the map was read from this file"):
        plot(image, files.read(ROS.replace("pgm", "png")), 0, [2])
    older.write_text("kept")
    downhill = files.write("p sp 2 1\na 1 2 -1")
    with pytest.raises(InputError, match="negative weights"):
        solve(downhill, on="cpython", plot=older)
    assert (image.read_bytes(), older.read_text()) == (before, "kept")
    assert sorted(os.listdir(tmp_path)) == ["input", "map.png", "older.gif"]


@pytest.mark.parametrize(
    "map_",
    [
        GridMap(500, 300, b"\1\1\0" * 50_000),
        GridMap(3, 900, [1, 300, 0] * 900),
        MazeMap(90, 80, bytes(7200), bytes(7200)),
    ],
    ids=lambda map_: map_.describe(),
)
def test_a_large_map_is_scaled_to_the_terminal(map_, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    monkeypatch.setenv("LINES", "20")
    show_route(map_, Overlay(0, [map_.vertices - 2], [*pairwise(range(map_.vertices // 2))]))
    *rows, remark = capsys.readouterr().out.splitlines()
    assert len(rows) < 20 and max(map(len, rows)) <= 60 and "scaled down" in remark
    first, last = (rows[-1], rows[0]) if isinstance(map_, MazeMap) else (rows[0], rows[-1])
    assert first[0] == "S" and last[-1] == "G"


def test_a_maze_is_narrowed_before_it_is_scaled(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "10")
    show(Folder(tmp_path).read(MAZE).map, {0: "S"})
    assert capsys.readouterr().out == "+-+-+-+\n|   | |\n+ +-+ +\n|S    |\n+-+-+-+\n"


@pytest.mark.parametrize(
    ("terminal", "no_color", "coloured"), [(True, "", True), (True, "1", False), (False, "", False)]
)
def test_colour_needs_a_terminal_and_no_objection(
    terminal, no_color, coloured, capsys, monkeypatch
):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    show_route(GridMap(3, 1, b"\1\1\1"), Overlay(0, [2], [(0, 1), (1, 2)]))
    assert (capsys.readouterr().out != "S*G\n") == coloured
