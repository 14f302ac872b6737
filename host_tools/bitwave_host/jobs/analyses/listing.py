"""A list of routes, which a limit may have cut."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...errors import Disagreement
from ...maps import Map
from ...reference.routes import check_walk
from .remote import Route


@dataclass(frozen=True)
class Listing:
    cost: int | None  # the least
    routes: list[Route]
    cut: bool
    count: int | None  # of all the routes, if that is known


def check_routes(map_: Map, start: int, goal: int, routes: Sequence[Route], simple: bool) -> None:
    """Raise Disagreement unless the routes are legal, distinct, and cost what is claimed."""
    for cost, path in routes:
        check_walk(map_, start, [goal], cost, path)
        if simple and len(set(path)) < len(path):
            raise Disagreement("one of the device's routes passes a vertex twice")
    if len({tuple(path) for _, path in routes}) < len(routes):
        raise Disagreement("the device gave a route twice")
