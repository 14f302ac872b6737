"""Whatever the wire does, a job ends in the right answer or in status 3, and in time."""

import gc
import os
import shutil
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from itertools import combinations
from random import Random

import pytest

from bitwave_host.build.flat import END
from bitwave_host.device.link import snippet
from bitwave_host.device.programs import _numbers
from bitwave_host.device.targets import Target, connect
from bitwave_host.errors import DeviceError
from bitwave_host.jobs.planning import Job, RemotePlanner, Wish
from bitwave_host.jobs.query import open_problem
from bitwave_host.readers import Reading
from bitwave_host.reference.routes import check_route
from support import command
from support.wire import TO_BOARD, TO_HOST, Fault, Wire, unix_board

SEEDS = range(*map(int, os.environ.get("BITWAVE_FAULTS", "216").split(":")))  # or FIRST:END
WORKERS = 5
TIMEOUT = 0.15
DEADLINE = 60  # seconds; against hangs, far above the limit of docs/link.md at this timeout

# What the host sends as each stage begins, and about how many bytes the stage takes.
STAGES = {
    "greeting": (b"", 100),
    "bootstrap": (b"_bw=b''", 900),
    "flashing": (b"make_folders('", 2500),
    "map": (b"fill(m.data", 500),
    "search": (b"p.begin(", 300),
    "route": (b"iter(p.path", 250),
}
KINDS = ["flip", "flip", "drop", "drop", "repeat", "repeat", "noise", "stall", "reset", "unplug"]
GOAL = 64 * 64 - 1
MISSING = "bitwave/parts/algorithms.mpy"  # a small file, which each job has to flash again


@pytest.fixture(scope="module")
def map_file(tmp_path_factory):
    """Rows of eight-cell patterns between free rows: every byte value, in either bit order."""
    cells = "".join(f"{value:08b}" for value in range(256)).translate({48: ".", 49: "@"})
    rows = [cells[at : at + 64] for at in range(0, len(cells), 64)]
    rows = [row for pair in zip(rows, ["." * 64] * 32, strict=True) for row in pair]
    path = tmp_path_factory.mktemp("map") / "bytes.map"
    path.write_text("type octile\nheight 64\nwidth 64\nmap\n" + "\n".join(rows) + "\n")
    return path


def _solve(port, job, timeout=TIMEOUT, **options):
    with connect(Target(on=port, timeout=timeout, **options)) as board:
        route = RemotePlanner(board, job).route(0, [GOAL])
    return route.cost, route.path


@pytest.fixture(scope="module")
def job(map_file):
    job = Job(open_problem(map_file, Reading()).map, Wish("a4"))
    assert set(job.packed.data) == set(range(256))
    return job


@pytest.fixture(scope="module")
def flashed(tmp_path_factory):
    return tmp_path_factory.mktemp("board")


@pytest.fixture(scope="module")
def right(job, flashed):
    """The answer over a good wire. One file is then taken away."""
    with unix_board(flashed) as port:
        answer = _solve(port, job, timeout=1)
    check_route(job.map, 0, [GOAL], *answer)
    (flashed / MISSING).unlink()
    return answer


