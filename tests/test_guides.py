"""Each walk-through is followed from top to bottom, in an empty folder, and does what it shows.

A block after "save this as `NAME`:" becomes that file. A `console` block is run, and what
it shows must match, with "..." for anything. The unix port plays the board, and a folder its flash.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from bitwave_host.build import desktop
from bitwave_host.device.processes import find_micropython
from support import ROOT, command, require

GUIDES = ROOT / "docs" / "guides"
NO_SLEEP = "import runpy, sys, time; time.sleep = abs; runpy.run_path(sys.argv[1])"


def output(*line, **options):
    done = subprocess.run(line, capture_output=True, text=True, timeout=60, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A folder with the package as pip installs it."""
    folder = tmp_path_factory.mktemp("site")
    for name, text in desktop.files(editable=False):
        (folder / "bitwave" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "bitwave" / name).write_text(text, encoding="utf-8")
    return folder


def run(line, flash):
    match shlex.split(line):
        case ["bitwave", "flash", "--on", "auto", *parts]:
            assert command("build", "--board", "unix", "-o", flash, *parts).status == 0
        case ["bitwave", *arguments]:
            result = command(*arguments)
            assert result.status == 0, result
            return result.out
        case ["python", file]:
            return output(sys.executable, "-c", NO_SLEEP, file)
        case ["mpremote", "cp", file, there]:
            shutil.copy(file, flash / there.removeprefix(":"))
        case ["mpremote", "run", file]:
            (flash / "time.py").write_text("sleep = abs")
            with open(file, encoding="utf-8") as source:
                only_flash = {**os.environ, "MICROPYPATH": str(flash)}
                return output(find_micropython(), "-c", source.read(), cwd=flash, env=only_flash)
        case _:
            pytest.fail(f"no way to run {line}")
    return ""


@pytest.mark.parametrize("name", ["game", "micromouse", "ros"])
def test_a_walk_through(name, site, tmp_path, monkeypatch):
    require(find_micropython(), "no MicroPython unix port is installed")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(site))
    page = (GUIDES / f"{name}.md").read_text(encoding="utf-8")
    blocks = re.findall(r"(?:[Ss]ave\sthis\sas\s`(\S+)`:\n\n)?```(\w+)\n(.*?)```", page, re.DOTALL)
    assert "$ mpremote run" in blocks[-1][-1]
    for file, language, text in blocks:
        if language != "console":
            (tmp_path / file).write_text(text, encoding="utf-8")
            continue
        for line, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", text, re.MULTILINE):
            printed = run(line, tmp_path / "flash").strip()
            checker = doctest.OutputChecker()
            assert checker.check_output(shown.strip() or "...", printed, doctest.ELLIPSIS), printed


def test_the_drawn_labels_are_right(bitwave):
    drawing = (GUIDES / "idea.md").read_text(encoding="utf-8").split("```")[1].splitlines()[2:]
    tiles, full, modular, front = (
        [line[at : at + 11] for line in drawing] for at in (0, 15, 30, 45)
    )
    distances = bitwave.Distances(bitwave.Grid.from_rows([row[::2] for row in tiles]))
    distances.search((5, 1))
    for y in range(4):
        for x in range(6):
            cost = distances.cost((x, y))
            labels = "###" if cost is None else f"{cost}{cost % 3}{cost % 3 if cost <= 5 else '.'}"
            assert full[y][2 * x] + modular[y][2 * x] + front[y][2 * x] == labels
            assert (front[y][2 * x - 1] == "(") == (cost == 5)
