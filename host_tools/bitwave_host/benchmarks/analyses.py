"""Distances, LimitedRoutes, Projection and Steiner beside the same methods in lists and dicts.

The baselines are in `onboard/plain_analyses.py`. Neither side's bytes include the map.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from random import Random

from ..device.board import Board
from ..errors import Disagreement
from ..jobs.analyses.distances import distances_search
from ..jobs.analyses.limited import Wanted, limited_search
from ..jobs.analyses.projections import projection_search
from ..jobs.analyses.remote import RemoteSearch, Search
from ..jobs.analyses.trees import tree_search
from ..maps import Edge, GraphMap, GridMap, Map
from ..reference.analyses import entering
from . import Bench, Row
from .racing import Heat, Track, run_heats

_ROUNDS = 7


@dataclass(frozen=True)
class _Job:
    name: str
    search: Search
    argument: int | list[int]
    baseline: str  # the name after `plain_` or `tuned_`
    arguments: tuple[object, ...]  # between its arcs and its `weigh`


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


def _jobs(shrink: int) -> Iterator[_Job]:
    """With sides that are `shrink` times shorter than a desktop's."""

    def named(kind: str, side: int) -> str:
        return f"{side}x{side} {kind}"

    side, wide, edges = 48 // shrink, 64 // shrink, 40 // shrink
    graphs = {named("roads", side): _roads(side), named("hills", side): _roads(side, hills=100)}
    for name, graph in graphs.items():
        yield _Job(f"distances, {name}", distances_search(graph), 0, "distances", (0,))
    for name, graph in graphs.items():
        search, middle = limited_search(graph, Wanted(edges)), (side + 1) * (side // 2)
        yield _Job(f"{edges} edges, {name}", search, middle, "limited", (middle, edges))
    field = _field(wide)
    maps: dict[str, Map] = {
        named("streets", side): _roads(side, 0.2, 1),
        named("grid", wide): field,
    }
    for name, map_ in maps.items():
        yield _Job(f"projection, {name}", projection_search(map_), 0, "projection", (0,))
    nets: list[tuple[str, Map, int]] = [
        (named("roads", 24 // shrink), _roads(24 // shrink, longest=10), 5),
        (named("grid", wide), field, 3),
        (named("diagonal terrain", wide // 2), _terrain(wide // 2), 4),
    ]
    many = [(named("roads", 12), _roads(12, longest=10), 9)] if shrink == 1 else []
    for name, map_, count in [*many, *nets]:
        pins = Random(count).sample([*filter(map_.free, range(map_.vertices))], count)
        yield _Job(f"tree of {count}, {name}", tree_search(map_, count), pins, "tree", (pins,))


def _send_lists(board: Board, search: Search) -> None:
    """A tree's costs spread against the arcs."""
    lists = [list(search.map.arcs(vertex)) for vertex in range(search.map.vertices)]
    if search.kind == "Steiner":
        lists = [list(tails.items()) for tails in entering(search.map)]
    board.run("a=[]")
    for first in range(0, len(lists), 32):
        board.run(f"a+={lists[first : first + 32]}")


def _measure(job: _Job, kind: str, track: Track) -> Row:
    board, baseline, arguments = track.board, f"{kind}_{job.baseline}", f"(a,)+{job.arguments}"
    track.expect(300 * job.search.map.vertices)
    board.define("best_time")
    board.define("plain_analyses")
    board.run("a=0")
    remote = RemoteSearch(board, job.search)
    _send_lists(board, job.search)
    # Rounds alternate, so that a busy spell of the machine falls on both sides.
    rounds, tries = (_ROUNDS, 3) if track.noisy else (1, 1)
    calls = f"best_time(p.search,{tries},1,({job.argument},))"
    calls += f",best_time({baseline},1,1,{arguments}+(int,))"
    ours, theirs = map(min, zip(*(board.eval(calls, 600) for _ in range(rounds)), strict=True))
    same, held = board.eval(f"weighed(p,{baseline},{arguments})", 600)
    if not same:
        raise Disagreement(f"{job.name}: bitwave and the {kind} baseline differ")
    return Row(job.name, kind, ours, theirs, remote.working_bytes, held)


def _heats(track: Track) -> Iterator[Heat]:
    for job in _jobs(1 if track.roomy else 4):
        yield from ((job.name, partial(_measure, job, kind)) for kind in ("plain", "tuned"))


def run(bench: Bench) -> Iterator[Row]:
    return run_heats(bench, _heats, 8 << 20)
