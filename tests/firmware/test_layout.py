"""The shape of the device package: who imports whom, and where constants are defined."""

import ast
import re
from collections import Counter
from functools import cache

import pytest

from bitwave_host.build.cpython import algorithms
from bitwave_host.build.derive import closure
from bitwave_host.resources import firmware_modules
from support.listings import SOURCES, in_reach, room, with_right_copies

# A room imports only from the rows before its own.
ROWS = "core", "maps", "dijkstra", "fifo", "astar floods korf levin melentiev potachits tyurenkov"
ROWS += "robots", "algorithms", "choice", "rules", "options", "planner", "finding", "homes"
ARRAYS = re.compile(r"(s|b|w|walk|batch|.*shape|.*state)")
each_source = pytest.mark.parametrize("path", SOURCES, ids=lambda p: f"{p.parent.name}/{p.name}")


@cache
def every_node(path):
    return list(ast.walk(ast.parse(path.read_text("utf-8"))))


def nodes(path, kind):
    return [node for node in every_node(path) if isinstance(node, kind)]


@pytest.mark.parametrize("module", sorted(firmware_modules().keys() - {"__init__"}))
def test_imports_and_lazy_loads_go_down(module):
    rows = {name: at for at, row in enumerate(ROWS) for name in row.split()}
    own = room(firmware_modules()[module])
    others = {room(firmware_modules()[each]) for each in closure([module], lazy=True)[1:]}
    assert [name for name in others - {own} if rows[name] >= rows[own]] == []


@each_source
def test_constants_are_defined_once_and_copied_rightly(path):
    assert [n for n, count in Counter(n for n, _, _ in in_reach(path)).items() if count > 1] == []
    assert path.read_text("utf-8") == with_right_copies(path), "run `make listings`"


@each_source
def test_no_slot_is_a_bare_number(path):
    for node in nodes(path, ast.Subscript):
        first = getattr(node.slice, "left", node.slice)
        bare = isinstance(first, ast.Constant) and ARRAYS.fullmatch(ast.unparse(node.value))
        assert not bare, f"line {node.lineno}"


@each_source
def test_a_chain_of_comparisons_is_a_plain_range(path):
    for node in nodes(path, ast.Compare):
        rising = len(node.ops) == 2 and all(isinstance(op, ast.Lt | ast.LtE) for op in node.ops)
        assert len(node.ops) == 1 or rising, f"line {node.lineno}"


@each_source
def test_only_rows_of_the_table_have_its_attributes(path):
    """A micro:bit's build puts their values in wherever it meets their names."""
    for node in nodes(path, ast.Attribute):
        if node.attr in algorithms()["a4"]._fields:
            assert re.fullmatch(r"r|(\w+\._)?row", ast.unparse(node.value)), f"line {node.lineno}"
