"""Big units, open ends, hexagons and wrap, each against an A* with those rules; and tiles."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from random import Random
from typing import Any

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


def _reshaped(course: Course, **shape: Any) -> Iterator[Course]:
    yield replace(course, grid=replace(course.grid, **shape))


@dataclass(frozen=True)
class Variant:
    baseline: str
    script: str  # of `onboard`, which has the baseline
    adapt: Callable[[Course], Iterator[Course]]
    open_ends: bool = False
    size: int = 1


BIG_UNITS = Variant("big_unit", "ruled_yardstick", _widened, size=2)
OPEN_ENDS = Variant("open_ends", "ruled_yardstick", _occupied, open_ends=True)
HEXAGONS = Variant("hexagons", "tiled_yardstick", partial(_reshaped, layout="odd-r"))
WRAP = Variant("torus", "tiled_yardstick", partial(_reshaped, wrap="xy"))


def _route(variant: Variant, word: str, course: Course, track: Track) -> Row:
    board, grid, baseline = track.board, course.grid, variant.baseline
    border = 0 if grid.wrap else 2
    width = grid.width + border
    cells = width * (grid.height + border)
    track.expect(7 * cells)
    track.define("halfwords", "bordered", "on_walls", f"into_{word}")
    board.run("p=w=b=j=ours=theirs=0;z={}")
    scripts: list[tuple[str, ...]] = [(variant.script, baseline), ("tiled_yardstick", "listed")]
    if variant.script == "ruled_yardstick":
        scripts.insert(0, ("board_yardstick", "a_star", "backtrace"))
    for script in scripts:
        board.run(f"exec({track.source(*script)!r},z)")
    board.put_map(pack(grid))
    board.provide(planner := f"Planner(m,open_ends={variant.open_ends},size={variant.size})")
    walls = f"bordered(m.data,{grid.width},{grid.height},1)"
    board.run_sparing(
        f"""w={walls if border else f"bytearray(not m._free(v) for v in range({cells}))"}
theirs=on_walls(z[{baseline!r}],w,{width},halfwords({cells}),halfwords({cells}),0)
b=halfwords({cells // 4});j=z['listed']({grid.width},b)""",
        600,
    )
    taken = board.make("p", planner) or 0
    board.run(f"ours=into_{word}(p,b)")
    for start, goal in course.queries:
        found = board.eval(f"p.search({start},{goal}),list(p.path())", 600)
        ground = under_rules(grid, start, [goal], variant.open_ends, variant.size)
        check_route(ground, start, [goal], *found)
    theirs = Side("theirs", "j", course.bordered_queries if border else course.queries)
    times = track.race(f"{course.name} {baseline}", Side("ours", "j", course.queries), theirs)
    return Row(f"{course.name}, {word}", f"A*, {track.emitter}", *times, taken, 4 * cells)


def run(bench: Bench, variant: Variant) -> Iterator[Row]:
    """Each way to read the route has a row."""
    words = ("array", "list")
    heats = [
        (f"{course.name}, {word}", partial(_route, variant, word, course))
        for plain in courses(bench.paths, lambda n: any(bench.wants(f"{n}, {w}") for w in words))
        for course in variant.adapt(plain)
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
