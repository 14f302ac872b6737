"""The paper's V, as the engines lay it out."""

from array import array

from micropython import const

from ..core.checks import bit_length

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..core.contracts import Algorithm, Cells, Map, Plan

_NONE = const(0x3FFFFFFF)
_ROW_BYTES = const(2)
_CELL_BITS = const(3)

_CELL_SLOTS = const(24)  # the words of state of each plain form
_STRIP_SLOTS = const(20)
_TILE_SLOTS = const(16)
_SPARE_ROWS = const(4)  # of the list in `plain_cells`: a byte's worth, however short they are
_MOST_WORDS = const(0x10000)  # in an array that is made from a range


def places(graph: Cells, row: Algorithm) -> int:
    """A front is about as long as the map's outline, and thicker when steps differ in length."""
    if row.front_kind != "list":
        return 0
    if not graph._cells:
        return graph.vertices
    return min(graph.vertices, (graph.width + graph.height) * (4 if graph._longest == 1 else 12))


def label_bits(graph: Map, row: Algorithm, bound: int) -> int:
    """The width of one label, where every cost is less than `bound`."""
    if row.label_kind == "modular":
        return 30 if graph._longest >> 29 else bit_length(2 * graph._longest + 1)
    if row.label_kind == "relative":
        return bit_length(graph._longest + 2 * (row.front_kind == "field"))
    if row.edge_bits:
        return bit_length(bound + (row.front_kind == "field"))
    return bit_length(min(bound * (graph._zeros + 1), _NONE))


def field_bits(graph: Map, row: Algorithm, bound: int) -> int:
    """The bits that each vertex has: its label, its φ, or both."""
    if row.front_kind == "list":
        return 2
    return label_bits(graph, row, bound) + (row.front_kind == "phi")


def marks_bytes(graph: Map, row: Algorithm, front: int, bound: int) -> int:
    """Labels, φ, list and edge marks together."""
    width = label_bits(graph, row, bound)
    if row.front_kind == "list":
        bits = 2 * graph.vertices + front * (bit_length(graph.vertices - 1) + width)
    else:
        bits = graph.vertices * (width + (row.front_kind == "phi"))
    if row.edge_bits:
        bits += graph._edges * row.edge_bits
    return (bits + 7) >> 3


def specialise(planner: Plan[Cells], row: Algorithm, front: int, bound: int) -> bool:
    """On a plain grid or maze, give the planner a quicker engine and its marks, and say so."""
    graph = planner.graph
    if graph._arcs != "maps.lattice_arcs" or graph._longest != 1 or row.front_kind == "none":
        return False
    plane = (graph.vertices + 15) >> 4
    across = graph._shape[_ROW_BYTES]
    tiled = 5 * across * ((graph.height + 3) >> 2) + across + 3
    # What a planner's objects leave of 512 bytes. On a large map its state is longer.
    spare = 30 if graph.vertices <= 4096 else 14
    fits = graph._shape[_CELL_BITS] and tiled <= min(3 * plane + spare, _MOST_WORDS)
    if row.name == "a4" and fits:
        words = array("H", range(max(tiled, min(3 * plane, _MOST_WORDS))))
        planner._make(row.name, "tyurenkov.plain_tiles", words, 0, _TILE_SLOTS)
    elif row.name == "a5" and 2 * plane <= _MOST_WORDS:
        words = array("H", range(2 * plane))
        planner._make(row.name, "tyurenkov.plain_strips", words, 0, _STRIP_SLOTS)
    else:
        size = marks_bytes(graph, row, front + _SPARE_ROWS, bound)
        size += (-graph.vertices % 8 * field_bits(graph, row, bound) + 7) >> 3  # a whole last group
        planner._make(row.name, "tyurenkov.plain_cells", bytearray(size), 0, _CELL_SLOTS)
    return True


def queue_words(front: int) -> int:
    return 0
