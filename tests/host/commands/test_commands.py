"""solve, verify, memory, build and boards, from the command line."""

import math
import os
import re
import subprocess

import pytest
from PIL import Image

from bitwave_host.cli import bitwave
from bitwave_host.device.processes import find_micropython
from bitwave_host.device.profiles import profiles
from bitwave_host.jobs.planning import RemotePlanner, Route
from bitwave_host.resources import SAMPLES
from support import FAMILY, ROOT, cli, command, require

GRID = "S..#....\n.#.#.##.\n.#...#.G\n"


@pytest.fixture
def grid(tmp_path):
    (tmp_path / "grid.txt").write_text(GRID)
    return tmp_path / "grid.txt"


def test_the_demo_draws_a_verified_route():
    result = cli("demo")
    assert (result.status, result.err) == (0, "")
    assert "| S |" in result.out
    assert "cost 36 in 36 steps, verified" in result.out
    assert "on unix (viper)" in result.out


@pytest.mark.parametrize(
    ("options", "target", "kernel"),
    [
        ([], "unix", "viper"),
        (["--kernel", "bytecode", "--algorithm", "a5"], "unix", "bytecode"),
        (["--on", "cpython"], "cpython", "bytecode"),
    ],
)
def test_solve_as_json(grid, options, target, kernel):
    answer = command("solve", grid, "--json", *options).json
    assert (answer["cost"], answer["path"][0], answer["path"][-1]) == (13, [0, 0], [7, 2])
    assert (answer["target"], answer["kernel"], answer["verified"]) == (target, kernel, True)
    assert answer["working_bytes"] > 0


def test_diagonals_cost_the_root_of_two_and_corner_rules_apply(grid):
    def cost(*options):
        return command("solve", grid, "--diagonal", "--json", *options).json["cost"]

    assert cost() == 13
    assert cost("--corners", "cut") == pytest.approx(3 + 5 * math.sqrt(2))
    assert cost("--corners", "cut", "--ratio", "coarse", "--algorithm", "a4") == cost(
        "--corners", "cut"
    )


def test_no_route_is_status_1(tmp_path):
    (tmp_path / "shut").write_text("S#G\n.#.\n")
    result = command("solve", tmp_path / "shut", "--json")
    assert (result.status, result.json["cost"], result.json["verified"]) == (1, None, True)
    assert "no route" in command("solve", tmp_path / "shut").out


def test_a_negative_cycle_is_status_1(tmp_path):
    (tmp_path / "cycle").write_text("p sp 3 3\na 1 2 1\na 2 1 -2\na 2 3 1\n")
    result = command("solve", tmp_path / "cycle", "--json")
    assert (result.status, result.json["cost"]) == (1, None)
    assert set(result.json["negative_cycle"]) == {1, 2}
    assert command("verify", tmp_path / "cycle", "--json").json["passed"] == 1


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        (["--from", "3,0"], 2, ["start 3,0 is inside a wall"]),
        (["--from", "8,0"], 2, ["start 8,0 is off the map", "7,2"]),
        (["--to", "left"], 2, ["goal must be a cell X,Y"]),
        (["--algorithm", "a9"], 2, ["a9 is not an algorithm", "guided", "a8p"]),
        (["--algorithm", "a2", "--diagonal"], 2, ["a2 needs every step to cost 1"]),
        (["--heap", "lots"], 2, ["'lots' is not a size"]),
        (["--heap", "1M", "--on", "cpython"], 2, ["--ram"]),
        (["--on", "pico"], 3, ["no port pico", "qemu-microbit"]),
        (["--ram", "100"], 3, ["needs", "there are 100"]),
        (["--algorithm", "a6", "--front", "1"], 3, ["outgrew 1 places"]),
    ],
)
def test_bad_options_get_one_line(grid, options, status, words):
    assert command("solve", grid, *options).refused(status, *words)


