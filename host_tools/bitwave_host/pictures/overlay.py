"""What is drawn on top of a map."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

from ..maps import GridMap, Map
from ..reference.rules import footprint
from .cropping import cropped

Line = tuple[int, int]


@dataclass(frozen=True)
class Overlay:
    start: int | None
    ends: Sequence[int]
    lines: Sequence[Line]
    waypoints: Sequence[int] = ()  # of the smoothed route
    costs: Mapping[int, int] = field(default_factory=dict)  # of a wave, or of a movement range
    size: int = 1  # of the square that travels; each vertex above is its top left cell

    def swept(self, map_: Map) -> set[int]:
        """The cells that a big unit covers on its way."""
        if self.size == 1 or not isinstance(map_, GridMap):
            return set()
        places = {*chain(*self.lines), *self.ends, *([] if self.start is None else [self.start])}
        return {cell for place in places for cell in footprint(map_, place, self.size)}

    def cropped(self, map_: Map) -> tuple[Map, "Overlay"]:
        """The part of the map that is worth showing, and this overlay for it."""
        starts = [] if self.start is None else [self.start]
        part, moved = cropped(map_, chain(starts, self.ends, *self.lines, self.swept(map_)))
        if part is map_:
            return map_, self

        def among(vertices: Sequence[int]) -> list[int]:
            return [place for place in map(moved, vertices) if place is not None]

        return part, replace(
            self,
            start=next(iter(among(starts)), None),
            ends=among(self.ends),
            lines=[(tail, head) for tail, head in map(among, self.lines)],
            waypoints=among(self.waypoints),
            costs={place: cost for v, cost in self.costs.items() for place in among([v])},
        )
