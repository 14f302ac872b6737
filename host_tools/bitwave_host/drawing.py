"""Maps and routes in the terminal."""

import shutil
from collections.abc import Sequence

from .maps import WALL, GridMap, Map, MazeMap
from .output import plain

_STYLES = {r"\*": "bold green", "[SG]": "bold yellow"}


def _grid_rows(grid: GridMap, marks: dict[int, str], columns: int) -> list[str]:
    """A character a cell, or for a wide map a character for each square of cells."""
    side = -(-grid.width // columns)
    tall = 1 if side == 1 else 2 * side
    rows = [
        ["." if grid.free(y * grid.width + x) else "#" for x in range(0, grid.width, side)]
        for y in range(0, grid.height, tall)
    ]
    for vertex, mark in sorted(marks.items(), key=lambda item: item[1]):
        x, y = grid.xy(vertex)
        rows[y // tall][x // side] = mark
    return ["".join(row) for row in rows]


def _maze_rows(maze: MazeMap, marks: dict[int, str]) -> list[str]:
    rows = []
    for y in reversed(range(maze.height)):
        cells = range(y * maze.width, (y + 1) * maze.width)
        closed = [y == maze.height - 1 or maze.north[cell] == WALL for cell in cells]
        rows.append("+" + "".join("---+" if wall else "   +" for wall in closed))
        sides = ["|" if maze.east[cell] == WALL or cell == cells[-1] else " " for cell in cells]
        middles = [f" {marks.get(cell, ' ')} " for cell in cells]
        rows.append("|" + "".join(map(str.__add__, middles, sides)))
    return [*rows, "+" + "---+" * maze.width]


def show(map_: Map, marks: dict[int, str]) -> None:
    """Draw a grid or maze with a character on some of its cells. A graph is not drawn."""
    from rich.console import Console
    from rich.text import Text

    if isinstance(map_, GridMap):
        rows = _grid_rows(map_, marks, shutil.get_terminal_size().columns)
    elif isinstance(map_, MazeMap):
        rows = _maze_rows(map_, marks)
    else:
        return
    text = Text("\n".join(rows))
    for pattern, style in _STYLES.items():
        text.highlight_regex(pattern, style)
    Console(soft_wrap=True).print(text)


def show_route(map_: Map, start: int, goals: Sequence[int], path: Sequence[int]) -> None:
    if isinstance(map_, GridMap | MazeMap):
        show(map_, {**dict.fromkeys(path, "*"), **dict.fromkeys(goals, "G"), start: "S"})
    elif path:
        print(" -> ".join(plain(map_.label(vertex)) for vertex in path))