def test_a_map_too_large_for_the_heap_gets_the_bytes_needed_and_free(tmp_path):
    (tmp_path / "big").write_text(("." * 800 + "\n") * 800)
    result = command("solve", tmp_path / "big", "--from", "0,0", "--to", "9,9", "--heap", "64K")
    assert result.refused(3, "needs about", "80,000 of map", "are free")


def test_a_total_too_large_for_a_board_is_refused_but_a_cheap_query_is_not(tmp_path):
    arcs = "".join(f"a {v} {v + 1} 400000000\n" for v in range(1, 5))
    (tmp_path / "far").write_text("p sp 5 4\n" + arcs)
    assert command("solve", tmp_path / "far").refused(2, "total cost is too large", "1,600,000,000")
    assert command("solve", tmp_path / "far", "--to", "2", "--json").json["cost"] == 400_000_000


def test_a_32_by_32_maze_needs_a_heap_of_only_24k(tmp_path):
    posts, cells = "o" + "---o" * 32 + "\n", "|" + "    " * 31 + "   |\n"
    (tmp_path / "maze").write_text(posts + (cells + "o" + "   o" * 32 + "\n") * 31 + cells + posts)
    assert command("solve", tmp_path / "maze", "--heap", "24K", "--json").json["cost"] == 30
    answer = command("solve", tmp_path / "maze", "--heap", "29K", "--json").json
    assert (answer["cost"], answer["algorithm"], answer["kernel"]) == (30, "guided", "viper")


def test_a_tight_heap_gives_a_route_or_the_bytes_needed(tmp_path):
    (tmp_path / "open").write_text(("." * 100 + "\n") * 100)
    statuses = set()
    for heap in range(18, 34, 2):
        result = command(
            "solve", tmp_path / "open", "--from", "0,0", "--to", "9,9", f"--heap={heap}K"
        )
        statuses.add(result.status)
        if result.status:
            assert result.refused(3, "1,300 of map")
            needed, free = re.search(r"([\d,]+) bytes.* ([\d,]+) are free", result.err).groups()
            assert int(needed.replace(",", "")) >= int(free.replace(",", ""))
    assert statuses == {0, 3}


def test_the_size_that_a_refusal_names_is_enough(tmp_path):
    (tmp_path / "open").write_text(("." * 101 + "\n") * 101)
    query = ["solve", tmp_path / "open", "--from", "50,50", "--to", "0,0", "--json"]
    (needed,) = {
        re.search(r"needs (\d+)", command(*query, "--ram", ram).err)[1] for ram in (500, 1500)
    }
    assert command(*query, "--ram", needed).json["cost"] == 100


def test_an_option_without_effect_gets_a_notice(grid):
    assert "no effect without --diagonal" in command("solve", grid, "--corners", "cut").err


def test_a_tiny_cost_is_not_printed_as_zero(tmp_path):
    (tmp_path / "edges").write_text("a b 0.0000001\nb c 0.0000002\n")
    assert "cost 1e-07 in 1 step," in command("solve", tmp_path / "edges", "--to", "b").out


def test_without_micropython_it_falls_back_to_cpython_and_says_so(grid, monkeypatch):
    monkeypatch.setattr("bitwave_host.device.targets.find_micropython", lambda: None)
    result = command("solve", grid, "--json")
    assert (result.json["cost"], result.json["target"]) == (13, "cpython")
    assert "runs on CPython" in result.err


DETOUR = [0, 8, 0, 1, 2, 10, 18, 19, 20, 12, 4, 5, 6, 7, 15, 23]
CORRUPTIONS = {
    "forbids": lambda route: Route(route.cost, route.path[:3] + route.path[4:], 0),
    "from the start to a goal": lambda route: Route(route.cost - 1, route.path[:-1], 0),
    "but it costs 13": lambda route: Route(12, route.path, 0),
    "cost 15, and the reference cost 13": lambda route: Route(15, DETOUR, 0),
    "no route, and the reference cost 13": lambda route: Route(None, [], 0),
    "no vertex": lambda route: Route(route.cost, [0, 99], 0),
}


