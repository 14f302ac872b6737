"""Output that has no end in sight, and readers that leave early."""

import subprocess
import sys

import pytest

from support import command

OPEN = "S" + "." * 29 + "\n" + ("." * 30 + "\n") * 28 + "." * 29 + "G\n"  # 3e16 best routes


@pytest.mark.parametrize(
    ("arguments", "beginning"),
    [
        (["routes", "--limit=0"], b"58: 0,0 -> "),
        (["routes", "--limit=0", "--json"], b'{"routes": [{"cost": 58'),
        (["routes", "--limit=0", "--max-edges=60", "--ranked", "--to=9,9", "--to=1,0"], b"1: 0,0"),
        (["solve", "--json"], b""),
    ],
)
def test_output_streams_and_a_closed_pipe_is_a_quiet_end(tmp_path, arguments, beginning):
    (tmp_path / "open").write_text(OPEN)
    line = [sys.executable, "-m", "bitwave_host", *arguments, tmp_path / "open", "--on=cpython"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.read(len(beginning)) == beginning
        process.stdout.close()
        assert (process.stderr.read(), process.wait(60)) == (b"", 0)


@pytest.mark.parametrize("options", [[], ["--max-edges=5", "--ranked"], ["--count"]])
def test_a_stream_holds_what_a_long_enough_list_does(tmp_path, options):
    (tmp_path / "small").write_text("S..G\n..G.\n.G..\n")
    query = ["routes", tmp_path / "small", "--json", "--on=cpython", *options]
    streamed, listed = (command(*query, "--limit", limit).json for limit in (0, 9999))
    assert streamed["count"] >= 6
    assert {**streamed, "microseconds": 0} == {**listed, "microseconds": 0}
