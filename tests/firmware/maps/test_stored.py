"""Packed maps: written by the host, and read by the host and by the device."""

from random import Random

import pytest

from bitwave_host.build.derive import closure
from bitwave_host.errors import InputError
from bitwave_host.maps import Edge, GraphMap, GridMap, Problem
from bitwave_host.maps.packed_file import from_bytes, to_bytes, to_module
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_problem
from bitwave_host.reference.routes import least_cost
from support import ROOT, cli

FORMAT_1 = ROOT / "tests" / "format_1"
SMALL = Problem(GridMap(3, 2, [1, 0, 1, 1, 1, 1]), 0, [2])
ENGINES = closure(["planner", "maps_stored"], lazy=True)


def arcs(map_):
    return [sorted(map_.arcs(vertex)) for vertex in range(map_.vertices)]


def test_the_host_reads_back_what_it_wrote():
    for seed in range(60):
        problem = random_problem(Random(seed))
        again = from_bytes(to_bytes(problem))
        assert (again.start, again.goals) == (problem.start, problem.goals)
        assert arcs(again.map) == arcs(problem.map)


def test_names_and_scale_survive():
    graph = GraphMap(["Åre", "b"], [Edge(0, 1, 25, True)], scale=10)
    again = from_bytes(to_bytes(Problem(graph))).map
    assert (again.names, again.in_file_units(25)) == (["Åre", "b"], 2.5)


def test_the_device_searches_a_read_only_buffer_in_place(board):
    for seed in range(8):
        problem = random_problem(Random(seed))
        content = to_bytes(problem)
        board.require(*ENGINES)
        board.run(f"from bitwave import load,Planner;p=m=0;w=bytearray({len(content)})")
        board.send("w", content)
        board.run("w=bytes(w);m=load(w);p=Planner(m)")
        cost = board.eval(f"p.search({problem.start},{problem.goals})")
        assert cost == least_cost(problem.map, problem.start, problem.goals)


def test_a_frozen_map_takes_no_copy_and_cannot_be_changed(micropython):
    content = to_bytes(Problem(GridMap(200, 200, bytes([1]) * 40000)))
    micropython.require("maps_grid", "maps_stored")
    micropython.run(f"from bitwave import load;w=bytearray({len(content)})")
    micropython.send("w", content)
    micropython.run("w=bytes(w);load(w)")
    micropython.run("m=0;gc.collect();n=gc.mem_alloc();m=load(w);gc.collect();n=gc.mem_alloc()-n")
    assert micropython.eval("n") < 1000 < len(content)
    with pytest.raises(Exception, match="TypeError"):
        micropython.run("m.block(0,0)")


def test_any_damage_is_noticed_on_both_sides(bitwave, tmp_path):
    content = to_bytes(SMALL)
    flipped = [
        content[:at] + bytes([content[at] ^ 16]) + content[at + 1 :]
        for at in range(4, len(content))
    ]
    for damaged in [*flipped, *(content[:cut] for cut in range(4, len(content))), content + b"\0"]:
        (tmp_path / "map").write_bytes(damaged)
        for reader, source in [
            (from_bytes, damaged),
            (bitwave.load, damaged),
            (bitwave.load, str(tmp_path / "map")),
        ]:
            with pytest.raises(ValueError, match="damaged"):
                reader(source)


def test_a_later_format_is_refused_by_its_number(bitwave, monkeypatch):
    monkeypatch.setattr("bitwave_host.maps.packed_file.FORMATS", (3,))
    content = to_bytes(SMALL)
    monkeypatch.undo()
    for reader in (from_bytes, bitwave.load):
        with pytest.raises(ValueError, match="format 3; update bitwave"):
            reader(content)


@pytest.mark.parametrize(
    ("name", "cost"), [("grid", 4), ("terrain", 577 + 3 * 577), ("maze", 36), ("graph", 75)]
)
def test_files_of_format_1_stay_readable(board, name, cost):
    """These files are never made again: they stand for what users have stored."""
    content = (FORMAT_1 / f"{name}.bw").read_bytes()
    problem = from_bytes(content)
    assert least_cost(problem.map, problem.start, problem.goals) == cost
    board.require(*ENGINES)
    board.run(f"from bitwave import load,Planner;m=load({content!r})")
    assert board.eval(f"Planner(m).search({problem.start},{problem.goals})") == cost


def test_a_board_loads_a_file_by_itself(micropython):
    micropython.require("maps_grid", "maps_stored")
    try:
        micropython.run(f"f=open('bitwave_test','wb');f.write({to_bytes(SMALL)!r});f.close()")
    except Exception as error:
        assert micropython.target != "unix"
        pytest.skip(f"no file system: {error}")
    try:
        micropython.run("from bitwave import load;m=load('bitwave_test');m.block(0,0)")
        assert micropython.eval("bytes(m.data)") == b"\3\0"
        with pytest.raises(InputError, match="not a packed map"):
            micropython.run("load(b'type octile')")
    finally:
        micropython.run("__import__('os').remove('bitwave_test')")


def test_a_module_to_freeze(micropython):
    micropython.require("maps_grid", "maps_stored")
    micropython.run(to_module(SMALL))
    assert micropython.eval("bytes(MAP.data),START,GOALS") == (pack(SMALL.map).data, 0, (2,))


def test_pack_then_solve(tmp_path):
    source, packed = tmp_path / "roads.txt", tmp_path / "roads.bw"
    source.write_text("home mill 2.5\nmill town 4\nhome town 7\n")
    assert cli("pack", source, "-o", packed).status == 0
    answer = cli("solve", packed, "--json").json
    assert (answer["cost"], answer["path"]) == (6.5, ["home", "mill", "town"])
    assert cli("pack", source, "-o", source).refused(2, "the map was read from this file")
    packed.write_bytes(packed.read_bytes()[:-1])
    assert cli("solve", packed).refused(2, "roads.bw", "damaged")


def test_pack_says_how_it_scaled_the_costs(tmp_path):
    (tmp_path / "roads").write_text("a b 1.5\nb c 2\n")
    assert "are 2 times those in" in cli("pack", tmp_path / "roads", "-o", tmp_path / "out").err
