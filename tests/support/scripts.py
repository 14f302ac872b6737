"""Runs a program on the unix port, in a process of its own, with the package as source."""

import os
import subprocess

from bitwave_host.device.processes import find_micropython

from . import ROOT, require


def output_of(*arguments, heap="8M"):
    """`arguments` are a file, or "-c" and code. A crash or an error fails the test."""
    require(find_micropython(), "no MicroPython unix port is installed")
    line = [find_micropython(), "-X", f"heapsize={heap}", *arguments]
    environment = {**os.environ, "MICROPYPATH": f"{ROOT / 'firmware'}:.frozen"}
    done = subprocess.run(line, env=environment, capture_output=True, text=True, timeout=200)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
