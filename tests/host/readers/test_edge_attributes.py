"""Weights and directions, which edge lists, GraphML, node-link JSON and networkx share."""

import json

import networkx as nx
import pytest

from bitwave_host import InputError, solve
from support.map_files import Folder


@pytest.fixture
def files(tmp_path):
    return Folder(tmp_path)


def ways(files, content, **reading):
    return [files.cost(content, *ends, **reading) is not None for ends in ("ab", "ba")]


@pytest.mark.parametrize(
    ("column", "forward", "backward", "both"),
    [
        ("oneway", "yes", "-1", "no"),
        ("One-Way", "True", "reverse", ""),
        ("is_oneway", "1.0", "-1.0", "nan"),
        ("direction", "forward", "backward", "both"),
        ("bidirectional", "false", "reverse", "true"),
    ],
)
def test_directions(files, column, forward, backward, both):
    for word, expected in ((forward, [1, 0]), (backward, [0, 1]), (both, [1, 1])):
        assert ways(files, f"from,to,{column},length\na,b,{word},2\nb,c,{forward},1") == expected


def test_a_column_like_a_direction_is_not_dropped_in_silence(files):
    assert "line 2: 'maybe' does not say" in files.refusal("from,to,oneway\na,b,maybe")
    assert "'direction' is not read" in files.notes("from,to,direction\na,b,NW")
    assert "'direction_id' is not read" in files.notes("from,to,direction_id\na,b,0")
    assert "'reversible' count as two-way" in files.notes("from,to,oneway\na,b,reversible")
    assert ways(files, "from,to,dir\na,b,-1\nb,c,0") == [0, 1]
    assert ways(files, "from,to,oneway\na,b,T\nb,c,B") == [0, 1]


def test_pgrouting_s_cost_for_the_way_back(files):
    content = "id,source,target,cost,reverse_cost\n1,a,b,2,5\n2,b,c,-1,1"
    assert [files.cost(content, *ends) for ends in ("ab", "ca", "ac")] == [2, 6, None]


@pytest.mark.parametrize(
    ("first", "second", "cost", "note"),
    [
        ("5 min", "7min", 12, "costs are in 'min'"),
        ("5 mins", "7", 12, "costs are in 'min'"),
        ("1 h", "30 minutes", 90, "converted"),
        ("1h30m", "45 s", 5445, "costs are in 's'"),
        ("1.5 km", "300 m", 1800, "costs are in 'm'"),
        ("1,5 km", "2 KM", 3.5, "costs are in 'km'"),
        ("$2.50", "$4", 6.5, "costs are in '$'"),
        ("0:01:30", "1:00:00", 3690, "costs are in 's'"),
        ("1:30", "0:45", 135, "1:30 counts 90"),
        ("3 hops", "4 hops", 7, "costs are in 'hops'"),
    ],
)
def test_weights_with_a_unit(files, first, second, cost, note):
    content = f"from;to;time\na;b;{first}\nb;c;{second}"
    assert files.cost(content) == cost and note in files.notes(content)


@pytest.mark.parametrize(
    "content",
    [
        "a b 5 min\nb c 1 h",
        "a,b,5 min\nb,c,60 min",
        "from to time\na b 5 min\nb c 1 h",
        "from,to,Fahrzeit\na,b,5 min\nb,c,1 h",
        "u,v,lanes,travel_time\na,b,2,5\nb,c,1,60",
        "a b {'length': 5, 'name': 'High St, N'}\nb c {'length': np.int64(60)}",
    ],
)
def test_the_weight_is_found_wherever_it_stands(files, content):
    assert files.cost(content) == 65


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [
        ("5 min", "3 km", "line 3: the weights '3 km' and '5 min' measure different things"),
        ("1 h 5 min", "3", "line 3: the weight '3' needs a unit"),
        ("1:30", "5 min", "line 2: '1:30' could be hours or minutes"),
        ("5", "3x", "line 3: the weight '3x' is not a number"),
    ],
)
def test_units_that_do_not_fit_are_refused(files, first, second, message):
    assert files.refusal(f"from,to,time\na,b,{first}\nb,c,{second}").startswith(message)


def test_a_column_like_a_weight_is_not_dropped_in_silence(files):
    assert "from 'weight', not from 'time'" in files.notes("from,to,weight,time\na,b,1,2")
    assert "'duration' holds no numbers" in files.notes("from,to,duration\na,b,long")
    assert "--weight none" in files.notes("from,to,year\na,b,1999")
    assert files.cost("from,to,year\na,b,1999", weight="none") == 1


def streets():
    """As OSMnx has them: two arcs for a street that runs both ways."""
    graph = nx.MultiDiGraph()
    for u, v, length, one_way in (
        ("a", "b", 30.5, False),
        ("a", "c", 5, True),
        ("c", "b", 5, True),
    ):
        values = {"osmid": 7, "lanes": "2", "oneway": one_way, "travel_time": 1}
        for tail, head in [(u, v)] + [(v, u)] * (not one_way):
            graph.add_edge(tail, head, length=length, reversed=tail != u, **values)
    return graph


def test_a_street_network_in_every_form(files):
    graph = streets()
    forms = [
        json.dumps(nx.node_link_data(graph, edges=key), indent=1) for key in ("links", "edges")
    ]
    for content in ("\n".join(nx.generate_graphml(graph)), *forms):
        assert (files.cost(content, "a", "b"), files.cost(content, "b", "a")) == (10, 30.5)
        assert files.cost(content, "a", "b", weight="travel_time") == 1
        (note,) = files.read(content).notes
        assert "from 'length', not from 'travel_time'" in note
    solution = solve(graph, "a", "b", on="cpython")
    assert solution.cost == 10 and "from 'length'" in solution.notes[0]
    assert "overrules its 'oneway'" in solve(nx.Graph(graph), "b", "a", on="cpython").notes[0]


def test_networkx_attributes_that_are_as_likely_are_both_named():
    graph = nx.Graph([(0, 1, {"length": 2, "time": 3})])
    with pytest.raises(InputError, match="'length', 'time' could be the weight"):
        solve(graph, 0, 1, on="cpython")


def test_node_link_dialects(files):
    grid = json.dumps(nx.node_link_data(nx.grid_2d_graph(3, 4), edges="edges"))
    assert files.cost(grid, "0,0", "2,3", by_cells=True) == 5
    nodes = [{"name": "a", "x": 0, "y": 1}, {"name": "b", "x": 2, "y": 3}]
    by_place = json.dumps({"nodes": nodes, "links": [{"source": 0, "target": 1, "value": 4}]})
    assert files.cost(by_place, "b", "a") == 4
    assert files.read(by_place).map.positions == [(0, 1), (2, 3)]
    assert ways(files, by_place, directed=True) == [1, 0]
    assert ways(files, '{"edges": [{"from": "a", "to": "b", "oneway": -1}]}') == [0, 1]


@pytest.mark.parametrize(
    ("nodes", "link", "message"),
    [
        ('"a", "b"', '{"source": "a", "target": "c"}', "line 4: the link's end 'c' is not a node"),
        ('"a", "b"', '{"source": "a"}', "line 4: a link needs a 'source' and a 'target'"),
        ('"a", "b"', '{"source": "a", "target": "b", "weight": "far"}', "line 4: the weight 'far'"),
        ('"a", "a"', '{"source": "a", "target": "a"}', "line 1: a second node 'a'"),
    ],
)
def test_broken_node_link_json_is_refused(files, nodes, link, message):
    content = f'{{"nodes": [{nodes}],\n"links": [\n{{"source": "a", "target": "a"}},\n{link}]}}'
    assert files.refusal(content).startswith(message)
