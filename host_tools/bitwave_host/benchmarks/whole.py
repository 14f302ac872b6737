"""Whole jobs, as a user waits for them: both sides clear, search and read the route."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from ..build.cpython import needs
from ..device.link import excerpt
from ..device.supplies import FromRam, Linked
from ..maps.packing import pack
from . import Bench, Row
from .courses import Course, courses
from .racing import Side, Track, Unfit, run_heats

_MESH = 16
_MESH_QUERIES = ((0, 255), (15, 240), (8, 247), (113, 126))
_FIRST_SIDE = 32
_BLOCKED = (64, 48, 32, 16)  # a grid's width and height, and those of the part that is blocked


def _route(algorithm: str, reading: str, course: Course, track: Track) -> Row:
    board, grid = track.board, course.grid
    baseline, arrays = ("a_star", 2) if algorithm == "auto" else ("breadth_first", 3)
    width, cells = grid.width + 2, (grid.width + 2) * (grid.height + 2)
    track.expect((2 * arrays + 2) * cells)
    track.define("halfwords", "bordered", "on_walls", "grid_judge", reading)
    track.define_baselines(baseline, "backtrace")
    board.run(f"p=w=b=j=ours={baseline}=0")
    board.put_map(pack(grid))
    board.provide(planner := f"Planner(m,{algorithm!r})")
    buffers = f"halfwords({cells})," * arrays + "0," * (3 - arrays)
    board.run_sparing(
        f"""w=bordered(m.data,{grid.width},{grid.height},1)
{baseline}=on_walls(y[{baseline!r}],w,{width},{buffers})
b=halfwords({2 * cells // 3 if reading == "into_array" else 0})
j=grid_judge(w,{grid.width},b)
{planner}""",  # the first of its kind also pays for finding its modules
        60,
    )
    taken = board.make("p", planner) or 0
    board.run(f"ours={reading}(p,b)")
    ours, theirs = Side("ours", "j", course.queries), Side(baseline, "j", course.bordered_queries)
    times = track.race(course.name, ours, theirs)
    return Row(course.name, f"{baseline}, {track.emitter}", *times, taken, 2 * arrays * cells)


def routes(bench: Bench, algorithm: str = "auto", reading: str = "into_list") -> Iterator[Row]:
    """The default planner against `a_star`, or a named one against `breadth_first`."""
    found = courses(bench.paths, bench.wants)
    heats = [(course.name, partial(_route, algorithm, reading, course)) for course in found]
    return run_heats(bench, lambda _: heats)


def _send_mesh(track: Track) -> tuple[int, int]:
    """Make `e`, the edges, `m`, and `a`, their lists. Gives the bytes that those two keep."""
    board, random, vertices = track.board, Random(_MESH), _MESH * _MESH
    pairs = [(v, v + 1) for v in range(vertices) if (v + 1) % _MESH]
    pairs += [(v, v + _MESH) for v in range(vertices - _MESH)]
    track.expect(160 * vertices)
    track.define_baselines("adjacency", "dijkstra")
    board.provide("Planner(Graph(3,[(0,1,1),(1,2,9)]))")
    board.put_list("e", (n for pair in pairs for n in (*pair, random.randint(1, 9))))
    board.run("e=list(zip(e[::3],e[1::3],e[2::3]));m=a=0")
    free = [board.free()]
    for statement in (f"m=Graph({vertices},e)", f"a=y['adjacency']({vertices},e)"):
        board.run_sparing(statement, 60)
        free.append(board.free())
    return free[0] - free[1], free[1] - free[2]


def _mesh_route(name: str, track: Track) -> Row:
    track.define("into_vertices", "on_lists", "graph_judge")
    ours, theirs = _send_mesh(track)
    ours += track.board.make("p", "Planner(m)") or 0
    side = partial(Side, judge="graph_judge(a)", queries=_MESH_QUERIES)
    times = track.race(name, side("into_vertices(p)"), side("on_lists(y['dijkstra'],a)"))
    return Row(name, f"dijkstra, {track.emitter}", *times, ours, theirs)


def _mesh_building(name: str, track: Track) -> Row:
    track.define("building", "by_planner", "by_search")
    kept, vertices = _send_mesh(track), _MESH * _MESH
    track.board.run("m=a=0")
    size, last = [(vertices, 0)], vertices - 1
    ours = Side("building(Graph,e)", f"by_planner(Planner,{last})", size)
    theirs = Side("building(y['adjacency'],e)", f"by_search(y['dijkstra'],{last})", size)
    return Row(name, f"adjacency, {track.emitter}", *track.race(name, ours, theirs), *kept)


def _blocking(name: str, native: bool, track: Track) -> Row:
    board, (width, height, wide, high) = track.board, _BLOCKED
    track.expect(3 * width * height)
    track.define("bordered", "blocking", "bordering", "as_it_is")
    native &= board.kernel == "viper"
    board.run(excerpt("whole_jobs", ("blocker",), native))
    board.provide(grid := f"Grid({width},{height})")
    board.run(f"m={grid};w=bordered(m.data,{width},{height},1)")
    ours = Side("blocking(m.block,m.data)", f"bordering({width},{height})", [(wide, high)])
    theirs = Side(f"blocking(blocker(w,{width},{height}),w)", "as_it_is", [(wide, high)])
    mine, other = (spent / (wide * high) for spent in track.race(name, ours, theirs))
    baseline = f"a byte, {'native' if native else 'bytecode'}"
    return Row(name, baseline, mine, other, *board.eval("len(m.data),len(w)"))


def blocking(bench: Bench) -> Iterator[Row]:
    """Against an ordinary function, and against the same with the native emitter."""
    grid = "{}x{} grid".format(*_BLOCKED)
    names = {f"{grid}, plain": False, f"{grid}, native": True}
    return run_heats(bench, lambda _: [(n, partial(_blocking, n, names[n])) for n in names])


def _first_search(name: str, track: Track) -> Row:
    board, size = track.board, [(_FIRST_SIDE, 0)]
    if isinstance(board.supply, FromRam | Linked):
        raise Unfit("it times an import from the board's own files")
    board.supply.stock(board, needs(f"Planner(Grid({_FIRST_SIDE},{_FIRST_SIDE}))"))

    def afresh() -> None:
        track.restart()
        track.define("first_search", "first_a_star")
        board.run(f"s={track.source('board_yardstick', 'a_star', 'backtrace')!r}")

    ours, theirs = Side("first_search", "int", size), Side("first_a_star(s)", "int", size)
    times = track.race(name, ours, theirs, afresh)
    afresh()
    free = [board.free()]
    for statement in (f"first_search({_FIRST_SIDE},0)", "y={};exec(s,y)"):
        board.run(statement)
        free.append(board.free())
    return Row(name, "a_star, from source", *times, free[0] - free[1], free[1] - free[2])


def _single(name: str, measure: Callable[[str, Track], Row]) -> Callable[[Bench], Iterator[Row]]:
    return lambda bench: run_heats(bench, lambda _: [(name, partial(measure, name))])


mesh_route = _single(f"{_MESH}x{_MESH} mesh", _mesh_route)
mesh_building = _single(f"{_MESH}x{_MESH} mesh", _mesh_building)
first_search = _single(f"{_FIRST_SIDE}x{_FIRST_SIDE} empty", _first_search)
