"""The default planner's search alone against a careful A*, on scenarios or on seeded maps."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from random import Random

from ..errors import Disagreement, InputError
from ..jobs.planning import Job, RemotePlanner, Wish
from ..jobs.query import files_below
from ..maps import RATIOS, GridMap
from ..readers import read
from ..readers.scenarios import is_scenario_file, read_scenarios
from . import Bench, Row
from .courses import Course, crop, rooms
from .racing import Heat, Track, run_heats

_MOST_CELLS = 1 << 21  # the yardstick keeps a cell in 21 bits
_SECONDS = 1.5  # about what the yardstick is given for its rounds on one map
_ROUNDS = range(3, 12)

# On a board, the yardstick's keys must stay within 30 bits. They do with these in the place of its
# own constants, on grids of up to this side.
_BOARD_SIDE = 64
_BOARD_KEYS = {"_CELL_BITS": 13, "_TIE_BITS": 7, "_COARSER": 1}
_BOARD_QUERIES = 6


def _scattered(random: Random, side: int, share: float) -> GridMap:
    return GridMap(side, side, bytes(random.random() >= share for _ in range(side * side)))


def random_queries(random: Random, grid: GridMap) -> list[tuple[int, int]]:
    free = [vertex for vertex in range(grid.vertices) if grid.free(vertex)]
    return [(random.choice(free), random.choice(free)) for _ in range(20 * bool(free))]


def board_side(track: Track) -> int:
    return _BOARD_SIDE if track.heap > 96 << 10 else _BOARD_SIDE // 2


def _seeded(side: int) -> Iterator[Course]:
    random = Random(0)
    maps = {f"{share}% walls": _scattered(random, side, share / 100) for share in (10, 30)}
    for name, grid in {**maps, "rooms": rooms(side, random, 16)}.items():
        yield Course(f"{side}x{side}, {name}", grid, random_queries(random, grid))


def _published(bench: Bench) -> Iterator[Course]:
    """Each map's scenarios, but for those in water."""
    for file in filter(is_scenario_file, files_below(bench.paths)):
        scenarios = read_scenarios(file)
        for path in dict.fromkeys(each.map_path for each in scenarios):
            grid = read(path).map
            if not isinstance(grid, GridMap) or (grid.width + 2) * (grid.height + 2) > _MOST_CELLS:
                raise InputError(f"{path}: the baseline takes grids of up to {_MOST_CELLS:,} cells")
            ends = [(each.start, each.goal) for each in scenarios if each.map_path == path]
            queries = [(grid.vertex(*start), grid.vertex(*goal)) for start, goal in ends]
            yield Course(path.stem, grid, [pair for pair in queries if all(map(grid.free, pair))])


def _cropped(course: Course, side: int) -> Course:
    if max(course.grid.width, course.grid.height) <= side:
        return course
    random = Random(course.name)
    windows = (crop(course.grid, side, random) for _ in range(8))
    grid = max(windows, key=lambda window: sum(window.costs))
    return Course(f"{side}x{side} {course.name}", grid, random_queries(random, grid))


def _define_yardstick(track: Track, baseline: str, grid: GridMap) -> None:
    source = track.source("yardstick", baseline)
    for name, value in {} if track.roomy else _BOARD_KEYS.items():
        source = re.sub(rf"\b{name}=const\(\d+\)", f"{name}=const({value})", source)
    # A namespace of its own, as a module has: in a crowded one, builtins take longer to find.
    track.board.run(f"z={{}};exec({source!r},z);z['STRAIGHT'],z['DIAGONAL']={grid.ratio}")
    track.board.define("grid_race")
    track.define("bordered")


def _race(course: Course, routes: bool, track: Track) -> Row:
    board, grid, queries = track.board, course.grid, course.queries
    if not track.roomy:
        grid = replace(grid, ratio=RATIOS["coarse"])
        queries = queries[:: -(-len(queries) // _BOARD_QUERIES)]
    track.expect(5 * grid.vertices)
    baseline = ("eight_way" if grid.diagonal else "four_way") + "_terrain" * (grid.max_cost > 1)
    board.run("p=m=w=q=0")
    _define_yardstick(track, baseline, grid)
    planner = RemotePlanner(board, Job(grid, Wish()))
    bits = grid.max_cost.bit_length()
    board.run_sparing(f"w=bordered(m.data,{grid.width},{grid.height},{bits})", 60)
    board.put_list("q", (vertex for query in queries for vertex in query))
    board.run("q=list(zip(q[::2],q[1::2]))")

    ours: list[int] = []
    theirs: dict[tuple[int, int], int] = {}  # the best time of each query, which favours them
    most = rounds = total = 0
    # The two take turns, so that a busy spell on the machine hits both.
    allowed = _ROUNDS if track.noisy else range(1, 1)
    while rounds < allowed.start or (total < _SECONDS * 1e6 and rounds in allowed):
        rounds += 1
        for start, goal in queries:
            call = f"their_search(z[{baseline!r}],w,m.width,{start},{goal})"
            cost, spent, size = board.eval(call, 600)
            theirs[start, goal] = min(spent, theirs.get((start, goal), spent))
            total += spent
            most = max(most, size)
            if not ours and cost != board.eval(f"p.search({start},{goal})", 600):
                raise Disagreement(f"on {course.name}, the two differ from {grid.label(start)}")
        ours += [board.eval(f"our_pass(p,q,{routes})", 600) for _ in range(1 + track.noisy)]
    count = len(queries)
    times = max(min(ours), 1) / count, max(sum(map(theirs.__getitem__, queries)), 1) / count
    return Row(course.name, f"A*, {track.emitter}", *times, planner.working_bytes, most)


def run_courses(
    bench: Bench, courses: Callable[[Track], Iterable[Course]], cells: int, routes: bool = False
) -> Iterator[Row]:
    """`cells` is the size of the largest course, where the heap is no limit."""

    def heats(track: Track) -> Iterator[Heat]:
        return ((c.name, partial(_race, c, routes)) for c in courses(track) if c.queries)

    return run_heats(bench, heats, 16 * cells)


def run(bench: Bench, diagonal: bool = False, routes: bool = False) -> Iterator[Row]:
    published = sorted(_published(bench), key=lambda course: course.grid.vertices)

    def courses(track: Track) -> Iterator[Course]:
        side = 256 if track.roomy else board_side(track)
        for course in published or _seeded(side):
            course = course if track.roomy else _cropped(course, side)
            yield replace(course, grid=replace(course.grid, diagonal=diagonal))

    cells = published[-1].grid.vertices if published else 256 * 256
    return run_courses(bench, courses, cells, routes)
