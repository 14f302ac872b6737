"""A negative cycle that the device has reported: fetched, checked and shown."""

from dataclasses import dataclass
from typing import Any

from ...device.board import Board
from ...device.link import BoardException, snippet
from ...errors import Disagreement
from ...maps import Map
from ...output import number, plain
from ...reference.routes import walk_cost, within_reach
from .remote import RemoteSearch


@dataclass(frozen=True)
class Cycle:
    map: Map
    vertices: list[int]  # along the arcs, with the first again at the end
    cost: int
    test: str  # as in the firmware's NegativeCycle

    def json(self) -> dict[str, Any]:
        return {
            "negative_cycle": [self.map.point(vertex) for vertex in self.vertices],
            "cycle_cost": self.map.in_file_units(self.cost),
            "cycle_test": self.test,
        }

    def __str__(self) -> str:
        steps = " -> ".join(plain(self.map.label(vertex)) for vertex in self.vertices)
        return f"negative cycle of cost {number(self.map.in_file_units(self.cost))}: {steps}"


def fetch_cycle(board: Board, map_: Map, start: int) -> Cycle:
    """The cycle of the planner or search `p`, which has just raised NegativeCycle.

    Raises Disagreement unless it is a cycle of the map, negative, and within the start's reach.
    """
    board.run(snippet("catch_cycle"), 60)
    vertices = list(board.stream("c or()"))
    cost = walk_cost(map_, vertices)
    if cost >= 0 or vertices[0] != vertices[-1]:
        raise Disagreement("the device reported a negative cycle, and gave something else")
    if vertices[0] not in within_reach(map_, start):
        raise Disagreement("the device reported a negative cycle that the start cannot reach")
    return Cycle(map_, vertices, cost, board.eval("t"))


def run_to_cycle(remote: RemoteSearch, start: int) -> Cycle | None:
    """Search from the start. Returns the negative cycle if that is what ended it."""
    try:
        remote.run(start)
    except BoardException as error:
        if error.kind != "NegativeCycle":
            raise
        return fetch_cycle(remote.board, remote.map, start)
    return None
