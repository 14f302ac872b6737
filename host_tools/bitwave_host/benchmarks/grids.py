"""The default planner against a careful hand-written A*, on scenarios or on seeded maps."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

from ..device.board import Board
from ..device.link import script
from ..device.targets import Target, connect
from ..errors import Disagreement, InputError
from ..jobs.planning import Job, RemotePlanner, Wish
from ..jobs.query import files_below
from ..maps import GridMap
from ..readers import read
from ..readers.scenarios import is_scenario_file, read_scenarios
from . import Row

Course = tuple[str, GridMap, list[tuple[int, int]]]
_MOST_CELLS = 1 << 21  # the yardstick keeps a cell in 21 bits
_SECONDS = 1.5  # about what the yardstick is given for its rounds on one map
_ROUNDS = range(3, 12)


def _scattered(random: Random, side: int, share: float) -> GridMap:
    return GridMap(side, side, bytes(random.random() >= share for _ in range(side * side)))


def _rooms(random: Random, side: int) -> GridMap:
    """Rooms of 15 by 15 cells, most of whose walls have a door."""
    costs = bytearray(x % 16 < 15 and y % 16 < 15 for y in range(side) for x in range(side))
    for wall in range(15, side, 16):
        for room in range(0, side, 16):
            costs[wall * side + room + random.randrange(15)] = random.random() < 0.8
            costs[(room + random.randrange(15)) * side + wall] = random.random() < 0.8
    return GridMap(side, side, bytes(costs))


def random_queries(random: Random, grid: GridMap) -> list[tuple[int, int]]:
    free = [vertex for vertex in range(grid.vertices) if grid.free(vertex)]
    return [(random.choice(free), random.choice(free)) for _ in range(20)]


def _seeded() -> Iterator[Course]:
    random = Random(0)
    maps = {"10% walls": _scattered(random, 256, 0.1), "30% walls": _scattered(random, 256, 0.3)}
    for name, grid in {**maps, "rooms": _rooms(random, 256)}.items():
        yield f"256x256, {name}", grid, random_queries(random, grid)


def _published(paths: list[Path]) -> Iterator[Course]:
    """Each map's scenarios, but for those in water."""
    for file in filter(is_scenario_file, files_below(paths)):
        scenarios = read_scenarios(file)
        for path in dict.fromkeys(each.map_path for each in scenarios):
            grid = read(path).map
            if not isinstance(grid, GridMap) or (grid.width + 2) * (grid.height + 2) > _MOST_CELLS:
                raise InputError(f"{path}: the baseline takes grids of up to {_MOST_CELLS:,} cells")
            ends = [(each.start, each.goal) for each in scenarios if each.map_path == path]
            queries = [(grid.vertex(*start), grid.vertex(*goal)) for start, goal in ends]
            yield path.stem, grid, [query for query in queries if all(map(grid.free, query))]


def set_up(board: Board) -> None:
    # A namespace of its own, as a module has: in a crowded one, builtins take longer to find.
    board.run(f"y={{}};exec({script('yardstick', board.kernel == 'viper')!r},y)")
    board.define("grid_race")


def race(board: Board, course: Course, routes: bool = False) -> Row:
    name, grid, queries = course
    board.run("w=q=0")
    planner = RemotePlanner(board, Job(grid, Wish()))
    terrain = grid.max_cost > 1
    wall = b"\0" if terrain else b"\1"
    board.run(f"w=bytearray({wall!r}*{(grid.width + 2) * (grid.height + 2)})")
    for first in range(0, grid.height, 32):
        board.run(f"bordered(m,{first},{first + 32},w)", 60)
    board.put_list("q", (vertex for query in queries for vertex in query))
    board.run("q=list(zip(q[::2],q[1::2]))")
    baseline = ("eight_way" if grid.diagonal else "four_way") + "_terrain" * terrain

    ours: list[int] = []
    theirs: dict[tuple[int, int], int] = {}  # the best time of each query, which favours them
    most = rounds = total = 0
    # The two take turns, so that a busy spell on the machine hits both.
    while rounds < _ROUNDS.start or (total < _SECONDS * 1e6 and rounds in _ROUNDS):
        rounds += 1
        for start, goal in queries:
            call = f"their_search(y[{baseline!r}],w,m.width,{start},{goal})"
            cost, spent, size = board.eval(call, 600)
            theirs[start, goal] = min(spent, theirs.get((start, goal), spent))
            total += spent
            most = max(most, size)
            if not ours and cost != board.eval(f"p.search({start},{goal})", 600):
                raise Disagreement(f"on {name}, the two differ from {grid.label(start)}")
        ours += [board.eval(f"our_pass(p,q,{routes})", 600) for _ in range(2)]
    count = len(queries)
    emitter = "native" if board.kernel == "viper" else "bytecode"
    times = max(min(ours), 1) / count, sum(map(theirs.__getitem__, queries)) / count
    return Row(name, f"A*, {emitter}", *times, planner.working_bytes, most)


def run_courses(target: Target, courses: Iterable[Course], routes: bool = False) -> Iterator[Row]:
    for name, grid, queries in courses:
        if queries:
            with connect(target, 16 * grid.vertices) as board:
                set_up(board)
                yield race(board, (name, grid, queries), routes)


def run(
    target: Target, paths: list[Path], diagonal: bool = False, routes: bool = False
) -> Iterator[Row]:
    courses = sorted(_published(paths), key=lambda course: course[1].vertices) or [*_seeded()]
    shaped = ((name, replace(grid, diagonal=diagonal), pairs) for name, grid, pairs in courses)
    return run_courses(target, shaped, routes)
