"""Space: a map that is only a rule."""

import subprocess
from random import Random

import pytest

from bitwave_host.device.processes import find_micropython
from bitwave_host.maps import Edge, GraphMap
from bitwave_host.maps.seeded import random_graph, random_query
from bitwave_host.reference.analyses import least_costs, tree_cost
from bitwave_host.reference.routes import check_route
from support import ROOT, require
from support.searches import every_walk


def rules(random, size, longest, two_way):
    """A graph and its steps. A two-way one may cost more in one direction."""
    graph = random_graph(random, size, longest, 1, 1)
    back = [Edge(e.head, e.tail, random.randint(1, longest), True) for e in graph.edges]
    graph = GraphMap(range(graph.vertices), [*graph.edges, *back * two_way])
    return graph, [list(graph.arcs(v)) for v in range(graph.vertices)]


@pytest.mark.parametrize(
    ("algorithm", "two_way"),
    [
        ("auto", False),
        ("fifo", False),
        *((name, True) for name in ("auto", "a1", "a3", "a4", "a5")),
    ],
)
def test_routes_are_the_references(board, algorithm, two_way):
    random = Random(algorithm)
    board.provide(f"Planner(Space(2,list,1,True),{algorithm!r})")
    for longest in (1, 7):
        graph, table = rules(random, 25, longest, two_way)
        board.run(f"def steps(v,t={table}):\n for step in t[v]:yield step")
        board.run(f"p=Planner(Space({graph.vertices},steps,{longest},{two_way}),{algorithm!r})")
        for _ in range(3):
            start, goals = random_query(random, graph)
            found = board.eval(f"p.search({start},{goals}),list(p.path())")
            check_route(graph, start, goals, *found)


@pytest.mark.parametrize("longest", [1, 5])
def test_the_analyses_take_it(bitwave, longest):
    random = Random(longest + 4)
    for two_way in (False, True, True):
        graph, table = rules(random, 9, longest, two_way)
        space = bitwave.Space(graph.vertices, table.__getitem__, longest, two_way)
        costs = least_costs(graph, 0)
        walks = every_walk(graph, 0, 3)
        searches = [bitwave.Distances(space), bitwave.LimitedRoutes(space, 99, False)]
        for search in searches + ([bitwave.Projection(space)] if two_way else []):
            search.search(0)
            assert [*map(search.cost, range(space.vertices))] == [
                costs.get(v) for v in range(space.vertices)
            ]
        if two_way:
            goal = max(costs)
            assert searches[0].path(goal) in list(search.routes(goal))
            limited = bitwave.LimitedRoutes(space, 3)
            limited.search(0)
            wanted = [(cost, list(walk)) for walk, cost in walks.items() if walk[-1] == goal]
            assert sorted(limited.routes(goal, ranked=True)) == sorted(wanted)
            terminals = random.choices(list(costs), k=3)
            assert bitwave.Steiner(space, 3).search(terminals) == tree_cost(graph, terminals)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("b.Planner(one_way,'a4')", "a4 needs a two_way Space"),
        ("b.Planner(two_way,'a8')", "a8 marks edges, which a Space lacks"),
        ("b.Planner(two_way,'dial')", "dial needs a small Graph"),
        ("b.Planner(two_way,'guided')", "guided needs a grid or a maze"),
        ("b.Projection(one_way)", "Projection needs a two_way Space"),
        ("b.Projection(b.Space(2,list,2,True),False)", "weighted=False cannot take a Space"),
        ("b.Steiner(one_way,2)", "Steiner needs a two_way Space"),
        ("b.LimitedRoutes(one_way,2).routes(1)", "routes needs a two_way Space"),
        ("b.Space(0,list)", "vertices must be"),
        ("b.Space(2,list,0)", "max_cost must be"),
        ("b.Space(2,[(1,1)])", "steps must be a function"),
        ("setattr(one_way,'max_cost',9)", "max_cost cannot be changed"),
    ],
)
def test_what_cannot_work_is_refused_by_name(bitwave, code, cause):
    spaces = {"one_way": bitwave.Space(2, list), "two_way": bitwave.Space(2, list, two_way=True)}
    with pytest.raises((ValueError, TypeError, AttributeError), match=cause):
        eval(code, {"b": bitwave, **spaces})


