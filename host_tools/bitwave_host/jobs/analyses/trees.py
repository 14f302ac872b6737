"""The shortest tree through terminals, from the firmware's Steiner."""

from collections.abc import Sequence
from dataclasses import dataclass

import networkx as nx

from ...errors import Disagreement, InputError, TooCostly
from ...maps import MAX_WEIGHT, GridMap, Map
from ...reference.analyses import tree_cost
from ...reference.routes import walk_cost, within_reach
from ..planning import Job, Wish
from .remote import RemoteSearch, Search


@dataclass(frozen=True)
class Net:
    cost: int | None  # in device units
    edges: list[tuple[int, int]]  # each leads away from the first terminal

    def in_file_units(self, map_: Map) -> int | float | None:
        if self.cost is None:
            return None
        if isinstance(map_, GridMap) and map_.diagonal:
            return sum(map_.in_file_units(0, edge) for edge in self.edges)
        return map_.in_file_units(self.cost)


def tree_search(map_: Map, terminals: int) -> Search:
    """Where the worst case is too costly for a board, the search is given a bound to keep to."""
    twin = Job(map_, Wish()).twin
    highest = MAX_WEIGHT // (twin._zeros + 1) - 1
    bound = highest if twin._bound > highest else None
    return Search(map_, "Steiner", (terminals, bound))


def check_tree(map_: Map, terminals: Sequence[int], net: Net) -> None:
    """Raise Disagreement unless it is a tree through the terminals, and costs what is claimed."""
    tree = nx.MultiDiGraph()
    tree.add_nodes_from(terminals)
    tree.add_edges_from(net.edges)
    if not nx.is_arborescence(tree) or tree.in_degree(terminals[0]):
        raise Disagreement("the device's edges are not a tree through the terminals")
    if (cost := sum(walk_cost(map_, edge) for edge in net.edges)) != net.cost:
        raise Disagreement(f"the device says its tree costs {net.cost}, but it costs {cost}")


def check_net(map_: Map, terminals: Sequence[int], net: Net) -> None:
    """As `check_tree` if there is a tree, and the cost must be the reference's too."""
    if net.cost is not None or net.edges:
        check_tree(map_, terminals, net)
    if (expected := tree_cost(map_, terminals)) != net.cost:
        ours, theirs = ("no tree" if x is None else f"cost {x}" for x in (net.cost, expected))
        raise Disagreement(f"the device found {ours}, and the reference {theirs}")


def find_net(remote: RemoteSearch, terminals: Sequence[int]) -> Net:
    """Search, and fetch and check the tree."""
    try:
        remote.run(list(terminals))
    except TooCostly:
        if not set(terminals).issubset(within_reach(remote.map, terminals[0])):
            return Net(None, [])
        raise InputError(
            "the tree's cost is too large for a board's integers; scale the weights down"
        ) from None
    net = Net(remote.board.eval("p.cost"), list(remote.read("p.edges()")))
    check_net(remote.map, terminals, net)
    return net