@pytest.mark.parametrize("words", CORRUPTIONS)
def test_a_corrupted_answer_is_status_4(grid, monkeypatch, words):
    honest = RemotePlanner.route
    monkeypatch.setattr(RemotePlanner, "route", lambda *args: CORRUPTIONS[words](honest(*args)))
    assert command("solve", grid).refused(4, words)
    result = command("verify", grid, "--json")
    assert (result.status, result.json["passed"], result.json["failed"]) == (4, 0, 1)


def test_no_verify_asks_no_reference_and_says_so(grid, monkeypatch):
    monkeypatch.setattr("bitwave_host.reference.routes.least_cost", None)
    monkeypatch.setattr("bitwave_host.reference.steering.least_cost", None)
    for options in ([], ["--nearest", "--fewest-turns"]):
        answer = command("solve", grid, "--no-verify", "--json", "--on=cpython", *options).json
        assert (answer["cost"], answer["verified"]) == (13, False)
    assert "13 steps, not verified" in command("solve", grid, "--no-verify", "--on=cpython").out


def test_a_large_map_is_verified_whatever_its_worst_case_could_cost(tmp_path):
    rows = ["1," * 149 + "9999"] * 100 + [",".join("0" * 150)] + [",".join("1" * 150)] * 100
    (tmp_path / "halves.csv").write_text("\n".join(rows))
    query = ["solve", tmp_path / "halves.csv", "--diagonal", "--from=0,0"]
    assert "no route, verified against the compiled" in command(*query, "--to=0,150").out
    assert command(*query, "--to=149,0", "--json").json["cost"] == 148 + 9999


def test_a_large_map_and_its_long_route_bypass_the_link(tmp_path):
    rows = ["." * 400, "#" * 399 + ".", "." * 400, "." + "#" * 399] * 100
    (tmp_path / "winding").write_text("\n".join(rows))
    answer = command("solve", tmp_path / "winding", "--from=0,0", "--to=0,399", "--json").json
    assert (answer["cost"], len(answer["path"]), answer["verified"]) == (80_199, 80_200, True)


