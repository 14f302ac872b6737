"""A board that is busy with its owner's main.py: the emulated micro:bit, where Ctrl-C is real."""

import serial

from bitwave_host.device.processes import microbit_missing, qemu_microbit
from bitwave_host.device.repl import Files
from bitwave_host.device.targets import Target, attach
from support import command, require

# Fills the heap, prints without pause, and carries on after the first Ctrl-C.
STUBBORN = b"""hoard = []
try:
    while 1: hoard = [hoard, bytearray(100)]
except MemoryError:
    hoard = hoard[0][0][0]
for life in 1, 2:
    try:
        while 1: print('running')
    except KeyboardInterrupt:
        pass
"""


def start_main(port, source):
    with attach(Target(port)) as board:
        Files(board.run).write("main.py", source, 48)
    with serial.Serial(port, timeout=30) as terminal:
        terminal.write(b"\x04")
        assert terminal.read_until(b"running").endswith(b"running")


def test_flash_while_main_is_running():
    require(not microbit_missing(), microbit_missing())
    with qemu_microbit() as port:
        start_main(port, STUBBORN)
        report = command("flash", "--with=Maze", "--json", "--on", port).json
        assert "bitwave.py" in report["written"] and report["self_test"]
        with attach(Target(port)) as board:
            board.define("files")
            assert b"".join(board.stream("pieces('main.py')")) == STUBBORN
