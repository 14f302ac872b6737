"""A contest maze: `Field`'s flood against one over lists, and each query against that flood."""

from collections.abc import Iterator
from functools import partial
from math import inf
from pathlib import Path
from random import Random

from ..errors import Disagreement, InputError
from ..jobs.query import files_below
from ..maps import OPEN, WALL, MazeMap
from ..maps.packing import pack
from ..readers import read
from . import Bench, Row
from .racing import Track, run_heats

_SIDES = range(16, 33)
_ROUNDS = 300  # on a desktop
_FLOODS = 8  # to a call of a racer
_ROUND_MICROSECONDS = 400
_QUERIES = {"next": "next", "cost": "cost", "wall": "set_wall", "mouse": "sense and act"}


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


def _put(track: Track, maze: MazeMap, goals: list[int], compact: bool) -> int:
    """The maze as `m`, its exits as `e`, the goals as `g`, and a Field as `f`. Gives its bytes."""
    board = track.board
    bits = {maze.width: 1, 1: 2, -maze.width: 4, -1: 8}
    board.run("f=e=lists=ours=theirs=0")
    board.define("flood_race")
    board.define("best_time")
    board.put_map(pack(maze))
    board.put_list("e", (sum(bits[u - v] for u, _ in maze.arcs(v)) for v in range(maze.vertices)))
    board.put_list("g", goals)
    board.provide(maker := f"Field(m,{compact})")
    return board.make("f", maker) or 0


def _best_times(track: Track, *sides: str) -> list[float]:
    """The microseconds of each of some expressions. They take turns, so a busy spell hits all."""
    rounds = [track.board.eval(",".join(sides), 600) for _ in range(_ROUNDS if track.noisy else 1)]
    return [min(times) for times in zip(*rounds, strict=True)]


def _repeated(track: Track, job: str, arguments: str = "()") -> str:
    """An expression for a job's microseconds, over enough calls for a desktop's clock."""
    once = track.board.eval(f"best_time({job},2,1,{arguments})") if track.noisy else inf
    return f"best_time({job},1,{1 + int(_ROUND_MICROSECONDS / once)},{arguments})"


def _race(name: str, maze: MazeMap, goals: list[int], compact: bool, track: Track) -> Row:
    board, cells = track.board, maze.vertices
    ours = _put(track, maze, goals, compact)
    theirs = board.make("lists", f"[-1]*{cells},[0]*{cells},[0]*{cells}")
    board.run(f"ours,theirs=racers(f,e,lists,g,{maze.width});ours();theirs()", 600)
    if not board.eval("same_costs(f,lists[1])", 600):
        raise Disagreement(f"the two floods of {name} differ")
    best, baseline = _best_times(track, _repeated(track, "ours"), _repeated(track, "theirs"))
    against = f"list flood, {track.emitter}"
    return Row(name, against, best / _FLOODS, baseline / _FLOODS, ours, theirs or 0)


def _query(name: str, job: str, maze: MazeMap, goals: list[int], track: Track) -> Row:
    board = track.board
    size = _put(track, maze, goals, False)
    board.provide("Mouse")
    board.run("theirs,floods=flood_job(f,e,g,Mouse);theirs(1)")
    board.run(f"ours,calls={job}_job(f,e,g,Mouse)", 600)
    if job == "mouse" and not board.eval("ours(1).cost()==f.cost(0)", 600):
        raise Disagreement(f"the mouse and the flood differ on {name}")
    # Each side also runs without its calls, since its loop takes as long as the shortest of them.
    sides = [_repeated(track, side, f"({on},)") for side in ("ours", "theirs") for on in (1, 0)]
    query, query_loop, flood, flood_loop = _best_times(track, *sides)
    calls, floods = board.eval("calls,floods")
    spent = max(query - query_loop, 0.001) / calls
    return Row(name, "one flood", spent, (flood - flood_loop) / floods, size, size)


def run(bench: Bench, compact: bool = False) -> Iterator[Row]:
    heats = [(each[0], partial(_race, *each, compact)) for each in _mazes(bench.paths)]
    return run_heats(bench, lambda track: heats)


def queries(bench: Bench) -> Iterator[Row]:
    """What a micromouse asks between floods, each against a flood of the same maze."""
    heats = [
        (f"{what}, {name}", partial(_query, f"{what}, {name}", job, maze, goals))
        for name, maze, goals in _mazes(bench.paths)
        if maze.width == _SIDES[0]
        for job, what in _QUERIES.items()
    ]
    return run_heats(bench, lambda track: heats)
