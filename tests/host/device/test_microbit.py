"""The stock micro:bit firmware under QEMU: 9 KB of heap, MicroPython 1.9, a flat file system."""

from random import Random

import pytest

from bitwave_host.benchmarks.flood import seeded_maze
from bitwave_host.build.selection import Selection
from bitwave_host.device.flash import flash
from bitwave_host.device.processes import microbit_missing
from bitwave_host.device.selftest import self_test
from bitwave_host.device.targets import Target, attach
from bitwave_host.maps import GridMap, Problem
from bitwave_host.maps.packed_file import to_bytes
from support import CORPUS, command, require


@pytest.fixture(autouse=True)
def emulator():
    require(not microbit_missing(), str(microbit_missing()))


def solve(file, *options):
    result = command("solve", file, "--on", "qemu-microbit", "--json", *options)
    assert (result.status, result.json["verified"]) == (0, True), result.err
    assert (result.json["target"], result.json["kernel"]) == ("qemu-microbit", "bytecode")
    return result.json


def packed(tmp_path, *problem):
    (tmp_path / "map").write_bytes(to_bytes(Problem(*problem)))
    return tmp_path / "map"


def test_a_16_by_16_maze_with_nothing_written(tmp_path):
    maze = seeded_maze(Random(1), 16)
    answer = solve(packed(tmp_path, maze, 0, maze.centre()), "--from-ram", "--moves")
    assert (answer["algorithm"], answer["corners"][-1]) == ("a4", answer["path"][-1])


def test_a_search_whose_code_does_not_fit_is_refused(tmp_path):
    file = packed(tmp_path, GridMap(4, 4, bytes([1]) * 16), 0, [15])
    assert command("solve", file, "--on", "qemu-microbit", "--nearest").refused(
        3, "not enough memory"
    )


def test_negative_weights_and_a_negative_cycle(tmp_path):
    (tmp_path / "arcs").write_text("p sp 3 3\na 1 2 4\na 2 3 -3\na 1 3 2\n")
    assert solve(tmp_path / "arcs")["cost"] == 1
    (tmp_path / "arcs").write_text("p sp 3 3\na 1 2 4\na 2 3 -3\na 3 2 2\n")
    assert command("solve", tmp_path / "arcs", "--on", "qemu-microbit").refused(3, "negative cycle")


def test_a_32_by_32_contest_maze(tmp_path):
    maze = seeded_maze(Random(1), 32)
    contest = CORPUS / "micromouse" / "halfsize" / "japan2011hef.txt"
    file = contest if contest.exists() else packed(tmp_path, maze, 0, maze.centre())
    assert solve(file)["algorithm"] == "a4"


def test_65_by_81_cells_with_modular_labels(tmp_path):
    file = CORPUS / "movingai" / "den312d.map"
    if not file.exists():
        file = packed(tmp_path, GridMap(65, 81, bytes([1]) * 65 * 81))
    assert solve(file, "--from", "10,11", "--to", "60,70")["algorithm"] == "a4"


def test_128_by_128_cells(tmp_path):
    random = Random(2)
    costs = bytes([1, *(random.random() > 0.1 for _ in range(128 * 128 - 2)), 1])
    answer = solve(packed(tmp_path, GridMap(128, 128, costs), 0, [128 * 128 - 1]))
    assert (answer["cost"], answer["algorithm"]) == (254, "frontier")


def test_a_map_that_is_too_large_gets_the_bytes_needed(tmp_path):
    file = packed(tmp_path, GridMap(256, 256, bytes([1]) * 65536), 0, [1])
    assert command("solve", file, "--on", "qemu-microbit").refused(3, "8,192 of map", "are free")


PROGRAM = """from bitwave import {kind},Planner
m={kind}({side},{side});m.{edit};p=Planner(m)
def f():print(p.search(0,[2,1023]),len(list(p.path())))
f()
try:Planner(m,'a5')
except ValueError as e:print(e)"""


@pytest.mark.parametrize(
    ("kind", "side", "edit"), [("Maze", 40, "set_wall(0,0,1)"), ("Grid", 48, "block(1,0)")]
)
def test_the_installed_package_serves_a_users_program(kind, side, edit):
    selection = Selection((kind, "Planner"))
    with attach(Target("qemu-microbit")) as board:
        flash(board, selection)
        self_test(board, selection.names)
        output, trace = board.run_bare(PROGRAM.format(kind=kind, side=side, edit=edit), 60)
    assert (output.splitlines(), trace) == (["4 5", "not in this build"], "")
