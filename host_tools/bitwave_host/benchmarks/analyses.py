"""Distances, LimitedRoutes, Projection and Steiner beside the same methods in lists and dicts.

The baselines are in `onboard/plain_analyses.py`. Neither side's bytes include the map.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from ..analyses.distances import distances_search
from ..analyses.limited import Wanted, limited_search
from ..analyses.projections import projection_search
from ..analyses.references import entering
from ..analyses.remote import RemoteSearch, Search
from ..analyses.trees import tree_search
from ..board import Board
from ..errors import Disagreement
from ..link import script
from ..maps import Edge, GraphMap, GridMap, Map
from ..targets import Target, connect
from . import Row

_ROUNDS = 7
_SAME_COSTS = "all(p.cost(v)==(None if at(v,ENDLESS)==ENDLESS else r[v])for v in range(m.vertices))"
_SAME_LISTS = "all(p.predecessors(v)==sorted(at(v,()))for v in range(m.vertices))"
_AT = "def at(v,absent):return r.get(v,absent)if type(r)is dict else r[v]"


@dataclass(frozen=True)
class _Job:
    name: str
    search: Search
    argument: int | list[int]
    baseline: str  # a call that lacks its last argument, and `{kind}` for plain or tuned
    same: str  # true if `p` agrees with that call's result `r`


def _roads(side: int, one_way: float = 0, longest: int = 100, hills: int = 0) -> GraphMap:
    """A mesh with a tenth of its streets missing. Hills make one-way streets negative downhill."""
    random = Random(side)
    heights = [random.randint(0, hills) for _ in range(side * side)]
    edges = []
    for u in range(side * side):
        for v in [u + 1] * (u % side < side - 1) + [u + side] * (u + side < side * side):
            ways = [(u, v), (v, u)] if hills else [random.choice([(u, v), (v, u)])]
            for tail, head in ways if random.random() < 0.9 else []:
                weight = random.randint(1, longest) + heights[head] - heights[tail]
                edges.append(Edge(tail, head, weight, bool(hills) or random.random() < one_way))
    return GraphMap(range(side * side), edges)


def _field(side: int) -> GridMap:
    """A fifth of the cells are walls, but none on the border."""
    random = Random(side)
    cells = [(x, y) for y in range(side) for x in range(side)]
    return GridMap(side, side, [int(0 in cell or random.random() > 0.2) for cell in cells])


def _terrain(side: int) -> GridMap:
    random = Random(side)
    return GridMap(side, side, [random.randint(1, 3) for _ in range(side * side)], diagonal=True)


def _jobs() -> Iterator[_Job]:
    graphs = {"48x48 roads": _roads(48), "48x48 hills": _roads(48, hills=100)}
    for name, graph in graphs.items():
        call = "{kind}_distances(a,0"
        yield _Job(f"distances, {name}", distances_search(graph), 0, call, _SAME_COSTS)
    for name, graph in graphs.items():
        search, middle = limited_search(graph, Wanted(40)), 48 * 24 + 24
        call = f"{{kind}}_limited(a,{middle},40"
        yield _Job(f"40 edges, {name}", search, middle, call, _SAME_COSTS)
    field = _field(64)
    maps: dict[str, Map] = {"48x48 streets": _roads(48, 0.2, 1), "64x64 grid": field}
    for name, map_ in maps.items():
        call = "{kind}_projection(a,0"
        yield _Job(f"projection, {name}", projection_search(map_), 0, call, _SAME_LISTS)
    nets: list[tuple[str, Map, int]] = [
        ("12x12 roads", _roads(12, longest=10), 9),
        ("24x24 roads", _roads(24, longest=10), 5),
        ("64x64 grid", field, 3),
        ("32x32 diagonal terrain", _terrain(32), 4),
    ]
    for name, map_, count in nets:
        pins = Random(count).sample([*filter(map_.free, range(map_.vertices))], count)
        search, call = tree_search(map_, count), f"tree(a,{pins},'{{kind}}'=='tuned'"
        yield _Job(f"tree of {count}, {name}", search, pins, call, "p.cost==r")


def _send_lists(board: Board, search: Search) -> None:
    """A tree's costs spread against the arcs."""
    lists = [list(search.map.arcs(vertex)) for vertex in range(search.map.vertices)]
    if search.kind == "Steiner":
        lists = [list(tails.items()) for tails in entering(search.map)]
    board.run("a=[]")
    for first in range(0, len(lists), 32):
        board.run(f"a+={lists[first : first + 32]}")


def _measure(remote: RemoteSearch, job: _Job, kind: str) -> Row:
    board, call = remote.board, job.baseline.format(kind=kind)
    # Rounds alternate, so that a busy spell of the machine falls on both sides.
    calls = f"best_time(lambda:p.search({job.argument}),3),best_time(lambda:{call},int),1)"
    ours, theirs = map(min, zip(*(board.eval(calls, 600) for _ in range(_ROUNDS)), strict=True))
    board.run(f"r,n=weighed(lambda weigh:{call},weigh))", 600)
    if not board.eval(job.same, 600):
        raise Disagreement(f"{job.name}: bitwave and the {kind} baseline differ")
    board.run("r=0")
    return Row(job.name, kind, ours, theirs, remote.working_bytes, board.eval("n"))


def run(target: Target, paths: list[Path]) -> Iterator[Row]:
    with connect(target, 8 << 20) as board:
        for code in (script("timing"), script("plain_analyses"), _AT):
            board.run(code)
        for job in _jobs():
            board.run("a=0")
            remote = RemoteSearch(board, job.search)
            _send_lists(board, job.search)
            for kind in ("plain", "tuned"):
                yield _measure(remote, job, kind)
