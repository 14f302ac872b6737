"""The examples of docs/analyses.md do what the page shows."""

import doctest
import re

import pytest

from bitwave_host.resources import firmware_modules
from support import ROOT, command

PAGE = (ROOT / "docs" / "analyses.md").read_text(encoding="utf-8")


def blocks(language):
    found = re.findall(f"```{language}\n(.*?)```", PAGE, re.DOTALL)
    assert found
    return "".join(found)


def test_the_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for example in blocks("console").split("$ ")[1:]:
        line, shown = example.split("\n", 1)
        program, *arguments = line.split()
        if program == "cat":
            (tmp_path / arguments[0]).write_text(shown)
        else:
            assert command(*arguments).out.startswith(shown + "verified; on ")


@pytest.mark.brief
def test_the_code(board):
    board.require(*firmware_modules())
    for example in doctest.DocTestParser().get_examples(blocks("pycon")):
        if example.want:
            assert repr(board.eval(example.source.strip())) == example.want.strip()
        else:
            board.run(example.source)
