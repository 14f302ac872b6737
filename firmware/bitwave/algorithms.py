"""The one table of what each algorithm is, needs and costs.

engine       the module that runs it: an `Engine`
sizes        the module that says what it costs, without loading the engine
needs        what the map must be like for its routes to be right
label_kind   "full", "modular" (mod 2ℓ + 1), or "relative" to the front's least
front_kind   how the front is found: Tyurenkov's by a "scan", "phi" bits, a "list" or a "field"
edge_bits    the route is kept in a direction on each edge (2), a mark μ (1), or not there (0)
"""

from collections import namedtuple

from micropython import const

from . import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .core.contracts import Algorithm, Cells, Engine, Map, Plan
    from .dijkstra import dial, route, tree
    from .fifo import correcting
    from .korf import frontier
    from .tyurenkov import ford, front_bits, front_field, front_list, front_scan

    _ON_CELLS: list[Engine[Cells]] = [frontier]
    _ON_ANY: list[Engine[Map]] = [correcting, ford, front_bits, front_field, front_list, front_scan]
    _ON_ANY += [dial, route, tree]

_SHORT_CUTS = const(1)

# What an algorithm needs, a bit each.
_CELLS = const(1)
_SIGN = const(2)  # no negative weights
_UNIT = const(4)  # every step costs 1
_TWO_WAY = const(8)  # no one-way arcs, and no zero weights
_SMALL = const(16)  # a Graph that a table of halfwords can hold
_NARROW = const(32)  # any Graph that a board could hold

_SLOTS = const(24)  # the words of state that these engines have

_Row = namedtuple("_Row", "name engine sizes needs label_kind front_kind edge_bits")
_PAPER = "tyurenkov.sizes"
TABLE = (
    _Row("a1", "tyurenkov.ford", _PAPER, _SIGN, "full", "none", 0),
    _Row("a2", "tyurenkov.front_scan", _PAPER, _SIGN | _UNIT, "full", "scan", 0),
    _Row("a3", "tyurenkov.front_bits", _PAPER, _SIGN, "full", "phi", 0),
    _Row("a4", "tyurenkov.front_bits", _PAPER, _SIGN | _TWO_WAY, "modular", "phi", 0),
    _Row("a5", "tyurenkov.front_scan", _PAPER, _SIGN | _TWO_WAY, "modular", "scan", 0),
    _Row("a6", "tyurenkov.front_list", _PAPER, _SIGN, "full", "list", 2),
    _Row("a7", "tyurenkov.front_list", _PAPER, _SIGN, "relative", "list", 2),
    _Row("a8", "tyurenkov.front_list", _PAPER, _SIGN, "relative", "list", 1),
    _Row("a6p", "tyurenkov.front_field", _PAPER, _SIGN, "full", "field", 2),
    _Row("a7p", "tyurenkov.front_field", _PAPER, _SIGN, "relative", "field", 2),
    _Row("a8p", "tyurenkov.front_field", _PAPER, _SIGN, "relative", "field", 1),
    _Row("guided", "", "astar.sizes", _CELLS, "modular", "queue", 0),  # picks its own engine
    _Row("frontier", "korf.frontier", "korf.sizes", _CELLS | _UNIT, "none", "layers", 0),
    _Row("dial", "dijkstra.dial", "dijkstra.sizes", _SIGN | _SMALL, "full", "buckets", 0),
    _Row("dijkstra", "dijkstra.route", "dijkstra.sizes", _SIGN, "modular", "heap", 0),
    _Row("tree", "dijkstra.tree", "dijkstra.tree_sizes", _SIGN | _NARROW, "none", "arcs", 0),
    _Row("fifo", "fifo.correcting", "fifo.sizes", 0, "full", "ring", 0),
)


def named(name: str) -> Algorithm:
    for row in TABLE:
        if row.name == name:
            return row  # type: ignore[return-value]
    raise ValueError("%s is not an algorithm" % name)


def refusal(graph: Map, row: Algorithm) -> str | None:
    """Why the algorithm could be wrong on this map, or None if it suits it."""
    if row.needs & _CELLS and not graph._cells:
        return "needs a grid or a maze"
    if row.needs & _CELLS and row.needs & _UNIT and graph._arcs != "maps.lattice_arcs":
        return "cannot take hexagons, wrap or equal diagonals"
    if graph._arcs == "maps.space" and row.sizes == _PAPER and (row.edge_bits or graph._one_way):
        return "marks edges, which a Space lacks" if row.edge_bits else "needs a two_way Space"
    if row.needs & _SIGN and graph._shortest < 0:
        return "cannot take negative weights"
    if row.needs & _SMALL and not _load(row.sizes).tabular(graph):
        return "needs a small Graph, with weights below 65536"
    if row.needs & _NARROW and not _load(row.sizes).narrow(graph):
        return "needs a Graph, of under two million vertices and edges"
    if row.needs & _UNIT and (graph._longest != 1 or graph._zeros):
        return "needs every step to cost 1"
    if row.needs & _TWO_WAY and (graph._one_way or graph._zeros):
        return "cannot take " + ("one-way arcs" if graph._one_way else "zero weights")
    return None


def check(graph: Map, row: Algorithm) -> None:
    reason = refusal(graph, row)
    if reason:
        raise ValueError("%s %s" % (row.name, reason))


def make(planner: Plan[Cells], row: Algorithm, front: int | None, bound: int) -> None:
    """Give a planner its buffers and its engine. Raises ValueError if the map rules it out."""
    graph = planner.graph
    check(graph, row)
    try:
        sizes = _load(row.sizes)
        if not row.engine:
            sizes.equip(planner, front, bound)
            return
        front = front or sizes.places(graph, row)
        planner._row = row
        special = _SHORT_CUTS and row.sizes == _PAPER
        if not (special and sizes.specialise(planner, row, front, bound)):
            marks = bytearray(sizes.marks_bytes(graph, row, front, bound))
            planner._make(row.name, row.engine, marks, sizes.queue_words(front), _SLOTS)
        planner._engine.prepare(planner, front, bound)
    except ImportError:
        raise ImportError("%s is not installed; add --with %s" % (row.name, row.name))
