"""`bitwave mms` against a stand-in for the simulator, and the examples on MicroPython."""

import io
import re
import subprocess
import sys
from random import Random

import pytest

from bitwave_host.benchmarks.flood import seeded_maze
from bitwave_host.build.forms import Form, build
from bitwave_host.device.processes import find_micropython
from bitwave_host.maps import MazeMap
from bitwave_host.reference.routes import least_cost
from support import ROOT, command, require


class Simulator:
    """Answers as the mms README says, and fails on any command that it does not define."""

    def __init__(self, maze, resets=()):
        self.maze, self.resets = maze, set(resets)
        self.cell = self.heading = self.polls = 0
        self.pressed = False
        self.run = []  # the cells since the mouse last stood at the start

    def ahead(self, cell, heading):
        there = cell + (self.maze.width, 1, -self.maze.width, -1)[heading % 4]
        return there if there in dict(self.maze.arcs(cell)) else None

    def answer(self, name, *words):
        sides = {"wallLeft": -1, "wallFront": 0, "wallRight": 1}
        if name in sides:
            return str(self.ahead(self.cell, self.heading + sides[name]) is None).lower()
        if name in ("mazeWidth", "mazeHeight"):
            return self.maze.width if name == "mazeWidth" else self.maze.height
        if name in ("setWall", "setColor"):
            cell = self.maze.vertex(int(words[0]), int(words[1]))
            assert name == "setColor" or self.ahead(cell, "nesw".index(words[2])) is None
            assert name == "setWall" or words[2] in list("kbacgorwyBCAGRY")
            return None
        if name == "wasReset":
            self.polls += 1
            self.pressed |= self.polls in self.resets
            return str(self.pressed).lower()
        if name == "ackReset":
            self.cell = self.heading = 0
            self.pressed, self.run = False, []
        elif name == "moveForward":
            for _ in range(int(*words) if words else 1):
                self.cell = self.ahead(self.cell, self.heading)
                assert self.cell is not None, "the mouse crashed"
                self.run = [*self.run, self.cell] if self.cell else []
        else:
            self.heading += {"turnLeft": -1, "turnRight": 1}[name]
        return "ack"

    def play(self, *options):
        line = [sys.executable, "-m", "bitwave_host", "mms", *options]
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        with subprocess.Popen(line, text=True, **pipes) as process:
            for request in process.stdout:
                if (answer := self.answer(*request.split())) is not None:
                    print(answer, file=process.stdin, flush=True)
            return process.wait(), process.stderr.read()


def test_it_explores_and_then_races_whenever_it_is_reset():
    maze = seeded_maze(Random(5), 8)
    cost = least_cost(maze, 0, maze.centre())
    calm = Simulator(maze)
    told = (0, f"bitwave: the best route costs {cost}\n")
    assert calm.play() == told
    while_exploring, while_racing = Simulator(maze, [7]), Simulator(maze, [calm.polls - 1])
    assert while_exploring.play("--on", "cpython") == while_racing.play("--on", "cpython") == told
    for simulator in (calm, while_exploring, while_racing):
        assert (len(simulator.run), simulator.cell in maze.centre()) == (cost, True)
        assert not simulator.pressed


def test_an_oblong_maze_with_its_goal_walled_off():
    maze = MazeMap(3, 2, [0, 1, 0, 0, 1, 0], [0] * 6)
    assert Simulator(maze).play("--to", "2,1", "--on", "cpython") == (
        1,
        "bitwave: the goal cannot be reached\n",
    )


@pytest.mark.parametrize(
    ("answers", "status", "words"),
    [
        ("", 2, "no answer to mazeWidth"),
        ("4\n0\n", 2, "not a size"),
        ("99999\n99999\n", 2, "too large"),
        ("4\n4\nmaybe\n", 2, "not true or false"),
        ("4\n4\nfalse\nfalse\ntrue\n", 2, "outer wall"),
        ("4\n4\ntrue\nfalse\ntrue\nfalse\ncrash\n", 4, "crashed"),
    ],
)
def test_a_simulator_that_misbehaves(answers, status, words, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO(answers))
    assert command("mms", "--on", "cpython").refused(status, words)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    """Runs an example on the unix port, in a folder that stands for the board's flash."""
    require(find_micropython(), "no MicroPython unix port is installed")
    folder = tmp_path_factory.mktemp("flash")
    (folder / "bitwave" / "parts").mkdir(parents=True)
    for path, data in build(Form("source")).items():
        (folder / path).write_bytes(data)

    def run(name):
        source = (ROOT / "firmware" / "examples" / f"{name}.py").read_text(encoding="utf-8")
        assert len(source.splitlines()) < 50
        line = [find_micropython(), "-c", source]
        done = subprocess.run(line, cwd=folder, capture_output=True, text=True, timeout=60)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


def test_the_micromouse_example_explores_only_once(example):
    explored, _, speed_run = example("micromouse").partition("best route: ")
    assert "forward" in explored and speed_run.startswith("18 steps\n")
    assert example("micromouse").startswith("best route: 18 steps\n")


def test_the_chasers_example_catches_the_player(example):
    *screen, last = example("chasers").splitlines()
    assert last == "caught at (0, 3) from (15, 3) in frame 8"  # through the tunnel
    assert screen[13].startswith("### ") and screen[9][12:16] == "####"  # the catch; the door


def test_the_tactics_example_walks_within_its_range(example):
    lines = example("tactics").splitlines()
    assert lines[0].endswith("cells in range") and lines[3].startswith("10#")
    assert lines[-1].startswith("the knight attacks from (")


def test_the_rover_example_arrives_while_other_tasks_run(example):
    assert int(re.fullmatch(r"arrived after (\d+) beats\n", example("rover"))[1]) > 95
