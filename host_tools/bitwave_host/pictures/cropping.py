"""A robot's map is mostly space that it has never seen."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import chain

from ..maps import GridMap, Map

_MARGIN = 4  # cells


def cropped(map_: Map, kept: Iterable[int]) -> tuple[Map, Callable[[int], int | None]]:
    """The part with every known and `kept` cell, and where each vertex is in it, if it is."""
    if not (isinstance(map_, GridMap) and map_.unknown) or map_.wrap or map_.layout:
        return map_, int
    grid, unknown, width = map_, bytes(iter(map_.unknown)), map_.width
    rows = range(0, grid.vertices, width)
    outermost = (find(0, at, at + width) for at in rows for find in (unknown.find, unknown.rfind))
    cells = [grid.xy(vertex) for vertex in chain(outermost, kept) if vertex >= 0]
    if not cells:
        return map_, int
    xs, ys = (
        range(max(min(along) - _MARGIN, 0), min(max(along) + _MARGIN + 1, side))
        for along, side in zip(zip(*cells, strict=True), (width, grid.height), strict=True)
    )

    def cut(values: Sequence[int]) -> list[int]:
        return [*chain.from_iterable(values[rows[y] + xs.start : rows[y] + xs.stop] for y in ys)]

    def moved(vertex: int) -> int | None:
        x, y = grid.xy(vertex)
        return (y - ys.start) * len(xs) + x - xs.start if x in xs and y in ys else None

    layers = {"costs": cut(grid.costs), "unknown": cut(unknown)}
    layers["uninflated"] = cut(grid.uninflated) if grid.uninflated else []
    return replace(grid, width=len(xs), height=len(ys), **layers), moved  # type: ignore[arg-type]
