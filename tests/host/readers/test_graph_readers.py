from random import Random

import networkx as nx
import pytest

from bitwave_host.maps import Edge
from support import cli
from support.map_files import DIMACS, GRAPHML, STEINLIB, Folder


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


@pytest.mark.parametrize(
    "content",
    [
        "a b 1\nb c 2",
        "# roads\na  b\t1 # paved\n% more\nb\tc 2",
        '"a" "b" 1\n"b" "c" 2',
        "a b {'weight': 1, 'kind': 'road'}\nb c {'weight': 2}",
        "a,b,1\nb,c,2",
        "a|b|1\nb|c|2",
        "u v w\na b 1\nb c 2",
        "a,b,weight\na,b,1\nb,c,2",
        "Von;Nach;Länge\na;b;1\nb;c;2",
        "Id,Distance (km),Target,Notes,Source\n7,1,b,,a\n8,2,c,new,b",
        "Roads\nsource,target,minutes\na,b,1\nb,c,2",
        "3 2\na b 1\nb c 2",
    ],
)
def test_ways_to_write_one_edge_list(files, content):
    graph = files.read(content).map
    assert (graph.names, graph.edges) == (["a", "b", "c"], [Edge(0, 1, 1), Edge(1, 2, 2)])


@pytest.mark.parametrize("content", ["u v\nv w", "from,to\nu,v\nv,w", "u v {}\nv w {}"])
def test_edges_without_weights_count_one(files, content):
    assert files.cost(content, "u", "w") == 2


@pytest.mark.parametrize("names", ["start end", "S G", "width height", "c p", "P1 P2", "o +"])
def test_an_edge_that_looks_like_a_header_is_kept(files, names):
    first, second = names.split()
    assert files.cost(f"{first} {second} 5\n{second} x 1", first, "x") == 6


def test_edges_run_both_ways_unless_told(files):
    assert files.cost("a b 1", "b", "a") == 1
    assert files.cost("a b 1", "b", "a", directed=True) is None
    gephi = "Source,Target,Type,Weight\na,b,Directed,1\nb,c,Undirected,2"
    assert [edge.one_way for edge in files.read(gephi).map.edges] == [True, False]


def test_the_weight_column_is_chosen_by_name(files):
    content = "from,to,km,time\na,b,3,7"
    assert "give --weight" in files.refusal(content)
    assert files.cost(content, weight="Time") == 7
    assert "the file has 'km', 'time'" in files.refusal(content, weight="toll")


def test_numbers_name_vertices_in_order_and_other_words_as_written(files):
    assert files.read("10 2 1\n2.0 7.00E+00 1").map.names == [2, 7, 10]
    assert files.read("007 7 1\n7 x 1").map.names == ["007", "7", "x"]
    assert files.read("Zu\u0308rich Bern 1\nBern Zürich 2").map.names == ["Zürich", "Bern"]
    assert "'bern' and 'Bern' are two vertices" in files.notes("Bern Biel 1\nbern Biel 2")
    for slip in ("Bern.", "Ｂｅｒｎ"):
        assert "and 'Bern' are two vertices" in files.notes(f"Bern Biel 1\n{slip} Biel 2")
    assert "line 2: this is skipped as a comment" in files.notes("a,b,1\n#7,b,2")


def test_loops_parallel_edges_and_zeros_are_kept(files):
    content = "1 1 4\n1 2 5\n1 2 3\n2 3 0"
    assert (len(files.read(content).map.edges), files.cost(content)) == (4, 3)


@pytest.mark.parametrize(
    ("weights", "cost", "note"),
    [
        (("0.1", "0.2"), 0.3, ""),
        (("1e-12", "2e-12"), 3e-12, ""),
        (("1.234,5", "2"), 1236.5, ""),
        (("1,234.5", "2"), 1236.5, ""),
        (("1 234", "0,5"), 1234.5, ""),
        (("1,234", "2"), 3.234, "'1,234' is read as decimals"),
        (("0.30000000000000004", "0.1"), 0.4, "rounded to the nearest 1e-8"),
        (("100000.123456", "1"), 100001.123, "rounded to the nearest 0.001"),
    ],
)
def test_decimal_weights(files, weights, cost, note):
    content = "a;b;{}\nb;c;{}".format(*weights)
    assert files.cost(content) == cost
    assert note in files.notes(content) and bool(note) == bool(files.notes(content))


def test_weights_are_scaled_no_more_than_they_need(files):
    assert [edge.weight for edge in files.read("a b 0.5\nb c 1.25").map.edges] == [2, 5]


def test_dimacs_dialects(files):
    assert files.cost(DIMACS, "2", "1") == 9
    assert files.cost("p name 2 1\na 1 2 -5 30") == -5
    assert files.cost("p edge 3 2\ne 2 1\ne 3 2") == files.cost("p tw 3 2\n2 1\n3 2") == 2


