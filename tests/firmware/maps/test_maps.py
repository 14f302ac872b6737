"""Grid, Maze and Graph, and that the host packs them as the device does."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bitwave_host.build.cpython import Firmware
from bitwave_host.errors import InputError
from bitwave_host.maps import WALL
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_graph, random_grid, random_maze

PACKED = Firmware(checked=True).module("core_packed")


@settings(derandomize=True, database=None, deadline=None)
@given(st.binary(min_size=9, max_size=9), st.integers(0, 40), st.integers(0, 30), st.integers(0))
def test_a_field_is_written_and_read_with_its_neighbours_untouched(noise, at, width, value):
    data, value = bytearray(noise), value % (1 << width)
    PACKED.put(data, at, width, value)
    others = int.from_bytes(noise, "little") & ~((1 << width) - 1 << at)
    assert int.from_bytes(data, "little") == others | value << at
    assert PACKED.get(data, at, width) == value


@pytest.mark.parametrize("max_cost", [1, 2, 7, 1000, 65535])
def test_a_grid_built_on_the_device_equals_the_hosts(bitwave, max_cost):
    host = random_grid(Random(max_cost), 13, max_cost)
    grid = bitwave.Grid(host.width, host.height, max_cost=max_cost)
    for vertex, cost in enumerate(host.costs):
        grid.block(*grid.xy(vertex))
        grid.set_cost(*grid.xy(vertex), cost)
    assert grid.data == pack(host).data
    assert [grid.cost(*grid.xy(v)) for v in range(grid.vertices)] == host.costs
    assert len(grid.data) == host.height * ((host.width * max_cost.bit_length() + 7) // 8)


def test_a_maze_built_on_the_device_has_the_hosts_walls(bitwave):
    host = random_maze(Random(5), 13)
    maze = bitwave.Maze(host.width, host.height)
    for vertex in range(host.vertices):
        for heading, walls in ((bitwave.EAST, host.east), (bitwave.NORTH, host.north)):
            if walls[vertex] == WALL:
                maze.set_wall(*maze.xy(vertex), heading)
    for vertex in range(host.vertices):
        steps = enumerate([host.width, 1, -host.width, -1])
        exits = {vertex + step for side, step in steps if not maze.has_wall(*maze.xy(vertex), side)}
        assert exits == {neighbour for neighbour, _ in host.arcs(vertex)}


@pytest.mark.parametrize("seed", range(12))
def test_a_graph_built_on_the_device_equals_the_hosts(board, seed):
    random = Random(seed)
    while True:
        host = random_graph(random, 6, 1000, random.choice([-500, 0, 999]), one_way=0.5)
        packed = pack(host)
        arcs = [edge[:3] for edge in host.edges if edge.one_way and edge.tail != edge.head]
        edges = [edge[:3] for edge in host.edges if not edge.one_way or edge.tail == edge.head]
        if packed.arguments[1][1] == len(arcs):  # else the host has merged two opposite arcs
            break
    board.require("maps_graph", "maps_graph_builder")
    board.run(f"from bitwave import Graph;m=Graph({host.vertices},{edges},{arcs})")
    assert board.eval("bytes(m.data)") == packed.data


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("Grid(0,3)", "width must be an integer from 1"),
        ("Grid(3,1.5)", "height must be"),
        ("Grid(5000,5000)", "height must be an integer from 1 to 3355"),
        ("Grid(3,3).block(3,0)", "x must be an integer from 0 to 2, not 3"),
        ("Grid(3,3).vertex(0,-1)", "y must be"),
        ("Grid(3,3).xy(9)", "vertex must be"),
        ("Grid(3,3).set_cost(0,0,2)", "cost must be an integer from 0 to 1"),
        ("Grid(3,3,True,'round')", "corners must be"),
        ("Grid(3,3,True,ratio=(2,4))", "diagonal step must be"),
        ("Grid(9,3,data=bytes(3))", "buffer of 6 bytes"),
        ("Grid(3,3,data=[0,0,0])", "buffer of 3 bytes"),
        ("Maze(3,3).set_wall(0,0,4)", "heading must be"),
        ("Maze(3,3).set_wall(0,0,3,False)", "outer wall"),
        ("Graph(3,[(0,3)])", "vertex must be"),
        ("Graph(3,[(0,1,0.5)])", "weight must be"),
        ("Graph(3,[(0,)])", "an edge is"),
        ("Graph(3,[0,1])", "an edge is"),
        ("Grid(3,3,True,ratio=1.414)", "ratio must be two integers"),
        ("Graph(3,iter([(0,1)]))", "pass lists"),
    ],
)
def test_every_number_is_checked_at_the_door(board, code, cause):
    board.require("maps_grid", "maps_diagonals", "maps_foreign", "maps_maze", "maps_graph_builder")
    board.require("maps_graph")
    with pytest.raises(InputError, match=cause):
        board.run(f"from bitwave import Grid,Maze,Graph;{code}")
