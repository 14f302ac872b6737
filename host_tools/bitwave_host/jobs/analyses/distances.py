"""The least cost from one vertex to all, from the firmware's Distances."""

from dataclasses import dataclass

from ...errors import Disagreement
from ...maps import GridMap, Map
from ...reference.analyses import least_costs
from ...reference.routes import walk_cost
from .remote import RemoteSearch, Search


@dataclass(frozen=True)
class Tree:
    """Both hold only the vertices within reach, and `previous` not the start."""

    costs: dict[int, int]
    previous: dict[int, int]

    def in_file_units(self, map_: Map) -> dict[int, int | float]:
        if not (isinstance(map_, GridMap) and map_.diagonal):
            return {vertex: map_.in_file_units(cost) for vertex, cost in self.costs.items()}
        # A diagonal is exactly √2 only if it is known which steps are diagonals.
        exact: dict[int, int | float] = {}
        for vertex in sorted(self.costs, key=self.costs.__getitem__):
            before = self.previous.get(vertex)
            step = 0 if before is None else map_.in_file_units(0, [before, vertex])
            exact[vertex] = step if before is None else exact[before] + step
        return exact


def distances_search(map_: Map) -> Search:
    return Search(map_, "Distances", ())


def check_costs(map_: Map, found: dict[int, int], expected: dict[int, int]) -> None:
    for vertex in sorted({vertex for vertex, _ in found.items() ^ expected.items()}):
        ours, theirs = (each.get(vertex, "no route") for each in (found, expected))
        raise Disagreement(
            f"to {map_.label(vertex)} the device found {ours}, and the reference {theirs}"
        )


def read_tree(remote: RemoteSearch, start: int) -> Tree:
    """The checked result of a finished search."""
    map_ = remote.map
    rows = list(remote.read_all("cost", "previous"))
    costs = {vertex: cost for vertex, (cost, _) in rows if cost is not None}
    previous = {vertex: before for vertex, (_, before) in rows if before is not None}
    check_costs(map_, costs, least_costs(map_, start))
    for vertex in costs.keys() - {start}:
        step = walk_cost(map_, [previous.get(vertex, -1), vertex])
        if costs.get(previous[vertex]) != costs[vertex] - step:
            raise Disagreement(f"the device's last step to {map_.label(vertex)} is not a best one")
    return Tree(costs, previous)