def test_steinlib_terminals_arcs_and_coordinates(files):
    content = STEINLIB.replace("Edges 2\nE", "Edges 1\nArcs 1\nA").replace("T 1", "T 1\nRoot 2")
    content = content.replace("EOF", "SECTION Coordinates\nDD 1 0 0\nDD 2 5 0\nDD 3 5 2\nEND\nEOF")
    problem = files.read(content)
    assert problem.terminals == [1, 0, 2]
    assert [edge.one_way for edge in problem.map.edges] == [True, False]
    assert problem.map.positions == [(0, 0), (5, 0), (5, 2)]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
def test_files_that_networkx_writes(files, kind):
    random = Random(3)
    graph = kind(nx.cycle_graph(9, nx.DiGraph))
    graph.add_edges_from(random.sample(range(9), 2) for _ in range(9))
    for *_, data in graph.edges(data=True):
        data["weight"] = random.choice([1, 2, 0.5, 7.25])
    expected = nx.dijkstra_path_length(graph, 7, 3)
    assert files.cost("\n".join(nx.generate_graphml(graph)), "7", "3") == expected
    edges = "\n".join(nx.generate_edgelist(graph))
    assert files.cost(edges, "7", "3", directed=graph.is_directed()) == expected


def test_graphml_defaults_directions_labels_and_encodings(files):
    assert (files.cost(GRAPHML), files.cost(GRAPHML, "3", "1")) == (3.5, None)
    assert "line 7: edges without a 'weight'" in files.notes(GRAPHML.replace(">2<", "><"))
    declared = GRAPHML.replace("UTF-8", "koi8-r").replace('"3"', '"Тула"').encode("koi8-r")
    assert files.cost(declared, "1", "Тула") == 3.5
    named = """<graphml><key id="v" for="node" attr.name="name"/><graph>
        <node id="n0"><data key="v">Ely</data></node><node id="n1"><data key="v">Rye</data></node>
        <edge source="n0" target="n1" weight="4"/></graph></graphml>"""
    assert files.cost(named, "Rye", "Ely") == 4


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (DIMACS[:-8], "line 2: 3 arcs are announced, but 2 follow"),
        (DIMACS[:-3], "line 6: expected an arc"),
        (DIMACS.replace("a 3 1", "a 4 1"), "line 6: a vertex must be a whole number from 1 to 3"),
        (DIMACS.replace("p sp 3 3\n", ""), "line 2: expected the problem line"),
        (DIMACS.replace("sp", "max"), "line 2: this is a 'max' problem"),
        (STEINLIB.replace("E 2 3 2\n", ""), "line 7: 2 edges are announced, but 1 follow"),
        (STEINLIB.replace("T 3\n", ""), "line 12: 2 terminals are announced, but 1 follow"),
        (STEINLIB.replace("T 3", "T 0"), "line 14: a terminal must be"),
        (STEINLIB[:-8], "line 14: the file ends inside the section 'terminals'"),
        (STEINLIB.replace("2\nEND", "2"), "line 10: the section 'graph' above has no END"),
        (STEINLIB.replace("Nodes 3\n", ""), "line 6: expected a Graph section with one Nodes"),
        ("a b x\nb c 2\nc d 3", "line 1: the weight 'x' is not a number"),
        ("a b\nb c 2\nc d 3", "line 1: 2 fields, but the other edges have 3"),
        ("a b 1\nb c 1e10", "line 2: the weight '1e10' is too large"),
        ("a b 1,234\nb c 2", "line 1: the comma in '1,234' could mark decimals or thousands"),
        ("a b 1.5\nb c 2,5", "line 2: '2,5' and '1.5' on line 1 differ in decimal mark"),
        ("from,to,weight\na,b,1,5", "line 2: 4 fields, but the header has 3"),
        ("from,to,weight\na,b,", "line 2: the weight is missing"),
        ("from,to,weight\na,b,1\nTotal,,1", "line 3: an edge needs a vertex at each end"),
        ('from,to\na,b\nb,"c\nc,d', "line 3: a quoted field is not closed"),
        ("a,b,3,road\nb,c,4,rail", "line 1: 4 fields: an edge has two or three, or a header"),
        ("a,b,5\nb,c,", "line 2: 2 fields, but the other edges have 3"),
        ("to,weight\nb,1", "line 1: the header has no 'from' column"),
        ("from,to,weight\n", "line 1: no edges follow the header"),
        (GRAPHML[:-20], "line 8: not well-formed XML"),
        (GRAPHML.replace('target="3"', 'target="4"'), "line 7: the edge's end '4' is not a node"),
        (GRAPHML.replace('id="3"', 'id="2"'), "line 5: a second node '2'"),
        (GRAPHML.replace("?>", '?><!DOCTYPE g [<!ENTITY a "aa">]>'), "line 1: XML entities"),
    ],
)
def test_a_broken_graph_is_refused_by_line_and_cause(files, content, message):
    assert files.refusal(content).startswith(message)


def test_names_stay_plain_text(files, tmp_path):
    names = ["[bold red]x[/]", "\x1b]0;title\x07", "');import os#", "\u202eabc"]
    path = files.write("".join(f"{a},{b},1\n" for a, b in zip(names, names[1:], strict=False)))
    result = cli("solve", path, "--plot", tmp_path / "names.png")
    assert result.status == 0
    assert result.out.startswith(r"[bold red]x[/] -> \x1b]0;title\x07 -> ');import os# -> \u202e")
