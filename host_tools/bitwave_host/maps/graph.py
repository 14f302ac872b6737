"""Named vertices, joined by weighted edges."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..errors import InputError
from ..output import counted
from .base import Map, Point, unscaled


class Edge(NamedTuple):
    tail: int
    head: int
    weight: int
    one_way: bool = False


@dataclass
class GraphMap(Map):
    """`names` gives each vertex its number or name in the file."""

    names: Sequence[int | str]
    edges: Sequence[Edge]
    scale: int | Fraction = 1  # device units in one of the file's
    positions: Sequence[tuple[float, float]] | None = None  # for pictures; y runs up

    @property
    def vertices(self) -> int:
        return len(self.names)

    @cached_property
    def _leaving(self) -> dict[int, list[tuple[int, int]]]:
        leaving: dict[int, list[tuple[int, int]]] = {}
        for tail, head, weight, one_way in self.edges:
            leaving.setdefault(tail, []).append((head, weight))
            if not one_way and head != tail:
                leaving.setdefault(head, []).append((tail, weight))
        return leaving

    @cached_property
    def negative(self) -> bool:
        return any(edge.weight < 0 for edge in self.edges)

    def arcs(self, vertex: int) -> Iterator[tuple[int, int]]:
        return iter(self._leaving.get(vertex, ()))

    def point(self, vertex: int) -> Point:
        return self.names[vertex]

    def parse(self, text: str, what: str) -> int:
        wanted: list[int | str] = [text, unicodedata.normalize("NFC", text.strip())]
        if re.fullmatch(r"\s*-?\d{1,18}\s*", text):
            wanted.insert(0, int(text))
        for name in wanted:
            if (isinstance(name, int) or not isinstance(self.names, range)) and name in self.names:
                return self.names.index(name)
        if isinstance(self.names, range):
            hint = f", which run from {self.names[0]} to {self.names[-1]}"
        else:
            folded = str(wanted[-1]).casefold()
            alike = [at for at, name in enumerate(self.names) if str(name).casefold() == folded]
            if len(alike) == 1:
                return alike[0]
            hint = f", such as {str(self.names[0])[:40]!r}"
            if isinstance(self.names[0], int) and "," in text:
                hint += "; if the file is a grid, give --read-as matrix"
        raise InputError(f"{what} {text!r} is not one of the graph's vertices{hint}")

    def in_file_units(self, cost: int, path: Sequence[int] = ()) -> int | float:
        return unscaled(cost, self.scale)

    def describe(self) -> str:
        vertices = counted(self.vertices, "vertex", "vertices")
        return f"graph of {vertices} and {counted(len(self.edges), 'edge')}"
