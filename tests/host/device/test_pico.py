"""The emulated Pico. Its firmware is the user's own file, so without one these tests skip."""

import subprocess
import sys

import pytest

from bitwave_host.build.forms import Form, build
from bitwave_host.device import pico
from bitwave_host.device.targets import Target, connect
from support import command

HEAD = b"UF2\nWQ]\x9e" + bytes(20)
FILES = {
    "empty": b"",
    "pico2": HEAD + b"\x59\xff\x8b\xe4MicroPython",
    "blink": HEAD + b"\x56\xff\x8b\xe4",
}
FORM, DEFAULT_PATH = Form("native", "armv6m"), ["maps_grid", "planner", "astar_detour"]
needs_pico = pytest.mark.skipif(bool(pico.pico_missing()), reason=str(pico.pico_missing()))


@needs_pico
def test_it_has_the_package_and_a_clock_of_its_own():
    with connect(Target("emulated-pico")) as board:
        board.run("from bitwave import Grid,Planner")
        assert board.eval("Planner(Grid(9,9)).search(0,80),sys.platform") == (16, "rp2")
        assert str(board.form) == "armv6m native"


FIRST_SEARCH = """import gc
grid = planner = None
gc.collect()
taken = gc.mem_alloc()
from bitwave import Grid, Planner
grid = Grid(32, 32)
planner = Planner(grid)
planner.search(0, 1023)
gc.collect()
print(gc.mem_alloc() - taken)
"""


@needs_pico
def test_importing_and_searching_once_takes_at_most_16_kb():
    with pico.emulated_pico(build(FORM, DEFAULT_PATH)) as port:
        line = [sys.executable, "-m", "mpremote", "connect", port, "resume", "exec", FIRST_SEARCH]
        assert int(subprocess.check_output(line)) <= 16 * 1024


def test_the_files_of_that_search_do_not_grow():
    """This needs no emulator. At this size they leave a few dozen bytes of those 16 KB."""
    assert sum(map(len, build(FORM, DEFAULT_PATH).values())) <= 12_750


def test_without_the_emulator_or_the_firmware_a_message_says_what_to_get(monkeypatch):
    monkeypatch.delenv("BITWAVE_PICO_UF2", raising=False)
    monkeypatch.setattr(pico, "find_spec", lambda _: None)
    result = command("demo", "--on", "emulated-pico")
    assert result.refused(3, "pip install 'rp2040py", "BITWAVE_PICO_UF2", "RPI_PICO")


@pytest.mark.parametrize(
    ("name", "words"),
    [("v1.28.0", "which is no file"), *((name, "not MicroPython for an RP2040") for name in FILES)],
)
def test_nothing_but_a_file_of_firmware_reaches_the_emulator(monkeypatch, tmp_path, name, words):
    """It would download what a version names."""
    for file, data in FILES.items():
        (tmp_path / file).write_bytes(data)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("BITWAVE_PICO_UF2", name)
    monkeypatch.setattr(pico, "behind_pty", lambda *_: pytest.fail("the emulator was started"))
    assert command("flash", "--on", "emulated-pico").refused(3, words)