@pytest.mark.parametrize("name", bitwave.list_commands(None))
def test_each_command_s_help_ends_with_examples_that_it_accepts(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for path in ("mazes", "arena.map.scen"):
        (tmp_path / path).mkdir()
    examples = command(name, "--help").out.partition("\nExamples:\n")[2].splitlines()
    assert examples
    for example in map(str.split, examples):
        assert example[:2] == ["bitwave", name]
        bitwave.get_command(None, name).make_context(name, example[2:])


def test_the_options_of_solve_all_stand_under_headings():
    text = command("solve", "--help").out
    assert "\nOptions:" not in text
    assert text.index("Start and goal:") < text.index("--from ") < text.index("Where it runs:")


@pytest.mark.parametrize("algorithm", ["auto", "a2"])
def test_verify_random_maps(algorithm):
    result = command("verify", "--random", 25, "--seed", 7, "--algorithm", algorithm, "--json")
    assert (result.status, result.json["passed"], result.json["failed"]) == (0, 25, 0)


def test_verify_a_folder_goes_on_past_a_broken_file(grid, tmp_path):
    (tmp_path / "notes.md").write_text("These are my maps, and nothing here is one of them.\n")
    assert "3 passed, 0 failed; 1 other" in command("verify", tmp_path, "--pairs", 2).out
    (tmp_path / "broken.map").write_text("type octile\nheight 2\nwidth 2\nmap\n..\n")
    result = command("verify", tmp_path, "--json")
    assert (result.status, result.json["passed"]) == (2, 1)
    assert "broken.map" in result.json["errors"][0]


def test_verify_holds_scenarios_to_their_published_lengths(tmp_path):
    (tmp_path / "pond.map").write_text("type octile\nheight 2\nwidth 4\nmap\n..WW\n..WW\n")
    lines = ["0 0 1 1 1.41421", "2 0 3 1 1.41", "0 0 1 0 1.02"]
    scenarios = "".join(f"0 maps/pond.map 4 2 {line}\n" for line in lines)
    (tmp_path / "pond.scen").write_text("version 1\n" + scenarios)
    result = command("verify", tmp_path / "pond.scen", "--json")
    assert (result.status, result.json["passed"], result.json["failed"]) == (4, 2, 1)
    assert "line 4" in result.err


def test_memory_as_json_and_as_a_chart(tmp_path):
    report = command(
        "memory", SAMPLES / "maze.txt", "--json", "--plot", tmp_path / "chart.png"
    ).json
    rows = {row["algorithm"]: row for row in report["algorithms"]}
    for name in FAMILY:
        row = rows[name]
        assert row["formula_bytes"] <= row["device_bytes"] <= row["formula_bytes"] + 512
        assert row["host_bytes"] < report["reference_bytes"]
        assert row["code_bytes"] > 0 and row["microseconds"] > 0
        assert (row["fits"]["pico"], row["fits"]["unix"]) == ("estimated", "measured")
    assert rows["a4"]["formula_bytes"] == 16 * 16 * 3 // 8
    assert Image.open(tmp_path / "chart.png").width > 500


def test_memory_as_a_table_says_which_algorithms_are_unsound(tmp_path, monkeypatch):
    # A micro:bit's code is slow to size, and the test above has it.
    monkeypatch.setattr("bitwave_host.jobs.survey.profiles", lambda: {"pico": profiles()["pico"]})
    (tmp_path / "arcs").write_text("p sp 3 2\na 1 2 5\na 2 3 1\n")
    table = command("memory", tmp_path / "arcs").out
    assert "a4: cannot take one-way arcs" in table
    assert "n(1+lg(l+2))+m" in table
    assert "\nfifo " in table


ARCHITECTURES = {"armv6m": 4, "armv7m": 5, "xtensa": 9, "xtensawin": 10, "rv32imc": 11}


@pytest.mark.parametrize("name", [name for name in profiles() if name != "unix"])
def test_every_board_builds_for_its_architecture(tmp_path, name):
    assert command("build", "--board", name, "-o", tmp_path, "--json").json["bytes"] > 5000
    if architecture := profiles()[name].architecture:
        header = (tmp_path / "bitwave" / "astar_detour.mpy").read_bytes()[:3]
        assert (header[:2], header[2] >> 2 & 15) == (b"M\6", ARCHITECTURES[architecture])
    else:
        ending = ".mpy" if profiles()[name].form_kind == "bytecode" else ".py"
        assert {file.suffix for file in tmp_path.rglob("*.*")} == {ending}


def test_boards_are_listed_and_an_unknown_one_is_refused(tmp_path):
    names = {board["name"] for board in command("boards", "--json").json["boards"]}
    assert names >= {
        "pico",
        "pico2",
        "esp32",
        "esp32-c3",
        "esp8266",
        "pyboard",
        "microbit-v1",
        "unix",
    }
    assert command("build", "--board", "uno", "-o", tmp_path).refused(2, "'uno'", "pico")


@pytest.mark.parametrize("form", ["built", "source", "flat"])
def test_the_examples_run_from_a_folder_on_the_path(tmp_path, form):
    require(find_micropython(), "no MicroPython unix port is installed")
    folder = ROOT / "firmware"
    if form != "source":
        folder = tmp_path
        command("build", "--board", "unix" if form == "built" else "microbit-v2", "-o", folder)
    for example, first_line in [("quick_start", "143 steps"), ("slices", "3980 steps, found over")]:
        line = [find_micropython(), ROOT / "firmware" / "examples" / f"{example}.py"]
        environment = {**os.environ, "MICROPYPATH": str(folder)}
        output = subprocess.check_output(line, env=environment, cwd=folder, text=True)
        assert output.startswith(first_line)
