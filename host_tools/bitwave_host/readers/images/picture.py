"""Pictures, a pixel a cell and dark for a wall."""

import re
from typing import TYPE_CHECKING

from ...maps import GridMap, Problem
from ..files.source import Source
from ..options import Reading
from . import pixels

if TYPE_CHECKING:
    from PIL.Image import Image

OPTIONS = ()

Box = tuple[int, int, int, int]  # left, top, and just past the right and the bottom

_MOST_MARKED = 40_000  # pixels


def recognises(source: Source) -> bool:
    return pixels.format_of(source) is not None


def _coloured(image: "Image") -> list[list[int]]:
    """The vivid green, red and blue pixels; none if there are too many to be marks."""
    from PIL import ImageChops

    red, green, blue = image.split()
    found = []
    for band, *others in ((green, red, blue), (red, green, blue), (blue, red, green)):
        lead = ImageChops.subtract(band, ImageChops.lighter(*others))
        vivid = lead.point([level >= 96 for level in range(256)]).tobytes()
        if vivid.count(1) > min(max(len(vivid) // 10, 2), _MOST_MARKED):
            return []
        found.append([match.start() for match in re.finditer(b"\1", vivid)])
    return found


def _spots(vertices: list[int], width: int) -> list[list[int]]:
    """The pixels in groups that touch, topmost first."""
    left = set(vertices)
    spots = []
    for first in vertices:
        if first in left:
            left.remove(first)
            spot = [first]
            for vertex in spot:
                across = [dx for dx in (-1, 0, 1) if 0 <= vertex % width + dx < width]
                near = left.intersection(
                    vertex + dx + dy for dx in across for dy in (-width, 0, width)
                )
                left -= near
                spot += near
            spots.append(spot)
    return spots


def _middle(spot: list[int], width: int) -> int:
    places = {vertex: complex(vertex % width, vertex // width) for vertex in sorted(spot)}
    mean = sum(places.values()) / len(places)
    return min(places, key=lambda vertex: abs(places[vertex] - mean))


def _gaps(cells: bytearray, width: int, box: Box) -> tuple[list[int], float]:
    """The middle of each run of free cells on the box's edge, and the share of wall there."""
    left, top, right, bottom = box
    if right - left < 2 or bottom - top < 2:
        return [], 0
    first, last = top * width + left, (bottom - 1) * width + right - 1
    north_east, south_west = first + right - 1 - left, last - (right - 1 - left)
    ring = [
        *range(first, north_east),
        *range(north_east, last, width),
        *range(last, south_west, -1),
        *range(south_west, first, -width),
    ]
    free = bytes(cells[vertex] for vertex in ring)
    if (wall := free.find(0)) < 0:
        return [], 0
    ring, free = ring[wall:] + ring[:wall], free[wall:] + free[:wall]
    middles = [ring[(run.start() + run.end() - 1) // 2] for run in re.finditer(b"\1+", free)]
    return sorted(middles), free.count(0) / len(free)


def _light(image: "Image") -> "Image":
    return pixels.classified(
        image if image.mode == "I" else image.convert("L"), lambda grey: grey >= 128
    )


def read(source: Source, reading: Reading) -> Problem:
    from PIL import Image

    image = pixels.load(source)
    if image.mode == "RGBA":
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
    width, height = image.size
    light = _light(image)
    cells = bytearray(light.tobytes())
    coloured = _coloured(image) if image.mode == "RGB" else []
    spots = [spot for vertices in coloured for spot in _spots(vertices, width)]
    fence = None
    if len(spots) == 2:
        for vertex in spots[0] + spots[1]:
            cells[vertex] = 1
        ends = [_middle(spot, width) for spot in spots]
    else:
        ends, walled = _gaps(cells, width, (0, 0, width, height))
        if not walled and (box := light.point([1] + [0] * 255).getbbox()):  # a maze in a margin
            ends, walled = _gaps(cells, width, box)
            ends, fence = (ends, box) if walled > 0.7 else ([], None)
    problem = Problem(GridMap(width, height, bytes(cells)))
    if len(ends) == 2:
        problem.start, problem.goals, problem.fence = ends[0], ends[1:], fence
    if source.path.name and (beside := source.path.with_suffix(".yaml")).is_file():
        problem.notes.append(f"read as a plain picture; for a ROS map's rules, open {beside.name}")
    return problem
