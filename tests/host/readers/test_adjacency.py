import json

import networkx as nx
import numpy as np
import pytest

from bitwave_host import solve
from bitwave_host.maps import Edge, GraphMap, GridMap
from support.map_files import Folder

PLAIN = "0,4,0,20\n4,0,5,0\n0,5,0,6\n20,0,6,0\n"
NAMED = ",a,b,c,d\na,0,4,0,20\nb,4,0,5,0\nc,0,5,0,6\nd,20,0,6,0\n"
EDGES = [Edge(0, 1, 4), Edge(0, 3, 20), Edge(1, 2, 5), Edge(2, 3, 6)]


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


@pytest.mark.parametrize("by_cells", [None, False])
@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        "inf,4,inf,20\n4,inf,5,inf\ninf,5,inf,6\n20,inf,6,inf",
        "4\n" + PLAIN.replace(",", " "),
        ",4,,20\n4,,5,\n,5,,6\n20,,6,\n",
        "\t4\t\t20\n4\t\t5\t\n\t5\t\t6\n20\t\t6\t\n",
        "0 4 inf 20\n4 0 5 INF\n∞ 5 0 6\n20 - 6 0.0\n",
        "0,4,-1,20\n4,0,5,-1\n-1,5,0,6\n20,-1,6,0\n",
        "a,b,c,d\n" + PLAIN,
        ",0,1,2,3\n0,0,4,0,20\n1,4,0,5,0\n2,0,5,0,6\n3,20,0,6,0\n",
        NAMED,
        "from/to" + NAMED,
        "Distances\n" + NAMED.replace(",", ";"),
        NAMED[1:].replace(",", "  "),
        NAMED.partition("\n")[2],
        NAMED.replace("\n", ",\n") + ",,,,,\n",
        ",a,b,c,d\nd,20,0,6,0\na,0,4,0,20\nb,4,0,5,0\nc,0,5,0,6\n",
        NAMED.replace("4", "4 km").replace("5", "5km"),
        json.dumps([[0, 4, None, 20], [4, 0, 5, None], [None, 5, 0, 6], [20, None, 6, 0]]),
    ],
)
def test_ways_to_write_one_graph(files, content, by_cells):
    problem = files.read(content, by_cells=by_cells)
    assert problem.map.edges == EDGES and problem.map.names in ([0, 1, 2, 3], [*"abcd"])
    assert "adjacency matrix" in problem.notes[-1]


@pytest.mark.parametrize("blank", ["", "0", "inf", "-"])
def test_the_first_row_and_column_of_a_symmetric_matrix_are_no_names(files, blank):
    content = "_,2,3,9\n2,_,8,5\n3,8,_,1\n9,5,1,_".replace("_", blank)
    assert files.cost(content, "0", "3") == 4


def test_names_that_count_from_one(files):
    assert files.cost(",1,2,3\n1,,2,9\n2,2,,3\n3,9,3,", "1", "3") == 5


def test_a_row_is_where_an_edge_leaves(files):
    for content in (",0,1,2\n0,0,2,9\n1,0,0,3\n2,0,0,0", "0,2,9\n0,0,3\n0,0,0", ",2,9\n,,3\n,,"):
        assert (files.cost(content, "0", "2"), files.cost(content, "2", "0")) == (5, None)
    assert "one-way from row to column" in files.notes("0,2,9\n0,0,3\n0,0,0")


def test_a_table_of_distances_that_ends_at_the_diagonal_is_two_way(files):
    assert files.cost(",a,b,c\na,0\nb,2,0\nc,9,3,0", "a", "c") == 5


def test_other_marks_for_no_edge(files):
    content = "0,1,999,999\n999,0,-1,999\n999,999,0,1\n999,999,999,0"
    assert files.cost(content, "3", "0", by_cells=False, wall=999) is None
    assert files.cost(content, "0", "3", by_cells=False) == 1
    assert "--wall -1 makes it no edge" in files.notes(content)


def test_a_cell_as_the_start_or_an_option_for_grids_keeps_it_a_grid(files):
    for reading in ({"by_cells": True}, {"wall": 4}, {"diagonal": True}, {"read_as": "matrix"}):
        assert isinstance(files.read(PLAIN, **reading).map, GridMap)
    assert isinstance(files.read(PLAIN.replace("0,4,0", "1,4,0")).map, GridMap)


def test_two_readings_that_are_as_likely_are_both_named(files):
    three = "0,1,5\n2,0,3\n1,2,0"
    assert "--read-as adjacency or --read-as edges" in files.refusal(three, by_cells=False)
    assert files.cost(three, "1", "2", read_as="adjacency") == 3
    assert files.cost(three, "1", "2", read_as="edges") == 0
    bits = "0,1,1,0\n0,0,1,0\n0,0,0,1\n1,0,0,0"
    assert "--read-as adjacency or --read-as matrix" in files.refusal(bits)
    assert isinstance(files.read(bits, by_cells=False).map, GraphMap)
    assert "--read-as adjacency" in files.notes("1,2,5\n2,3,4\n1,3,9", by_cells=False)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PLAIN + "1,2,3,4", "line 1: an adjacency matrix has as many rows as columns"),
        (NAMED.replace("\nd", "\ne"), "line 5: the row 'e' has no column of that name"),
        (NAMED[: NAMED.index("\nd")], "line 1: the column 'd' has no row of that name"),
        (NAMED.replace("6,0\n", "6\n"), "line 5: 3 cells, but the matrix has 4 rows"),
        (NAMED.replace("0,6\n", "0,six\n"), "line 4: the weight 'six' is not a number"),
    ],
)
def test_a_broken_matrix_is_refused(files, content, message):
    assert files.refusal(content, read_as="adjacency").startswith(message)


@pytest.mark.parametrize("size", [3, 30])
def test_the_matrices_that_networkx_makes(files, size):
    graph = nx.gnp_random_graph(size, 0.15, seed=size, directed=True)
    nx.add_cycle(graph, range(size))
    nx.set_edge_attributes(graph, {(u, v): (u * v) % 7 + 0.5 for u, v in graph.edges}, "weight")
    array, expected = nx.to_numpy_array(graph), nx.dijkstra_path_length(graph, 2, 1)
    np.savetxt(files.path, array)
    assert files.cost(files.path.read_bytes(), "2", "1") == expected
    assert solve(array, 2, 1, on="cpython").cost == expected
