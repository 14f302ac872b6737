"""Not tests of speed: each suite runs, compares like with like, and notices a wrong answer."""

import hashlib
from random import Random

import pytest

from bitwave_host.benchmarks import Row, grids, racing
from bitwave_host.benchmarks.courses import SIDES, courses, rooms
from bitwave_host.benchmarks.suites import SUITES
from bitwave_host.device.processes import find_micropython
from bitwave_host.reference.routes import least_cost
from bitwave_host.resources import ONBOARD
from support import command, require


@pytest.fixture(autouse=True)
def briefly(monkeypatch):
    require(find_micropython(), "no MicroPython unix port is installed")
    monkeypatch.setattr(racing, "_ROUNDS", 1)
    monkeypatch.setattr(grids, "_ROUNDS", range(1, 1))


def rows(*arguments):
    suites = command("bench", *arguments, "--json").json["suites"]
    return {name: suite["rows"] for name, suite in suites.items()}


def test_the_board_yardstick_is_never_edited():
    digest = hashlib.sha256((ONBOARD / "board_yardstick.py").read_bytes()).hexdigest()
    assert digest == "e073c31255af4238afc3c4cf97362b00cfc10549440ea425a636140e8cd4e933"


def test_the_seeded_maps_have_routes_between_ends_half_a_side_apart():
    found = list(courses([], lambda name: not name.startswith("128")))
    assert len(found) == 3 * (len(SIDES) - 1)
    for course in found:
        for start, goal in course.queries:
            assert least_cost(course.grid, start, [goal]) >= course.grid.width / 2


@pytest.mark.parametrize(
    ("suite", "only", "baseline"),
    [
        ("route", "32x32 game", "a_star, native"),
        ("cells", "32x32 city", "a_star, native"),
        ("a8p", "32x32 rooms", "breadth_first, native"),
        ("graph", "16x16 mesh", "dijkstra, native"),
        ("graph_build", "16x16 mesh", "adjacency, native"),
        ("block", "64x48 grid, plain", "a byte, bytecode"),
        ("block", "64x48 grid, native", "a byte, native"),
        ("import", "32x32 empty", "a_star, from source"),
    ],
)
def test_each_whole_job_gives_a_row(suite, only, baseline):
    (row,) = rows("--suite", suite, "--only", only)[suite]
    assert (row["job"], row["baseline"]) == (only, baseline)
    assert row["speedup"] == pytest.approx(row["baseline_microseconds"] / row["microseconds"])
    assert row["working_bytes"] > 0 < row["baseline_bytes"]


@pytest.mark.parametrize("damage", ["[1:]", "[:-1]", "[::2]", "[::-1]"])
def test_a_wrong_route_is_noticed(monkeypatch, damage):
    sent = racing.excerpt
    monkeypatch.setattr(
        racing, "excerpt", lambda *given: sent(*given).replace("cells())", f"cells()){damage}")
    )
    assert command("bench", "--suite=cells", "--only=32x32 game").refused(4, "the baseline has")


def test_maps_and_scenarios_are_taken_from_the_paths(tmp_path):
    cells = "".join(".@"[not cost] for cost in rooms(72, Random(1)).costs)
    lines = "\n".join(cells[at : at + 72] for at in range(0, len(cells), 72))
    (tmp_path / "a.map").write_text(f"type octile\nheight 72\nwidth 72\nmap\n{lines}\n")
    (tmp_path / "a.scen").write_text("version 1\n0 a.map 72 72 0 0 3 0 3\n")
    found = rows(tmp_path, "--suite=route", "--suite=four")
    assert [row["job"] for row in found["route"]] == ["32x32 a", "64x64 a"]
    assert [(row["job"], row["baseline"]) for row in found["four"]] == [("a", "A*, native")]
    assert rows(tmp_path, "--suite=eight", "--heap=200K")["eight"][0]["job"] == "64x64 a"


def test_the_suites_are_sized_to_a_small_heap():
    """Here the yardstick has a board's narrow keys, and must still find the least costs."""
    suites = [f"--suite={name}" for name in ("four", "terrain", "scaling", "analyses")]
    found = rows(*suites, "--heap=200K", "--only=64x64", "--only=distances, 12x12 roads")
    assert [len(each) for each in found.values()] == [3, 4, 2, 2]


def test_a_cramped_planner_races_one_with_a_third_more():
    (row,) = rows("--suite=cramped", "--only=32x32, wrap")["cramped"]
    assert row["baseline"] == "a third more"


def test_what_does_not_fit_is_named_and_left_out():
    result = command("bench", "--suite=route", "--only=city", "--heap=100K", "--json")
    assert len(result.json["suites"]["route"]["rows"]) == 2
    assert result.refused(0, "leaves out 128x128 city", "not enough memory")
    result = command("bench", "--suite=route", "--only=128x128 city", "--heap=100K")
    assert result.status == 3 and "none of these rows" in result.err
    assert command("bench", "--suite=block", "--only=maze").refused(2, "no row has maze")


def test_a_suite_that_is_stopped_shows_what_it_has(monkeypatch):
    def stopped(_):
        yield Row("first", "other", 1, 2, 3, 4)
        raise KeyboardInterrupt

    monkeypatch.setitem(SUITES, "route", stopped)
    result = command("bench", "--suite=route")
    assert result.status == 130 and "first" in result.out


@pytest.mark.parametrize(
    ("suite", "only"),
    [
        ("big_units", "32x32 rooms, list"),
        ("open_ends", "32x32 city, array"),
        ("hexagons", "32x32 game, array"),
        ("wrap", "32x32 rooms, list"),
        ("tiles", "64x48 bytes"),
    ],
)
def test_the_rules_and_the_tiles_agree_with_their_baselines(suite, only):
    assert [row["job"] for row in rows("--suite", suite, "--only", only)[suite]] == [only]
