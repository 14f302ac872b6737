"""What the tests of the field, the mouse, turns and nearest share."""

from dataclasses import replace

import networkx as nx

from bitwave_host.device.link import BoardException
from bitwave_host.maps import LAYOUTS, WRAPS, GridMap
from bitwave_host.maps.packing import pack
from bitwave_host.maps.seeded import random_grid, random_maze
from bitwave_host.reference.routes import digraph

KINDS = {
    "maze": lambda random, side: random_maze(random, side),
    "grid": lambda random, side: random_grid(random, side),
    "terrain": lambda random, side: random_grid(random, side, random.choice([2, 3, 9, 1000])),
    "diagonal": lambda random, side: random_grid(random, side - 2, random.choice([1, 1, 4]), True),
}
TILINGS = {
    "hexagons": lambda random, side: tiled(random, side, layout=random.choice(LAYOUTS)),
    "wrap": lambda random, side: tiled(
        random, side, wrap=random.choice(WRAPS[1:]), diagonal=random.random() < 0.3
    ),
    "equal diagonals": lambda random, side: tiled(random, side, diagonal=True, ratio=(1, 1)),
}
EVERY_KIND = KINDS | TILINGS
MODULES = (
    "robots_field",
    "floods_contest",
    "floods_unit",
    "robots_turns",
    "robots_turn_rays",
    "robots_turn_priced",
    "robots_nearest",
    "robots_reach",
    "robots_smoothing",
    "maps_hexagons",
    "maps_wrap",
    "maps_places",
    "maps_saving",
    "maps_foreign",
)


def tiled(random, side, **rules):
    return replace(random_grid(random, side, random.choice([1, 1, 3])), **rules)


def costs_from(map_, sources, backward=False):
    """The least cost from the free sources to each vertex that they reach, or else to them."""
    graph = digraph(map_)
    sources = set(filter(map_.free, sources))
    graph.add_nodes_from(sources)
    graph = graph.reverse() if backward else graph
    return nx.multi_source_dijkstra_path_length(graph, sources) if sources else {}


def drawn(*rows, diagonal=False):
    return GridMap(len(rows[0]), len(rows), [int(c != "#") for c in "".join(rows)], diagonal)


def put(board, map_):
    """The map as `m` on the board, with every name that these tests use."""
    board.run("m=f=p=u=i=0")
    if not board.eval("'corners' in globals()"):
        board.require(*MODULES, "robots_readout", "maps_maze", "maps_grid", "maps_diagonals")
        board.run("from bitwave import Field,Nearest,Reach,TurnPlanner,Grid,HexGrid,Maze")
        board.run("from array import array\nfrom bitwave import smooth,moves,corners")
    board.put_map(pack(map_))


def allocates(board, body, prepare="pass"):
    """Whether statements allocate. They run once with the heap locked, after `prepare`."""
    lines = "".join(f"  {line}\n" for line in body.splitlines())
    board.run(
        f"import micropython\ndef locked():\n {prepare}\n micropython.heap_lock()\n try:\n{lines}"
        " except MemoryError:\n  return True\n finally:\n  micropython.heap_unlock()\n return False"
    )
    return board.eval("locked()", 60)


def raises(board, code, kind, words):
    """Whether the code raises that on the board, with these words in the message."""
    board.run(f"try:\n {code}\n told=None\nexcept {kind} as error:\n told=str(error)")
    if board.eval("told") is None or words not in board.eval("told"):
        raise BoardException(kind, f"expected {words!r}, got {board.eval('told')!r}")
    return True
