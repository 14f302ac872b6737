"""The command and `import bitwave`, from a wheel and from an editable install, with types."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest

from bitwave_host.build.derive import homes
from support import ROOT

GAME = """\
from array import array

import bitwave
from bitwave import EAST, Field, Graph, Grid, HexGrid, Maze, Planner, Reach, find_path, smooth

route = find_path(["..#", "...", "#.."], (0, 0), (2, 2))
assert route is not None and len(route) == 5
grid = Grid.from_rows(["....", ".~#.", "...."], costs={"~": 3})
grid.block(0, 2)
planner = Planner(grid, open_ends=True, ram=9000)
assert planner.search((0, 0), (2, 1)) == 3 == planner.route(array("H", range(9))) - 1
assert Reach(grid).search((0, 0), 1) == 3
assert Planner(Grid(8, 2, data=b"\\0\\0"), size=2).search((0, 0), (6, 0)) == 6
assert Planner(Grid(300, 300), "a4").search((0, 0), [(9, 9), (1, 2)]) == 3
assert Planner(HexGrid(4, 4)).search(0, 3) == 3
assert Planner(Graph(3, [(0, 1, 2), (1, 2, 2)])).search(0, 2) == 4
assert list(smooth(Grid(3, 3), route))
maze = Maze(4, 4)
maze.set_wall(0, 0, EAST)
assert Field(maze)
"""
HELP = """\
import pydoc, sys
assert "Make a cell a wall" in pydoc.render_doc(Grid.block)
assert "start: 'End'" in pydoc.render_doc(Planner.search, renderer=pydoc.plaintext)
assert "micropython" not in sys.modules and not hasattr(bitwave, "Gird")
print(Planner.search.__code__.co_filename)
"""
MISTAKES = ['grid.block("a", 1)', "planner.search((0, 0))", "bitwave.Gird", "EAST + 'a'"]


def run(site, *arguments):
    """-S leaves out the .pth file through which the checkout itself is installed."""
    paths = [site, *(path.read_text().strip() for path in site.glob("*.pth"))]
    path = os.pathsep.join(map(str, [*paths, sysconfig.get_path("purelib")]))
    line = [sys.executable, "-S", *arguments]
    environment = {**os.environ, "PYTHONPATH": path}
    return subprocess.run(line, cwd=site.parent, env=environment, capture_output=True, text=True)


def installed(folder, kind):
    """The wheel alone, in a folder; its dependencies come from this environment."""
    build = [sys.executable, "-m", "hatchling", "build", "-t", f"wheel:{kind}", "-d", folder]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,), site = folder.glob("*.whl"), folder / "site"
    if kind == "editable":
        shutil.unpack_archive(wheel, site, "zip")
    else:  # pip also writes the command
        options = ["--no-index", "--no-deps", "--no-compile", "--target", site]
        install = [sys.executable, "-m", "pip", "install", *options, wheel]
        subprocess.run(install, check=True, capture_output=True)
    return site


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return installed(tmp_path_factory.mktemp("wheel"), "standard")


@pytest.mark.parametrize(("name", "words"), [("demo", "cost 36"), ("boards", "Pico 2")])
def test_a_wheel_works_outside_the_checkout(site, name, words):
    done = run(site, site / "bin" / "bitwave", name)
    assert done.returncode == 0 and words in done.stdout, done.stderr


def test_a_game_runs_from_a_wheel_without_the_host_tools(site):
    names = "".join(f"bitwave.{name}\n" for name in homes())
    done = run(site, "-c", f"{GAME}{HELP}{names}assert 'bitwave_host' not in sys.modules")
    assert done.stdout == f"{site / 'bitwave' / 'planner.py'}\n", done.stderr


def test_a_star_import_gives_what_it_does_on_a_board(site):
    done = run(site, "-c", "from bitwave import *;print(*(n for n in dir() if n[0] != '_'))")
    assert done.stdout == "EAST Graph Grid Maze NORTH Planner SOUTH WEST\n", done.stderr


def test_an_editable_install_runs_the_checkout_itself(tmp_path):
    site = installed(tmp_path, "editable")
    done = run(site, "-c", GAME + HELP)
    assert done.stdout == f"{ROOT / 'firmware' / 'bitwave' / 'planner.py'}\n", done.stderr
    assert (site / "bitwave" / "py.typed").exists()
    assert "import Grid as Grid" in (site / "bitwave" / "__init__.pyi").read_text()


def test_mypy_passes_a_game_and_finds_its_mistakes(site):
    shown = [f"reveal_type(bitwave.{name})" for name in homes()]
    (site.parent / "game.py").write_text(GAME + "\n".join([*MISTAKES, *shown]))
    lines = run(site, "-m", "mypy", "--strict", "--cache-dir", os.devnull, "game.py").stdout
    errors = [int(line.split(":")[1]) for line in lines.splitlines() if ": error:" in line]
    assert errors == [GAME.count("\n") + 1 + at for at in range(len(MISTAKES))], lines
    assert lines.count("Revealed type") == len(shown) and 'is "Any"' not in lines
