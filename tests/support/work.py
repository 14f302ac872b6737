"""Counts the work of the device package. Unlike time, the counts are exact."""

import sys
from random import Random

import pytest

from bitwave_host.benchmarks.flood import seeded_maze
from bitwave_host.build import standins
from bitwave_host.build.cpython import Firmware
from bitwave_host.maps import Edge, GraphMap, GridMap
from bitwave_host.maps.packing import pack
from bitwave_host.resources import FIRMWARE

_READ, _WRITE = standins.ptr8.__getitem__.__code__, standins.ptr8.__setitem__.__code__
_PACKAGE = str(FIRMWARE)


def scattered(side, walls=0.2, max_cost=1, diagonal=False):
    """Seeded walls and terrain, with the corners free."""
    random = Random(side)
    costs = [(random.random() >= walls) * random.randint(1, max_cost) for _ in range(side * side)]
    for corner in (0, 1, side, -1, -2, -side - 1):
        costs[corner] = max_cost
    return GridMap(side, side, costs, diagonal)


def mesh(width, height, longest=9):
    random = Random(width)
    ends = [(v, v + 1) for v in range(width * height) if (v + 1) % width]
    ends += [(v, v + width) for v in range(width * (height - 1))]
    return GraphMap(range(width * height), [Edge(*e, random.randint(1, longest)) for e in ends])


OPEN = scattered(64, 0)
GRID = scattered(32)
MAZE = seeded_maze(Random(1), 16)
EIGHT = scattered(32, 0.15, diagonal=True)
OPEN_EIGHT = scattered(48, 0, diagonal=True)
TERRAIN = scattered(16, max_cost=9)
ROUGH = scattered(16, max_cost=9, diagonal=True)
SMALL = scattered(12)
ROADS = mesh(8, 8)
ACROSS, ROUTE = "p.search(0,m.vertices-1)", "list(p.path())"


def work(map_, prepare, job):
    """The calls that `job` makes in the package, and its kernels' reads and writes of memory.

    Both are code, with the map as `m`. Resuming a generator is a call.
    """
    firmware = Firmware(checked=True)
    packed = pack(map_)
    names = {"__builtins__": firmware.builtins, "b": firmware.package}
    names["m"] = eval(f"b.{packed.constructor}", names)
    names["m"].data[:] = packed.data
    exec(prepare, names)
    calls = accesses = 0

    def count(frame, *_):
        """As it returns no tracer for the frame, it hears of nothing but calls."""
        nonlocal calls, accesses
        code = frame.f_code
        if code is _READ or code is _WRITE:
            accesses += 1
        elif code.co_filename.startswith(_PACKAGE):
            calls += 1

    earlier = sys.gettrace()
    sys.settrace(count)
    try:
        exec(job, names)
    finally:
        sys.settrace(earlier)
    return calls, accesses


def held_to(jobs):
    """A test of a table of `work`'s arguments and results.

    A count may be 2% above its record. A gain of a tenth must be recorded too.
    """

    @pytest.mark.parametrize("name", jobs)
    def test(name):
        *job, recorded = jobs[name]
        counts = work(*job)
        pairs = zip(recorded, counts, strict=True)
        assert all(0.9 * old <= new <= 1.02 * old for old, new in pairs), f"now {counts}"

    return test