def seeded_fault(seed):
    random = Random(seed)
    stage = list(STAGES)[seed % len(STAGES)]
    marker, length = STAGES[stage]
    direction = random.choice([TO_BOARD, TO_HOST])
    skip = random.randrange(length if direction == TO_BOARD else length // 10 + 30)
    return Fault(random.choice(KINDS), marker, direction, skip, random.randrange(8), 3 * TIMEOUT)


def _outcome(seed, port, folder, job, right):
    """One job through one fault, on the board at `port` until a reset replaces it."""
    fault = seeded_fault(seed)
    (folder / MISSING).unlink(missing_ok=True)
    boards = iter([nullcontext(port), unix_board(folder)])
    with Wire(boards.__next__, fault) as wire:
        began = time.monotonic()
        try:
            assert _solve(wire.port, job) == right
            result = "survived"
        except DeviceError as error:
            result = str(error).replace(wire.port, "PORT")
        except BaseException as error:
            error.add_note(f"seed {seed}: {seeded_fault(seed)}")
            raise
        seconds = time.monotonic() - began
    return fault, result, seconds, result == "survived" and wire.received.endswith(b">>> ")


def test_seeded_faults_end_in_the_right_answer_or_status_3(job, right, flashed, tmp_path):
    """A board that ends at its prompt is kept for the next job; its files are in any case."""
    outcomes = []

    def work(worker):
        folder = shutil.copytree(flashed, tmp_path / str(worker))
        seeds = list(SEEDS[worker::WORKERS])
        while seeds:
            with unix_board(folder) as port:
                while seeds:
                    *outcome, at_prompt = _outcome(seeds.pop(), port, folder, job, right)
                    outcomes.append(outcome)
                    if not at_prompt:
                        break

    gc.disable()  # CPython 3.11's ast.parse fails if a collection lets another thread parse
    try:
        with ThreadPoolExecutor(WORKERS) as pool:
            list(pool.map(work, range(WORKERS)))
    finally:
        gc.enable()
    struck = [(fault.kind, result) for fault, result, _ in outcomes if fault.struck]
    slowest = max(seconds for _, _, seconds in outcomes)
    for (kind, result), count in sorted(Counter(struck).items()):
        print(f"{count:5} {kind}: {result}")
    print(f"the slowest of {len(struck)} took {slowest:.1f} s")
    assert len(struck) >= 0.93 * len(SEEDS)
    assert slowest < DEADLINE
    mild = [result for kind, result in struck if kind not in ("reset", "unplug")]
    assert mild.count("survived") >= 0.9 * len(mild)


def test_a_slow_board(job, right, flashed, tmp_path):
    """Its first answer comes after the host has tried again, so prompts arrive out of turn."""
    folder = shutil.copytree(flashed, tmp_path / "board")
    with Wire(lambda: unix_board(folder), Fault("stall", seconds=1), delay=0.001) as wire:
        assert _solve(wire.port, job, timeout=0.3) == right


def test_several_faults_in_one_run_from_ram(job, right):
    faults = [Fault("drop", b"mount_ram", skip=700 * each) for each in range(1, 6)]
    with Wire(unix_board, *faults) as wire:
        assert _solve(wire.port, job, timeout=0.3, from_ram=True) == right
    assert all(fault.struck for fault in faults)


def test_a_request_whose_reply_is_damaged_runs_only_once():
    fault = Fault("flip", b"count+=1", TO_HOST, skip=4)
    with Wire(unix_board, fault) as wire, connect(Target(on=wire.port, from_ram=True)) as board:
        board.run("count=0")
        board.run("count+=1")
        assert board.eval("count") == 1
    assert wire.sent.count(b"count+=1") >= 2


@pytest.mark.parametrize(("kind", "words"), [("reset", "was reset"), ("unplug", "check the cable")])
def test_a_board_that_goes_in_mid_transfer_is_named(kind, words, map_file):
    with Wire(unix_board, Fault(kind, b"fill(m.data", skip=100)) as wire:
        ends = ("--from=0,0", "--to=63,63")
        result = command("solve", map_file, *ends, "--from-ram", "--on", wire.port)
    assert result.refused(3, words)


def test_no_lost_burst_changes_a_route_that_a_microbit_prints(tmp_path, capsys):
    """Neighbouring lines are alike, so the halves of two can look like one."""
    route = [10, 11, 12, 22, 32, 33, END]
    step = f"r=iter({route}).__next__".encode()
    (tmp_path / "job").write_bytes(b"%04d" % len(step) + step)
    exec(
        snippet("run_file", file=repr(str(tmp_path / "job")), count=1, END=END), names := {"gc": gc}
    )
    names["f"].close()
    output = capsys.readouterr().out
    assert _numbers(output) == route
    for start, end in combinations(range(len(output) + 1), 2):
        values = _numbers(output[:start] + output[end:])
        assert not values or END not in values or values == route


def test_boot_noise_stays_out_of_the_json():
    faults = [Fault("noise"), Fault("flip", b"\x05A\x01", TO_HOST), Fault("noise", b"p.begin(")]
    with Wire(unix_board, *faults) as wire:
        assert command("demo", "--json", "--on", wire.port).json["cost"] == 36
    assert all(fault.struck for fault in faults)
