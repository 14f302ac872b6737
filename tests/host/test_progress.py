"""The line that shows a long job's progress."""

import os
import sys
import time

import pytest

from bitwave_host import output
from bitwave_host.output import notice, progress


@pytest.fixture
def terminal(monkeypatch):
    """Gives a function that runs a job with a terminal as standard error, and returns its text."""
    master, slave = os.openpty()
    monkeypatch.setattr(output, "_status", output._StatusLine())
    monkeypatch.setattr(output, "_TICK", 0.01)

    def run(job, moment=0):
        with open(slave, "w") as stream, monkeypatch.context() as patch:
            patch.setattr(output, "_MOMENT", moment)
            patch.setattr(sys, "stderr", stream)
            job()
            print("end", file=stream, flush=True)
            text = ""
            while not text.endswith("end\r\n"):
                text += os.read(master, 1 << 16).decode()
            return text.removesuffix("end\r\n")

    yield run
    os.close(master)


def screen(text):
    """What is left to see, once each carriage return has acted."""
    lines = []
    for line in text.split("\n"):
        shown = ""
        for part in line.split("\r"):
            shown = part + shown[len(part) :]
        lines.append(shown.rstrip())
    return lines


def job():
    with progress("sending", 4) as advance:
        advance(2)
        with progress("checking"):
            notice("hm")
            time.sleep(0.03)


def test_stages_show_and_leave_only_the_notices(terminal):
    text = terminal(job)
    assert "sending [########        ] 50%, checking" in text
    assert screen(text) == ["bitwave: hm", ""]


def test_a_short_job_shows_nothing(terminal):
    assert terminal(job, moment=60) == "bitwave: hm\r\n"


def test_nor_does_any_job_without_a_terminal(capsys, monkeypatch):
    monkeypatch.setattr(output, "_MOMENT", 0)
    job()
    assert capsys.readouterr() == ("", "bitwave: hm\n")
