"""The right answers for the analyses. This shares no code with the firmware."""

import heapq
import struct
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import count

import networkx as nx

from ..errors import Disagreement
from ..maps import GraphMap, Map
from .routes import view

Arcs = list[dict[int, int]]  # for each vertex, the shortest step to or from each neighbour


def entering(map_: Map) -> Arcs:
    arcs: Arcs = [{} for _ in range(map_.vertices)]
    for tail in range(map_.vertices):
        for head, length in map_.arcs(tail):
            arcs[head][tail] = min(length, arcs[head].get(tail, length))
    return arcs


def least_costs(map_: Map, start: int, weighted: bool = True) -> dict[int, int]:
    """The cost to each vertex within reach, for a device that has met no negative cycle."""
    search = nx.single_source_dijkstra_path_length
    if weighted and isinstance(map_, GraphMap) and map_.negative:
        search = nx.single_source_bellman_ford_path_length
    try:
        return dict(
            search(view(map_, []), start, weight=lambda u, v, length: length if weighted else 1)
        )
    except nx.NetworkXUnbounded:
        raise Disagreement("the device missed a negative cycle") from None


def predecessors(
    map_: Map, start: int, costs: dict[int, int], weighted: bool = True
) -> dict[int, list[int]]:
    """For each vertex within reach, those just before it on shortest routes."""
    before: dict[int, set[int]] = {vertex: set() for vertex in sorted(costs)}
    for tail, cost in costs.items():
        for head, length in map_.arcs(tail):
            if cost + (length if weighted else 1) == costs[head] and head not in (start, tail):
                before[head].add(tail)
    return {vertex: sorted(tails) for vertex, tails in before.items()}


def route_graph(before: dict[int, list[int]], goal: int) -> nx.DiGraph:
    """The arcs from which the shortest routes to a goal within reach are made."""
    graph = nx.DiGraph()
    graph.add_node(goal)
    waiting = [goal]
    while waiting:
        head = waiting.pop()
        waiting += [tail for tail in before[head] if tail not in graph]
        graph.add_edges_from((tail, head) for tail in before[head])
    return graph


def route_count(graph: nx.DiGraph, start: int, goal: int) -> int | None:
    """The number of routes in a `route_graph`; None if it has a cycle."""
    ways = {start: 1}
    try:
        for vertex in nx.topological_sort(graph):
            ways.setdefault(vertex, sum(ways[tail] for tail in graph.predecessors(vertex)))
    except nx.NetworkXUnfeasible:
        return None
    return ways[goal]


class Limited:
    """The least costs from a start over at most, or exactly, 0, 1, 2 ... `max_edges` edges."""

    def __init__(self, map_: Map, start: int, max_edges: int, exact: bool = False) -> None:
        self.exact = exact
        self.start = start
        self.max_edges = max_edges
        self.costs = {start: 0}
        self._falls = {start: [(0, 0)]}  # for each vertex: with so many edges, this cost
        fallen = dict(self.costs)
        for edges in range(1, max_edges + 1):
            offers = [
                (v, cost + length) for u, cost in fallen.items() for v, length in map_.arcs(u)
            ]
            fallen = {}
            if exact:
                self.costs = {}
            for vertex, cost in offers:
                if cost < self.costs.get(vertex, cost + 1):
                    self.costs[vertex] = fallen[vertex] = cost
            if not fallen:
                break
            for vertex, cost in fallen.items():
                self._falls.setdefault(vertex, []).append((edges, cost))

    def _within(self, vertex: int, edges: int) -> int | None:
        falls = self._falls.get(vertex, [])
        allowed = bisect_left(falls, (edges + 1,))
        if not allowed or (self.exact and falls[allowed - 1][0] != edges):
            return None
        return falls[allowed - 1][1]

    def walk_costs(self, arcs: Arcs, goal: int, simple: bool) -> Iterator[tuple[int, bool]]:
        """Best first from the goal: rising costs, each with whether it is a whole walk's.

        The others are lower bounds, at which a caller that wants no costlier walk can stop.
        """
        order = count(0, -1)  # the newest first among equals, so that ties do not fan out
        heap: list[tuple[int, int, int, bool, tuple[int, ...]]] = []
        if goal in self.costs and not (simple and self.exact and self.max_edges >= len(arcs)):
            heap.append((self.costs[goal], 0, 0, False, (goal,)))
        while heap:
            least, _, spent, whole, walk = heapq.heappop(heap)
            yield least, whole
            arrived = walk[0] == self.start
            for tail, length in () if whole or (simple and arrived) else arcs[walk[0]].items():
                rest = self._within(tail, self.max_edges - len(walk))
                if rest is not None and not (simple and tail in walk):
                    cost = spent + length
                    heapq.heappush(heap, (cost + rest, next(order), cost, False, (tail, *walk)))
            if arrived and not whole and (len(walk) > self.max_edges or not self.exact):
                heapq.heappush(heap, (spent, next(order), spent, True, walk))


def _settle(arcs: Arcs, costs: list[int], endless: int) -> None:
    """Dijkstra's algorithm against the arcs, from every vertex that has a cost."""
    heap = sorted((cost, vertex) for vertex, cost in enumerate(costs) if cost < endless)
    while heap:
        cost, head = heapq.heappop(heap)
        if cost == costs[head]:
            for tail, length in arcs[head].items():
                if cost + length < costs[tail]:
                    costs[tail] = cost + length
                    heapq.heappush(heap, (cost + length, tail))


def tree_cost(map_: Map, terminals: Sequence[int]) -> int | None:
    """The shortest tree from the first terminal to the others, by Dreyfus and Wagner's method.

    A row is one large integer with 32 bits a vertex, so that a sum or a minimum of two rows takes a
    few operations: bit 31 of a field survives a subtraction only where the field was no less.
    """
    root, *leaves = terminals
    arcs, size, endless = entering(map_), map_.vertices, (1 << 30) - 1
    ones = int.from_bytes(b"\1\0\0\0" * size, "little")
    guards = ones << 31
    rows = [0]
    for group in range(1, 1 << len(leaves)):
        best = endless * ones
        part = others = group & (group - 1)
        while part:
            sums = rows[part] + rows[group ^ part]
            excess = (best | guards) - sums
            lower = excess & guards
            best -= excess & (lower - (lower >> 31))
            part = (part - 1) & others
        costs = list(struct.unpack(f"<{size}I", best.to_bytes(4 * size, "little")))
        if not others:
            costs[leaves[group.bit_length() - 1]] = 0
        _settle(arcs, costs, endless)
        rows.append(int.from_bytes(struct.pack(f"<{size}I", *costs), "little"))
    cost = rows[-1] >> 32 * root & endless
    return None if cost == endless else cost
