"""The baselines of the `analyses` benchmark. Runs in the agent's namespace.

A `plain` function is a paper's method as it is usually written, in lists and dicts. A `tuned` one
keeps vertices out of dicts, which MicroPython searches slowly, and prunes as bitwave does. `arcs`
has a list of (neighbour, weight) for each vertex. Each calls `weigh` where it holds the most.
"""

from collections import deque
from heapq import heapify, heappop, heappush

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from agent_names import gc

    Arcs = list[list[tuple[int, int]]]
    Weigh = Callable[[], object]

ENDLESS = 0x3FFFFFFF


def weighed(
    ours: Any, baseline: Callable[..., Any], arguments: tuple[Any, ...]
) -> tuple[bool, int]:
    """Whether a baseline agrees with our search, and the most bytes that it held."""
    most = [0]

    def weigh() -> None:
        gc.collect()
        most[0] = max(most[0], gc.mem_alloc())

    weigh()
    before = most[0]
    theirs = baseline(*(arguments + (weigh,)))
    if isinstance(theirs, int):
        return ours.cost == theirs, most[0] - before
    theirs = theirs if isinstance(theirs, dict) else dict(enumerate(theirs))
    vertices = range(ours.graph.vertices)
    if hasattr(ours, "predecessors"):
        same = all(ours.predecessors(v) == sorted(theirs.get(v, ())) for v in vertices)
    else:
        same = all(
            theirs.get(v, ENDLESS) == (ENDLESS if ours.cost(v) is None else ours.cost(v))
            for v in vertices
        )
    return same, most[0] - before


def plain_distances(arcs: Arcs, start: int, weigh: Weigh) -> Any:
    costs = {start: 0}
    previous = {}
    grey = {start}
    queue: Any = deque((), len(arcs))
    queue.append(start)
    while queue:
        u = queue.popleft()
        grey.remove(u)
        base = costs[u]
        for v, weight in arcs[u]:
            cost = base + weight
            if v not in costs or cost < costs[v]:
                costs[v] = cost
                previous[v] = u
                if v not in grey:
                    grey.add(v)
                    queue.append(v)
    weigh()
    return costs


def tuned_distances(arcs: Arcs, start: int, weigh: Weigh) -> Any:
    costs = [ENDLESS] * len(arcs)
    costs[start] = 0
    previous = [-1] * len(arcs)
    grey = [False] * len(arcs)
    queue: Any = deque((), len(arcs))
    queue.append(start)
    while queue:
        u = queue.popleft()
        grey[u] = False
        base = costs[u]
        for v, weight in arcs[u]:
            cost = base + weight
            if cost < costs[v]:
                costs[v] = cost
                previous[v] = u
                if not grey[v]:
                    grey[v] = True
                    queue.append(v)
    weigh()
    return costs


def plain_limited(arcs: Arcs, start: int, max_edges: int, weigh: Weigh) -> Any:
    layers = [[ENDLESS] * len(arcs)]
    layers[0][start] = 0
    for _ in range(max_edges):
        layer = layers[-1][:]
        for u, base in enumerate(layers[-1]):
            if base < ENDLESS:
                for v, weight in arcs[u]:
                    if base + weight < layer[v]:
                        layer[v] = base + weight
        layers.append(layer)
    weigh()
    return layers[-1]


def tuned_limited(arcs: Arcs, start: int, max_edges: int, weigh: Weigh) -> Any:
    layers = [[ENDLESS] * len(arcs)]
    layers[0][start] = 0
    fallen = [start]
    while fallen and len(layers) <= max_edges:
        old = layers[-1]
        new = old[:]
        falling = []
        for u in fallen:
            base = old[u]
            for v, weight in arcs[u]:
                if base + weight < new[v]:
                    if new[v] == old[v]:
                        falling.append(v)
                    new[v] = base + weight
        layers.append(new)
        fallen = falling
    weigh()
    return layers[-1]


def plain_projection(arcs: Arcs, start: int, weigh: Weigh) -> Any:
    before: dict[int, list[int]] = {start: []}
    levels = {start: 0}
    queue = [start]
    for u in queue:
        level = levels[u] + 1
        for v, _ in arcs[u]:
            if v not in levels:
                levels[v] = level
                before[v] = [u]
                queue.append(v)
            elif levels[v] == level:
                before[v].append(u)
    weigh()
    return before


def tuned_projection(arcs: Arcs, start: int, weigh: Weigh) -> Any:
    before: list[Any] = [()] * len(arcs)
    levels = [ENDLESS] * len(arcs)
    levels[start] = 0
    queue = [start]
    for u in queue:
        level = levels[u] + 1
        for v, _ in arcs[u]:
            if levels[v] > level:
                levels[v] = level
                before[v] = [u]
                queue.append(v)
            elif levels[v] == level:
                before[v].append(u)
    weigh()
    return before


def tuned_tree(arcs: Arcs, terminals: list[int], weigh: Weigh) -> int:
    return plain_tree(arcs, terminals, weigh, True)


def plain_tree(arcs: Arcs, terminals: list[int], weigh: Weigh, tuned: bool = False) -> int:
    """Like Steiner, it keeps no back pointers."""
    vertices = range(len(arcs))
    table: dict[int, list[int]] = {}
    for index, terminal in enumerate(terminals[1:]):
        for group in range(1 << index, 2 << index):
            row = table[group] = [ENDLESS] * len(arcs)
            part = others = group & (group - 1)
            if not others:
                row[terminal] = 0
            while part:
                first = table[part]
                second = table[group ^ part]
                for v in vertices:
                    cost = first[v] + second[v]
                    if cost < row[v]:
                        row[v] = cost
                part = (part - 1) & others
            stops = [t for at, t in enumerate(terminals) if tuned and not group << 1 >> at & 1]
            heap = [(row[v], v) for v in vertices if row[v] < ENDLESS]
            heapify(heap)
            weigh()
            while heap:
                base, u = heappop(heap)
                if base == row[u]:
                    if stops and u in stops:
                        break
                    for v, weight in arcs[u]:
                        cost = base + weight
                        if cost < row[v]:
                            row[v] = cost
                            heappush(heap, (cost, v))
    return row[terminals[0]]
