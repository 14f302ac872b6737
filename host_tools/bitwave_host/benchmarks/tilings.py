"""Whole jobs on hexagons and on maps that wrap, against an A* written for the same rules."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..maps.packing import pack
from ..reference.routes import check_route
from . import Bench, Row
from .courses import Course, courses
from .racing import Side, Track, run_heats


def _route(baseline: str, reading: str, course: Course, track: Track) -> Row:
    board, border = track.board, baseline == "hexagons"
    grid = replace(course.grid, layout="odd-r") if border else replace(course.grid, wrap="xy")
    width = grid.width + 2 * border
    cells = width * (grid.height + 2 * border)
    track.expect(7 * cells)
    track.define("halfwords", "bordered", "on_walls", reading)
    board.run("p=w=b=j=ours=theirs=0")
    board.run(f"z={{}};exec({track.source('tiled_yardstick', baseline, 'listed')!r},z)")
    board.put_map(pack(grid))
    board.provide("Planner(m)")
    walls = f"bordered(m.data,{grid.width},{grid.height},1)"
    board.run_sparing(
        f"""w={walls if border else f"bytearray(not m._free(v) for v in range({cells}))"}
theirs=on_walls(z[{baseline!r}],w,{width},halfwords({cells}),halfwords({cells}),0)
b=halfwords({cells // 4});j=z['listed']({grid.width},b)""",
        600,
    )
    taken = board.make("p", "Planner(m)") or 0
    board.run(f"ours={reading}(p,b)")
    for start, goal in course.queries:
        check_route(
            grid, start, [goal], *board.eval(f"p.search({start},{goal}),list(p.path())", 600)
        )
    shifted = [
        (
            start + (start // grid.width * 2 + width + 1) * border,
            goal + (goal // grid.width * 2 + width + 1) * border,
        )
        for start, goal in course.queries
    ]
    name = f"{course.name}, {'array' if reading == 'into_array' else 'list'}"
    times = track.race(
        f"{course.name} {baseline}", Side("ours", "j", course.queries), Side("theirs", "j", shifted)
    )
    return Row(name, f"A*, {track.emitter}", *times, taken, 4 * cells)


def run(bench: Bench, baseline: str) -> Iterator[Row]:
    """`baseline` is "hexagons" or "torus". Each map has a row for each way to read the route."""
    heats = [
        (f"{course.name}, {word}", partial(_route, baseline, f"into_{word}", course))
        for course in courses(bench.paths, lambda _: True)
        for word in ("array", "list")
    ]
    return run_heats(bench, lambda _: heats)
