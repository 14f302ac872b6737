"""A program written against a release keeps working.

Each file of `released` is what `surface()` gave at that commit, and is never made again.
"""

import dataclasses
import inspect
import json
from pathlib import Path

import pytest

import bitwave_host
from bitwave_host.build.cpython import Firmware
from bitwave_host.cli import bitwave as commands
from bitwave_host.resources import SAMPLES
from support import command

RELEASES = sorted((Path(__file__).parent / "released").glob("*.json"))
NAMES = """Grid Maze Graph Planner NORTH EAST SOUTH WEST Distances NegativeCycle LimitedRoutes
Projection Steiner Field Mouse TurnPlanner Nearest moves corners load"""
INSTANCES = """Grid(3,3) Maze(3,3) Graph(2) Planner(Grid(3,3)) Distances(Graph(2))
LimitedRoutes(Graph(2),1) Projection(Graph(2)) Steiner(Graph(2),2) Field(Grid(3,3)) Mouse(3,3)
TurnPlanner(Grid(3,3)) Nearest(Grid(3,3))"""
FILES = {
    "grid": "S..\n.#G\n",
    "arcs": "p sp 3 2\na 1 2 4\na 2 3 1\n",
    "cycle": "p sp 3 3\na 1 2 1\na 2 1 -2\na 2 3 1\n",
    "a.map": "type octile\nheight 2\nwidth 4\nmap\n.@..\n....\n",
    "a.scen": "version 1\n0 a.map 4 2 0 0 3 0 4.41\n",
    "maze": (SAMPLES / "maze.txt").read_text(),
}
COMMAND_LINES = """\
bench . --suite four
boards
build --board pico -o out
connect grid --on cpython
demo --on cpython
distances arcs --on cpython
distances cycle --on cpython
explore maze --to 0,1 --on cpython
flash
memory grid --algorithm a4
pack grid -o grid.bw
projection arcs --brackets --on cpython
projection cycle --on cpython
routes arcs --on cpython
routes arcs --max-edges 2 --all-pairs --on cpython
routes cycle --on cpython
solve cycle --on cpython
solve grid --nearest --fewest-turns --moves --on cpython
verify grid --on cpython"""


def parameters(function):
    listed = inspect.signature(function).parameters.values()
    return [str(each.replace(annotation=each.empty)) for each in listed]


def described(name, value):
    """A function's parameters, a class's bases and public methods, or a constant."""
    if not inspect.isclass(value):
        yield name, parameters(value) if callable(value) else value
        return
    for base in (Exception, *(getattr(bitwave_host, n) for n in bitwave_host.__all__)):
        if inspect.isclass(base) and issubclass(value, base):
            yield f"{name} is {base.__name__}", True
    if dataclasses.is_dataclass(value):
        yield from ((f"{name}.{field.name}", True) for field in dataclasses.fields(value))
    for member, function in inspect.getmembers(value, inspect.isfunction):
        if member == "__init__" or not member.startswith("_"):
            yield f"{name}.{member}()", parameters(function)


def keys(value, path):
    """Every key of a JSON value, by its path."""
    if isinstance(value, list):
        for item in value:
            yield from keys(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}/{key}"
            yield from keys(item, f"{path}/{key}")


def surface():
    """Run in a folder that holds FILES."""
    package = Firmware().package
    public = {name: getattr(package, name) for name in NAMES.split()}
    found = {f"bitwave exports {name}": True for name in package.__all__}
    for name, value in public.items():
        found.update(described(name, value))
    for maker in INSTANCES.split():
        members = (name for name in dir(eval(maker, dict(public))) if not name.startswith("_"))
        found.update((f"{maker}.{name}", True) for name in members)
    for name in bitwave_host.__all__:
        found.update(described(f"bitwave_host.{name}", getattr(bitwave_host, name)))
    for name in commands.list_commands(None):
        for option in commands.get_command(None, name).params:
            for flag in option.opts:
                found[f"{name} {flag}"] = option.nargs * (not getattr(option, "is_flag", False))
                choices = getattr(option.type, "choices", ())
                found.update((f"{name} {flag} {choice}", True) for choice in choices)
    for line in COMMAND_LINES.splitlines():
        found.update(dict.fromkeys(keys(command(*line.split(), "--json").json, line), True))
    return found


def still_serves(old, new):
    """A function may gain parameters, if they have defaults and displace none."""
    if not (isinstance(old, list) and isinstance(new, list)):
        return old == new
    named = [each for each in old if not each.startswith("**")]
    gained = [each for each in new[len(named) :] if "=" not in each and each[0] != "*"]
    return new[: len(named)] == named and set(old) <= set(new) and not gained


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_nothing_released_is_gone_or_changed(release, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    now, then = surface(), json.loads(release.read_text())
    assert {
        k: (old, now.get(k)) for k, old in then.items() if not still_serves(old, now.get(k))
    } == {}


@pytest.mark.parametrize(
    ("new", "serves"),
    [("a b=1 c=2", True), ("a b=1 c", False), ("a c=2 b=1", False), ("a b=2", False), ("a", False)],
)
def test_which_changes_of_a_signature_break_a_caller(new, serves):
    assert still_serves(["a", "b=1"], new.split()) == serves
