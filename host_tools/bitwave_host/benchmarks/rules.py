"""Big units and open ends, against an A* written for the same rules; and reading tiles."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from random import Random

from ..maps import GridMap
from ..maps.packing import pack
from ..reference.routes import check_route, least_cost
from ..reference.rules import fitting, under_rules
from . import Bench, Row
from .courses import Course, courses, crop, drawn_course
from .racing import Side, Track, run_heats

_TILES = (64, 48)


def _doubled(grid: GridMap, stride: int = 1) -> GridMap:
    """Each cell as four, or with a `stride` of 2 each top left cell of four."""
    width, height = grid.width * 2 // stride, grid.height * 2 // stride
    cells = ((y // 2 * grid.width + x // 2) * stride for y in range(height) for x in range(width))
    return GridMap(width, height, bytes(grid.costs[cell] for cell in cells))


def _widened(course: Course) -> Iterator[Course]:
    """A quarter of the map at twice the scale, so that a unit of side 2 gets through its doors."""
    side = max(course.grid.width, course.grid.height) // 2

    def places(random: Random) -> GridMap:
        return fitting(_doubled(crop(course.grid, side, random)), 2)

    for drawn in drawn_course(course.name, places):
        yield replace(drawn, grid=_doubled(drawn.grid, 2))


def _occupied(course: Course) -> Iterator[Course]:
    """With a unit on every end, and without the queries whose way that bars."""
    ends = {end for query in course.queries for end in query}
    costs = bytes(cost * (at not in ends) for at, cost in enumerate(course.grid.costs))
    grid = replace(course.grid, costs=costs)
    queries = [
        (start, goal)
        for start, goal in course.queries
        if least_cost(under_rules(grid, start, [goal], open_ends=True), start, [goal])
    ]
    if queries:
        yield Course(course.name, grid, queries)


def _route(size: int, word: str, course: Course, track: Track) -> Row:
    board, grid = track.board, course.grid
    baseline, rules = ("big_unit", f"size={size}") if size > 1 else ("open_ends", "open_ends=True")
    width = grid.width + 2
    cells = width * (grid.height + 2)
    track.expect(7 * cells)
    track.define("halfwords", "bordered", "on_walls", f"into_{word}")
    board.run("p=w=b=j=ours=theirs=0;z={}")
    for script, *functions in (
        ("board_yardstick", "a_star", "backtrace"),
        ("ruled_yardstick", baseline),
        ("tiled_yardstick", "listed"),
    ):
        board.run(f"exec({track.source(script, *functions)!r},z)")
    board.put_map(pack(grid))
    board.provide(f"Planner(m,{rules})")
    board.run_sparing(
        f"""w=bordered(m.data,{grid.width},{grid.height},1)
theirs=on_walls(z[{baseline!r}],w,{width},halfwords({cells}),halfwords({cells}),0)
b=halfwords({cells // 4});j=z['listed']({grid.width},b)""",
        600,
    )
    taken = board.make("p", f"Planner(m,{rules})") or 0
    board.run(f"ours=into_{word}(p,b)")
    for start, goal in course.queries:
        found = board.eval(f"p.search({start},{goal}),list(p.path())", 600)
        check_route(under_rules(grid, start, [goal], size == 1, size), start, [goal], *found)

    def bordered(vertex: int) -> int:
        return vertex + vertex // grid.width * 2 + width + 1

    theirs = Side("theirs", "j", [(bordered(a), bordered(b)) for a, b in course.queries])
    times = track.race(f"{course.name} {baseline}", Side("ours", "j", course.queries), theirs)
    return Row(f"{course.name}, {word}", f"A*, {track.emitter}", *times, taken, 4 * cells)


def run(bench: Bench, size: int) -> Iterator[Row]:
    """A unit of side 2, or one of side 1 with open ends. Each way to read the route has a row."""
    words = ("array", "list")
    heats = [
        (f"{course.name}, {word}", partial(_route, size, word, course))
        for plain in courses(bench.paths, lambda n: any(bench.wants(f"{n}, {w}") for w in words))
        for course in (_widened if size > 1 else _occupied)(plain)
        for word in words
    ]
    return run_heats(bench, lambda _: heats)


def _tiles(name: str, typecode: str, track: Track) -> Row:
    board, (width, height) = track.board, _TILES
    track.expect(6 * width * height)
    track.define()
    board.provide("Grid.from_tiles([0],1)")
    board.run(f"z={{}};exec({track.source('ruled_yardstick', 'copying')!r},z)")
    board.run_sparing(
        f"""from array import array
t=array({typecode!r},(v*v//7%24 for v in range({width * height})))
ours=lambda w,h:Grid.from_tiles(t,w,walls=(1,2));theirs=z['copying'](t)"""
    )
    ours = Side("ours", "lambda g:hash(bytes(not g._free(v) for v in range(len(t))))", [_TILES])
    theirs = Side("theirs", "lambda c:hash(bytes(v in(1,2) for v in c))", [_TILES])
    times = track.race(name, ours, theirs)
    return Row(name, f"a copy, {track.emitter}", *times, width * height // 8, width * height)


def tiles(bench: Bench) -> Iterator[Row]:
    """A new grid from a buffer of tiles, against a loop that only copies them."""
    names = {"B": "{}x{} bytes".format(*_TILES), "H": "{}x{} halfwords".format(*_TILES)}
    heats = [(name, partial(_tiles, name, typecode)) for typecode, name in names.items()]
    return run_heats(bench, lambda _: heats)
