"""Least costs on large maps, where networkx would take minutes, from NumPy and SciPy."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from ..maps import GraphMap, Lattice, Map
from .arrays import Array, Cells, Steps
from .sight import squared_gap

UNREACHED = 1 << 62

_ROUND = 128  # a round of `_spread` costs as much as SciPy spends on so many vertices
_MOST_ARCS = 1 << 27  # that SciPy is given, at 12 bytes each: eight for each of 4096x4096 cells
_BATCH = 1 << 16


def _spread(steps: Steps, starts: Sequence[int], goals: Sequence[int]) -> Array | None:
    """Relax the cheapest of the waiting vertices, all at once, until none could lower a goal.

    A vertex waits whenever its label has fallen, so a label that is no greater than every waiting
    one is final. This stores no arcs and beats SciPy while the front is broad; in a maze's
    corridors it is not, and this gives up and returns None.
    """
    labels = np.full(steps.vertices, UNREACHED)
    last_place = np.empty(steps.vertices, np.int32)
    waiting, ends = np.array(starts), np.array(goals, int)
    labels[waiting] = 0
    may_give_up = steps.vertices * steps.degree <= _MOST_ARCS
    relaxed = overhead = 0
    while waiting.size:
        costs = labels[waiting]
        least = costs.min()
        if ends.size and labels[ends].min() <= least:
            break
        cheap = costs < least + steps.usual
        places, heads, lengths = steps.leaving(front := waiting[cheap])
        offers = costs[cheap][places] + lengths
        better = (offers < labels[heads]).nonzero()[0]
        np.minimum.at(labels, heads := heads[better], offers[better])
        waiting = np.concatenate([waiting[~cheap], heads])
        last_place[waiting] = order = np.arange(waiting.size)
        waiting = waiting[last_place[waiting] == order]  # each only once

        relaxed += front.size
        overhead += _ROUND + (waiting.size + ends.size) // 64
        wasteful = overhead > relaxed + steps.vertices // 8 or relaxed > 3 * steps.vertices
        if wasteful and may_give_up:
            return None
    return labels


def _dijkstra(heads: Array, lengths: Array, degrees: Array, starts: Sequence[int]) -> Array:
    """The arcs are in the order of their tails."""
    from scipy.sparse import csgraph, csr_array  # a third of a second, so only when needed

    firsts = np.zeros(degrees.size + 1, np.int32)
    np.cumsum(degrees, out=firsts[1:])
    matrix = csr_array((lengths, heads, firsts), shape=(degrees.size, degrees.size))
    costs = csgraph.dijkstra(matrix, indices=starts, min_only=True)
    return np.minimum(costs, UNREACHED, out=costs).astype(np.int64)


def _all_arcs(steps: Steps) -> tuple[Array, Array, Array]:
    most = steps.vertices * steps.degree
    heads, lengths = np.empty(most, np.int32), np.empty(most)
    degrees, count = np.empty(steps.vertices, np.int32), 0
    for first in range(0, steps.vertices, _BATCH):
        tails = np.arange(first, min(first + _BATCH, steps.vertices))
        places, *found = steps.leaving(tails)
        degrees[tails] = np.bincount(places, minlength=tails.size)
        heads[count : count + places.size], lengths[count : count + places.size] = found
        count += places.size
    return heads[:count], lengths[:count], degrees


def _graph_arcs(graph: GraphMap) -> tuple[Array, Array, Array]:
    edges = np.fromiter(chain.from_iterable(graph.edges), np.int32).reshape(-1, 4)
    backward = edges[edges[:, 3] == 0][:, [1, 0, 2]]
    tails, heads, lengths = np.concatenate([edges[:, :3], backward]).T
    order = np.argsort(tails)
    return heads[order], lengths[order].astype(float), np.bincount(tails, minlength=graph.vertices)


def least_costs(map_: Map | Steps, starts: Sequence[int], goals: Sequence[int] = ()) -> Array:
    """The cost of each vertex, or UNREACHED; given goals, only the least of theirs is final.

    No length may be negative.
    """
    if isinstance(map_, GraphMap):
        return _dijkstra(*_graph_arcs(map_), starts)
    steps = Cells(map_) if isinstance(map_, Lattice) else map_
    assert not isinstance(steps, Map)
    labels = _spread(steps, starts, goals)
    return _dijkstra(*_all_arcs(steps), starts) if labels is None else labels


def least_cost(map_: Map | Steps, starts: Sequence[int], goals: Sequence[int]) -> int | None:
    cost = int(least_costs(map_, starts, goals)[list(goals)].min()) if goals else UNREACHED
    return None if cost == UNREACHED else cost


def costs_within(map_: Map, start: int, budget: int) -> dict[int, int]:
    costs = least_costs(map_, [start])
    cells = (costs <= budget).nonzero()[0]
    return dict(zip(cells.tolist(), costs[cells].tolist(), strict=True))


def walk_cost(lattice: Lattice, path: Sequence[int]) -> int | None:
    """None unless each step is one, and only one, of the map's."""
    cells = np.array(path)
    places, heads, lengths = Cells(lattice).leaving(cells[:-1])
    taken = heads == cells[1:][places]
    whole = np.array_equal(places[taken], np.arange(cells.size - 1))
    return int(lengths[taken].sum()) if whole else None


def nearest_cells(lattice: Lattice, start: int, goals: Sequence[int]) -> list[int]:
    """As the function of that name in `steering`."""
    reached = (least_costs(lattice, [start]) < UNREACHED).nonzero()[0]
    gaps = np.full(reached.size, UNREACHED)
    for goal in goals:
        np.minimum(gaps, squared_gap(lattice, reached, goal), out=gaps)
    return reached[gaps == gaps.min()].tolist()