@pytest.mark.parametrize("algorithm", ["auto", "a4"])
def test_a_bad_step_is_named_and_loses_nothing(board, algorithm):
    board.provide(f"Planner(Space(2,list,1,True),{algorithm!r})")
    board.run("t=[[(1,1)],[(0,1),(2,1)],[(1,1),(3,2)],[(2,2)]];good=t[2]")
    board.run(f"p=Planner(Space(4,lambda v:t[v],2,True),{algorithm!r})")
    for steps, cause in (
        ("[(4,1)]", r"steps\(2\): a vertex must be an integer from 0 to 3, not 4"),
        ("[(-1,1)]", "a vertex must be"),
        ("[(2**32+1,1)]", "a vertex must be"),
        ("[((1,0),1)]", "a vertex must be"),
        ("[(1,3)]", r"steps\(2\): a cost must be an integer from 1 to 2, not 3"),
        ("[(1,0)]", "a cost must be"),
        ("[(1,1.0)]", "a cost must be"),
        ("[1,3]", r"must yield \(vertex, cost\), not 1"),
        ("None", "returned None"),
    ):
        with pytest.raises(Exception, match=cause):
            board.run(f"t[2]={steps};p.search(0,3)")
        board.run("t[2]=good\nwhile not p.step():pass")
        assert board.eval("p.cost,list(p.path())") == (4, [0, 1, 2, 3])


def test_a_step_that_has_gone_is_not_handed_out(bitwave):
    table = [[(1, 1)], [(2, 1)], [(3, 1)], []]
    space = bitwave.Space(4, table.__getitem__)
    planner = bitwave.Planner(space)
    planner.search(0, 3)
    route = planner.path()
    assert [next(route), next(route)] == [0, 1]
    table[1] = []
    with pytest.raises(RuntimeError, match="out of date"):
        next(route)
    planner.begin(0, 3)
    planner.step(1)
    table[0] = [(3, 1)]
    space.mark_changed()
    while not planner.step(1):
        pass
    assert planner.cost == 1


@pytest.mark.parametrize("algorithm", ["auto", "a4"])
def test_only_the_users_function_allocates(micropython, algorithm):
    micropython.provide(f"Planner(Space(2,list,1,True),{algorithm!r})")
    micropython.run(f"""t=[[((v+1)%99,2),((v-1)%99,1)] for v in range(99)]
p=Planner(Space(99,lambda v:t[v],2,True),{algorithm!r})
def f():
 from micropython import heap_lock,heap_unlock
 heap_lock()
 try:return p.search(0,40)
 finally:heap_unlock()""")
    assert micropython.eval("f()") == 59


def test_the_eight_puzzle_example_runs_in_128_kb():
    require(find_micropython(), "no MicroPython unix port is installed")
    line = [find_micropython(), "-X", "heapsize=128K", "examples/eight_puzzle.py"]
    settings = {"cwd": ROOT / "firmware", "env": {"MICROPYPATH": ".:.frozen"}, "text": True}
    first, *rest = subprocess.check_output(line, timeout=60, **settings).splitlines()
    positions = [tuple(map(int, each.strip("[]").split(","))) for each in rest]

    def moves(tiles):
        gap = tiles.index(0)
        for at in range(9):
            if abs(at % 3 - gap % 3) + abs(at // 3 - gap // 3) == 1:
                yield tuple(0 if t == tiles[at] else t or tiles[at] for t in tiles)

    assert positions[-1] == (1, 2, 3, 4, 5, 6, 7, 8, 0)
    assert all(
        after in moves(before) for before, after in zip(positions, positions[1:], strict=False)
    )
    within = {positions[0]}
    for _ in positions[2:]:
        within |= {after for tiles in within for after in moves(tiles)}
    assert (first, positions[-1] in within) == (f"{len(positions) - 1} moves", False)
