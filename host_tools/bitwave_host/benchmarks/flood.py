"""A full flood of a contest maze: `Field` against lists compiled with the native emitter."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from ..device.board import Board
from ..device.targets import Target, connect
from ..errors import Disagreement, InputError
from ..jobs.query import files_below
from ..maps import OPEN, WALL, MazeMap
from ..maps.packing import pack
from ..readers import read
from . import Row

_SIDES = range(16, 33)
_ROUNDS = 300
_FLOODS = 8  # to a call of a racer
_ROUND_MICROSECONDS = 400


def seeded_maze(random: Random, side: int) -> MazeMap:
    """Winding corridors with some loops, as contests have."""
    east, north = [WALL] * side**2, [WALL] * side**2
    field = MazeMap(side, side, [OPEN] * side**2, [OPEN] * side**2)
    trail, seen = [0], {0}
    while trail:
        fresh = [cell for cell, _ in field.arcs(trail[-1]) if cell not in seen]
        if not fresh:
            trail.pop()
            continue
        cell = random.choice(fresh)
        (east if abs(cell - trail[-1]) == 1 else north)[min(cell, trail[-1])] = OPEN
        trail.append(cell)
        seen.add(cell)
    for _ in range(side**2 // 10):
        x, y = random.choices(range(side - 1), k=2)
        random.choice([east, north])[field.vertex(x, y)] = OPEN
    return MazeMap(side, side, east, north)


def _mazes(paths: list[Path]) -> Iterator[tuple[str, MazeMap, list[int]]]:
    """The mazes of contest size among the files; if there are none, seeded ones."""
    found = False
    for file in files_below(paths):
        try:
            problem = read(file) if file.stat().st_size < 32768 else None
        except InputError:
            continue  # it is for another suite
        maze = problem and problem.map
        if problem and isinstance(maze, MazeMap) and maze.width == maze.height in _SIDES:
            found = True
            yield file.name, maze, problem.goals or maze.centre()
    for side, seed in [] if found else [(16, 1), (16, 2), (32, 1), (32, 2)]:
        maze = seeded_maze(Random(seed), side)
        yield f"{side}x{side} maze, seed {seed}", maze, maze.centre()


def _race(board: Board, name: str, maze: MazeMap, goals: list[int], compact: bool) -> Row:
    width, cells = maze.width, maze.vertices
    bits = {width: 1, 1: 2, -width: 4, -1: 8}
    board.run("f=e=lists=0")
    board.put_map(pack(maze))
    board.put_list("e", (sum(bits[u - v] for u, _ in maze.arcs(v)) for v in range(cells)))
    board.put_list("g", goals)
    board.provide(maker := f"Field(m,{compact})")
    ours = board.make("f", maker)
    theirs = board.make("lists", f"[-1]*{cells},[0]*{cells},[0]*{cells}")
    board.run(f"ours,theirs=racers(f,e,lists,g,{width});ours();theirs()")
    if not board.eval("same_costs(f,lists[1])", 120):
        raise Disagreement(f"the two floods of {name} differ")
    calls = {
        side: 1 + int(_ROUND_MICROSECONDS / board.eval(f"best_time({side},2)"))
        for side in ("ours", "theirs")
    }
    # The two take turns, so that a busy spell on the machine hits both.
    pair = ",".join(f"best_time({side},1,{count})" for side, count in calls.items())
    rounds = [board.eval(pair, 120) for _ in range(_ROUNDS)]
    best, baseline = (min(times) / _FLOODS for times in zip(*rounds, strict=True))
    emitter = "native" if board.kernel == "viper" else "bytecode"
    return Row(name, f"list flood, {emitter}", best, baseline, ours or 0, theirs or 0)


def run(target: Target, paths: list[Path], compact: bool = False) -> Iterator[Row]:
    with connect(target) as board:
        board.define("flood_race")
        board.define("best_time")
        for name, maze, goals in _mazes(paths):
            yield _race(board, name, maze, goals, compact)
