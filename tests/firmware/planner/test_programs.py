"""Whole programs, each on a fresh interpreter, whose imports and heap are what is tested."""

from pathlib import Path

import pytest

from bitwave_host.build.cpython import algorithms
from support.scripts import output_of

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("*.py"))


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda path: path.stem)
def test_a_program_that_once_went_wrong(program):
    """Each asserts what is right."""
    assert output_of(program, heap="64M" if program.stem == "tall" else "2M") == ""


NO_IMPORTS = """
import builtins
from array import array
from bitwave import Graph, Grid, HexGrid, Maze, Planner

def attempt(job, *arguments):
    try:
        job(*arguments)
    except (ValueError, TypeError, RuntimeError, MemoryError, OverflowError, AttributeError) as e:
        errors.add(type(e).__name__)

def use(p, m):
    readers = (lambda: list(p.path()), lambda: list(p.cells()), lambda: p.route(array("H", b"ab")),
               lambda: p.route([0] * 200), lambda: p.route(bytearray(200)), lambda: p.step(0))
    last = m.vertices - 1
    for ends in (), (0, 9), (last // 2, [1, last]), ((0, 0), [(2, 2)]), (0, -1), ("a", 0), (3, 0):
        for search in p.search, p.begin:
            attempt(search, *ends)
            for read in readers:
                attempt(read)
    attempt(setattr, p, "graph", None)
    if m._cells:
        attempt(p.search, 0, 2)
        attempt(m.mark_changed)
        attempt(readers[0])
        attempt(m.vertex, -1, 0)
        attempt(lambda: m.set_wall(3, -1, 0) if isinstance(m, Maze) else m.block(3, -1))

def refuse(name, *_):
    raise ImportError(name)

errors, real, used = set(), builtins.__import__, 0
m = %s
if isinstance(m, Grid):
    m.block(3, 0)
for options in {}, {"front": 1, "bound": 3}, {"size": 2, "open_ends": True}:
    try:
        p = Planner(m, %r, **options)
    except ValueError:
        continue
    builtins.__import__ = refuse
    use(p, m)
    builtins.__import__ = real
    used += 1
print(used and {"ValueError", "RuntimeError", "AttributeError"} <= errors)
"""
MAPS = ["Grid(70,60)", "Maze(9,9)", "Grid(9,9,True)", "Grid(9,9,max_cost=5)", "HexGrid(9,9)"]
GRAPH = "Graph(40,[(v,v+1,2) for v in range(39)])"


@pytest.mark.parametrize("name", ["auto", *algorithms()])
def test_no_search_or_route_or_error_imports(name):
    others = [MAPS[1 + sum(name.encode()) % 4]] if name != "auto" else MAPS[1:]
    outputs = {output_of("-c", NO_IMPORTS % (m, name)) for m in (MAPS[0], *others, GRAPH)}
    assert outputs - {"0\n"} == {"True\n"}


LIMITS = """
import gc
from bitwave import Grid, Maze, Planner
m = %s
Planner(m)
gc.collect()
before = gc.mem_alloc()
p = Planner(m)
gc.collect()
taken = gc.mem_alloc() - before
last = m.vertices - 1
print((taken, p.search(last, last - 3), [last - v for v in p.path()], p.search(0, [3, 2])))
"""


@pytest.mark.parametrize(
    "shape",
    [(1, 1 << 24), (1 << 24, 1), (4096, 4096), (1, 9000), (9000, 1), (4, 16384), (9, 7000)],
    ids=str,
)
@pytest.mark.parametrize("kind", ["Grid", "Maze"])
def test_the_corners_of_the_limits_keep_the_memory_promise(kind, shape):
    taken, *answers = eval(output_of("-c", LIMITS % f"{kind}{shape}", heap="64M"))
    assert answers == [3, [0, 1, 2, 3], 2]
    assert taken <= shape[0] * shape[1] * 2.5 / 8 + 2048


def test_the_highest_cost_of_a_cell_and_of_a_route():
    code = """
from bitwave import Grid, Planner
m = Grid(16386, 1, max_cost=65535)
m.fill(0, 0, 16386, 1, 65535)
p = Planner(m)
try:
    print(p.search(0, 16383))
    p.search(0, 16385)
except OverflowError:
    print(p.search(5, 6))
"""
    assert output_of("-c", code).split() == [str(16383 * 65535), "65535"]
