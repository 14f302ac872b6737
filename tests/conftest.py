import functools
import gc
import os
from contextlib import ExitStack, contextmanager

import pytest

from bitwave_host.build.cpython import Firmware
from bitwave_host.build.forms import Form
from bitwave_host.device.board import Board
from bitwave_host.device.inprocess import InProcess
from bitwave_host.device.processes import find_micropython
from bitwave_host.device.targets import Target, connect

pytest.register_assert_rewrite("support")
from support import require  # noqa: E402

_HEAP = 2 << 20  # a planner is weighed as it is made, which takes time in proportion to the heap


def pytest_addoption(parser):
    # Write --board=PORT: as a word of its own, a port looks to pytest like the tests' folder.
    parser.addoption("--board", metavar="PORT", help="run the brief device tests on this port")
    parser.addoption("--thorough", action="store_true", help="with --board: every device test")


def pytest_xdist_auto_num_workers():
    """One more than the cores, since many tests wait for a board."""
    return (os.cpu_count() or 1) + 1


def pytest_generate_tests(metafunc):
    port = metafunc.config.getoption("--board")
    for name, kinds in (("board", ["checked"]), ("micropython", [])):
        if name in metafunc.fixturenames:
            kinds = [port] if port else [*kinds, "viper", "bytecode"]
            metafunc.parametrize(name, kinds, indirect=True)


def pytest_collection_modifyitems(config, items):
    if config.getoption("--board"):
        items[:] = [
            item
            for item in items
            if {"board", "micropython"} & set(item.fixturenames)
            and (config.getoption("--thorough") or item.get_closest_marker("brief"))
        ]


def pytest_collection_finish():
    """What has been imported and collected lasts, and need not be searched for cycles again."""
    gc.freeze()
    gc.set_threshold(20_000)


@contextmanager
def _open(kind):
    if kind == "checked":
        yield Board(InProcess(checked=True), "cpython", Form("source"), measures=False)
        return
    on_unix = kind in ("viper", "bytecode")
    if on_unix:
        require(find_micropython(), "no MicroPython unix port is installed")
    with connect(Target(kernel=kind, heap=_HEAP) if on_unix else Target(on=kind)) as board:
        yield board


@pytest.fixture(scope="module")
def opened():
    """Gives each kind of board once to a file of tests, since a port can be opened only once."""
    with ExitStack() as stack:
        yield functools.cache(lambda kind: stack.enter_context(_open(kind)))


def _ready(request, opened):
    board = opened(request.param)
    if request.config.getoption("--board"):
        board.restart()  # a real board has no room for what earlier tests left
    return board


@pytest.fixture
def board(request, opened):
    """CPython with checked pointers, then MicroPython over the link, in viper and in bytecode."""
    return _ready(request, opened)


@pytest.fixture
def micropython(request, opened):
    """As `board`, for what only the real interpreter can show."""
    return _ready(request, opened)


@pytest.fixture(scope="session")
def bitwave():
    """The device package in this process, with checked pointers."""
    return Firmware(checked=True).package
