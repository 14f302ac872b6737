"""Micromouse mazes as text: posts, walls between them, north row first."""

import re

from ...maps import OPEN, UNKNOWN, WALL, MazeMap, Problem
from ..files.source import oversize
from ..files.text import Line, Text
from ..marks import marks_among, marks_note
from ..options import Reading

OPTIONS = ("unknown",)

_POSTS = ("o", "O", "+")
_SIDES = bytes({ord(" "): OPEN, ord("."): UNKNOWN}.get(code, WALL) for code in range(256))


def recognises(text: Text) -> bool:
    top = text.head[0][1].lstrip()
    return bool(
        re.match(r"[oO+][-=. ]{1,9}[oO+]([-=. ]|$)", top) and re.search("[-=]|\\. [o+]", top)
    )


def _alternating(text: Text) -> list[Line]:
    """Rows of posts with a row of cells between each two, as ASCII and without any indent."""
    lines = text.without_caption()
    indent = len(lines[0][1]) - len(lines[0][1].lstrip())
    rows: list[Line] = []
    for line, drawn in lines:
        row = drawn[indent:].encode("ascii", "replace").decode()
        if drawn[:indent].strip() or "\t" in row:
            raise text.error(line, "the row does not line up with the first: use spaces alone")
        posts = row.startswith(_POSTS)
        if posts and len(rows) % 2 and line > rows[-1][0] + 1:
            rows.append((line - 1, ""))  # cells without a wall, stripped to a blank line
        if posts == bool(len(rows) % 2):
            raise text.error(line, f"expected a row of {'cells' if posts else 'posts'} here")
        rows.append((line, row))
    if len(rows) % 2 == 0 or len(rows) == 1:
        raise text.error(rows[-1][0], "the maze ends without its bottom wall")
    return rows


def _check_columns(text: Text, rows: list[Line], pitch: int) -> None:
    columns = len(rows[0][1])
    posts = re.compile(rf"[oO+]([^oO+|]{{{pitch - 1}}}[-oO+. ])+(?<=[oO+])")
    cells = re.compile(rf"([^SGsg][^|]{{{pitch - 1}}})+[^SGsg]")
    for index, (line, row) in enumerate(rows):
        if index % 2 == 0 and not posts.fullmatch(row):
            raise text.error(line, f"expected a post every {pitch} characters, and one at the end")
        if len(row) > columns or (index % 2 == 0 and len(row) < columns):
            raise text.error(line, f"{len(row)} characters, but the top wall has {columns}")
        if index % 2 and not cells.fullmatch(row.ljust(columns)):
            raise text.error(line, "a wall or a mark does not line up with the posts")


def _check_outer_wall(text: Text, rows: list[Line], pitch: int) -> None:
    top, bottom = (row[pitch // 2 :: pitch].count(" ") for _, row in (rows[0], rows[-1]))
    if bottom > max(top, 1):
        raise text.error(rows[-1][0], "the maze ends without its bottom wall")
    gaps = [line for line, row in rows[1::2] if len(row) < len(rows[0][1]) or row[0] == " "]
    gaps = [rows[0][0]] * top + gaps + [rows[-1][0]] * bottom
    if gaps:
        text.note(gaps[0], "the outer wall has a gap; routes stay inside it")


def _marks(text: Text, rows: list[Line], pitch: int, width: int) -> tuple[int | None, list[int]]:
    start, goals = None, []
    letters = marks_among({*"".join(row for _, row in rows[1::2])})
    if " " in letters:  # a lone letter of another pair may be any remark
        letters = "SG"
    for y, (line, row) in reversed(list(enumerate(rows[-2::-2]))):
        for mark in re.finditer(f"[{letters}]", row.upper()):
            vertex = y * width + mark.start() // pitch
            if mark[0] == letters[1]:
                goals.append(vertex)
            elif start is None:
                start = vertex
            else:
                raise text.error(line, "a second start")
    if letters != "SG":
        text.notes.append(marks_note(letters))
    return start, sorted(set(goals))


def read(text: Text, reading: Reading) -> Problem:
    rows = _alternating(text)
    pitch = len(re.split("[oO+]", rows[0][1], maxsplit=2)[1]) + 1
    width, height = len(rows[0][1]) // pitch, len(rows) // 2
    if cause := oversize(width, height):
        raise text.error(rows[0][0], cause)
    _check_columns(text, rows, pitch)
    _check_outer_wall(text, rows, pitch)
    upward = [row.ljust(width * pitch + 1).encode() for _, row in reversed(rows)]
    east = b"".join(row[pitch:-1:pitch] + b"|" for row in upward[1::2]).translate(_SIDES)
    north = b"".join(row[pitch // 2 :: pitch] for row in upward[2:-1:2]) + b"-" * width
    north = north.translate(_SIDES)
    unknown = (east + north).count(UNKNOWN)
    if reading.unknown == "blocked":
        east, north = (sides.replace(bytes([UNKNOWN]), bytes([WALL])) for sides in (east, north))
    elif unknown and not reading.unknown:
        text.notes.append(f"{unknown:,} unknown walls count as open; --unknown blocked closes them")
    maze = MazeMap(width, height, east, north)
    start, goals = _marks(text, rows, pitch, width)
    return Problem(maze, start or 0, goals or maze.centre())
