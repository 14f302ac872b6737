"""The shape of the host tools: who imports whom, and where the board's code is."""

import ast
import re

import pytest
from importlinter.cli import lint_imports

from bitwave_host.resources import ONBOARD, PACKAGE
from support import ROOT

SOURCES = [path for path in sorted(PACKAGE.rglob("*.py")) if ONBOARD not in path.parents]
SENDERS = {"run", "eval", "make", "stream", "read", "request", "run_bare", "Step"}


def name_of(function):
    return getattr(function, "attr", None) or getattr(function, "id", None)


def test_a_room_imports_only_from_the_rows_below_it():
    assert lint_imports(config_filename=str(ROOT / "pyproject.toml"), no_cache=True) == 0


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.stem)
def test_no_string_sends_a_board_more_than_calls_and_assignments(path):
    """Anything with a branch or a loop belongs in `onboard`, where ruff and mypy see it."""
    for call in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(call, ast.Call) and name_of(call.func) in SENDERS:
            for part in (node for argument in call.args for node in ast.walk(argument)):
                text = str(getattr(part, "value", "")) if isinstance(part, ast.Constant) else ""
                assert not re.search(r"\b(def|lambda|for|while|if|try)\b", text), part.lineno
