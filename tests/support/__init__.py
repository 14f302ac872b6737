"""What several test files share."""

import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from io import StringIO
from pathlib import Path

import pytest

from bitwave_host.cli import run
from bitwave_host.errors import NoRoom
from bitwave_host.jobs.planning import Job, RemotePlanner, Wish
from bitwave_host.maps.seeded import random_query
from bitwave_host.reference.routes import check_route

ROOT = Path(__file__).parents[2]
CORPUS = Path(os.environ.get("BITWAVE_CORPUS", ROOT.parent / "shared" / "corpus"))
needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="the public maps are not here")
FAMILY = ["a1", "a2", "a3", "a4", "a5", "a6", "a7", "a8", "a6p", "a7p", "a8p"]


def require(present, reason):
    """Skip for want of a tool, except in CI, which has installed it."""
    if not present:
        (pytest.fail if os.environ.get("BITWAVE_NO_SKIPS") else pytest.skip)(reason)


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.out, self.err
        return json.loads(self.out)

    def refused(self, status, *words):
        """Whether the command ended with this status and one line that has these words."""
        assert (self.status, self.err.count("\n")) == (status, 1), self
        assert all(word in self.err for word in words), self.err
        return True


def cli(*arguments, **options):
    """Run the command line as a user does."""
    command = [sys.executable, "-m", "bitwave_host", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=240, **options)
    assert "Traceback" not in done.stderr, done.stderr
    return Result(done.returncode, done.stdout, done.stderr)


def command(*arguments):
    """As `cli`, but in this process: quicker, and open to tampering."""
    with redirect_stdout(StringIO()) as out, redirect_stderr(StringIO()) as err:
        status = run([*map(str, arguments)])
    return Result(status, out.getvalue(), err.getvalue())


def planner_on(board, map_, algorithm="auto", **wish):
    """A planner on the board. A real board that is too small for it skips the test."""
    try:
        return RemotePlanner(board, Job(map_, Wish(algorithm, **wish)))
    except NoRoom as error:
        if board.target in ("unix", "cpython"):
            raise
        pytest.skip(str(error))


def check_random_queries(board, map_, algorithm, random, queries=3, **wish):
    """Several searches on one planner, each held against the reference."""
    planner = planner_on(board, map_, algorithm, **wish)
    for _ in range(queries):
        start, goals = random_query(random, map_)
        route = planner.route(start, goals)
        check_route(map_, start, goals, route.cost, route.path)
    return planner
