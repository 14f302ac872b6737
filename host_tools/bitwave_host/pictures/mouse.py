"""A film of a mouse that learns a maze."""

from collections.abc import Sequence
from dataclasses import replace
from typing import BinaryIO

from PIL import Image, ImageDraw

from ..maps import OPEN, UNKNOWN, WALL, MazeMap
from ..output import progress
from .canvas import FRONT, INK
from .overlay import Overlay
from .painting import as_frame, coloured, finished, save_film
from .scenes import Scene, scene_of

VISITED = (204, 226, 248)

_MOST_FRAMES = 300
_MOST_PIXELS = 150_000_000  # of all frames together
_AHEAD = (-1j, 1, 1j, -1)  # in the picture, for north, east, south and west
_MOUSE = (0.4, -0.32 + 0.3j, -0.16, -0.32 - 0.3j)  # an arrow that points along 1, in cells


class _Notebook:
    """The maze with its walls pale, on which those that the mouse senses are inked in."""

    def __init__(self, maze: MazeMap) -> None:
        east, north = (
            [UNKNOWN if side == WALL else OPEN for side in sides]
            for sides in (maze.east, maze.north)
        )
        self._maze = maze
        self.scene: Scene = scene_of(replace(maze, east=east, north=north), {})
        self.image = coloured(self.scene)
        self._draw = ImageDraw.Draw(self.image)

    def _box(self, middle: complex, half: complex, colour: tuple[int, int, int]) -> None:
        x, y, wide, tall = middle.real, middle.imag, abs(half.real), abs(half.imag)
        self._draw.rectangle([x - wide, y - tall, x + wide - 1, y + tall - 1], colour)

    def sense(self, cell: int, heading: int) -> None:
        scene, middle = self.scene, complex(*self.scene.centre(cell))
        self._box(middle, (scene.cell - scene.wall) / 2 * (1 + 1j), VISITED)
        exits = [complex(*scene.centre(ahead)) for ahead, _ in self._maze.arcs(cell)]
        for ahead in (_AHEAD[(heading + side) % 4] for side in (-1, 0, 1)):
            half = ahead * complex(scene.wall, scene.cell - scene.wall) / 2
            is_open = middle + ahead * scene.cell in exits
            self._box(middle + ahead * scene.cell / 2, half, VISITED if is_open else INK)


def _with_mouse(frame: Image.Image, scene: Scene, cell: int, heading: int) -> Image.Image:
    middle = complex(*scene.centre(cell)) / scene.fine
    ahead = _AHEAD[heading] * max(scene.cell / scene.fine, 16)
    corners = (middle + ahead * corner for corner in _MOUSE)
    ImageDraw.Draw(frame).polygon([(at.real, at.imag) for at in corners], FRONT, INK)
    return frame


def write_exploration(
    file: BinaryIO, maze: MazeMap, overlay: Overlay, poses: Sequence[tuple[int, int]]
) -> None:
    """A frame for each (cell, heading), or for every few of a long run; then the route."""
    notebook = _Notebook(maze)
    scene, only_ends = notebook.scene, replace(overlay, lines=())
    pixels = scene.image.width * scene.image.height // scene.fine**2
    stride = -(-len(poses) // max(min(_MOST_FRAMES, _MOST_PIXELS // pixels), 20))
    frames = []
    with progress("frames", len(poses)) as advance:
        for at, pose in enumerate(poses):
            notebook.sense(*pose)
            if at % stride == 0:
                frame = finished(notebook.image.copy(), scene, maze, only_ends)
                frames.append(as_frame(_with_mouse(frame, scene, *pose)))
            advance()
    last = finished(notebook.image, scene, maze, overlay)
    save_film(file, [*frames, as_frame(_with_mouse(last, scene, *poses[-1]))])
