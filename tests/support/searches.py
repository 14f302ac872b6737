"""What the tests of Distances, LimitedRoutes, Projection and Steiner share."""

import pytest

from bitwave_host.errors import NoRoom
from bitwave_host.jobs.analyses.remote import RemoteSearch
from bitwave_host.maps import Edge, GraphMap
from bitwave_host.maps.seeded import random_grid, random_maze, reshaped


def search_on(board, search):
    """The search on the board. A real board that is too small for it skips the test."""
    try:
        return RemoteSearch(board, search)
    except NoRoom as error:
        if board.target in ("unix", "cpython"):
            raise
        pytest.skip(str(error))


def one_way(vertices, *arcs):
    return GraphMap(range(vertices), [Edge(*arc, True) for arc in arcs])


def hidden_negatives(random, vertices, arcs, longest):
    """Weights from 0 up, shifted by a height for each vertex: negative arcs, but no such cycle."""
    heights = [random.randint(0, longest) for _ in range(vertices)]
    ends = [(random.randrange(vertices), random.randrange(vertices)) for _ in range(arcs)]
    weighted = ((u, v, random.randint(0, longest) + heights[u] - heights[v]) for u, v in ends)
    return one_way(vertices, *weighted)


def small_lattices(random, side):
    """Two each of mazes, grids, terrain, and both with diagonals; then hexagons or wrap."""
    for _ in range(2):
        yield random_maze(random, side)
        for max_cost, diagonal in (
            (1, False),
            (5, False),
            (1, True),
            (random.choice([3, 2000]), True),
        ):
            yield random_grid(random, side, max_cost, diagonal)
    for max_cost in (1, 1, 4):
        yield reshaped(random, random_grid(random, side, max_cost))


def arcs_file(folder, vertices, *arcs):
    """A DIMACS file."""
    lines = [f"p sp {vertices} {len(arcs)}", *("a {} {} {}".format(*arc) for arc in arcs)]
    (folder / "graph.gr").write_text("\n".join(lines))
    return folder / "graph.gr"


def empty_grid_file(folder, side):
    """From one corner to the opposite one."""
    cells = "S" + "." * (side * side - 2) + "G"
    rows = [cells[at : at + side] + "\n" for at in range(0, len(cells), side)]
    (folder / "empty.txt").write_text("".join(rows))
    return folder / "empty.txt"


def every_walk(map_, start, max_edges):
    """Brute force: each walk of at most so many edges, with its cost over the lightest arcs."""
    walks = level = {(start,): 0}
    for _ in range(max_edges):
        level = {
            (*walk, head): cost + length
            for walk, cost in level.items()
            for head, length in sorted(map_.arcs(walk[-1]), reverse=True)
        }
        walks = {**walks, **level}
    return walks
