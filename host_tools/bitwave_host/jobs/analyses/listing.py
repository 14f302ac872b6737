"""A list of routes, which a limit may have cut."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from ...errors import Disagreement
from ...maps import Map
from ...output import progress
from ...reference.routes import check_walk
from .remote import Route

Sink = Callable[[Route], None]  # takes each route as it comes, so that none need be held


@dataclass(frozen=True)
class Listing:
    cost: int | None  # the least
    routes: list[Route]  # none, if a sink had them
    cut: bool
    count: int | None  # of all the routes, if that is known


def checked(
    map_: Map, start: int, goal: int, routes: Iterable[Route], simple: bool
) -> Iterator[Route]:
    """The routes. Raises Disagreement at one that is illegal, repeated or not of its cost."""
    seen = set()
    for cost, path in routes:
        check_walk(map_, start, [goal], cost, path)
        if simple and len(set(path)) < len(path):
            raise Disagreement("one of the device's routes passes a vertex twice")
        if (digest := hash(str(path))) in seen:
            raise Disagreement("the device gave a route twice")
        seen.add(digest)
        yield cost, path


def pour(routes: Iterable[Route], sink: Sink, limit: int) -> int:
    """Give the sink the first `limit` routes, or with 0 all. Returns how many there were."""
    count = 0
    with progress("listing routes") as advance:
        for count, route in enumerate(routes, 1):
            if not 0 < limit < count:
                sink(route)
            advance()
    return count
