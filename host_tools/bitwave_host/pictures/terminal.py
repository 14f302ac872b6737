"""Maps and routes in the terminal."""

import os
import re
import shutil

import click

from ..maps import OPEN, UNKNOWN, WALL, GridMap, Map, MazeMap
from .cropping import cropped
from .overlay import Overlay

_COLOURS = {"o": "cyan", "*": "green", "@": "magenta", "S": "yellow", "G": "yellow", "T": "yellow"}
_SCROLL = 70  # a map of up to this many lines is worth scrolling for, to see every cell
_SPARE_LINES = 4  # for the words below the map
_FLAT = {OPEN: "   ", WALL: "---", UNKNOWN: " . "}
_UPRIGHT = {OPEN: " ", WALL: "|", UNKNOWN: "."}


def _cell(cost: int, scale: int) -> str:
    """A wall, plain ground, or costlier ground by its cost."""
    if not cost:
        return "#"
    return "." if cost <= scale else str(-(-cost // scale)) if cost <= 9 * scale else "+"


def _grid_rows(grid: GridMap, marks: dict[int, str]) -> list[str]:
    cells = [marks.get(at) or _cell(cost, grid.scale) for at, cost in enumerate(grid.costs)]
    rows = [cells[at : at + grid.width] for at in range(0, len(cells), grid.width)]
    if not grid.layout:
        return ["".join(row) for row in rows]
    if grid.layout.endswith("r"):
        return [" " * grid.shifted(y) + " ".join(row) for y, row in enumerate(rows)]
    halves = (
        " ".join(cell if grid.shifted(x) == lower else " " for x, cell in enumerate(row))
        for row in rows
        for lower in (False, True)
    )
    return [half.rstrip() for half in halves]


def _scaled_rows(grid: GridMap, marks: dict[int, str], columns: int, lines: int) -> list[str]:
    """A character for each block of cells, by its share of walls. It is twice as tall as wide."""
    wide = max(-(-grid.width // columns), -(-grid.height // (2 * lines)))
    tall = 2 * wide
    rows = []
    for top in range(0, grid.height, tall):
        band = range(top * grid.width, min(top + tall, grid.height) * grid.width, grid.width)
        row = []
        for left in range(0, grid.width, wide):
            right = min(left + wide, grid.width)
            walls = sum(grid.costs[at + left : at + right].count(0) for at in band)
            row.append(".::::::####"[10 * walls // (len(band) * (right - left))])
        rows.append(row)
    for kind in sorted(set(marks.values()), key="o*@TGS".find):
        for vertex in (vertex for vertex, mark in marks.items() if mark == kind):
            rows[vertex // grid.width // tall][vertex % grid.width // wide] = kind
    return ["".join(row) for row in rows]


def _maze_rows(maze: MazeMap, marks: dict[int, str]) -> list[str]:
    outer = "+" + "---+" * maze.width
    rows = [outer]
    for y in reversed(range(maze.height)):
        cells = range(y * maze.width, (y + 1) * maze.width)
        if y < maze.height - 1:
            rows.append("+" + "".join(_FLAT[maze.north[cell]] + "+" for cell in cells))
        middles = "".join(f" {marks.get(cell, ' ')} {_UPRIGHT[maze.east[cell]]}" for cell in cells)
        rows.append(f"|{middles[:-1]}|")
    return [*rows, outer]


def _as_grid(maze: MazeMap) -> GridMap:
    """A grid of the maze's cells, walled where a cell is closed on three sides or more."""
    exits = (sum(1 for _ in maze.arcs(vertex)) > 1 for vertex in range(maze.vertices))
    upward = bytes(exits)
    rows = [upward[at : at + maze.width] for at in range(0, maze.vertices, maze.width)]
    return GridMap(maze.width, maze.height, b"".join(reversed(rows)))


def _rows(map_: GridMap | MazeMap, marks: dict[int, str]) -> tuple[list[str], str]:
    """And a line to follow them, if one is needed."""
    columns, lines = shutil.get_terminal_size()
    tallest = max(lines, _SCROLL)
    if isinstance(map_, MazeMap):
        if 2 * map_.width < columns and 2 * map_.height < tallest:
            rows = _maze_rows(map_, marks)
            return rows if 4 * map_.width < columns else [row[::2] for row in rows], ""
        last_row = map_.vertices - map_.width
        marks = {last_row - at + 2 * (at % map_.width): mark for at, mark in marks.items()}
        map_ = _as_grid(map_)
    elif (
        map_.width * (2 if map_.layout else 1) <= columns
        and map_.height * (2 if str(map_.layout).endswith("q") else 1) <= tallest
    ):
        return _grid_rows(map_, marks), ""
    rows = _scaled_rows(map_, marks, columns, max(lines - _SPARE_LINES, 1))
    return rows, "\n" + "(scaled down; --plot shows every cell)"[:columns]


def show(map_: Map, marks: dict[int, str]) -> None:
    """Draw a grid or maze with a character on some of its cells. A graph is not drawn."""
    if not isinstance(map_, GridMap | MazeMap):
        return
    part, moved = cropped(map_, marks)
    assert isinstance(part, GridMap | MazeMap)
    if part is not map_:
        marks = {moved(vertex) or 0: mark for vertex, mark in marks.items()}
    rows, remark = _rows(part, marks)
    drawn = "\n".join(rows)
    if not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb":
        drawn = re.sub(
            r"([o*@SGT])\1*", lambda run: click.style(run[0], _COLOURS[run[1]], bold=True), drawn
        )
    click.echo(drawn + remark)  # which drops the colours unless it writes to a terminal


def show_route(map_: Map, overlay: Overlay) -> None:
    """Draw a grid or maze with the overlay on it. A graph is not drawn."""
    path = [head for _, head in overlay.lines]
    if isinstance(map_, GridMap | MazeMap):
        area = filter(map_.free, [*overlay.costs, *overlay.swept(map_)])
        layers = {"o": area, "*": path, "@": overlay.waypoints, "G": overlay.ends}
        marks = {cell: mark for mark, cells in layers.items() for cell in cells}
        show(map_, marks | ({} if overlay.start is None else {overlay.start: "S"}))
